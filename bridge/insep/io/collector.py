"""Keeps Python's cycle collector out of the way while many objects are built."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

ALLOCATIONS_PER_COLLECTION = 100_000
"""Most objects of a task live to its end, and at the default of 700 the collector scans them over
and over: up to half of the time."""

SELDOM = 1_000
"""Young collections for each older one, in `diff`. It keeps nearly all that survives the first."""
_MANY_COLLECTIONS = 5


class _Tasks:
    """Those that are running, in any thread. The last to end restores the program's setting."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._running = self._start = 0
        self._setting = gc.get_threshold()
        self._left_much = False

    def enter(self, young_per_old: int) -> None:
        # Else the garbage of several tasks would go in one pause, within some time limit.
        if self._left_much and gc.isenabled():
            self._left_much = False
            gc.collect()
        with self._lock:
            allocations, young, _ = setting = gc.get_threshold()
            if not self._running:
                self._setting, self._start = setting, _collections()
            self._running += 1
            if allocations:
                allocations = max(allocations, ALLOCATIONS_PER_COLLECTION)
                gc.set_threshold(allocations, max(young, young_per_old))

    def leave(self) -> None:
        with self._lock:
            self._running -= 1
            if not self._running:
                self._left_much = _collections() - self._start >= _MANY_COLLECTIONS
                gc.set_threshold(*self._setting)


_tasks = _Tasks()


@contextmanager
def patient_collector(young_per_old: int = 0) -> Iterator[None]:
    """For one task."""
    _tasks.enter(young_per_old)
    try:
        yield
    finally:
        _tasks.leave()


def _collections() -> int:
    return sum(generation["collections"] for generation in gc.get_stats())


@contextmanager
def paused_collector() -> Iterator[None]:
    """Axioms form no cycles, so the collector would scan them again and again for nothing."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        if gc.get_count()[0] > ALLOCATIONS_PER_COLLECTION and not gc.get_freeze_count():
            # This moves what was built to the oldest generation without a scan.
            gc.freeze()
            gc.unfreeze()
        gc.enable()
