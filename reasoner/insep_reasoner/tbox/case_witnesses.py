"""Builds a witness from data on which right leaves a choice, and confirms it on both sides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, DataPropertyAtom, Term, Variable
from insep_reasoner.axioms.expressions import THING
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.normal_form.rules import Forall
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.referee.questions import gives, separates
from insep_reasoner.referee.search import minimised
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.splitting import Splitter
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.alternatives import Alternative, Alternatives, mapped
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.gadgets import frames, marked, with_variables, witness_in
from insep_reasoner.tbox.violators import Violator, another

_LINKS = 4
_MARKS = 16
_MODELS = 2
_CANDIDATES = 6
"""For one list of alternatives, not counting those that left's lower bound rules out."""
_CASES_TO_MINIMISE = 100
"""Each test of less data goes through all the cases again."""
_MAX_QUESTIONS, _QUESTIONS_EACH = 12, 3
"""For the referee: in all, and about one violator."""

_Test = Callable[[Witness], bool]


class CaseWitnesses:
    """It is asked about the violators in `tried` only."""

    def __init__(self, edits: Edits, tried: Sequence[Violator]) -> None:
        self._edits, self._comparison = edits, edits.comparison
        self._denials = [denial for violator in tried for denial in violator.denials]
        self._normaliser = edits.comparison.right.theory.normaliser
        self._budget = edits.comparison.budget
        self._outcomes: dict[int, tuple[Witness | None, list[Witness]]] = {}
        self._questions_left = _MAX_QUESTIONS
        self._cases_tried = 0

    def on(self, violator: Violator) -> Witness | None:
        """With a model of left from the bounds."""
        return self._outcome(violator)[0]

    def refereed(self, violator: Violator) -> Witness | None:
        """One of the candidates for which the bounds found no such model."""
        left, budget = self._comparison.left.theory.axioms, self._budget
        for witness in self._outcome(violator)[1][:_QUESTIONS_EACH]:
            if not self._questions_left or not self._right_gives(witness):
                continue
            self._questions_left -= 1
            if gives(left, witness, budget) is False:
                return self._minimised(
                    witness, lambda _: lambda asked: gives(left, asked, budget) is False
                )
        return self._with_one_more_value(violator)

    def _with_one_more_value(self, violator: Violator) -> Witness | None:
        """Where a key makes two individuals one, a value of the first is one of the second."""
        comparison, values = self._comparison, violator.facts.values
        if len({given.source for given in values}) != 2 or not self._questions_left:
            return None
        self._questions_left -= 1
        more = replace(values[0], value=another(values[0].value))
        data = *values, *assertions_of(violator.facts, self._normaliser.vocabulary), more
        asked = DataPropertyAtom(more.property, variable := Variable("x0"), more.value)
        witness = Witness("query", (asked,), ((variable, values[-1].source),), data)
        sides = comparison.left.theory.axioms, comparison.right.theory.axioms
        if not separates(*sides, witness, self._budget):
            return None
        return minimised(*sides, witness, self._budget)

    def _outcome(self, violator: Violator) -> tuple[Witness | None, list[Witness]]:
        if id(violator) not in self._outcomes:
            doubtful: list[Witness] = []
            self._outcomes[id(violator)] = self._search(violator, doubtful), doubtful
        return self._outcomes[id(violator)]

    def _search(self, violator: Violator, doubtful: list[Witness]) -> Witness | None:
        comparison, facts = self._comparison, violator.facts
        lower = Bounds(comparison.left, facts).lower
        # What left's lower bound has, each of its models has.
        if not lower.consistent or not (surely := self._alternatives(comparison, lower, facts)):
            return None
        data = [*facts.values, *assertions_of(facts, self._normaliser.vocabulary)]
        has_models = False
        for steered in (True, False) if violator.denials else (False,):
            left = _Left(self._steered if steered else comparison, violator.denials * steered)
            seen = []
            for model in islice(left.bounds(data, list(facts.concepts)).models(), _MODELS):
                has_models = True
                found = self._alternatives(left.comparison, model, facts)
                if found and found not in seen:
                    seen.append(found)
                    for witness in self._promising(data, *found, left):
                        refuting = left.refuting(witness)
                        if refuting is None:
                            doubtful.append(witness)
                        elif self._right_gives(witness):
                            return self._minimised(witness, partial(left.refuter, refuting))
        if not has_models:
            doubtful += self._promising(data, *surely, _Left(comparison, ()))
        return None

    @cached_property
    def _splitters(self) -> list[Splitter]:
        """The edits are the likeliest to matter, and the shared constraints may be many."""
        right, edited = self._comparison.right, self._edits.axioms
        return [Splitter(right, edited), Splitter(right, [*edited, *right.theory.bounded_axioms])]

    def _alternatives(
        self, comparison: Comparison, left: Materialisation, facts: Facts
    ) -> tuple[list[Alternative], list[owl.Axiom]] | None:
        search = Alternatives(comparison, left)
        return next(filter(None, (search.find(facts, each) for each in self._splitters)), None)

    def _promising(
        self,
        data: list[owl.Axiom],
        alternatives: list[Alternative],
        used: list[owl.Axiom],
        left: _Left,
    ) -> Iterator[Witness]:
        candidates = filter(left.may_refute, self._candidates(data, alternatives))
        return (replace(each, constraints=tuple(used)) for each in islice(candidates, _CANDIDATES))

    def _candidates(
        self, data: list[owl.Axiom], alternatives: list[Alternative]
    ) -> Iterator[Witness]:
        if not alternatives:
            yield Witness("inconsistency", data=tuple(data))
            return
        size = len({trait for _, trait in alternatives})
        yield from marked(alternatives, self._marks, data)
        for frame in frames(size, self._links):
            if (frame.atoms or len(alternatives) == 1) and (
                witness := witness_in(frame, alternatives, data)
            ):
                yield witness

    def _right_gives(self, witness: Witness) -> bool:
        comparison, answer = self._comparison, dict(witness.answer)

        def holds(side: Materialisation) -> bool | None:
            self._cases_tried += 1
            return bool(witness.atoms) and comparison.answerer(side).holds(witness.atoms, answer)

        facts = facts_of(self._normaliser, witness.data, answer.values(), self._budget)
        return Splitter(comparison.right, witness.constraints).proof(facts, holds) is not None

    def _minimised(self, witness: Witness, refuter: Callable[[Witness], _Test]) -> Witness:
        """`refuter` gives the test whether left fails other queries on a witness's data."""
        last = self._cases_tried + _CASES_TO_MINIMISE

        def is_given(whole: Witness, data: list[owl.Axiom]) -> bool:
            return self._cases_tried < last and self._right_gives(replace(whole, data=tuple(data)))

        while True:
            smaller = _with_fewer_atoms(witness, refuter(witness))
            data = minimal_subset(smaller.data, partial(is_given, smaller))
            smaller = replace(smaller, data=tuple(data))
            if len(smaller.data) == len(witness.data):
                break
            witness = smaller
        used = minimal_subset(
            smaller.constraints[::-1],
            lambda kept: self._right_gives(replace(smaller, constraints=tuple(kept[::-1]))),
        )
        # The data must introduce the individuals of the answer, and at least one.
        mentioned = signature_of(smaller.data).individuals
        names = [name for _, name in smaller.answer] or [individual(0)] * (not smaller.data)
        bare = (owl.ClassAssertion(THING, name) for name in names if name not in mentioned)
        return replace(smaller, data=(*smaller.data, *bare), constraints=tuple(used[::-1]))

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

        roles = list(roles_in(self._comparison.view.properties))
        names = map(theory.vocabulary.property_iri, sorted(roles, key=weight))
        return sorted(names, key=is_stand_in)[:_LINKS]

    @cached_property
    def _marks(self) -> list[str]:
        """The visible classes that are most likely to fit anyone without being implied."""
        theory = self._comparison.left.theory
        ordered = sorted(self._comparison.view.classes, key=lambda c: (theory.specificity(c), c))
        names = map(theory.vocabulary.class_iri, ordered)
        return [name for name in names if not is_stand_in(name)][:_MARKS]


def _with_fewer_atoms(witness: Witness, is_failed: _Test) -> Witness:
    def asking(atoms: list[Atom]) -> Witness:
        return replace(with_variables(atoms, witness.data), constraints=witness.constraints)

    atoms = [mapped(atom, dict[Term, Term](witness.answer)) for atom in witness.atoms]
    needed = minimal_subset(atoms, lambda kept: bool(kept) and is_failed(asking(kept)))
    return asking(needed) if atoms else witness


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

    def refuter(self, known: Materialisation, witness: Witness) -> _Test:
        """`known` refutes it too: a model of some data is one of any part of that."""
        return partial(self._fails, side=self.refuting(witness) or known)

    def _on(self, witness: Witness) -> Bounds:
        return self.bounds(witness.data, [name for _, name in witness.answer])

    def _fails(self, witness: Witness, side: Materialisation) -> bool:
        answerer = self.comparison.answerer(side)
        return not witness.atoms or answerer.holds(witness.atoms, dict(witness.answer)) is False
