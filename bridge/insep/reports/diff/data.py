"""The report of `diff` as JSON."""

from __future__ import annotations

from typing import Any

from insep.reports.check import axioms_json, check_json, witness_json
from insep.reports.diff.annotations import annotations_json
from insep.reports.diff.findings import Finding
from insep.reports.diff.questions import questions_json
from insep.reports.diff.report import Report
from insep.reports.gate import gate_json
from insep_reasoner.results import Change, Difference, Undecided


def diff_json(whole: Report) -> dict[str, Any]:
    subject, differences, review = whole.subject, whole.differences, whole.review
    report = check_json(subject, whole.checks) | gate_json(whole.gate, whole.names)
    report |= {"summary": dict(whole.summary()), "lost": [], "gained": [], "undecided": []}

    def entry(about: Change | Undecided, difference: Difference) -> dict[str, Any]:
        label = subject.names.labels.get(about.term)
        common = {"term": about.term, "label": label, "kind": about.kind}
        return common | {"mode": difference.check.mode} | _details(about)

    for check, each in zip(report["checks"], differences, strict=True):
        report["lost"] += [entry(change, each) for change in each.lost]
        report["gained"] += [entry(change, each) for change in each.gained]
        report["undecided"] += [entry(term, each) for term in each.undecided]
        check["indirect_complete"] = each.indirect_complete or each.check.verdict == "inseparable"
        idle = map(axioms_json, whole.without_effect(each))
        check["removed_without_effect"], check["added_without_effect"] = idle
        check["removed_unattributed"] = axioms_json(each.removed_unattributed)
        check["added_unattributed"] = axioms_json(each.added_unattributed)
    position = {id(finding): at for at, finding in enumerate(whole.findings)}
    return report | {
        "findings": [_finding_json(finding) for finding in whole.findings],
        "edits": [
            {
                "term": edit.term,
                "removed": axioms_json(edit.removed),
                "added": axioms_json(edit.added),
                "findings": [position[id(finding)] for finding in edit.findings],
            }
            for edit in whole.edits
        ],
        "removed_content": axioms_json(whole.removed.content),
        "added_content": axioms_json(whole.added.content),
        "other_axioms": [
            {
                "title": title,
                "removed": axioms_json(axiom for sign, axiom in signed if sign == "-"),
                "added": axioms_json(axiom for sign, axiom in signed if sign == "+"),
            }
            for title, signed in whole.other_axioms.items()
        ],
        **whole.terms.to_json(),
        "questions": questions_json(whole.gate.questions),
        "annotations": annotations_json(review.annotations, review.ontology_iri),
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
        "title": finding.title,
        "terms": [change.term for change in finding.changes],
    }
