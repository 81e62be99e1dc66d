"""Builds a witness from data on which right leaves a choice, and confirms it on both sides."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import islice

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, Term
from insep_reasoner.axioms.expressions import THING
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.normal_form.rules import Forall
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.splitting import Splitter
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.alternatives import Alternative, Alternatives, mapped
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.gadgets import frames, with_variables, witness_in
from insep_reasoner.tbox.violators import Violator

_LINKS = 4
_MARKS = 16
_MODELS = 2
_MAX_CANDIDATES = 6
"""For one list of alternatives, not counting those that left's lower bound rules out."""
_MAX_MINIMISED = 60
"""Assertions. Beyond that, those that complete the query stay as they are."""


class CaseWitnesses:
    """`denials` are those of all violators that will be tried."""

    def __init__(self, edits: Edits, denials: Sequence[owl.Axiom]) -> None:
        self._comparison = comparison = edits.comparison
        self._denials = denials
        theory = comparison.right.theory
        self._normaliser, self._budget = theory.normaliser, comparison.budget
        self._splitters = [
            Splitter(comparison.right, edits.axioms),
            Splitter(comparison.right, [*edits.axioms, *theory.bounded_axioms]),
        ]

    def on(self, violator: Violator) -> Witness | None:
        comparison, facts = self._comparison, violator.facts
        lower = Bounds(comparison.left, facts).lower
        # What left's lower bound has, each of its models has.
        if not lower.consistent or not self._alternatives(comparison, lower, facts):
            return None
        data = [*facts.values, *assertions_of(facts, self._normaliser.vocabulary)]
        for steered in (True, False) if violator.denials else (False,):
            left = _Left(self._steered if steered else comparison, violator.denials * steered)
            seen = []
            for model in islice(left.bounds(data, list(facts.concepts)).models(), _MODELS):
                found = self._alternatives(left.comparison, model, facts)
                if found and found not in seen:
                    seen.append(found)
                    if witness := self._confirmed(data, *found, left):
                        return witness
        return None

    def _alternatives(
        self, comparison: Comparison, left: Materialisation, facts: Facts
    ) -> tuple[list[Alternative], list[owl.Axiom]] | None:
        search = Alternatives(comparison, left)
        return next(filter(None, (search.find(facts, each) for each in self._splitters)), None)

    def _confirmed(
        self,
        data: list[owl.Axiom],
        alternatives: list[Alternative],
        used: list[owl.Axiom],
        left: _Left,
    ) -> Witness | None:
        candidates = filter(left.may_refute, self._candidates(data, alternatives))
        for candidate in islice(candidates, _MAX_CANDIDATES):
            witness = replace(candidate, constraints=tuple(used))
            model = left.refuting(witness)
            if model is not None and self._right_gives(witness):
                return self._minimised(witness, len(data), model, left)
        return None

    def _candidates(
        self, data: list[owl.Axiom], alternatives: list[Alternative]
    ) -> Iterator[Witness]:
        if not alternatives:
            yield Witness("inconsistency", data=tuple(data))
            return
        size = len({trait for _, trait in alternatives})
        for frame in frames(size, self._links, self._marks):
            if (frame.atoms or len(alternatives) == 1) and (
                witness := witness_in(frame, alternatives, data)
            ):
                yield witness

    def _right_gives(self, witness: Witness) -> bool:
        comparison, answer = self._comparison, dict(witness.answer)

        def holds(side: Materialisation) -> bool | None:
            return bool(witness.atoms) and comparison.answerer(side).holds(witness.atoms, answer)

        facts = facts_of(self._normaliser, witness.data, answer.values(), self._budget)
        return Splitter(comparison.right, witness.constraints).proof(facts, holds) is not None

    def _minimised(
        self, witness: Witness, given: int, model: Materialisation, left: _Left
    ) -> Witness:
        """A model of some data is one of any part of it, so `model` refutes each step."""
        while True:
            smaller = self._with_fewer_atoms(witness, model, left)
            loose = len(smaller.data) if len(smaller.data) <= _MAX_MINIMISED else given
            smaller = self._with_less_data(smaller, loose)
            if len(smaller.data) == len(witness.data):
                break
            given -= len(witness.data) - len(smaller.data)
            witness, model = smaller, left.refuting(smaller) or model
        used = minimal_subset(
            smaller.constraints[::-1],
            lambda kept: self._right_gives(replace(smaller, constraints=tuple(kept[::-1]))),
        )
        # The data must introduce the individuals of the answer, and at least one.
        mentioned = signature_of(smaller.data).individuals
        names = [name for _, name in smaller.answer] or [individual(0)] * (not smaller.data)
        bare = (owl.ClassAssertion(THING, name) for name in names if name not in mentioned)
        return replace(smaller, data=(*smaller.data, *bare), constraints=tuple(used[::-1]))

    def _with_fewer_atoms(self, witness: Witness, model: Materialisation, left: _Left) -> Witness:
        if not witness.atoms:
            return witness
        answerer, names = left.comparison.answerer(model), dict[Term, Term](witness.answer)
        atoms: list[Atom] = [mapped(atom, names) for atom in witness.atoms]
        atoms = minimal_subset(atoms, lambda kept: answerer.holds(kept, {}) is False)
        return replace(with_variables(atoms, witness.data), constraints=witness.constraints)

    def _with_less_data(self, witness: Witness, loose: int) -> Witness:
        first, rest = witness.data[:loose], witness.data[loose:]
        kept = minimal_subset(
            first, lambda k: self._right_gives(replace(witness, data=(*k, *rest)))
        )
        return replace(witness, data=(*kept, *rest))

    @cached_property
    def _steered(self) -> Comparison:
        """With a left side that understands the denials. Its models are left's."""
        comparison = self._comparison
        axioms = list(dict.fromkeys([*comparison.left.theory.axioms, *self._denials]))
        theory, theirs = Theory(self._normaliser, axioms, self._budget), comparison.right.theory
        edits = *theory.beyond(theirs), *theirs.beyond(theory)
        theory.values.doubt(rule for axiom in edits for rule in self._normaliser.rules(axiom))
        left = Reasoner(theory, self._budget, comparison.view.classes)
        return Comparison(left, comparison.right, comparison.view)

    @cached_property
    def _links(self) -> list[str]:
        """The visible properties that left says least about."""
        theory = self._comparison.left.theory
        weights = dict.fromkeys(roles_in(theory.counted | theory.roles.complex), 3)
        for rule in theory.by_kind[Forall]:
            weights[rule.role] = weights.get(rule.role, 0) + 1

        def weight(role: int) -> int:
            return sum(1 + weights.get(sup, 0) for sup in roles_in(theory.roles.loop_label(role)))

        roles = [role for role in roles_in(self._comparison.view.roles) if not role & 1]
        names = map(theory.vocabulary.property_iri, sorted(roles, key=weight))
        return [name for name in names if not is_stand_in(name)][:_LINKS]

    @cached_property
    def _marks(self) -> list[str]:
        """The visible classes that are most likely to fit anyone without being implied."""
        theory = self._comparison.left.theory
        ordered = sorted(self._comparison.view.classes, key=lambda c: (theory.specificity(c), c))
        names = map(theory.vocabulary.class_iri, ordered)
        return [name for name in names if not is_stand_in(name)][:_MARKS]


class _Left:
    """The left side, with assertions that steer its models away from the alternatives."""

    def __init__(self, comparison: Comparison, denials: Sequence[owl.Axiom]) -> None:
        self.comparison, self._denials = comparison, denials

    def bounds(self, data: Sequence[owl.Axiom], names: Sequence[str]) -> Bounds:
        left = self.comparison.left
        facts = facts_of(left.theory.normaliser, [*data, *self._denials], names, left.budget)
        return Bounds(left, facts)

    def may_refute(self, witness: Witness) -> bool:
        lower = self._on(witness).lower
        return lower.consistent and self._fails(witness, lower)

    def refuting(self, witness: Witness) -> Materialisation | None:
        return next((m for m in self._on(witness).models() if self._fails(witness, m)), None)

    def _on(self, witness: Witness) -> Bounds:
        return self.bounds(witness.data, [name for _, name in witness.answer])

    def _fails(self, witness: Witness, side: Materialisation) -> bool:
        answerer = self.comparison.answerer(side)
        return not witness.atoms or answerer.holds(witness.atoms, dict(witness.answer)) is False
