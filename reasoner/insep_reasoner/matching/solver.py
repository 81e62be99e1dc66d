"""What the game and the evaluator have in common: a fixpoint over goals and places."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Generator, Hashable, Iterable
from typing import Any

from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.matching.conditions import ALWAYS, NEVER, Condition, Goals, Solving, lifted
from insep_reasoner.matching.index import PlaceIndex
from insep_reasoner.matching.patterns import Pattern, Patterns
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.unfolding import Element

_HUB = 32


class Solver(ABC):
    """Decides where tree patterns match in the materialisations of one theory."""

    def __init__(self, theory: Theory, budget: Budget, *, greatest: bool) -> None:
        self.theory = theory
        self.budget = budget
        self.greatest = greatest
        self.conditions: Fixpoint[tuple[Any, Place], Condition] = Fixpoint(
            self._equation, ALWAYS if greatest else NEVER, budget
        )
        self.patterns = Patterns(budget)
        self._hubs: dict[Place, PlaceIndex[Place]] = {}

    @abstractmethod
    def _equation(self, key: tuple[Any, Place]) -> Solving:
        """The condition for a goal to hold at a place."""

    def lift(self, condition: Condition, parent: Place) -> Condition:
        solving = lifted(condition, parent, self.budget)
        try:
            key = next(solving)
            while True:
                key = solving.send(self.conditions[key])
        except StopIteration as finished:
            result: Condition = finished.value
            return result

    def at(self, goal: Hashable, element: Element) -> Condition:
        """`ALWAYS` or `NEVER`, unless the element hangs from a copy with no parent."""
        condition = self.conditions[goal, element.place]
        while element.parent is not None and condition and condition is not ALWAYS:
            element = element.parent
            condition = self.lift(condition, element.place)
        return condition

    def _neighbours(self, place: Place, target: Pattern) -> Iterable[Place]:
        """The neighbours of an individual, or at least those that have the target's classes."""
        if len(place.neighbours) < _HUB:
            return place.neighbours
        if place not in self._hubs:
            self._hubs[place] = PlaceIndex(place.neighbours)
        return self._hubs[place].fitting(target)


_Ascent = tuple[Goals, Place]


class Ancestry:
    """Whether some copy of a place has ancestors that meet a condition.

    This is the backward game. For the greatest fixpoint an endless ascent wins: every finite part
    of the pattern then fits above some deep enough copy (Botoeva et al., section 4.3).
    """

    def __init__(self, solver: Solver, materialisation: Materialisation) -> None:
        self._solver = solver
        self._materialisation = materialisation
        self._met: Fixpoint[_Ascent, bool] = Fixpoint(self._above, solver.greatest, solver.budget)

    def meets(self, condition: Condition, place: Place) -> bool:
        return condition is ALWAYS or any(self._met[goals, place] for goals in condition)

    def _above(self, key: _Ascent) -> Generator[_Ascent, bool, bool]:
        goals, place = key
        for parent in self._materialisation.parents.get(place, ()):
            condition = self._solver.lift(frozenset({goals}), parent)
            if condition is ALWAYS:
                return True
            for further in condition:
                if (yield further, parent):
                    return True
        return False
