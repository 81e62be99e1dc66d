"""Fixpoints of monotone equations, computed on demand and without recursion."""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable, Iterable
from typing import Any, Generic, TypeVar

from insep_reasoner.budget import Budget

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")


def reach(starts: Iterable[K], successors: Callable[[K], Iterable[K]]) -> dict[K, None]:
    """Everything reachable from the starts, them included, in breadth-first order."""
    seen = dict.fromkeys(starts)
    queue = list(seen)
    for item in queue:
        for successor in successors(item):
            if successor not in seen:
                seen[successor] = None
                queue.append(successor)
    return seen


class Fixpoint(Generic[K, V]):
    """Solves `value(key) = equation(key)` for the keys that are asked for.

    An equation is a generator: it yields a key to receive that key's value, and returns its own.
    On a cycle it receives `initial`, and runs again if that changes. So the top element as
    `initial` gives the greatest fixpoint, and the bottom element the least.
    """

    def __init__(
        self, equation: Callable[[K], Generator[K, V, V]], initial: V, budget: Budget
    ) -> None:
        self._equation = equation
        self._initial = initial
        self._budget = budget
        self._values: dict[K, V] = {}

    def assume(self, key: K, value: V) -> None:
        """Fix a value that is known to be final."""
        self._values[key] = value

    def __getitem__(self, key: K) -> V:
        if key not in self._values:
            readers: dict[K, list[K]] = {}
            try:
                self._solve(key, readers)
            except BaseException:
                for provisional in readers:
                    self._values.pop(provisional, None)
                raise
        return self._values[key]

    def _solve(self, goal: K, readers: dict[K, list[K]]) -> None:
        """`readers` has the keys first met in this run, each with the keys that used its value."""
        values, equation, tick = self._values, self._equation, self._budget.tick
        readers[goal] = []
        values[goal] = self._initial
        stale = {goal: None}
        while stale:
            key = stale.popitem()[0]
            stack: list[tuple[K, Generator[K, V, V]]] = []
            running = equation(key)
            reply: Any = None
            while True:
                try:
                    wanted = running.send(reply)
                except StopIteration as finished:
                    tick()
                    reply = finished.value
                    if reply != values[key]:
                        values[key] = reply
                        stale.update(dict.fromkeys(readers[key]))
                        readers[key] = []
                    if not stack:
                        break
                    wanted = key
                    key, running = stack.pop()
                    readers[wanted].append(key)
                    continue
                if wanted in values:
                    reply = values[wanted]
                    if wanted in readers:
                        readers[wanted].append(key)
                else:
                    tick()
                    readers[wanted] = []
                    values[wanted] = self._initial
                    stack.append((key, running))
                    key, running, reply = wanted, equation(wanted), None
