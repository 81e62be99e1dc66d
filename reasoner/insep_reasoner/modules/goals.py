"""What a module must deliver in one mode.

The whole ontology gives every answer that a subset gives, so only one direction is ever checked.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import cached_property

from insep_reasoner.axioms.model import (
    Axiom,
    ClassAssertion,
    DataPropertyAssertion,
    ObjectPropertyAssertion,
)
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.locality.modules import star_module
from insep_reasoner.methods.class_sets import has_classes_only, over_class_sets
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.modules.guesses import Guesses
from insep_reasoner.modules.small_data import SmallData
from insep_reasoner.modules.support import supporting
from insep_reasoner.modules.units import Unit, axioms_of
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.referee.questions import METHOD
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.sharing import extend_nodes
from insep_reasoner.tbox.class_search import KnownModels
from insep_reasoner.witnesses.replay import Replay

_Filter = Callable[[Iterable[Axiom]], list[Axiom]]
_STEPS_EACH = 500
"""For each axiom, to find their support."""


class Goal(ABC):
    """To give all answers of `axioms`. A module of them, `whole`, stands in for them."""

    def __init__(
        self, workspace: Workspace, axioms: Iterable[Axiom], individuals: frozenset[str]
    ) -> None:
        self.workspace = workspace
        self.individuals = individuals
        self.whole = self.local_part(axioms)

    @abstractmethod
    def relevant(self, axioms: Iterable[Axiom]) -> list[Axiom]:
        """The axioms that take part in this mode."""

    @abstractmethod
    def _outcome(self, subset: list[Axiom]) -> Entailment: ...

    def local_part(self, axioms: Iterable[Axiom]) -> list[Axiom]:
        names = self.workspace.signature.predicates()
        return star_module(self.relevant(axioms), names, self.workspace.budget)

    def narrowed(self, axioms: Iterable[Axiom]) -> list[Axiom]:
        """The fewest of them that are known to stand in for them without a search."""
        return self.local_part(axioms)

    def outcome(self, axioms: Sequence[Axiom]) -> Entailment:
        """Whether these axioms meet the goal."""
        if len(axioms) >= len(self.whole) and set(axioms).issuperset(self.whole):
            return Entailment(True, method="axioms")
        return self._outcome(self.relevant(axioms))

    def fails(self, axioms: Iterable[Axiom], witness: Witness) -> bool:
        """Whether these axioms are proved not to give the witness."""
        workspace = self.workspace
        replay = Replay(workspace.normaliser, witness, workspace.budget, workspace.view.classes)
        return replay.is_refuted_by(self.relevant(axioms), self.individuals)

    def sources(self, witness: Witness, given: list[Axiom], units: list[Unit]) -> list[Unit]:
        """A minimal part of `units` that, with `given`, gives a witness of the whole's."""
        replay = Replay(self.workspace.normaliser, witness, self.workspace.budget)
        whole = self._whole_for(witness)
        keep = self._data_for(witness, whole, [*given, *axioms_of(units)])
        base, parts = keep(given), {unit: keep(unit) for unit in units}

        def suffices(kept: list[Unit]) -> bool:
            axioms = [*base, *(axiom for unit in kept for axiom in parts[unit])]
            return replay.is_given_by(axioms)

        for guess in self._guesses.of(witness, whole):
            likely = [unit for unit in units if unit[0] in guess or is_assertion(unit[0])]
            if suffices(likely):
                return minimal_subset(likely, suffices)
        return minimal_subset(units, suffices)

    def _data_for(self, witness: Witness, whole: Bounds, axioms: list[Axiom]) -> _Filter:
        """Keeps the axioms that the search for the witness's sources need look at."""
        return self.relevant

    def _whole_for(self, witness: Witness) -> Bounds:
        data = [*filter(is_assertion, self.whole), *witness.data]
        return self.bounds(self.reasoner, data, self.individuals)

    def bounds(
        self, reasoner: Reasoner, axioms: Iterable[Axiom], individuals: frozenset[str]
    ) -> Bounds:
        normaliser, budget = self.workspace.normaliser, self.workspace.budget
        assertions = filter(is_assertion, axioms)
        return Bounds(reasoner, facts_of(normaliser, assertions, individuals, budget))

    @cached_property
    def _guesses(self) -> Guesses:
        return Guesses(self.reasoner.theory, self.workspace.budget)

    @cached_property
    def reasoner(self) -> Reasoner:
        return self.workspace.reasoner(self.whole)


class OwnData(Goal):
    """`kb` mode. Every subset is taken to declare all `individuals`."""

    def __init__(
        self,
        workspace: Workspace,
        axioms: Iterable[Axiom],
        individuals: frozenset[str],
        chosen: frozenset[str] | None,
    ) -> None:
        super().__init__(workspace, axioms, individuals)
        self.scope = Scope(chosen)

    def relevant(self, axioms: Iterable[Axiom]) -> list[Axiom]:
        return list(axioms)

    def outcome_with(self, subset: list[Axiom], individuals: frozenset[str]) -> Entailment:
        """For a subset that declares just these individuals."""
        reasoner = self.workspace.reasoner(subset)
        left = self.bounds(reasoner, subset, individuals)
        return self.workspace.entails(left, self._bounds, self.scope)

    def _whole_for(self, witness: Witness) -> Bounds:
        return self._bounds

    def _data_for(self, witness: Witness, whole: Bounds, axioms: list[Axiom]) -> _Filter:
        """Only the assertions about the answer and its neighbours, if they give it."""
        answer = [whole.lower.by_name[name] for _, name in witness.answer]
        near = {name for one in answer for other in (one, *one.neighbours) for name in other.names}

        def nearby(given: Iterable[Axiom]) -> list[Axiom]:
            return [axiom for axiom in given if near.issuperset(_individuals_of(axiom))]

        normaliser, budget = self.workspace.normaliser, self.workspace.budget
        replay = Replay(normaliser, witness, budget)
        return nearby if replay.is_given_by(nearby(axioms)) else self.relevant

    def _outcome(self, subset: list[Axiom]) -> Entailment:
        return self.outcome_with(subset, self.individuals)

    @cached_property
    def _bounds(self) -> Bounds:
        return self.bounds(self.reasoner, self.whole, self.individuals)


class AllData(Goal):
    """`tbox` mode, or `strong` mode."""

    def __init__(self, workspace: Workspace, axioms: Iterable[Axiom], *, strong: bool) -> None:
        super().__init__(workspace, axioms, frozenset())
        self._strong = strong
        self._small_data = SmallData(workspace.view)
        self._models: KnownModels = {}

    def relevant(self, axioms: Iterable[Axiom]) -> list[Axiom]:
        return [axiom for axiom in axioms if not is_assertion(axiom)]

    @property
    def is_plain(self) -> bool:
        """Whether no context and no data value takes part."""
        return not (self._strong or self.workspace.groups or self.workspace.view.has_values)

    def narrowed(self, axioms: Iterable[Axiom]) -> list[Axiom]:
        local, workspace = self.local_part(axioms), self.workspace
        with suppress(OutOfStepsError), workspace.budget.at_most(_STEPS_EACH * len(local)):
            if self.is_plain:
                return supporting(
                    workspace.reasoner(local).theory, workspace.view, workspace.budget
                )
        return local

    def stand_on(self, module: Iterable[Axiom]) -> None:
        """For a module that meets the goal. A subset of it is few edits away, so easy to check."""
        if len(smaller := self.relevant(module)) < len(self.whole):
            self.whole, self._models = smaller, {}
            for stale in "reasoner", "_guesses":
                vars(self).pop(stale, None)

    def quick_outcome(self, axioms: Sequence[Axiom], steps: int) -> Entailment:
        """Without the referee, whose work is not counted in steps."""
        workspace, subset = self.workspace, self.relevant(axioms)
        right, left = self.reasoner, workspace.reasoner(subset)
        edits = (*right.theory.beyond(left.theory), *left.theory.beyond(right.theory))
        rules = [rule for axiom in edits for rule in workspace.normaliser.rules(axiom)]
        extend_nodes(right.plain.structure, left.plain.structure, rules)
        direction = workspace.over_all_data(left, right, strong=self._strong)
        direction.methods = [m for m in direction.methods if m.reported_as != (METHOD,)]
        try:
            with workspace.budget.at_most(steps):
                return direction.decide()
        except OutOfStepsError as limit:
            return Entailment(None, reason=str(limit))

    def _outcome(self, subset: list[Axiom]) -> Entailment:
        sides = self.workspace.reasoner(subset), self.reasoner
        direction = self.workspace.over_all_data(*sides, strong=self._strong)
        if not self._strong and has_classes_only(direction):
            outcome = self._small_data.refutation(direction)
            outcome = outcome or over_class_sets(direction, self._models)
            if outcome.holds is not None:
                return outcome
        return self._small_data.refutation(direction) or direction.decide()


def _individuals_of(axiom: Axiom) -> tuple[str, ...]:
    """Those of the common assertions, which `signature_of` is too slow for."""
    if isinstance(axiom, ClassAssertion):
        return (axiom.individual,)
    if isinstance(axiom, ObjectPropertyAssertion):
        return axiom.source, axiom.target
    return (axiom.source,) if isinstance(axiom, DataPropertyAssertion) else ()
