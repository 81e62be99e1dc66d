"""The time limit of a command, and its progress on a terminal."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from insep.reports.plain import printable
from insep_reasoner.budget import Budget

_QUIET_SECONDS = 1.0
_REFRESH_SECONDS = 0.25
_OPEN_ENDED = "{desc} [{elapsed}]"
_BOUNDED = "{desc} {percentage:3.0f}%|{bar:20}| {n:,}/{total:,} [{elapsed}]"


@contextmanager
def working(timeout: float | None) -> Iterator[Budget]:
    """A budget whose progress shows on standard error, if that is a terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield Budget(timeout)
        return
    display = _Display()
    display.start()
    try:
        yield Budget(timeout, progress=display.update)
    finally:
        display.finished.set()
        display.join()


class _Display(threading.Thread):
    """A thread of its own keeps the clock going through stages that report nothing."""

    def __init__(self) -> None:
        super().__init__(daemon=True)
        self.finished = threading.Event()
        self._state: tuple[str, int, int | None] = ("loading", 0, None)

    def update(self, stage: str, done: int, total: int | None) -> None:
        self._state = stage, done, total

    def run(self) -> None:
        if self.finished.wait(_QUIET_SECONDS):
            return
        from tqdm import tqdm

        with tqdm(leave=False, bar_format="{desc}", dynamic_ncols=True) as bar:
            while True:
                stage, done, total = self._state
                bar.n, bar.total = min(done, total or 0), total
                bar.bar_format = _BOUNDED if total else _OPEN_ENDED
                bar.set_description_str(printable(stage))
                if self.finished.wait(_REFRESH_SECONDS):
                    return
