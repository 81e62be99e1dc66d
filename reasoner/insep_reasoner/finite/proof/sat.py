"""An incremental SAT solver that keeps to a budget."""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError

MAX_SIZE = 3_000_000
_PROPAGATIONS_PER_CHECK = 200_000


class Solver:
    def __init__(self, budget: Budget) -> None:
        from pysat.solvers import MinisatGH  # type: ignore[import-untyped]

        # This is the one solver in PySAT that keeps to preferred values, and so to small types.
        self._solver = MinisatGH()
        self._budget = budget
        self._variables = 0
        self._size = 0

    def variable(self) -> int:
        """A new variable that is false unless it has to be true."""
        return self.variables([False])

    def variables(self, preferred: Sequence[bool]) -> int:
        """Consecutive new variables; returns the first."""
        first = self._variables + 1
        self._variables += len(preferred)
        self._grow(len(preferred))
        self._solver.set_phases([v if true else -v for v, true in enumerate(preferred, first)])
        return first

    def add(self, *clause: int) -> None:
        self._grow(1)
        self._solver.add_clause(clause)

    def both(self, first: int, second: int) -> int:
        """A variable for the conjunction."""
        both = self.variable()
        self.add(-both, first)
        self.add(-both, second)
        self.add(both, -first, -second)
        return both

    def at_least(self, number: int, literals: Sequence[int], unless: Sequence[int]) -> None:
        """`number` of the literals hold, or one in `unless` does (a sequential counter)."""
        if number <= 0:
            return
        if number == 1 or number > len(literals):
            self.add(*unless, *(literals if number == 1 else ()))
            return
        counts: list[int] = []
        for literal in literals:
            before, counts = counts, [self.variable() for _ in range(min(number, len(counts) + 1))]
            for index, reached in enumerate(counts):
                already = before[index : index + 1]
                self.add(-reached, *already, literal)
                if index > 0:
                    self.add(-reached, *already, before[index - 1])
        self.add(*unless, counts[-1])

    def at_most(self, number: int, literals: Sequence[int], unless: Sequence[int]) -> None:
        self.at_least(len(literals) - number, [-literal for literal in literals], unless)

    def solve(self, assumptions: Sequence[int]) -> bool:
        while True:
            self._budget.check()
            self._solver.prop_budget(_PROPAGATIONS_PER_CHECK + 4 * self._variables)
            satisfiable: bool | None = self._solver.solve_limited(
                assumptions, expect_interrupt=True
            )
            if satisfiable is not None:
                return satisfiable

    def model(self) -> frozenset[int]:
        return frozenset(self._solver.get_model())

    def core(self, kept: Sequence[int]) -> list[int]:
        """After a failure: a minimal set of the assumptions that fails together with `kept`."""
        needed: list[int] = []
        left = [literal for literal in self._solver.get_core() or () if literal not in kept]
        while left:
            literal = left.pop()
            if self.solve([*kept, *needed, *left]):
                needed.append(literal)
            else:
                core = set(self._solver.get_core() or ())
                left = [other for other in left if other in core]
        return needed

    def _grow(self, size: int) -> None:
        self._budget.tick()
        self._size += size
        if self._size > MAX_SIZE:
            raise LimitError(f"the proof reached its limit of {MAX_SIZE:,} variables and clauses")
