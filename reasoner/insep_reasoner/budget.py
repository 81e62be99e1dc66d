"""Time limits, cancellation and progress for long work."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Protocol

from insep_reasoner.errors import CancelledError, LimitError

Progress = Callable[[str, int, int | None], None]
"""Receives the name of a stage, the units done, and their total if it is known."""

_TICKS_PER_CHECK = 64


class OutOfStepsError(LimitError):
    """See `Budget.at_most`."""


class Referee(Protocol):
    """A complete reasoner, for one task. The package `referee` says what it may be asked."""

    absence: str | None
    """Why it cannot run, once a question has shown that."""

    def is_consistent(self, ontology: str, budget: Budget) -> bool | None:
        """For a document in functional syntax. None if it gave up. It must mind the budget."""


class Budget:
    """What one task may spend. Every loop that can run long calls `tick`."""

    referee: Referee | None = None
    """To ask where the bounds leave something open."""

    def __init__(
        self,
        timeout: float | None = None,
        *,
        cancelled: Callable[[], bool] | None = None,
        progress: Progress | None = None,
    ) -> None:
        self.timeout = timeout
        self._deadline = math.inf if timeout is None else time.monotonic() + timeout
        self._cancelled = cancelled
        self._progress = progress
        self._countdown = 0
        self._steps_left = math.inf
        self.steps = 0
        """About how many ticks there have been: a measure of work that is alike everywhere."""

    def remaining(self) -> float:
        """Seconds left; infinite without a time limit."""
        return self._deadline - time.monotonic()

    def end_in(self, seconds: float) -> None:
        """For a budget that stands for one in another process."""
        self._deadline = time.monotonic() + seconds

    def check(self) -> None:
        """Raise `CancelledError` or `LimitError` if the work must stop."""
        if self._cancelled is not None and self._cancelled():
            raise CancelledError("cancelled")
        if self.remaining() <= 0:
            raise LimitError(f"the time limit of {self.timeout:g} s was reached")

    def tick(self) -> None:
        """A cheap `check` for inner loops."""
        self._countdown -= 1
        if self._countdown < 0:
            self.check()
            if self._steps_left < 0:
                raise OutOfStepsError("the search took too many steps")
            self._countdown = _TICKS_PER_CHECK
            self._steps_left -= _TICKS_PER_CHECK
            self.steps += _TICKS_PER_CHECK

    def report(self, stage: str, done: int = 0, total: int | None = None) -> None:
        """Tell the caller how far the work is, and `check`."""
        if self._progress is not None:
            self._progress(stage, done, total)
        self.check()

    def take_turns(self, jobs: Iterable[Callable[[], object]]) -> None:
        """Run jobs so that none starves the others, and no time is left while one is unfinished.

        Each gets an equal share of what remains. One that uses its share up is run again after the
        others, so it must catch `LimitError` itself, and should go on from where it stopped.
        """
        waiting = list(jobs)
        while waiting:
            unfinished = []
            for done, job in enumerate(waiting):
                with self.limited(1 / (len(waiting) - done)):
                    job()
                    if self.remaining() <= 0:
                        unfinished.append(job)
            waiting = unfinished if self.remaining() > 0 else []

    @contextmanager
    def limited(self, fraction: float) -> Iterator[None]:
        """Like `share`, for work that already holds this budget."""
        whole, self._deadline = self._deadline, self.share(fraction)._deadline
        try:
            yield
        finally:
            self._deadline = whole

    @contextmanager
    def at_most(self, steps: float) -> Iterator[None]:
        """Limit a part of the work by its ticks, so that it ends alike on every machine."""
        whole = self._steps_left
        self._steps_left = part = min(whole, steps)
        try:
            yield
        finally:
            self._steps_left = whole - (part - self._steps_left) if part < math.inf else whole

    def share(self, fraction: float) -> Budget:
        """A budget for one part of the work, so that it cannot starve the parts after it."""
        part = Budget(self.timeout, cancelled=self._cancelled, progress=self._progress)
        part._deadline, part.referee = self._deadline, self.referee
        if self.timeout is not None and self.remaining() > 0:
            part._deadline -= self.remaining() * (1 - fraction)
        return part
