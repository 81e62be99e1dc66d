"""The report of `diff` for a terminal."""

from __future__ import annotations

from collections.abc import Sequence

from insep.reports.check import (
    clash_lines,
    direction_lines,
    overview_lines,
    unsupported_lines,
    verdict_line,
)
from insep.reports.diff.findings import (
    Finding,
    asides,
    change_line,
    findings_of,
    totals_line,
    unexplained,
)
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import block, indent, join_lines
from insep.reports.subject import Subject
from insep.reports.witnesses import witness_lines
from insep_reasoner.results import Difference

_ASIDE_ITEMS_SHOWN = 10


def diff_text(subject: Subject, differences: Sequence[Difference]) -> str:
    findings = findings_of(differences)
    lines = overview_lines(subject)
    for difference in differences:
        check = difference.check
        lines.append(f"{subject.mode_heading(check.mode)}: {check.verdict}")
        lines += indent(mode_notes(difference, subject.names))
    for number, finding in enumerate(findings, start=1):
        lines += ["", f"Finding {number}: {finding.title} ({finding.mode} mode)"]
        lines += indent(_finding_lines(finding, subject.names))
    for title, items in asides(subject, differences):
        limit = None if title.startswith("Undecided") else _ASIDE_ITEMS_SHOWN
        lines += ["", *block(f"{title}: {len(items):,}", items, limit)]
    checks = [difference.check for difference in differences]
    if unsupported := unsupported_lines(checks, subject.names):
        lines += ["", *unsupported]
    return join_lines([*lines, "", totals_line(differences, findings), verdict_line(checks)])


def mode_notes(difference: Difference, names: Names) -> list[str]:
    """What the check says beyond the findings: an inconsistent side, or an open direction."""
    lines = clash_lines(difference.check, names)
    for direction in unexplained(difference):
        lines += direction_lines(direction, difference.check, names)
    return lines


def _finding_lines(finding: Finding, names: Names) -> list[str]:
    lines = block(f"Cause, {finding.edit}:", readable_all(finding.cause, names))
    lines += block("Affected:", [change_line(change, names) for change in finding.changes])
    return lines + example_lines(finding, names)


def example_lines(finding: Finding, names: Names) -> list[str]:
    """The first witness of the first term, in full."""
    change = finding.changes[0]
    _, giver, other = finding.direction
    lines = witness_lines(change.witnesses[0], names, giver, other) if change.witnesses else []
    if set(change.because) != set(finding.cause):
        lines += block(f"Because {giver} has:", readable_all(change.because, names))
    return block(f"Witness for {names.name(change.term)}:", lines)
