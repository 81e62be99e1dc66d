"""The report of `diff` as JSON."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from insep.reports.check import axioms_json, check_json, witness_json
from insep.reports.diff.findings import Finding, findings_of
from insep.reports.subject import Subject
from insep_reasoner.results import Change, Difference, Undecided


def diff_json(subject: Subject, differences: Sequence[Difference]) -> dict[str, Any]:
    report = check_json(subject, [difference.check for difference in differences])
    report |= {"lost": [], "gained": [], "undecided": []}

    def entry(about: Change | Undecided, difference: Difference) -> dict[str, Any]:
        label = subject.names.labels.get(about.term)
        common = {"term": about.term, "label": label, "kind": about.kind}
        return common | {"mode": difference.check.mode} | _details(about)

    for check, each in zip(report["checks"], differences, strict=True):
        report["lost"] += [entry(change, each) for change in each.lost]
        report["gained"] += [entry(change, each) for change in each.gained]
        report["undecided"] += [entry(term, each) for term in each.undecided]
        check["removed_without_effect"] = axioms_json(each.removed_without_effect)
        check["added_without_effect"] = axioms_json(each.added_without_effect)
        check["removed_unattributed"] = axioms_json(each.removed_unattributed)
        check["added_unattributed"] = axioms_json(each.added_unattributed)
    return report | {
        "findings": [_finding_json(finding) for finding in findings_of(differences)],
        "left_only": subject.left_only(),
        "right_only": subject.right_only(),
    }


def _details(about: Change | Undecided) -> dict[str, Any]:
    because = axioms_json(about.because)
    if isinstance(about, Undecided):
        return {"witnesses": [], "because": because, "reason": about.reason}
    return {
        "witnesses": [witness_json(witness) for witness in about.witnesses],
        "because": because,
        "cause": axioms_json(about.cause),
        "unsatisfiable": about.unsatisfiable,
        "direct": about.direct,
        "minimal": about.minimal,
    }


def _finding_json(finding: Finding) -> dict[str, Any]:
    return {
        "direction": finding.direction.name,
        "mode": finding.mode,
        "severity": finding.severity,
        "cause": axioms_json(finding.cause),
        "terms": [change.term for change in finding.changes],
    }
