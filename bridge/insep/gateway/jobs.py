"""Work on a thread of its own, which a client can watch and cancel."""

from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any

from insep_reasoner.budget import Budget
from insep_reasoner.errors import InsepError


def error_json(error: Exception) -> dict[str, str]:
    if isinstance(error, InsepError):
        return {"type": type(error).__name__, "message": str(error)}
    if isinstance(error, MemoryError):
        return {"type": "MemoryError", "message": "the gateway ran out of memory"}
    message = f"this is a bug in insep: {type(error).__name__}: {error}"
    return {"type": "InternalError", "message": message}


class Job:
    """Once `finished` is set, it has a `result` or an `error`."""

    def __init__(self, work: Callable[[Budget], object], timeout: float | None) -> None:
        self.cancelled = threading.Event()
        self.finished = threading.Event()
        self.progress: dict[str, Any] = {"stage": None, "done": 0, "total": None}
        self.result: object = None
        self.error: dict[str, str] | None = None
        budget = Budget(timeout, cancelled=self.cancelled.is_set, progress=self._report)
        self.thread = threading.Thread(target=self._run, args=(work, budget), daemon=True)
        self.thread.start()

    def _report(self, stage: str, done: int, total: int | None) -> None:
        self.progress = {"stage": stage, "done": done, "total": total}

    def _run(self, work: Callable[[Budget], object], budget: Budget) -> None:
        try:
            self.result = work(budget)
        except Exception as error:
            # The exception itself would keep the frames of the work alive.
            self.error = error_json(error)
        finally:
            self.finished.set()
