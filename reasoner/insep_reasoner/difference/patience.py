"""Rests the methods that keep failing, as probes that share an obstacle fail alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import Any

from insep_reasoner.directions.method import Method
from insep_reasoner.methods import game, inconsistency, inert_options

_CREDIT = 12
"""How many more probes a method may leave open than it has decided."""
_STEPS_PER_PROBE = 5_000
"""A probe that is left open counts once more for each time that it took so many."""
_CHEAP = game.attempt, inconsistency.attempt, inert_options.attempt
"""The others saturate anew for each way to pick cases."""


class Patience:
    def __init__(self, methods: Sequence[Method[Any]]) -> None:
        self._methods = methods
        self._debts: Counter[Method[Any]] = Counter()
        self._open = 0
        self._next_chance = 4 * _CREDIT

    def methods(self) -> Sequence[Method[Any]]:
        """All get another chance whenever the number of open probes has grown fourfold."""
        if self._open >= self._next_chance:
            self._next_chance *= 4
            return self._methods
        return [m for m in self._methods if m.attempt in _CHEAP or self._debts[m] < _CREDIT]

    def note(self, tried: Sequence[Method[Any]], decider: Method[Any] | None, steps: int) -> None:
        if decider is not None:
            self._debts[decider] = min(self._debts[decider], _CREDIT) - 1
        else:
            self._open += 1
            self._debts.update(dict.fromkeys(tried, 1 + steps // _STEPS_PER_PROBE))
