"""Which terms have other answers, and why?"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import Any, Literal, Unpack, get_args

from insep.api.arguments import budget_for, require_choice
from insep.api.check import CheckResult
from insep.api.comparison import Comparison, Options
from insep.api.competency import Competency
from insep.api.question import query_texts
from insep.api.reviewing import Reviewer, unread_gate, with_review_warnings
from insep.io.collector import SELDOM, patient_collector
from insep.io.hermit import with_referee
from insep.io.loading import Source
from insep.io.worker import second_process
from insep.release.gate import FailOn
from insep.release.questions import any_row
from insep.release.review import Review
from insep.reports.diff.data import diff_json
from insep.reports.diff.findings import shown_changes
from insep.reports.diff.markdown import diff_markdown
from insep.reports.diff.page import diff_html
from insep.reports.diff.report import Report
from insep.reports.diff.text import diff_text
from insep.reports.subject import Subject
from insep.sparql.files import Queries
from insep.terms.selection import Terms
from insep_reasoner.budget import Budget
from insep_reasoner.results import Difference, Verdict, negated, verdict_of


class DiffResult(CheckResult):
    """The outcome of `diff`. `differences` has one entry for each mode that was run."""

    def __init__(
        self, subject: Subject, differences: Iterable[Difference], review: Review | None = None
    ) -> None:
        limit = subject.set_aside.limit_check
        self.differences = tuple(replace(each, check=limit(each.check)) for each in differences)
        checks = [difference.check for difference in self.differences]
        self._review = review or Review(unread_gate(*checks))
        super().__init__(subject, checks, self._review.gate)

    @cached_property
    def _report(self) -> Report:
        return Report(self._subject, self.differences, self._review)

    def verdict_on(self, answers: FailOn) -> Verdict:
        """The rows that `queries` lose and gain count too, whatever the signature."""
        verdict, questions = super().verdict_on(answers), self._review.gate.questions
        changes = [each.lost for each in questions if answers in ("any", "lost")]
        changes += [each.gained for each in questions if answers in ("any", "gained")]
        holds = {"inseparable": True, "separable": False}.get(verdict)
        return verdict_of(holds, negated(any_row(changes)))

    def to_dict(self) -> dict[str, Any]:
        return diff_json(self._report)

    def to_text(self, *, everything: bool = False) -> str:
        """Long lists are cut and indirect changes folded, unless you ask for `everything`."""
        return diff_text(self._report, everything=everything)

    def to_markdown(self) -> str:
        """Short enough for a comment on a pull request."""
        return diff_markdown(self._report)

    def to_html(self) -> str:
        """One page that needs no other file."""
        return diff_html(self._report)


@patient_collector(SELDOM)
def diff(
    left: Source,
    right: Source,
    *,
    signature: Terms | None = None,
    individuals: Terms | None = None,
    mode: Literal["kb", "terms", "tbox"] | None = None,
    timeout: float | None = None,
    fail_on: FailOn = "any",
    explain: Literal["all", "shown"] = "all",
    queries: Queries = (),
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> DiffResult:
    """Find every term whose answers are lost or gained from `left` (old) to `right` (new), and what
    else a reviewer must know: what breaks, the life of the terms, and changed annotations.

    The arguments are those of `check`. Terms left open at the time limit are listed as undecided.

    `queries` are competency questions: SPARQL texts, or files and folders as path objects. The
    result has the rows that each loses and gains on the versions' data.

    With `explain="shown"`, only the explanations that text and Markdown print are made minimal,
    which is faster. The others still give their witness, and have `minimal` false.
    """
    from insep_reasoner.tasks.diff import diff_modes

    if mode is not None:
        require_choice("mode", mode, ["kb", "terms", "tbox"])
    require_choice("fail_on", fail_on, get_args(FailOn))
    require_choice("explain", explain, ["all", "shown"])
    budget = with_referee(budget_for(timeout, budget))
    texts = query_texts(queries)
    comparison = Comparison(left, right, signature, individuals, mode, budget, options, notes=True)
    subject = comparison.subject
    if comparison.timed_out:
        return DiffResult(subject, [Difference(comparison.timed_out)])
    competency = Competency(texts, comparison.versions, options.get("prefixes"), budget)
    subject = replace(subject, warnings=(*subject.warnings, *competency.warnings))
    reviewer = Reviewer(comparison, budget)
    sides = subject.left, subject.right, subject.signature
    with second_process() as worker:
        differences = diff_modes(
            *sides,
            comparison.modes,
            individuals=subject.individuals,
            budget=budget,
            shown=shown_changes if explain == "shown" else None,
            on_pairs=reviewer.compared.keep,
            worker=worker,
        )
    review = reviewer.review(differences)
    questions = competency.changes(subject, [each.check for each in differences])
    review = replace(review, gate=replace(review.gate, questions=questions))
    return DiffResult(with_review_warnings(subject, review, fail_on), differences, review)
