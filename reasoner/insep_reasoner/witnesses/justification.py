"""A minimal set of axioms with which a side gives a witness's answer.

Axioms are removed by halves and tested on their own, so the result needs no trust in a trace.
What makes that fast is the set to start from: only axioms that can lead from the concepts present
near the answer to the names in the query.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.atoms import ClassAtom
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.constructs import is_bounded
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
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.witnesses.locating import locate
from insep_reasoner.witnesses.replay import Replay
from insep_reasoner.witnesses.tracing import Trace, Tracer

_Producer = tuple[tuple[int, ...], Axiom | None]


def justification(
    normaliser: Normaliser, witness: Witness, guesses: Iterable[Sequence[Axiom]], budget: Budget
) -> tuple[tuple[Axiom, ...], bool]:
    """A part of the first guess that suffices (the last one must), and whether it is minimal."""

    goals, replay = _goals(witness, normaliser.vocabulary), Replay(normaliser, witness, budget)
    given = [
        step
        for axiom in (*witness.data, *witness.context)
        for step in dependencies(axiom, normaliser)
    ]

    def suffices(kept: Sequence[tuple[Axiom, list[Dependency]]]) -> bool:
        budget.check()
        # Most axioms of a good guess are needed for some name to be derived at all.
        present = derivable([*given, *(step for _, steps in kept for step in steps)])
        possible = BOTTOM in present or (witness.kind == "query" and goals <= present)
        return possible and replay.is_given_by([axiom for axiom, _ in kept])

    tried = ([(axiom, dependencies(axiom, normaliser)) for axiom in guess] for guess in guesses)
    start = next(filter(suffices, tried))
    sure = _sole_sources(goals, [given, *(steps for _, steps in start)])
    needed = [item for at, item in enumerate(start, 1) if at in sure]
    others = [item for at, item in enumerate(start, 1) if at not in sure]
    kept = {axiom for axiom, _ in needed + minimal_subset(others, lambda k: suffices(needed + k))}
    because = tuple(axiom for axiom, _ in start if axiom in kept)
    # Horn axioms that fail to give the answer have a model without it. Others may have none.
    minimal = not any(is_bounded(rule) for axiom in because for rule in normaliser.rules(axiom))
    return because, minimal or all(
        replay.is_refuted_by([other for other in because if other != axiom]) for axiom in because
    )


def _sole_sources(goals: set[int], groups: Sequence[Sequence[Dependency]]) -> set[int]:
    """The positions of the groups without which some goal cannot be derived."""
    if BOTTOM in derivable(step for group in groups for step in group):
        return set()
    sources: dict[int, list[tuple[int, Dependency]]] = {}
    for at, group in enumerate(groups):
        for step in group:
            for result in step.gives:
                sources.setdefault(result, []).append((at, step))

    def common_needs(wanted: int) -> set[int]:
        ways = [set(step.needs) for _, step in sources.get(wanted, ())]
        return set.intersection(*ways) - {TOP} if ways else set()

    givers = (
        {at for at, _ in sources.get(wanted, ())} for wanted in reach(goals - {TOP}, common_needs)
    )
    return {at for group in givers if len(group) == 1 for at in group}


def _goals(witness: Witness, vocabulary: Vocabulary) -> set[int]:
    return {
        vocabulary.concept(atom.predicate)
        if isinstance(atom, ClassAtom)
        else symbol(vocabulary.role(atom.predicate))
        for atom in witness.atoms
    }


def traced(
    tracer: Tracer, witness: Witness, side: Answerer, data: Facts
) -> tuple[list[Axiom], bool]:
    """The axioms of one derivation of the witness from `data`, and whether they are all."""
    trace = Trace(tracer, data)
    if side.matcher.materialisation.consistent:
        locate(side.as_conjunction(witness.atoms, dict(witness.answer)), side.matcher, trace)
    else:
        trace.clash()
    return trace.axioms(), trace.complete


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
