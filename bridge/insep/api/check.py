"""Do two ontologies give the same answers?"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any, Unpack, get_args

from insep.api.arguments import budget_for, require_choice
from insep.api.comparison import Comparison, Options
from insep.api.reviewing import gate_of, unread_gate, with_gate_warnings
from insep.io.collector import patient_collector
from insep.io.hermit import with_referee
from insep.io.loading import Source
from insep.release.gate import FailOn, Gate
from insep.reports.check import DIRECTIONS, LOST, check_json, check_text, overall_verdict
from insep.reports.gate import gate_json, gate_lines, gate_reasons
from insep.reports.subject import Subject
from insep.terms.selection import Terms
from insep_reasoner.budget import Budget
from insep_reasoner.results import Check, Mode, Verdict, negated, verdict_of
from insep_reasoner.tasks.breakage import Compared


class CheckResult:
    """The outcome of `check`. `checks` has one entry for each mode that was run."""

    def __init__(
        self,
        subject: Subject,
        checks: Iterable[Check],
        gate: Gate | Callable[[], Gate] | None = None,
    ) -> None:
        """A `gate` that is yet to be worked out is left out of the reports."""
        self._subject = subject
        self._gate = gate
        self._reported = gate if isinstance(gate, Gate) else None
        self.checks = tuple(map(subject.set_aside.limit_check, checks))
        self.warnings = subject.warnings

    @property
    def verdict(self) -> Verdict:
        return overall_verdict(self.checks)

    def verdict_on(self, answers: FailOn) -> Verdict:
        """The verdict if only some differences count, as with `--fail-on`: `separable` fails."""
        require_choice("answers", answers, get_args(FailOn))
        if answers != "breaking":
            return overall_verdict(
                self.checks, [d for d in DIRECTIONS if answers in ("any", d.name)]
            )
        if callable(self._gate):
            self._gate = self._gate()
        return verdict_of(negated(self._gate.breaking) if self._gate else None)

    def to_dict(self) -> dict[str, Any]:
        gate = gate_json(self._reported, self._subject.names) if self._reported else {}
        return check_json(self._subject, self.checks) | gate

    def to_text(self) -> str:
        gate = self._reported
        lines = gate_lines(gate, gate_reasons(gate, self._subject.names)) if gate else []
        return check_text(self._subject, self.checks, lines)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.verdict}>"


@patient_collector()
def check(
    left: Source,
    right: Source,
    *,
    signature: Terms | None = None,
    individuals: Terms | None = None,
    mode: Mode | None = None,
    timeout: float | None = None,
    fast: bool = False,
    fail_on: FailOn = "any",
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> CheckResult:
    """Decide whether two ontologies give the same answers to every conjunctive query.

    Each is a path, a list of paths, the result of `load`, or a JPype `OWLOntology`.

    `signature` lists terms (strings) and term files (path objects), or is one of `"shared"`, the
    default, `"left"`, `"right"` and `"all"`. `individuals` restricts the answers in kb mode, and
    `[]` leaves Boolean queries only. Without a `mode`, tbox is run, and kb too if there is data.
    `fast` keeps to polynomial tests, which may leave the verdict unknown. `fail_on` says
    what `verdict_on` is going to be asked, so that the reports and warnings cover it.

    Reaching the time limit gives the verdict `unknown`. Bad input raises an `InsepError`.
    """
    from insep_reasoner.tasks.check import check_modes

    if mode is not None:
        require_choice("mode", mode, get_args(Mode))
    require_choice("fail_on", fail_on, get_args(FailOn))
    budget = with_referee(budget_for(timeout, budget))
    comparison = Comparison(left, right, signature, individuals, mode, budget, options)
    subject = comparison.subject
    if comparison.timed_out:
        return CheckResult(subject, [comparison.timed_out], unread_gate(comparison.timed_out))

    def compare(budget: Budget) -> tuple[list[Check], Compared]:
        sides, compared = (subject.left, subject.right, subject.signature), Compared()
        return check_modes(
            *sides,
            comparison.modes,
            individuals=subject.individuals,
            fast=fast,
            budget=budget,
            on_pairs=compared.keep,
        ), compared

    checks, compared = compare(budget)
    passes_lost = fail_on == "lost" and overall_verdict(checks, [LOST]) == "inseparable"
    if fail_on == "breaking" or passes_lost:
        gate = gate_of(comparison, compared)
        return CheckResult(with_gate_warnings(subject, gate, fail_on), checks, gate)
    # A result does not hold on to the reasoner's memory, so a later question starts anew.
    seconds = budget.timeout
    return CheckResult(
        subject, checks, lambda: gate_of(comparison, compare(with_referee(Budget(seconds)))[1])
    )
