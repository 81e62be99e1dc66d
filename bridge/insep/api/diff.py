"""Which terms have other answers, and why?"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, Literal, Unpack

from insep.api.arguments import budget_for, require_choice
from insep.api.check import CheckResult
from insep.api.comparison import Comparison, Options
from insep.io.loading import Source
from insep.reports.diff.data import diff_json
from insep.reports.diff.markdown import diff_markdown
from insep.reports.diff.page import diff_html
from insep.reports.diff.text import diff_text
from insep.reports.subject import Subject
from insep.terms.selection import Terms
from insep_reasoner.budget import Budget
from insep_reasoner.results import Difference


class DiffResult(CheckResult):
    """The outcome of `diff`. `differences` has one entry for each mode that was run."""

    def __init__(self, subject: Subject, differences: Iterable[Difference]) -> None:
        self.differences = tuple(differences)
        super().__init__(subject, [difference.check for difference in self.differences])

    def to_dict(self) -> dict[str, Any]:
        return diff_json(self._subject, self.differences)

    def to_text(self) -> str:
        return diff_text(self._subject, self.differences)

    def to_markdown(self) -> str:
        """Short enough for a comment on a pull request."""
        return diff_markdown(self._subject, self.differences)

    def to_html(self) -> str:
        """One page that needs no other file."""
        return diff_html(self._subject, self.differences)


def diff(
    left: Source,
    right: Source,
    *,
    signature: Terms | None = None,
    individuals: Terms | None = None,
    mode: Literal["kb", "tbox"] | None = None,
    timeout: float | None = None,
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> DiffResult:
    """Find every term whose answers are lost or gained from `left` (old) to `right` (new).

    The arguments are those of `check`. Terms left open at the time limit are listed as undecided.
    """
    from insep_reasoner.tasks.diff import diff_modes

    if mode is not None:
        require_choice("mode", mode, ["kb", "tbox"])
    budget = budget_for(timeout, budget)
    comparison = Comparison(left, right, signature, individuals, mode, budget, options)
    subject = comparison.subject
    if comparison.timed_out:
        return DiffResult(subject, [Difference(comparison.timed_out)])
    sides = subject.left, subject.right, subject.signature
    differences = diff_modes(
        *sides, comparison.modes, individuals=subject.individuals, budget=budget
    )
    return DiffResult(subject, differences)
