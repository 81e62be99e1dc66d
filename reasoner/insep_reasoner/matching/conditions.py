"""What must hold at an anonymous element's parent for something to hold at the element.

A condition is a monotone formula in disjunctive normal form: an antichain of sets of goals.
"""

from __future__ import annotations

from collections.abc import Generator, Hashable, Iterable
from itertools import groupby
from typing import Any, TypeAlias

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.saturation.nodes import Place

Goals: TypeAlias = frozenset[Any]
Condition: TypeAlias = frozenset[Goals]
Solving: TypeAlias = Generator[tuple[Any, Place], Condition, Condition]
"""Yields a goal and a place, and receives the condition for that goal to hold there."""

ALWAYS: Condition = frozenset({frozenset()})
NEVER: Condition = frozenset()

MAX_ALTERNATIVES = 250_000
_MAX_COMPARISONS = 20_000_000
_OUTGROWN = "the game outgrew its size limit"


def at_parent(goal: Hashable) -> Condition:
    return frozenset({frozenset({goal})})


def either(first: Condition, second: Condition, budget: Budget) -> Condition:
    if not first or second is ALWAYS:
        return second
    if not second or first is ALWAYS:
        return first
    return _minimal(first | second, budget)


def both(first: Condition, second: Condition, budget: Budget) -> Condition:
    if first is ALWAYS or not second:
        return second
    if second is ALWAYS or not first:
        return first
    if len(first) * len(second) > MAX_ALTERNATIVES:
        raise LimitError(_OUTGROWN)
    return _minimal({left | right for left in first for right in second}, budget)


def all_at(goals: Iterable[Hashable], place: Place, budget: Budget) -> Solving:
    condition = ALWAYS
    for goal in goals:
        condition = both(condition, (yield goal, place), budget)
        if not condition:
            break
    return condition


def lifted(condition: Condition, parent: Place, budget: Budget) -> Solving:
    """Turn a condition on `parent` into one on its own parent."""
    result = NEVER
    for goals in condition:
        result = either(result, (yield from all_at(goals, parent, budget)), budget)
        if result is ALWAYS:
            break
    return result


def _minimal(alternatives: Iterable[Goals], budget: Budget) -> Condition:
    kept: list[Goals] = []
    for _, group in groupby(sorted(alternatives, key=len), key=len):
        # Sets of one size are incomparable.
        level, smaller = list(group), kept.copy()
        if len(level) * len(smaller) > _MAX_COMPARISONS:
            raise LimitError(_OUTGROWN)
        for goals in level:
            budget.tick()
            if not any(map(goals.issuperset, smaller)):
                kept.append(goals)
    return frozenset(kept)
