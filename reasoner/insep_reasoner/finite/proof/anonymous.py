"""Finding the star of an anonymous element, given the types of the nominals."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from insep_reasoner.budget import Budget
from insep_reasoner.finite.concepts import TOP
from insep_reasoner.finite.proof.stars import (
    Cube,
    Fact,
    Formula,
    Layout,
    Neighbour,
    Selection,
    Star,
)


class Lemma(NamedTuple):
    """If the premises hold, no anonymous element satisfies any of the cubes."""

    cubes: tuple[Cube, ...]
    premises: frozenset[Fact]


class Stars:
    """A *switch* turns on clauses that hold only within one induction."""

    def __init__(self, layout: Layout, budget: Budget) -> None:
        self.layout = layout
        self._formula = formula = Formula(layout, layout.nominals, budget)
        self._solver = solver = formula.solver
        self._names = formula.names
        self._centre = centre = formula.element()
        self._facts: dict[int, Fact] = {}
        neighbours = [
            Neighbour(role, name, position, formula.connect(centre, role, position))
            for role in layout.roles
            for name, position in self._names.items()
        ]
        for concept, name, step in formula.surround(centre, neighbours):
            solver.add(-step, centre[layout.nearer[concept, name]])
        self._types: dict[Cube, None] = {}

    def assume(self, facts: Iterable[Fact]) -> None:
        self._facts = {self._names[name][concept]: (name, concept) for name, concept in facts}
        self._types.clear()

    def switch(self) -> int:
        return self._solver.variable()

    def retire(self, switch: int) -> None:
        self._solver.add(-switch)

    def find(self, cube: Cube, switches: Sequence[int]) -> Star | Lemma:
        """Types already met are preferred, or a fixpoint would wander among irrelevant ones."""
        kept = [self._centre[TOP], *switches]
        known = next(filter(cube.issubset, self._types), None)
        for attempt in dict.fromkeys((known or cube, cube)):
            wanted = {self._centre[concept]: concept for concept in sorted(attempt)}
            if self._solver.solve([*kept, *wanted, *self._facts]):
                star = self._formula.star(self._centre, self._solver.model())
                self._types[star.type] = None
                return star
            self._types.pop(attempt, None)
        core = self._solver.core(kept)
        return Lemma(
            (frozenset(wanted[literal] for literal in core if literal in wanted),),
            frozenset(self._facts[literal] for literal in core if literal in self._facts),
        )

    def exclude(
        self, lemma: Lemma, selection: Selection, switches: Sequence[int], *, centre: bool
    ) -> None:
        """Apply the lemma to the selected successors, and perhaps to the centre."""
        unless = [self._names[name][-concept] for name, concept in sorted(lemma.premises)]
        unless += [-switch for switch in switches[-1:]]
        for cube in lemma.cubes:
            self._formula.exclude(cube, selection, unless)
            if centre:
                self._solver.add(*unless, *(self._centre[-concept] for concept in (TOP, *cube)))
