"""The games of Botoeva et al., section 4, as one greatest fixpoint.

A position is a pattern (a node of the right structure) on a place of the left one. Player 2 picks
an edge of the pattern; player 1 answers it downwards, at an individual's neighbour, or upwards.
The value of a position is the condition on the parent under which player 1 survives for ever.

- `FORWARD` never answers upwards. It is polynomial, and a win is a real win.
- `ANY_PARENT` answers at whichever parent suits. It is polynomial, and a loss is a real loss.
- `EXACT` records upward answers as conditions: the start-bounded game. With `Ancestry` for the
  nodes that float, it is the general game.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from enum import Enum

from insep_reasoner.budget import Budget
from insep_reasoner.matching.conditions import (
    ALWAYS,
    NEVER,
    Solving,
    at_parent,
    both,
    either,
    lifted,
)
from insep_reasoner.matching.patterns import Pattern
from insep_reasoner.matching.solver import Solver
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.theory import Theory


class Strategy(Enum):
    FORWARD = "forward-simulation"
    ANY_PARENT = "simulation"
    EXACT = "game"


class Game(Solver):
    """`won`, a forward game, spares the exact one the positions that it wins."""

    def __init__(
        self,
        theory: Theory,
        budget: Budget,
        strategy: Strategy,
        *,
        won: Game | None = None,
        parents: Mapping[Place, Sequence[Place]] | None = None,
    ) -> None:
        super().__init__(theory, budget, greatest=True)
        self.strategy = strategy
        self._won = won
        self._parents = parents or {}

    def _equation(self, key: tuple[Pattern, Place]) -> Solving:
        pattern, place = key
        if pattern.node is place.node:
            return ALWAYS
        if not pattern.fits(place.node):
            return NEVER
        if self._won is not None and self._won.conditions[key]:
            return ALWAYS
        # What an individual wins without its neighbours, all of its type win.
        if place.neighbours and (yield pattern, place.node.place(0)):
            return ALWAYS
        condition = ALWAYS
        for label, target in pattern.edges:
            condition = both(
                condition, (yield from self._answer(label, target, place)), self.budget
            )
            if not condition:
                break
        return condition

    def _answer(self, label: int, target: Pattern, place: Place) -> Solving:
        node, options = place.node, NEVER
        for successor in node.successors:
            if successor.label & label == label and target.classes <= successor.node.type:
                below = yield target, successor
                if below and below is not ALWAYS:
                    below = yield from lifted(below, place, self.budget)
                options = either(options, below, self.budget)
                if options is ALWAYS:
                    return ALWAYS
        for other in self._neighbours(place, target):
            if place.neighbours[other] & label == label and (yield target, other):
                return ALWAYS
        for other in self._ends_of_paths(label, place):
            if target.classes <= other.node.type and (yield target, other) is ALWAYS:
                return ALWAYS
        if node.loop & label == label:
            options = either(options, (yield target, place), self.budget)
        if place.up & label == label:
            if self.strategy is Strategy.EXACT:
                return either(options, at_parent(target), self.budget)
            for parent in self._parents.get(place, ()):
                if (yield target, parent):
                    return ALWAYS
        return options

    def _ends_of_paths(self, label: int, start: Place) -> Iterator[Place]:
        """Where paths that never climb lead, if chains make them edges with this label.

        Paths that climb are left out, so with complex roles a loss needs a witness to be real.
        """
        roles = self.theory.roles
        if label & ~roles.complex:
            return
        automata = self.theory.automata
        queue: list[tuple[Place, tuple[State, ...]]] = [
            (start, tuple(map(automata.start, roles.reduced(label))))
        ]
        seen = set(queue)
        for place, states in queue:
            self.budget.tick()
            steps = [(other, other.label) for other in place.node.successors]
            for other, edge in (*steps, *place.neighbours.items(), (place, place.node.loop)):
                after = tuple(filter(None, [automata.step(state, edge) for state in states]))
                if len(after) == len(states) and (other, after) not in seen:
                    seen.add((other, after))
                    queue.append((other, after))
                    if all(state.accepting for state in after):
                        yield other
