"""The report of `diff` as a comment on a pull request.

All that comes from the user's files stands in code spans and blocks, where it can neither be
markup nor mention anybody.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from insep.reports.check import VERDICT_MEANING, overall_verdict, unsupported_lines
from insep.reports.diff.findings import Finding, asides, change_line, findings_of, totals_line
from insep.reports.diff.text import example_lines, mode_notes
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import count, printable
from insep.reports.subject import Subject
from insep_reasoner.results import Difference

MAX_BYTES = 60_000
"""GitHub takes 65,536 characters; the rest is for what a pipeline adds."""

# Sized so that the opening and the asides cannot use up `MAX_BYTES` between them.
_LINE_BYTES = 400
_BLOCK_BYTES = 4_000
_ASIDE_BYTES = 1_500
_ITEMS_SHOWN = 10
_CLOSING_BYTES = 300


def diff_markdown(subject: Subject, differences: Sequence[Difference]) -> str:
    findings = findings_of(differences)
    opening = _opening(subject, differences, findings)
    apart = [
        _folded(f"{title}: {len(items):,}", _block(items, _ASIDE_BYTES))
        for title, items in asides(subject, differences)
    ]
    room = MAX_BYTES - _CLOSING_BYTES - sum(map(_size, opening + apart))
    shown = []
    for number, finding in enumerate(findings, start=1):
        section = _finding(number, finding, subject.names)
        room -= _size(section)
        if room < 0:
            break
        shown.append(section)
    if cut := findings[len(shown) :]:
        terms = len({change.term for finding in cut for change in finding.changes})
        shown.append(
            f"**Cut for size: {count(len(cut), 'more finding')} on {count(terms, 'term')}.**"
            " `--format html` and `--format json` have all of them."
        )
    return "\n\n".join(opening + shown + apart) + "\n"


def _opening(
    subject: Subject, differences: Sequence[Difference], findings: Sequence[Finding]
) -> list[str]:
    checks = [difference.check for difference in differences]
    verdict = overall_verdict(checks)
    parts = [
        f"## insep diff: {verdict}",
        f"{VERDICT_MEANING[verdict].capitalize()}. {totals_line(differences, findings)}",
        "\n".join(f"- {heading}: {_code(value)}" for heading, value in subject.overview()),
    ]
    if subject.warnings:
        parts += ["Warnings:", _block(subject.warnings, _ASIDE_BYTES)]
    for difference in differences:
        check = difference.check
        parts.append(f"{subject.mode_heading(check.mode)}: **{check.verdict}**")
        if notes := mode_notes(difference, subject.names):
            parts.append(_block(notes, _BLOCK_BYTES))
    if unsupported := unsupported_lines(checks, subject.names):
        title = "Axioms outside the supported logic"
        parts.append(_folded(title, _block(unsupported, _BLOCK_BYTES)))
    return parts


def _finding(number: int, finding: Finding, names: Names) -> str:
    parts = [f"### Finding {number}: {finding.title} ({finding.mode} mode)"]
    if finding.cause:
        sign = "-" if finding.edit == "removed" else "+"
        edits = [f"{sign} {axiom}" for axiom in readable_all(finding.cause, names)]
        parts.append(_block(edits, _BLOCK_BYTES, "diff"))
    items = [f"- {_code(change_line(change, names))}" for change in finding.changes[:_ITEMS_SHOWN]]
    if len(items) < len(finding.changes):
        items.append(f"- and {len(finding.changes) - len(items):,} more")
    parts.append("\n".join(items))
    if example := example_lines(finding, names):
        parts.append(_folded("Witness", _block(example, _BLOCK_BYTES)))
    return "\n\n".join(parts)


def _folded(summary: str, body: str) -> str:
    return f"<details><summary>{summary}</summary>\n\n{body}\n\n</details>"


def _size(part: str) -> int:
    return len(part.encode()) + len("\n\n")


def _clipped(line: str, limit: int) -> str:
    encoded = printable(line).encode()
    return encoded[:limit].decode(errors="ignore") + (" [cut]" if len(encoded) > limit else "")


def _fence(text: str, shortest: int) -> str:
    return "`" * max([shortest, *(len(run) + 1 for run in re.findall("`+", text))])


def _code(text: str) -> str:
    text = _clipped(text, _LINE_BYTES)
    padding = " " if "`" in text else ""
    return f"{_fence(text, 1)}{padding}{text}{padding}{_fence(text, 1)}"


def _block(lines: Sequence[str], room: int, language: str = "text") -> str:
    kept = list(_fitting(lines, room))
    if len(kept) < len(lines):
        kept.append(f"[cut: {count(len(lines) - len(kept), 'more line')}]")
    body = "\n".join(kept)
    return f"{_fence(body, 3)}{language}\n{body}\n{_fence(body, 3)}"


def _fitting(lines: Iterable[str], room: int) -> Iterable[str]:
    limit = room // 4
    for line in lines:
        clipped = _clipped(line, limit)
        room -= len(clipped.encode()) + 1
        if room < 0:
            return
        yield clipped
