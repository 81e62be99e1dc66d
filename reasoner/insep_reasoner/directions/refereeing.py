"""A direction on given data, with the referee in place of the models that the bounds lack."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from itertools import islice, product
from typing import Literal

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.axioms.expressions import THING
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.counterexamples import with_data
from insep_reasoner.directions.method import Direction
from insep_reasoner.directions.on_data import OnData, OnOwnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.referee.answers import with_individuals
from insep_reasoner.referee.questions import METHOD, consistent, gives, is_present, separates
from insep_reasoner.referee.search import minimised, not_refuted
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import assertions_of
from insep_reasoner.tbox.probes import probes

_MOST_TRIES, _FEWEST_TRIES = 24, 4
_AXIOMS_IN_ALL_TRIES = 24_000
MAX_ATOMS_TRIED = 5_000
_X, _Y = Variable("x0"), Variable("x1")


class Hearing:
    """`direction` is in `kb` mode on the sides' own data, or on data that both are given."""

    cuts_data = True
    """If so, a witness holds only on the data that it comes with: less data may let its query
    shrink to one that left answers on the whole."""

    def __init__(self, direction: OnData) -> None:
        self._direction = direction
        self._comparison = direction.comparison
        self._budget = direction.comparison.budget

    @classmethod
    def of(cls, direction: OnData) -> Hearing:
        """The same for all the methods that ask."""
        if not isinstance(direction.kept, cls):
            direction.kept = cls(direction)
        return direction.kept

    @cached_property
    def sides(self) -> list[Sequence[Axiom]]:
        """The axioms of left and right, with the data."""
        if self._direction.ontologies:
            return [with_individuals(side) for side in self._direction.ontologies]
        return [[*tbox, *self._data] for tbox in self.tboxes]

    @cached_property
    def tboxes(self) -> list[Sequence[Axiom]]:
        """For given data: the part of each side that it can set off."""
        found: list[Sequence[Axiom]] = []
        for theory in self._comparison.left.theory, self._comparison.right.theory:
            module = bottom_module(
                theory.axioms, signature_of(self._data).predicates(), self._budget
            )
            has_rules = any(isinstance(axiom, owl.DLSafeRule | owl.HasKey) for axiom in module)
            # Those outside the module still name individuals for a rule to apply to.
            found.append(theory.axioms if has_rules else module)
        return found

    @cached_property
    def settled(self) -> OnData:
        """The same direction, on bounds that know what the referee says."""
        direction, budget = self._direction, self._budget
        left, right = both = copy(direction.left), copy(direction.right)
        for at, bounds in enumerate(both):
            if bounds.consistent is None:
                bounds.consistent = consistent(self.sides[at], budget)
        left.is_refuted = lambda witness: gives(self.sides[0], witness, budget) is False
        setting: Literal["kb", "data"] = "kb" if direction.setting == "kb" else "data"
        return OnData(setting, self._comparison, (left, right), direction.scope, ())

    def by_lower_bounds(self) -> Entailment | None:
        """A query that right's lower bound answers, and that left does not entail."""
        left, right = self.settled.left, self.settled.right
        if not left.consistent or not right.best_lower.consistent:
            return None
        scope = self._direction.scope
        outcome = self._comparison.refute(left, left.best_lower, right.best_lower, scope)
        return self.confirmed(outcome)

    def by_atoms(self) -> Entailment | None:
        """A query of one atom that right entails, if only by cases, and left does not."""
        if not self.settled.left.consistent or self._direction.right.exact:
            return None
        left, right = self.sides
        queries = list(islice(self._atoms(), MAX_ATOMS_TRIED))
        unions = [[(witness.atoms, dict(witness.answer))] for witness in queries]
        for at, is_given in not_refuted(right, unions, self._budget):
            if is_given and gives(left, queries[at], self._budget) is False:
                return self.confirmed(Entailment(False, queries[at]))
        return None

    def confirmed(self, outcome: Entailment | None) -> Entailment | None:
        """A refutation, with the data that its witness needs."""
        if outcome is None or outcome.holds is not False or outcome.witness is None:
            return None
        witness = outcome.witness
        if self.cuts_data and not self._direction.ontologies:
            left, right = self.tboxes
            witness = minimised(left, right, replace(witness, data=self._data), self._budget)
            witness = with_data(
                witness, [*witness.data], next(iter(self._direction.left.facts.concepts))
            )
            if not separates(left, right, witness, self._budget):
                return None
        return Entailment(False, witness, method=METHOD)

    @cached_property
    def _data(self) -> tuple[Axiom, ...]:
        facts = self._direction.right.facts
        stated = assertions_of(facts, self._comparison.right.theory.vocabulary)
        return *(owl.ClassAssertion(THING, name) for name in facts.concepts), *stated

    def _atoms(self) -> Iterator[Witness]:
        """Those that left's lower bound lacks, and that no known model of right refutes."""
        direction, comparison = self._direction, self._comparison
        vocabulary, view, scope = (
            comparison.right.theory.vocabulary,
            comparison.view,
            direction.scope,
        )
        used = signature_of(bottom_module(self.sides[1], (), self._budget))
        classes = [c for c in sorted(used.classes) if vocabulary.concept(c) in view.classes]
        roles = [r for r in sorted(used.properties) if view.roles >> vocabulary.role(r) & 1]
        every = direction.right.facts.concepts if scope.roots is None else scope.roots
        names = [n for n in every if scope.admits(n) and n in direction.left.facts.concepts]
        lower = comparison.answerer(direction.left.best_lower)
        models = [comparison.answerer(model) for model in direction.right.models()]

        def queries() -> Iterator[tuple[Atom, dict[Variable, str]]]:
            yield from ((ClassAtom(c, _X), {_X: name}) for name in names for c in classes)
            for role, name in product(roles, names):
                yield ObjectPropertyAtom(role, _X, _Y), {_X: name}
                yield ObjectPropertyAtom(role, _Y, _X), {_X: name}
            yield from ((ClassAtom(c, _X), {}) for c in classes)
            yield from ((ObjectPropertyAtom(role, _X, _Y), {}) for role in roles)
            for role, first, second in product(roles, names, names):
                yield ObjectPropertyAtom(role, _X, _Y), {_X: first, _Y: second}

        for atom, answer in islice(queries(), 20 * MAX_ATOMS_TRIED):
            self._budget.tick()
            if all(m.holds([atom], answer) is not False for m in models) and not lower.holds(
                [atom], answer
            ):
                yield Witness("query", (atom,), tuple(answer.items()))


def tries_for(comparison: Comparison) -> int:
    """How many data sets may go to the referee in vain. Each costs by the number of axioms."""
    affordable = _AXIOMS_IN_ALL_TRIES // (len(comparison.right.theory.axioms) or 1)
    return max(_FEWEST_TRIES, min(_MOST_TRIES, affordable))


def first_verdict(
    direction: Direction, hear: Callable[[OnData], Entailment | None]
) -> Entailment | None:
    """On the sides' own data, or on each premise of an edit that the bounds left open."""
    if not is_present(direction.comparison.budget):
        return None
    if isinstance(direction, OnOwnData):
        return hear(direction)
    if not isinstance(direction, OverAllData):
        return None
    outcomes = map(hear, islice(_open_premises(direction), tries_for(direction.comparison)))
    return next((found for found in outcomes if found and found.holds is False), None)


def _open_premises(direction: OverAllData) -> Iterator[OnData]:
    comparison, edits, seen = direction.comparison, direction.edits, set[str]()
    for inclusion in dict.fromkeys([*edits.unentailed, *edits.after_elimination]):
        for facts in probes(inclusion, comparison):
            tried = direction.tried.get(key := repr(facts))
            if key not in seen and (tried is None or tried.holds is None):
                seen.add(key)
                sides = Bounds(comparison.left, facts), Bounds(comparison.right, facts)
                yield OnData("data", comparison, sides, EVERYTHING, ())
