"""The report of `diff` as one HTML page.

The page holds its lists as data, and its script builds only the elements that are on show.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from insep.reports.check import OLD_AND_NEW, VERDICT_MEANING, overall_verdict
from insep.reports.diff.edits import Edit
from insep.reports.diff.findings import Finding, change_line
from insep.reports.diff.graphs import graph_of
from insep.reports.diff.report import Report
from insep.reports.diff.sections import Section
from insep.reports.gate import ANSWER, HEADLINE, NOTHING_BREAKS
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import join_lines, printable
from insep.reports.witnesses import headline, outcome, pattern
from insep.sparql.writing import to_sparql
from insep_reasoner.results import Change, Difference, Witness


def diff_html(report: Report) -> str:
    import base64
    import hashlib
    from importlib.resources import files

    from jinja2 import Environment, StrictUndefined

    def asset(name: str) -> str:
        return files(__package__).joinpath(name).read_text(encoding="utf-8")

    subject, breaking = report.subject, report.gate.breaking
    script = asset("graph.js") + asset("page.js")
    verdict = overall_verdict(report.checks)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    return environment.from_string(asset("page.html")).render(
        headline=HEADLINE[breaking],
        breaking=ANSWER[breaking],
        reasons=[printable(r[0].upper() + r[1:]) for r in report.reasons() or [NOTHING_BREAKS]],
        summary=report.summary(),
        verdict=verdict,
        meaning=VERDICT_MEANING[verdict],
        overview=[(name, printable(value)) for name, value in subject.overview(OLD_AND_NEW)],
        warnings=list(map(printable, subject.warnings)),
        modes=[_mode(report, difference) for difference in report.differences],
        unsupported=join_lines(report.unsupported()),
        data={
            "before": _sections(report.sections_before()),
            "edits": [_edit(edit, report) for edit in report.edits],
            "after": _sections(report.sections_after()),
        },
        style=asset("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _mode(report: Report, difference: Difference) -> dict[str, str]:
    return {
        "heading": report.subject.mode_heading(difference.check.mode),
        "verdict": difference.check.verdict,
        "notes": join_lines(report.mode_notes(difference)),
    }


def _sections(sections: Sequence[Section]) -> list[dict[str, Any]]:
    return [section._asdict() for section in sections]


def _edit(edit: Edit, report: Report) -> dict[str, Any]:
    return {
        "title": report.edit_title(edit),
        "axioms": report.edit_lines(edit),
        "findings": [_finding(finding, edit, report.names) for finding in edit.findings],
    }


def _finding(finding: Finding, edit: Edit, names: Names) -> dict[str, Any]:
    return {
        "title": finding.title,
        "fold": finding.fold,
        "direction": finding.direction.name,
        "giver": finding.direction.between(OLD_AND_NEW).giver,
        "severity": finding.severity,
        "edit": finding.edit,
        "cause": readable_all(finding.cause, names) if edit.needs_cause(finding) else [],
        "changes": [_change(change, finding, names) for change in finding.changes],
    }


def _change(change: Change, finding: Finding, names: Names) -> dict[str, Any]:
    title = names.title(change.term)
    return {
        "iri": change.term,
        "title": title,
        "statement": change_line(change, names).removeprefix(title).lstrip(": "),
        "direct": change.direct,
        "because": readable_all(change.because, names),
        "witnesses": [_witness(witness, finding, names) for witness in change.witnesses],
    }


def _witness(witness: Witness, finding: Finding, names: Names) -> dict[str, Any]:
    _, giver, other = finding.direction.between(OLD_AND_NEW)
    is_query = witness.kind == "query"
    return {
        "headline": headline(witness, names),
        "data": readable_all(witness.data, names),
        "outcome": outcome(witness, names, giver, other),
        "sparql": to_sparql(witness) if is_query else None,
        "graph": graph_of(witness, names),
        "pattern": pattern(witness, names),
    }
