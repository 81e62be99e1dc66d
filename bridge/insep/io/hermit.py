"""HermiT, as the referee of one task. Java starts with the first question."""

from __future__ import annotations

import hashlib
import os

from insep.io import jvm
from insep.io.errors import JavaError
from insep.io.owlapi import Job
from insep_reasoner.budget import Budget

STEPS = 30_000_000
"""For one question. Each question that it gives up on halves them, down to `_FEWEST`."""
_FEWEST = 200_000
_ANSWERS = {"consistent": True, "inconsistent": False}


class Hermit:
    def __init__(self, steps: int = STEPS) -> None:
        self.absence: str | None = None
        self._steps = steps
        self._answers: dict[bytes, bool | None] = {}

    def is_consistent(self, ontology: str, budget: Budget) -> bool | None:
        document = ontology.encode()
        key = hashlib.sha256(document).digest()
        if key not in self._answers:
            budget.check()
            try:
                answer = self._ask(document, budget)
            except JavaError:
                self.absence = "HermiT might decide it, but Java could not run"
                return None
            self._answers[key] = _ANSWERS.get(answer)
            if answer not in _ANSWERS:
                self._steps = max(self._steps // 2, min(self._steps, _FEWEST))
        return self._answers[key]

    def _ask(self, document: bytes, budget: Budget) -> str:
        try:
            future = jvm.bundled_class("org.insep.files.Hermit")(self._steps).ask(document)
        except TypeError as error:  # JPype's way to say that the jars are older than this file
            raise JavaError(str(error)) from None
        return str(Job(future, "HermiT", "cannot answer").result(budget))


def with_referee(budget: Budget) -> Budget:
    """`INSEP_REFEREE=none` keeps Java from starting for it."""
    if budget.referee is None and os.environ.get("INSEP_REFEREE") != "none":
        budget.referee = Hermit()
    return budget
