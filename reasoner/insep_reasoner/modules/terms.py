"""A minimal module for `terms` mode, whose data is a finite list of probes.

`growth` finds a module. The answers that brought its axioms show most of them needed, by
`necessity`. The others go through `removals`.
"""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.reasons import VALUES
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.modules.goals import AllData
from insep_reasoner.modules.growth import Demand, Growth, probes_of
from insep_reasoner.modules.necessity import Necessity
from insep_reasoner.modules.removals import DEMANDS_TRIED, Removals
from insep_reasoner.modules.subsets import Subset
from insep_reasoner.modules.units import axioms_of, units_of
from insep_reasoner.normal_form.facts import Facts

_FEW = 100
"""Up to so many axioms, trying each is quicker than growing again."""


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

    def grow(self) -> None:
        if (probes := probes_of(self._goal)) is None:
            self.reason = VALUES
            return
        self._probes = probes
        self._grow(self._goal)

    def minimise(self) -> None:
        """After `grow`, whether or not that ended."""
        if not self._demands:
            # A module for all data is one for the probes. It would be a slower start for growth.
            kept = self.needed.union(self._goal.narrowed(self.module))
            self.module = [axiom for axiom in self.module if axiom in kept]
            return
        self._note_needed()
        # Most spare axioms came before those that do their work, so growing again drops them.
        if len(self.module) - len(self.needed) > _FEW:
            self._grow(AllData(self._workspace, self.module, strong=False))
            self._note_needed()
        self._shrink()

    def _grow(self, goal: AllData) -> None:
        growth = Growth(goal, self._probes, [a for a in self.module if a in self.needed])
        growth.run()
        self.module = [axiom for axiom in self.module if axiom in growth.axioms]
        self._demands = {a: [*new, *self._demands.get(a, ())] for a, new in growth.axioms.items()}

    def _shrink(self) -> None:
        removals = Removals(Subset.of(self._workspace, self.module), self._probes)
        for axiom in axioms_of(units_of(a for a in self.module if a not in self.needed)):
            self._budget.report("removing axioms", len(self.needed), len(self.module))
            holds = removals.remove(axiom, self._demands[axiom])
            self.module, self.reason = list(removals.module.axioms), removals.reason
            if holds is False:
                self.needed.add(axiom)

    def _note_needed(self) -> None:
        necessity = Necessity(self._workspace.reasoner(self.module), self._workspace.view.classes)
        brought: dict[int, tuple[Demand, list[Axiom]]] = {}
        for axiom, demands in self._demands.items():
            for demand in demands[:DEMANDS_TRIED]:
                brought.setdefault(id(demand), (demand, []))[1].append(axiom)
        for (at, query), axioms in sorted(brought.values(), key=lambda each: each[0].probe):
            self._budget.report("proving axioms needed", len(self.needed), len(self.module))
            if isinstance(query, Conjunction) and not self.needed.issuperset(axioms):
                self.needed.update(necessity.needed(self._probes[at], query))
