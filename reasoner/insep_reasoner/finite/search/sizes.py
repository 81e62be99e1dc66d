"""Trying one domain size after another."""

from __future__ import annotations

from collections.abc import Generator
from typing import Literal

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.finite.checker import Checker
from insep_reasoner.finite.interpretation import Interpretation
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.search.program import Program
from insep_reasoner.finite.translation import KnowledgeBase

MAX_RULES = 700_000
_FIRST_CONFLICTS = 2_000
_FIRST_SIZES = 8
_MANY_NAMES = 12
_RULES_PER_STEP = 200
_SECONDS_PER_STEP = 0.005

_Failure = Literal["refuted", "open", "too large"]


class Search:
    """Effort is counted in conflicts and never in seconds, so the model found is always the same.

    Refuting a size just too small can be as hard as the pigeonhole principle. A pass therefore
    skips a size that takes too many conflicts, and the next pass allows more sizes and conflicts.
    """

    def __init__(self, problem: Problem, budget: Budget, passes: int | None = None) -> None:
        self._problem = problem
        self._budget = budget
        self._smallest = max(1, len(problem.names))
        self._passes = 0
        self._steps = self._run(passes)
        self.is_running = True
        self.refuted = self._smallest - 1
        """There is no counter-model with this many elements or fewer."""
        self.countermodel: Interpretation | None = None
        """Only set once the checker has confirmed it."""
        self.failure: str | None = None
        self.unconfirmed: list[Axiom] = []

    def step(self) -> None:
        """Work for a few milliseconds."""
        self.is_running = next(self._steps, False)

    def close(self) -> None:
        self._steps.close()

    def _run(self, passes: int | None) -> Generator[bool, None, None]:
        try:
            kb = KnowledgeBase(self._problem, self._budget)
        except LimitError as error:
            self.failure = str(error)
            return
        while self.failure is None and self._passes != passes:
            # Most pairs of many individuals need no edge, and leaving them out saves a factor n.
            for sparse in (True, False) if self._smallest > _MANY_NAMES else (False,):
                found = yield from self._pass(kb, sparse=sparse)
                if found is not None:
                    self._confirm(found)
                    return
            self._passes += 1

    def _pass(
        self, kb: KnowledgeBase, *, sparse: bool
    ) -> Generator[bool, None, Interpretation | None]:
        for size in range(self.refuted + 1, self._smallest + _FIRST_SIZES * 2**self._passes):
            self._budget.report("searching for a counter-model", size)
            outcome = yield from self._solve(kb, size, sparse=sparse)
            if isinstance(outcome, Interpretation):
                return outcome
            is_next = not sparse and size == self.refuted + 1
            if outcome == "too large":
                if is_next:
                    self.failure = f"the search reached its limit of {MAX_RULES:,} ground rules"
                break
            if outcome == "refuted" and is_next:
                self.refuted = size
        return None

    def _solve(
        self, kb: KnowledgeBase, size: int, *, sparse: bool
    ) -> Generator[bool, None, Interpretation | _Failure]:
        import clingo

        conflicts = min(_FIRST_CONFLICTS * 4**self._passes, 2**31)
        options = [f"--solve-limit={conflicts}", "--sign-def=neg", "--eq=0", "--warn=none"]
        control = clingo.Control(options)
        with control.backend() as backend:
            program = Program(self._problem, kb, size, backend, sparse=sparse)
            for written, _ in enumerate(program.write()):
                if written > MAX_RULES:
                    return "too large"
                if written % _RULES_PER_STEP == 0:
                    yield True
        with control.solve(yield_=True, async_=True) as handle:
            handle.resume()
            while not handle.wait(_SECONDS_PER_STEP):
                yield True
            answer = handle.model()
            if answer is not None:
                return program.read(answer.is_true)
            return "refuted" if handle.get().unsatisfiable else "open"

    def _confirm(self, candidate: Interpretation) -> None:
        checker = Checker(self._problem, candidate, self._budget)
        self.unconfirmed = checker.unconfirmed()
        if self.unconfirmed or checker.matches():
            self.failure = "the candidate for a counter-model could not be confirmed"
        else:
            self.countermodel = candidate
