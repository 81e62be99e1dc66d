"""Keeps Python's cycle collector out of the way while many objects are built."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

ALLOCATIONS_PER_COLLECTION = 100_000
"""Most objects of a task live to its end, and at the default of 700 the collector scans them over
and over: up to half of the time."""

_MANY_COLLECTIONS = 5
_much_garbage = threading.Event()
"""Set by a large task. Else the garbage of several would go in one pause, within a time limit."""


@contextmanager
def patient_collector() -> Iterator[None]:
    """For one task. Of tasks that overlap, the first to start restores the program's setting."""
    before = gc.get_threshold()
    if not 0 < before[0] < ALLOCATIONS_PER_COLLECTION:
        yield
        return
    if _much_garbage.is_set() and gc.isenabled():
        _much_garbage.clear()
        gc.collect()
    start = _collections()
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    try:
        yield
    finally:
        if _collections() - start >= _MANY_COLLECTIONS:
            _much_garbage.set()
        gc.set_threshold(*before)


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
