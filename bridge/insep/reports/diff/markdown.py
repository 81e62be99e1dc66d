"""The report of `diff` as a comment on a pull request.

All that comes from the user's files stands in code spans and blocks, where it can neither be
markup nor mention anybody.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from insep.reports.check import OLD_AND_NEW, overall_verdict
from insep.reports.diff.edits import Edit
from insep.reports.diff.findings import Finding, change_lines, example_lines
from insep.reports.diff.report import Report
from insep.reports.diff.sections import Section
from insep.reports.gate import HEADLINE, NOTHING_BREAKS
from insep.reports.plain import count, printable
from insep_reasoner.results import Change

MAX_BYTES = 60_000
"""GitHub takes 65,536 characters; the rest is for what a pipeline adds."""

# Sized so that the opening and the sections cannot use up `MAX_BYTES` between them.
_LINE_BYTES = 400
_BLOCK_BYTES = 4_000
_SECTION_BYTES = 2_400
_FOLDED_BYTES = 1_200
_FINDINGS_SHOWN = 8
_SECTION_LINES = 20
_CLOSING_BYTES = 300


def diff_markdown(report: Report) -> str:
    before = [*_opening(report), *map(_section, report.sections_before())]
    after = [*map(_section, report.sections_after()), _scope(report)]
    room = MAX_BYTES - _CLOSING_BYTES - sum(map(_size, before + after))
    shown = []
    for number, edit in enumerate(report.edits, start=1):
        section = _edit(number, edit, report)
        room -= _size(section)
        if room < 0:
            break
        shown.append(section)
    if cut := report.edits[len(shown) :]:
        terms = {change.term for edit in cut for each in edit.findings for change in each.changes}
        shown.append(
            f"**Cut for size: {count(len(cut), 'more edit')} on {count(len(terms), 'term')}.**"
            " `--format html` and `--format json` have all of them."
        )
    return "\n\n".join(before + shown + after) + "\n"


def _opening(report: Report) -> list[str]:
    breaking = report.gate.breaking
    # Only the annotations' line has words from the files.
    rows = [
        f"- **{heading}:** {_code(value) if heading == 'Annotations' else value}"
        for heading, value in report.summary()
    ]
    parts = [f"## insep diff: {HEADLINE[breaking]}"]
    if breaking is False:
        parts.append(f"{NOTHING_BREAKS.capitalize()}.")
    else:
        parts.append(_block(report.reasons(), _SECTION_BYTES))
    parts += ["\n".join(rows)] * bool(rows)
    if report.subject.warnings:
        parts += ["Warnings:", _block(report.subject.warnings, _SECTION_BYTES)]
    return parts


def _scope(report: Report) -> str:
    subject = report.subject
    parts = [
        f"### Verdict: {overall_verdict(report.checks)}",
        "\n".join(f"- {name}: {_code(value)}" for name, value in subject.overview(OLD_AND_NEW)),
    ]
    for difference in report.differences:
        parts.append(
            f"{subject.mode_heading(difference.check.mode)}: **{difference.check.verdict}**"
        )
        if notes := report.mode_notes(difference):
            parts.append(_block(notes, _SECTION_BYTES))
    if unsupported := report.unsupported():
        title = "Axioms outside the supported logic"
        parts.append(_folded(title, _block(unsupported, _SECTION_BYTES)))
    return "\n\n".join(parts)


def _section(section: Section) -> str:
    lines = section.lines(_SECTION_LINES)
    if section.folded:
        return _folded(section.heading, _block(lines, _FOLDED_BYTES))
    return f"### {section.heading}\n\n{_block(lines, _SECTION_BYTES)}"


def _edit(number: int, edit: Edit, report: Report) -> str:
    parts = [f"### Edit {number}: {_code(report.edit_title(edit))}"]
    if lines := report.edit_lines(edit):
        parts.append(_block(lines, _BLOCK_BYTES, "diff"))
    if report.is_tallied(edit) and not edit.retires:
        return "\n\n".join([*parts, f"{edit.tally()}."])
    findings = [_finding(finding, edit, report) for finding in edit.findings[:_FINDINGS_SHOWN]]
    if rest := len(edit.findings) - len(findings):
        findings.append(f"And {count(rest, 'more finding')}.")
    if edit.retires:
        findings = [_folded("The answers that go with it", "\n\n".join(findings))]
    return "\n\n".join(parts + findings)


def _finding(finding: Finding, edit: Edit, report: Report) -> str:
    def listing(changes: Sequence[Change]) -> str:
        room = report.terms_shown
        items = [f"- {_code(line)}" for line in change_lines(changes[:room], report.names)]
        rest = len(changes[room:])
        return "\n".join(items + [f"- and {rest:,} more"] * bool(rest))

    if finding.direct:
        parts = [f"**{finding.title}**", listing(finding.direct)]
        if finding.indirect:
            parts.append(_folded(finding.fold, listing(finding.indirect)))
    else:
        parts = [_folded(f"<b>{finding.title}</b>", listing(finding.indirect))]
    if edit.needs_cause(finding):
        sides = (finding.cause, ()) if finding.edit == "removed" else ((), finding.cause)
        parts += ["Cause:", _block(report.signed(*sides), _BLOCK_BYTES, "diff")]
    if example := example_lines(finding, report.names):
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
