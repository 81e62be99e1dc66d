"""Two ontologies in one mode: what `check` and `diff` both start from."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, predicates_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.method import Direction
from insep_reasoner.directions.on_data import OnOwnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.errors import LimitError
from insep_reasoner.locality.modules import bottom_module, star_module
from insep_reasoner.methods.table import METHODS
from insep_reasoner.normal_form.constructs import is_bounded, is_plain
from insep_reasoner.normal_form.facts import Facts, facts_of, needs_rules
from insep_reasoner.referee.questions import METHOD
from insep_reasoner.referee.search import refereed_clash
from insep_reasoner.results import Check, Entailment, Mode, Side
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.witnesses.clashes import clash

LEFT, RIGHT = 0, 1


class Pair(ABC):
    """Sides are numbered. Each of the `jobs` finds a part of `result`, and can be run again."""

    def __init__(self, workspace: Workspace, left: Ontology, right: Ontology, mode: Mode) -> None:
        self.workspace = workspace
        self.budget = workspace.budget
        self.ontologies = left, right
        self.asked = self.ontologies, workspace.signature
        """The question that this one stands for, if it has been narrowed."""
        self.mode = mode
        self.comparison = cache(self._comparison)
        self.bounds = cache(self._bounds)
        self.outcomes: dict[int, Entailment] = {}
        """Whether each side entails the other."""
        self._decided: set[int] = set()
        self._sides = [Side(), Side()]

    @abstractmethod
    def axioms(self, side: int) -> Sequence[Axiom]:
        """The axioms that take part."""

    @abstractmethod
    def _bounds(self, side: int) -> Bounds:
        """The side with its own data, or with none."""

    @abstractmethod
    def direction(self, side: int) -> Direction:
        """The question whether this side entails the other."""

    def recipe(self) -> Callable[[Budget], Pair]:
        """Makes the same pair over all data anew, and can be pickled."""
        sides = [(side.tbox, side.signature) for side in self.ontologies]
        return partial(_rebuilt, self.workspace.recipe(), sides, self.mode)

    def jobs(self) -> list[Callable[[], None]]:
        return [partial(self.decide, LEFT), partial(self.decide, RIGHT), self._describe_sides]

    def result(self) -> Check:
        return Check(self.mode, self.outcomes[LEFT], self.outcomes[RIGHT], *self._sides)

    def check(self) -> Check:
        self.budget.take_turns(self.jobs())
        return self.result()

    def decide(self, side: int) -> None:
        if side in self._decided:
            return
        try:
            self.budget.report("comparing", side, 2)
            self.settle(side, self._entails(side))
        except LimitError as limit:
            self.outcomes[side] = Entailment(None, reason=str(limit))

    def settle(self, side: int, outcome: Entailment) -> None:
        self.outcomes[side] = (
            outcome if outcome.holds is not None else replace(outcome, method=None)
        )
        self._decided.add(side)

    def _entails(self, side: int) -> Entailment:
        return self.direction(side).decide()

    def _ordered(self, side: int) -> tuple[Ontology, Ontology]:
        return self.ontologies[side], self.ontologies[1 - side]

    def _describe_sides(self) -> None:
        self._sides = [self._side(LEFT), self._side(RIGHT)]

    def reasoner(self, side: int) -> Reasoner:
        return self._reasoners[side]

    @cached_property
    def _reasoners(self) -> tuple[Reasoner, Reasoner]:
        return self.workspace.versions(self.axioms(LEFT), self.axioms(RIGHT))

    def _comparison(self, side: int) -> Comparison:
        return self.workspace.comparison(self.reasoner(side), self.reasoner(1 - side))

    def _was_refereed(self) -> bool:
        """Otherwise it is not worth starting Java to learn whether a side is consistent."""
        return any(o.holds is None or o.method == METHOD for o in self.outcomes.values())

    def _side(self, side: int) -> Side:
        found = self._sides[side]
        try:
            others = [a for a in self.axioms(side) if needs_rules(a) and not is_plain(a)]
            theory = Theory(self.workspace.normaliser, others, self.budget)
            found = replace(found, unsupported=theory.bounded_axioms)
            # Without data, and with nothing said of everything, the empty model will do.
            matters = self.mode == "kb" or bottom_module(others, (), self.budget)
            if matters and self.bounds(side).consistent is False:
                axioms = clash(self.workspace.normaliser, self.axioms(side), self.budget)
                found = replace(found, clash=axioms)
            elif matters and self.bounds(side).consistent is None and self._was_refereed():
                found = replace(found, clash=refereed_clash(self.axioms(side), self.budget))
        except LimitError:
            pass
        return found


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

    def direction(self, side: int) -> OnOwnData:
        def prepare() -> tuple[Comparison, Bounds, Bounds]:
            return self.comparison(side), self.bounds(side), self.bounds(1 - side)

        signature = self.workspace.signature
        return OnOwnData(self._ordered(side), signature, prepare, self.scope, METHODS)


class TBoxes(Pair):
    def __init__(self, workspace: Workspace, left: Ontology, right: Ontology, mode: Mode) -> None:
        super().__init__(workspace, left, right, mode)
        self._directions = [
            OverAllData(
                "tbox" if mode == "kb" else mode,
                partial(self._relevant_comparison, side),
                workspace.signature,
                METHODS,
                self._ordered(side),
                workspace.groups,
            )
            for side in (LEFT, RIGHT)
        ]

    def axioms(self, side: int) -> Sequence[Axiom]:
        return self.ontologies[side].tbox

    def _bounds(self, side: int) -> Bounds:
        return Bounds(self.reasoner(side), Facts())

    def direction(self, side: int) -> OverAllData:
        return self._directions[side]

    def decide(self, side: int) -> None:
        super().decide(side)
        if self.outcomes[side].holds is None and self._directions[side].holds_for_terms:
            self.outcomes[side] = replace(self.outcomes[side], holds_for_terms=self.mode == "tbox")

    def _entails(self, side: int) -> Entailment:
        outcome = super()._entails(side)
        if outcome.holds is None and outcome.blocking:
            return replace(outcome, supported_part=self._between_supported_parts(side))
        return outcome

    def _relevant_comparison(self, side: int) -> Comparison:
        """A small signature first cuts both sides down to what can matter."""
        workspace, budget = self.workspace, self.budget
        theirs = self.ontologies[1 - side].signature
        if 5 * (theirs & workspace.signature).count_predicates() >= 4 * theirs.count_predicates():
            return self.comparison(side)
        names = workspace.signature.predicates()
        right = star_module(self.axioms(1 - side), names, budget)
        left = bottom_module(self.axioms(side), names.union(*map(predicates_of, right)), budget)
        return workspace.comparison(*workspace.versions(left, right))

    def _between_supported_parts(self, side: int) -> bool | None:
        def supported(ontology: Ontology) -> Ontology:
            rules = self.workspace.normaliser.rules
            return Ontology(a for a in ontology.tbox if not any(map(is_bounded, rules(a))))

        parts = [supported(ontology) for ontology in self.ontologies]
        if all(len(part.axioms) == len(self.axioms(at)) for at, part in enumerate(parts)):
            return None
        pair = TBoxes(self.workspace, parts[LEFT], parts[RIGHT], self.mode)
        pair.decide(side)
        return pair.outcomes[side].holds


def pair_of(
    workspace: Workspace, left: Ontology, right: Ontology, mode: Mode, chosen: frozenset[str] | None
) -> Pair:
    if mode == "kb":
        return KnowledgeBases(workspace, left, right, chosen)
    return TBoxes(workspace, left, right, mode)


def _rebuilt(
    workspace: Callable[[Budget], Workspace],
    sides: Sequence[tuple[Sequence[Axiom], Signature]],
    mode: Mode,
    budget: Budget,
) -> Pair:
    return TBoxes(workspace(budget), Ontology(*sides[LEFT]), Ontology(*sides[RIGHT]), mode)
