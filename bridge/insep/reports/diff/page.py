"""The report of `diff` as one HTML page.

The page holds its findings as data, and its script builds only the elements that are on show.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from insep.reports.check import VERDICT_MEANING, overall_verdict, unsupported_lines
from insep.reports.diff.findings import Finding, asides, findings_of, totals
from insep.reports.diff.graphs import graph_of
from insep.reports.diff.text import mode_notes
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import join_lines, printable
from insep.reports.subject import Subject
from insep.reports.witnesses import headline, outcome, pattern
from insep.sparql.writing import to_sparql
from insep_reasoner.results import Change, Difference, Witness


def diff_html(subject: Subject, differences: Sequence[Difference]) -> str:
    import base64
    import hashlib
    from importlib.resources import files

    from jinja2 import Environment, StrictUndefined

    def asset(name: str) -> str:
        return files(__package__).joinpath(name).read_text(encoding="utf-8")

    names = subject.names
    script = asset("graph.js") + asset("page.js")
    checks = [difference.check for difference in differences]
    verdict = overall_verdict(checks)
    findings = findings_of(differences)
    environment = Environment(
        autoescape=True, undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    return environment.from_string(asset("page.html")).render(
        verdict=verdict,
        meaning=VERDICT_MEANING[verdict].capitalize(),
        overview=[(heading, printable(value)) for heading, value in subject.overview()],
        warnings=list(map(printable, subject.warnings)),
        totals=totals(differences),
        finding_count=len(findings),
        modes=[_mode(subject, difference) for difference in differences],
        unsupported=join_lines(unsupported_lines(checks, names)),
        data={
            "findings": [_finding(finding, names) for finding in findings],
            "asides": asides(subject, differences),
        },
        style=asset("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _mode(subject: Subject, difference: Difference) -> dict[str, str]:
    return {
        "heading": subject.mode_heading(difference.check.mode),
        "verdict": difference.check.verdict,
        "notes": join_lines(mode_notes(difference, subject.names)),
    }


def _finding(finding: Finding, names: Names) -> dict[str, Any]:
    return {
        "title": finding.title,
        "direction": finding.direction.name,
        "giver": finding.direction.giver,
        "mode": finding.mode,
        "severity": finding.severity,
        "edit": finding.edit,
        "cause": readable_all(finding.cause, names),
        "changes": [_change(change, finding, names) for change in finding.changes],
    }


def _change(change: Change, finding: Finding, names: Names) -> dict[str, Any]:
    return {
        "iri": change.term,
        "title": names.title(change.term),
        "because": readable_all(change.because, names),
        "witnesses": [_witness(witness, finding, names) for witness in change.witnesses],
    }


def _witness(witness: Witness, finding: Finding, names: Names) -> dict[str, Any]:
    _, giver, other = finding.direction
    is_query = witness.kind == "query"
    return {
        "headline": headline(witness, names),
        "data": readable_all(witness.data, names),
        "outcome": outcome(witness, names, giver, other),
        "sparql": to_sparql(witness) if is_query else None,
        "graph": graph_of(witness, names),
        "pattern": pattern(witness, names),
    }
