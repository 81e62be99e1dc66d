"""A minimal module for `terms` mode, whose data is a finite list of probes.

Once `growth` has a module, each axiom is tried without, against that module and no longer against
the ontology. Mostly an answer that brought the axiom shows at once that it is needed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.along_paths import is_refuted
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import VALUES
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.modules.goals import AllData
from insep_reasoner.modules.growth import STEPS, Demand, Growth, compare
from insep_reasoner.modules.units import axioms_of, units_of
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.sharing import extend_nodes
from insep_reasoner.tbox.consequences import Consequences
from insep_reasoner.tbox.inclusions import split
from insep_reasoner.tbox.single_assertions import SingleAssertions, among_individuals

_DEMANDS_TRIED = 3
_OPEN_PROBES = 3
"""After one probe stays open, another may still show that the axiom is needed."""
_PATIENCE = 20
"""So many removals may stay undecided before the search stops."""


class TermSearch:
    """At any moment `module` is proved inseparable, and its `needed` axioms to be needed."""

    def __init__(self, workspace: Workspace, tbox: Sequence[Axiom], given: Sequence[Axiom]) -> None:
        self._workspace, self._budget = workspace, workspace.budget
        self._goal = AllData(workspace, tbox, strong=False)
        self.module = list(self._goal.whole)
        self.needed = set(self.module).intersection(given)
        self.reason: str | None = None
        self._probes: list[Facts] = []
        self._demands: dict[Axiom, list[Demand]] = {}

    def run(self) -> None:
        workspace, whole = self._workspace, self._goal.reasoner
        assertions = SingleAssertions(workspace.view, whole.theory.vocabulary, workspace.groups)
        if workspace.signature.data_properties or not assertions.are_all:
            self.reason = VALUES
            return
        # General classes go first, as the others inherit from them.
        terms = sorted(assertions.terms, key=lambda t: -1 if t < 0 else whole.theory.specificity(t))
        self._probes = [
            among_individuals(f, whole.theory) for term in terms for f in assertions.of(term)
        ]
        growth = Growth(self._goal, self._probes, [a for a in self.module if a in self.needed])
        growth.run()
        self._demands = growth.axioms
        self.module = [axiom for axiom in self.module if axiom in growth.axioms]
        self._shrink()

    def _shrink(self) -> None:
        right, patience = self._workspace.reasoner(self.module), _PATIENCE
        sides = [Bounds(right, facts) for facts in self._probes]
        for axiom in axioms_of(units_of(a for a in self.module if a not in self.needed)):
            self._budget.report("removing axioms", len(self.needed), len(self.module))
            comparison = self._without(axiom, right)
            holds = self._can_go(axiom, comparison, sides)
            if holds:
                self.module = [other for other in self.module if other is not axiom]
                _inherit_nodes(right, right := comparison.left)
                sides = [Bounds(right, facts) for facts in self._probes]
            elif holds is False:
                self.needed.add(axiom)
            elif not (patience := patience - 1):
                return

    def _can_go(self, axiom: Axiom, comparison: Comparison, sides: Sequence[Bounds]) -> bool | None:
        if self._fails_a_demand(comparison, axiom):
            return False
        holds = self._holds(comparison, sides, (demand.probe for demand in self._demands[axiom]))
        with suppress(OutOfStepsError), self._budget.at_most(STEPS):
            parts = list(split(axiom))
            if holds is None and all(map(Consequences(comparison.left, parts).entails, parts)):
                return True
        return holds

    def _without(self, gone: Axiom, right: Reasoner) -> Comparison:
        """The nodes that this axiom does not touch are shared with the module."""
        left = self._workspace.reasoner([a for a in self.module if a is not gone])
        rules = self._workspace.normaliser.rules(gone)
        extend_nodes(right.plain.structure, left.plain.structure, rules)
        return self._workspace.comparison(left, right)

    def _fails_a_demand(self, comparison: Comparison, axiom: Axiom) -> bool:
        for at, query in self._demands[axiom][:_DEMANDS_TRIED]:
            with suppress(OutOfStepsError), self._budget.at_most(STEPS):
                left = Bounds(comparison.left, self._probes[at])
                if isinstance(query, Conjunction):
                    if is_refuted(query, comparison, left):
                        return True
                elif self._goal.fails(comparison.left.theory.axioms, query):
                    return True
        return False

    def _holds(
        self, comparison: Comparison, sides: Sequence[Bounds], likely: Iterable[int]
    ) -> bool | None:
        tries = _OPEN_PROBES
        for at in dict.fromkeys([*likely, *range(len(sides))]):
            if not _is_untouched(Bounds(comparison.left, sides[at].facts), sides[at]):
                outcome, _ = compare(comparison, sides[at], at)
                if outcome.holds is False:
                    return False
                if outcome.holds is None:
                    self.reason = outcome.reason
                    if not (tries := tries - 1):
                        break
        return True if tries == _OPEN_PROBES else None


def _is_untouched(left: Bounds, right: Bounds) -> bool:
    """Shared nodes show that both have the same role axioms too."""
    ours, theirs = left.lower.by_name, right.lower.by_name
    return right.exact and all(
        name in ours and one.node is ours[name].node and not one.neighbours and not one.names[1:]
        for name, one in theirs.items()
    )


def _inherit_nodes(old: Reasoner, new: Reasoner) -> None:
    """So that `new` can lend them in its turn, and `old` can be freed."""
    structure = new.plain.structure
    for key in list(old.plain.structure.nodes) if structure.borrow else ():
        if key not in structure.nodes and structure.borrow and (node := structure.borrow(key)):
            structure.nodes[key] = node
    structure.borrow = None
