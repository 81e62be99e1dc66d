"""Evaluates finite tree patterns on a generating structure, as a least fixpoint.

An edge of a pattern becomes a walk through the automata of its roles, in any direction. That is
exact unless one edge has several roles and one is complex; `Conjunction.rolled_up` makes none such.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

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
from insep_reasoner.matching.patterns import ANYTHING, Pattern
from insep_reasoner.matching.solver import Solver
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.theory import Theory


class _Step(NamedTuple):
    """A neighbour along this label matches the target."""

    label: int
    target: Pattern


class _Walk(NamedTuple):
    """Some path from here takes all the states to acceptance where the target matches."""

    states: tuple[State, ...]
    target: Pattern


class Below(NamedTuple):
    """The pattern matches here or at an anonymous element below."""

    target: Pattern


_Goal = Pattern | _Walk | Below


class Evaluator(Solver):
    def __init__(self, theory: Theory, budget: Budget) -> None:
        super().__init__(theory, budget, greatest=False)
        self._states = cache(self._states_for)
        self._advanced = cache(self._advance)

    def _equation(self, key: tuple[_Goal, Place]) -> Solving:
        goal, place = key
        if isinstance(goal, Pattern):
            return self._pattern(goal, place)
        return self._walk(goal, place) if isinstance(goal, _Walk) else self._below(goal, place)

    def _pattern(self, pattern: Pattern, place: Place) -> Solving:
        condition = ALWAYS if pattern.fits(place.node) else NEVER
        for label, target in pattern.edges:
            if not condition:
                break
            if states := self._states(label):
                condition = both(condition, (yield _Walk(states, target), place), self.budget)
            else:
                condition = both(
                    condition, (yield from self._move(_Step(label, target), place)), self.budget
                )
        return condition

    def _walk(self, walk: _Walk, place: Place) -> Solving:
        here = NEVER
        if walk.target.fits(place.node) and all(state.accepting for state in walk.states):
            here = yield walk.target, place
        return (
            here
            if here is ALWAYS
            else either(here, (yield from self._move(walk, place)), self.budget)
        )

    def _below(self, goal: Below, place: Place) -> Solving:
        condition = yield goal.target, place
        for successor in place.node.successors:
            if condition is ALWAYS:
                break
            condition = either(
                condition,
                (yield from lifted((yield goal, successor), place, self.budget)),
                self.budget,
            )
        return condition

    def _move(self, move: _Step | _Walk, place: Place) -> Solving:
        """Take one edge, whichever way."""
        condition = NEVER
        for label, other in self._ways(move, place):
            if (goal := self._after(move, label)) is None:
                continue
            if isinstance(goal, Pattern) and not goal.fits(other.node):
                continue
            there = yield goal, other
            if there and there is not ALWAYS:
                there = yield from lifted(there, place, self.budget)
            condition = either(condition, there, self.budget)
            if condition is ALWAYS:
                return ALWAYS
        if place.node.loop and (goal := self._after(move, place.node.loop)):
            condition = either(condition, (yield goal, place), self.budget)
        if place.up and (goal := self._after(move, place.up)):
            condition = either(condition, at_parent(goal), self.budget)
        return condition

    def _ways(self, move: _Step | _Walk, place: Place) -> Iterable[tuple[int, Place]]:
        for successor in place.node.successors:
            yield successor.label, successor
        for other in self._neighbours(place, move.target if type(move) is _Step else ANYTHING):
            yield place.neighbours[other], other

    def _after(self, move: _Step | _Walk, label: int) -> Pattern | _Walk | None:
        if isinstance(move, _Step):
            return move.target if move.label & label == move.label else None
        states = self._advanced(move.states, label)
        return _Walk(states, move.target) if states else None

    def _advance(self, states: tuple[State, ...], label: int) -> tuple[State, ...]:
        after = tuple(filter(None, (self.theory.automata.step(state, label) for state in states)))
        return after if len(after) == len(states) else ()

    def _states_for(self, label: int) -> tuple[State, ...]:
        """Empty if only a single edge can have the label."""
        roles = self.theory.roles
        if label & ~roles.complex:
            return ()
        return tuple(map(self.theory.automata.start, roles.reduced(label)))
