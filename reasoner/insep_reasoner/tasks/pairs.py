"""Two ontologies in one mode: what `check` and `diff` both start from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.errors import LimitError
from insep_reasoner.locality.modules import bottom_module, names_in, names_of, star_module
from insep_reasoner.normal_form.constructs import is_bounded, is_plain
from insep_reasoner.normal_form.facts import Facts, facts_of, needs_rules
from insep_reasoner.results import Check, Entailment, Mode, Side
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tasks.workspace import Workspace
from insep_reasoner.tbox.assertions import follows_by_axioms
from insep_reasoner.tbox.entailment import OverAllData
from insep_reasoner.witnesses.clashes import clash

LEFT, RIGHT = 0, 1


class Pair(ABC):
    """Sides are numbered; `entails(side)` asks whether that side entails the other."""

    def __init__(self, workspace: Workspace, left: Ontology, right: Ontology, mode: Mode) -> None:
        self.workspace = workspace
        self.budget = workspace.budget
        self.ontologies = left, right
        self.mode = mode
        self.reasoner = cache(self._reasoner)
        self.comparison = cache(self._comparison)
        self.bounds = cache(self._bounds)

    @abstractmethod
    def axioms(self, side: int) -> Sequence[Axiom]:
        """The axioms that take part."""

    @abstractmethod
    def _bounds(self, side: int) -> Bounds:
        """The side with its own data, or with none."""

    @abstractmethod
    def _entails(self, side: int) -> Entailment: ...

    def check(self) -> Check:
        # The first direction must leave time for the second.
        with self.budget.limited(0.5):
            first = self.entails(LEFT)
        second = self.entails(RIGHT)
        if first.holds is None and first.method == _LIMIT and self.budget.timeout is not None:
            first = self.entails(LEFT)
        first, second = (replace(e, method=None) if e.holds is None else e for e in (first, second))
        return Check(self.mode, first, second, self._side(LEFT), self._side(RIGHT))

    def entails(self, side: int) -> Entailment:
        try:
            self.budget.report("comparing", side, 2)
            return self._entails(side)
        except LimitError as limit:
            return Entailment(None, reason=str(limit), method=_LIMIT)

    def _reasoner(self, side: int) -> Reasoner:
        return self.workspace.reasoner(self.axioms(side))

    def _comparison(self, side: int) -> Comparison:
        return self.workspace.comparison(self.reasoner(side), self.reasoner(1 - side))

    def _side(self, side: int) -> Side:
        found = Side()
        try:
            others = [a for a in self.axioms(side) if needs_rules(a) and not is_plain(a)]
            found = Side(Theory(self.workspace.normaliser, others, self.budget).bounded_axioms)
            # Without data, and with nothing said of everything, the empty model will do.
            matters = self.mode == "kb" or bottom_module(others, (), self.budget)
            if matters and self.bounds(side).consistent is False:
                axioms = clash(self.workspace.normaliser, self.axioms(side), self.budget)
                found = replace(found, clash=axioms)
        except LimitError:
            pass
        return found


_LIMIT = "limit"


class KnowledgeBases(Pair):
    def __init__(
        self, workspace: Workspace, left: Ontology, right: Ontology, chosen: frozenset[str] | None
    ) -> None:
        super().__init__(workspace, left, right, "kb")
        self.scope = Scope(chosen)

    def axioms(self, side: int) -> Sequence[Axiom]:
        return self.ontologies[side].axioms

    def _bounds(self, side: int) -> Bounds:
        ontology = self.ontologies[side]
        self.budget.report("materialising", side, 2)
        individuals = ontology.signature.individuals
        facts = facts_of(self.workspace.normaliser, ontology.abox, individuals, self.budget)
        return Bounds(self.reasoner(side), facts)

    def _entails(self, side: int) -> Entailment:
        ours, theirs = self.ontologies[side], self.ontologies[1 - side]
        has_individuals = theirs.signature.individuals <= ours.signature.individuals
        if has_individuals and theirs.axiom_set <= ours.axiom_set:
            return Entailment(True, method="axioms")
        comparison, left = self.comparison(side), self.bounds(side)
        outcome = comparison.on_knowledge_bases(left, self.bounds(1 - side), self.scope)
        if (
            outcome.holds is None
            and has_individuals
            and follows_by_axioms(comparison, left, ours, theirs, self.workspace.signature)
        ):
            return Entailment(True, method="axioms")
        return outcome


class TBoxes(Pair):
    def __init__(self, workspace: Workspace, left: Ontology, right: Ontology, mode: Mode) -> None:
        super().__init__(workspace, left, right, mode)
        self.over_all_data = cache(self._over_all_data)

    def axioms(self, side: int) -> Sequence[Axiom]:
        return self.ontologies[side].tbox

    def _bounds(self, side: int) -> Bounds:
        return Bounds(self.reasoner(side), Facts())

    def _entails(self, side: int) -> Entailment:
        if self.ontologies[side].axiom_set.issuperset(self.axioms(1 - side)):
            return Entailment(True, method="axioms")
        direction = self.over_all_data(side)
        outcome = direction.strongly() if self.mode == "strong" else direction.weakly()
        if outcome.holds is None and outcome.blocking:
            return replace(outcome, supported_part=self._between_supported_parts(side))
        return outcome

    def _over_all_data(self, side: int) -> OverAllData:
        """A small signature first cuts both sides down to what can matter."""
        workspace, budget = self.workspace, self.budget
        names = names_in(workspace.signature)
        theirs = names_in(self.ontologies[1 - side].signature)
        if 5 * len(theirs & names) >= 4 * len(theirs):
            return OverAllData(self.comparison(side), workspace.signature)
        right = star_module(self.axioms(1 - side), names, budget)
        left = bottom_module(self.axioms(side), names.union(*map(names_of, right)), budget)
        comparison = workspace.comparison(workspace.reasoner(left), workspace.reasoner(right))
        return OverAllData(comparison, workspace.signature)

    def _between_supported_parts(self, side: int) -> bool | None:
        def supported(ontology: Ontology) -> Ontology:
            rules = self.workspace.normaliser.rules
            return Ontology(a for a in ontology.tbox if not any(map(is_bounded, rules(a))))

        parts = [supported(ontology) for ontology in self.ontologies]
        if all(len(part.axioms) == len(self.axioms(at)) for at, part in enumerate(parts)):
            return None
        return TBoxes(self.workspace, parts[LEFT], parts[RIGHT], self.mode).entails(side).holds


def pair_of(
    workspace: Workspace, left: Ontology, right: Ontology, mode: Mode, chosen: frozenset[str] | None
) -> Pair:
    if mode == "kb":
        return KnowledgeBases(workspace, left, right, chosen)
    return TBoxes(workspace, left, right, mode)
