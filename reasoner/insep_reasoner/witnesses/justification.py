"""A minimal set of axioms with which a side gives a witness's answer.

Axioms are removed by halves and tested on their own, so the result needs no trust in a trace.
What makes that fast is the set to start from: only axioms that can lead from the concepts present
near the answer to the names in the query.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.atoms import ClassAtom
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.matching.patterns import Patterns
from insep_reasoner.matching.search import Matcher
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.dependencies import (
    Dependency,
    dependencies,
    dependency,
    derivable,
    is_definition,
    symbol,
)
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, Vocabulary, roles_in
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.structure import Place
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.witnesses.locating import locate
from insep_reasoner.witnesses.tracing import Trace, Tracer

_Producer = tuple[tuple[int, ...], Axiom | None]


def gives(
    normaliser: Normaliser, axioms: Sequence[Axiom], witness: Witness, budget: Budget
) -> bool:
    """Whether the axioms, with the witness's data and context, give its answer or clash."""
    answer = dict(witness.answer)
    every = [*axioms, *witness.data, *witness.context]
    bounds = Bounds.of(normaliser, every, budget, answer.values())
    for lower in bounds.lowers():
        if not lower.consistent:
            return True
        if witness.kind == "query":
            matcher = Matcher(Evaluator(bounds.theory, budget), lower)
            if Answerer(matcher, Patterns(budget)).holds(witness.atoms, answer):
                return True
    return False


def justification(
    normaliser: Normaliser, witness: Witness, guesses: Iterable[Sequence[Axiom]], budget: Budget
) -> tuple[Axiom, ...]:
    """A minimal subset of the first guess that suffices; the last one must."""

    goals = _goals(witness, normaliser.vocabulary)
    given = [
        step
        for axiom in (*witness.data, *witness.context)
        for step in dependencies(axiom, normaliser)
    ]

    def suffices(kept: Sequence[tuple[Axiom, list[Dependency]]]) -> bool:
        # Most axioms of a good guess are needed for some name to be derived at all.
        present = derivable([*given, *(step for _, steps in kept for step in steps)])
        possible = BOTTOM in present or (witness.kind == "query" and goals <= present)
        return possible and gives(normaliser, [axiom for axiom, _ in kept], witness, budget)

    tried = ([(axiom, dependencies(axiom, normaliser)) for axiom in guess] for guess in guesses)
    return tuple(axiom for axiom, _ in minimal_subset(next(filter(suffices, tried)), suffices))


def _goals(witness: Witness, vocabulary: Vocabulary) -> set[int]:
    return {
        vocabulary.concept(atom.predicate)
        if isinstance(atom, ClassAtom)
        else symbol(vocabulary.role(atom.predicate))
        for atom in witness.atoms
    }


def traced(tracer: Tracer, witness: Witness, side: Answerer, data: Facts) -> list[Axiom]:
    """The axioms of one derivation of the witness from `data`, which `side` must include."""
    trace = Trace(tracer, data)
    if side.matcher.materialisation.consistent:
        locate(side.as_conjunction(witness.atoms, dict(witness.answer)), side.matcher, trace)
    else:
        trace.clash()
    return trace.axioms()


class Relevance:
    """Guesses which axioms of a theory a witness needs."""

    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory = theory
        self._budget = budget

    def guesses(self, witness: Witness, side: Materialisation) -> Iterator[list[Axiom]]:
        """Ever larger sets of the theory's axioms, ending with all. `side` gives the witness."""
        goals = _goals(witness, self._theory.vocabulary)
        names = [name for _, name in witness.answer]
        places: list[Place] = [side.by_name[name] for name in names] or [*side.individuals]
        present, seen, tried = {TOP, BOTTOM}, set(places), -1
        while places and side.consistent:
            self._note(places, present)
            if goals <= present and len(guess := self._relevant(goals, present)) > tried:
                tried = len(guess)
                yield guess
            around = (p for place in places for p in (*place.node.successors, *place.neighbours))
            places = [place for place in dict.fromkeys(around) if place not in seen]
            seen.update(places)
        self._note(side.individuals, present)
        steps = (Dependency(n, (result,)) for result, by in self._producers.items() for n, _ in by)
        everything = derivable([Dependency((), tuple(present)), *steps])
        yield self._relevant(goals | {BOTTOM}, everything)
        yield list(self._theory.axioms)

    def _note(self, places: Iterable[Place], present: set[int]) -> None:
        label = 0
        for place in places:
            present.update(concept for concept in place.node.type if concept >= 0)
            label |= place.label | place.node.loop
            for edge in place.neighbours.values():
                label |= edge
        present.update(map(symbol, roles_in(label | self._theory.roles.complex * bool(label))))

    def _relevant(self, goals: set[int], present: set[int]) -> list[Axiom]:
        found: dict[Axiom, None] = {}

        def premises(wanted: int) -> Iterator[int]:
            for needs, axiom in self._producers.get(wanted, ()):
                if present.issuperset(needs):
                    yield from (need for need in needs if need != TOP)
                    if axiom is not None:
                        found[axiom] = None

        reach(sorted(goals), premises)
        # Those furthest from the query are dropped first.
        return list(reversed(found))

    @cached_property
    def _producers(self) -> dict[int, list[_Producer]]:
        theory = self._theory
        found: dict[int, dict[_Producer, None]] = {}
        for axiom in theory.axioms:
            self._budget.tick()
            for rule in theory.normaliser.rules(axiom):
                needs, given = dependency(rule)
                source = None if is_definition(rule, theory.vocabulary) else axiom
                for result in given:
                    found.setdefault(result, {})[needs, source] = None
        return {result: list(producers) for result, producers in found.items()}
