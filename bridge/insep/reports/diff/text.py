"""The report of `diff` for a terminal."""

from __future__ import annotations

from collections.abc import Iterator

from insep.reports.check import OLD_AND_NEW, verdict_line
from insep.reports.diff.edits import Edit
from insep.reports.diff.findings import Finding, because_lines, change_lines, example_lines
from insep.reports.diff.report import Report
from insep.reports.diff.sections import Item, Section
from insep.reports.gate import gate_lines
from insep.reports.manchester import readable_all
from insep.reports.plain import block, count, indent, join_lines
from insep.reports.witnesses import headline

_ROOM = 20
"""The lines of one list."""
_ROOM_IF_FOLDED = 5
_FINDINGS_SHOWN = 8
_TALLIES_SHOWN = 10
_NOTE = " (--all lists them)"


def diff_text(report: Report, *, everything: bool = False) -> str:
    def row(heading: str, value: str) -> str:
        return f"{heading + ':':<13}{value}"

    def section(each: Section) -> list[str]:
        room = None if everything else _ROOM_IF_FOLDED if each.folded else _ROOM
        return [each.heading, *indent(each.lines(room, _NOTE))]

    opening = gate_lines(report.gate, report.reasons())
    opening += [row(*each) for each in report.summary()]
    scope = [row(*each) for each in report.subject.overview(OLD_AND_NEW)]
    for difference in report.differences:
        check = difference.check
        scope.append(f"{report.subject.mode_heading(check.mode)}: {check.verdict}")
        scope += indent(report.mode_notes(difference))
    unsupported = report.unsupported()
    scope += unsupported if everything else [x.rstrip(":") for x in unsupported if x[0] != " "]
    parts = [
        opening,
        *map(section, report.sections_before()),
        *_edits(report, everything),
        *map(section, report.sections_after()),
        [*scope, verdict_line(report.checks)],
    ]
    return "\n".join(map(join_lines, parts))


def _edits(report: Report, everything: bool) -> Iterator[list[str]]:
    tallied = 0
    for number, edit in enumerate(report.edits, start=1):
        is_tallied = report.is_tallied(edit) and not everything
        tallied += is_tallied
        if not is_tallied or tallied <= _TALLIES_SHOWN:
            title = f"Edit {number}: {report.edit_title(edit)}"
            yield [title, *indent(_edit(report, edit, everything))]
    if tallied > _TALLIES_SHOWN:
        yield [f"... and {count(tallied - _TALLIES_SHOWN, 'more edit')} of assertions{_NOTE}"]


def _edit(report: Report, edit: Edit, everything: bool) -> list[str]:
    lines = _cut(report.edit_lines(edit), everything)
    if edit.retires and not everything:
        return lines
    if report.is_tallied(edit) and not everything:
        return [*lines, edit.tally()]
    shown = edit.findings[: None if everything else _FINDINGS_SHOWN]
    for finding in shown:
        lines += [finding.title, *indent(_finding(report, edit, finding, everything))]
    rest = len(edit.findings) - len(shown)
    return lines + [f"... and {count(rest, 'more finding')}{_NOTE}"] * bool(rest)


def _finding(report: Report, edit: Edit, finding: Finding, everything: bool) -> list[str]:
    names, direct, indirect = report.names, finding.direct, finding.indirect
    listed = direct or indirect
    room = report.terms_shown if direct else _ROOM_IF_FOLDED
    shown = listed[: None if everything or len(listed) == room + 1 else room]
    lines = change_lines(shown, names)
    if len(shown) < len(listed):
        lines.append(f"... and {len(listed) - len(shown):,} more{_NOTE}")
    if direct and indirect and everything:
        lines += block(f"{finding.fold}:", change_lines(indirect, names))
    elif direct and indirect:
        # The others have gained or lost as instances the classes that are listed above.
        examples = (each for each in indirect if each.witnesses and len(each.witnesses[0].data) > 1)
        example = next(examples, None)
        lines.append(f"{finding.fold}, such as {names.title((example or indirect[0]).term)}")
        lines += [f"  {headline(example.witnesses[0], names)}"] if example else []
    if edit.needs_cause(finding):
        lines += block(
            f"Cause, {finding.edit}:", _cut(readable_all(finding.cause, names), everything)
        )
    if everything:
        return lines + example_lines(finding, names)
    if finding.severity == "unsatisfiable" and finding.edit == "added":
        return lines  # The report has opened with the reasons.
    title, because = because_lines(finding, names)
    return lines + block(title, _cut(because, everything, _ROOM // 2))


def _cut(lines: list[str], everything: bool, room: int = _ROOM) -> list[str]:
    return Section("", list(map(Item, lines))).lines(None if everything else room, _NOTE)
