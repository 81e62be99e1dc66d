"""Do two ontologies give the same answers?"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, Unpack, get_args

from insep.api.arguments import budget_for, require_choice
from insep.api.comparison import Comparison, Options
from insep.io.loading import Source
from insep.reports.check import DIRECTIONS, check_json, check_text, overall_verdict
from insep.reports.subject import Subject
from insep.terms.selection import Terms
from insep_reasoner.budget import Budget
from insep_reasoner.results import Check, Mode, Verdict


class CheckResult:
    """The outcome of `check`. `checks` has one entry for each mode that was run."""

    def __init__(self, subject: Subject, checks: Iterable[Check]) -> None:
        self._subject = subject
        self.checks = tuple(checks)
        self.warnings = subject.warnings

    @property
    def verdict(self) -> Verdict:
        return overall_verdict(self.checks)

    def verdict_on(self, answers: Literal["any", "lost", "gained"]) -> Verdict:
        """The verdict if only the answers that are lost, or gained, from left to right count."""
        require_choice("answers", answers, ["any", "lost", "gained"])
        return overall_verdict(self.checks, [d for d in DIRECTIONS if answers in ("any", d.name)])

    def to_dict(self) -> dict[str, Any]:
        return check_json(self._subject, self.checks)

    def to_text(self) -> str:
        return check_text(self._subject, self.checks)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.verdict}>"


def check(
    left: Source,
    right: Source,
    *,
    signature: Terms | None = None,
    individuals: Terms | None = None,
    mode: Mode | None = None,
    timeout: float | None = None,
    fast: bool = False,
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> CheckResult:
    """Decide whether two ontologies give the same answers to every conjunctive query.

    Each is a path, a list of paths, the result of `load`, or a JPype `OWLOntology`.

    `signature` lists terms (strings) and term files (path objects), or is one of `"shared"`, the
    default, `"left"`, `"right"` and `"all"`. `individuals` restricts the answers in kb mode, and
    `[]` leaves Boolean queries only. Without a `mode`, tbox is run, and kb too if there is data.
    `fast` keeps to polynomial tests, which may leave the verdict unknown.

    Reaching the time limit gives the verdict `unknown`. Bad input raises an `InsepError`.
    """
    from insep_reasoner.tasks.check import check_modes

    if mode is not None:
        require_choice("mode", mode, get_args(Mode))
    budget = budget_for(timeout, budget)
    comparison = Comparison(left, right, signature, individuals, mode, budget, options)
    subject = comparison.subject
    if comparison.timed_out:
        return CheckResult(subject, [comparison.timed_out])
    sides = subject.left, subject.right, subject.signature
    checks = check_modes(
        *sides, comparison.modes, individuals=subject.individuals, fast=fast, budget=budget
    )
    return CheckResult(subject, checks)
