"""Guesses at the axioms behind a witness, where no trace finds them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.dependencies import (
    Dependency,
    dependency,
    derivable,
    is_definition,
    symbol,
)
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, roles_in
from insep_reasoner.results import Witness
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.witnesses.justification import goals_of

_Producer = tuple[tuple[int, ...], Axiom | None]


class Relevance:
    """Guesses which axioms of a theory a witness needs."""

    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._theory = theory
        self._budget = budget

    def guesses(self, witness: Witness, side: Materialisation) -> Iterator[list[Axiom]]:
        """Ever larger sets of the theory's axioms, ending with all. `side` gives the witness."""
        goals = goals_of(witness, self._theory.vocabulary)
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
