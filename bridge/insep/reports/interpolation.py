"""The report of `forget` and `exchange`, as JSON and as text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from insep.reports.check import (
    AXIOMS_SHOWN,
    SCHEMA,
    axioms_json,
    blocking_lines,
    body_lines,
    check_json,
    witness_json,
)
from insep.reports.manchester import readable_all
from insep.reports.plain import block, count, join_lines
from insep.reports.set_aside import set_aside_json, set_aside_lines
from insep.reports.subject import Subject, describe_signature, size_of
from insep.reports.witnesses import witness_lines
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.tasks.forget import Outcome, Target, all_names

_LANGUAGES = {"ql": "OWL 2 QL", "horn": "Horn-ALCHI"}
_SAME = "uses only the allowed names and gives the same answers over them"


@dataclass(frozen=True)
class Interpolation:
    """The subject has the input on the left, and the result or the candidate on the right."""

    subject: Subject
    target: Target
    outcome: Outcome
    noun: str
    """What the task calls a result."""
    verifying: bool

    @property
    def added(self) -> list[Axiom]:
        known = self.subject.left.axiom_set
        return [axiom for axiom in self.subject.right.axioms if axiom not in known]

    @property
    def dropped(self) -> int:
        return len(self.subject.left.axiom_set - self.subject.right.axiom_set)


def interpolation_json(report: Interpolation) -> dict[str, Any]:
    subject, outcome, target = report.subject, report.outcome, report.target
    found: dict[str, Any] = {
        "schema": SCHEMA,
        "verdict": outcome.status,
        "reason": outcome.reason,
        "mode": target.mode,
        "nulls": target.nulls,
        "signature": {
            "classes": len(target.names.classes),
            "properties": len(target.names.properties),
            "individuals": len(target.names.individuals),
            "unchecked_data_properties": len(target.names.data_properties),
        },
    }
    if report.verifying:
        found["forbidden_names"] = sorted(all_names(outcome.strangers))
    else:
        found["language"] = target.language
        found["result"] = None if outcome.result is None else _result_json(report)
        found["witness"] = outcome.witness and witness_json(outcome.witness)
        found["blocking"] = axioms_json(outcome.blocking)
    found["checks"] = check_json(subject, [outcome.check])["checks"] if outcome.check else []
    return found | set_aside_json(subject.set_aside) | {"warnings": list(subject.warnings)}


def _result_json(report: Interpolation) -> dict[str, Any]:
    return {
        "axioms": len(report.subject.right.axioms),
        "dropped": report.dropped,
        "added": axioms_json(report.added),
        "assumed": axioms_json(report.outcome.assumed),
        "left_out": axioms_json(report.outcome.left_out),
    }


def interpolation_text(report: Interpolation) -> str:
    body = _verification_lines(report) if report.verifying else _search_lines(report)
    verdict = f"Verdict: {report.outcome.status.replace('-', ' ')}: {_meaning(report)}."
    return join_lines([*_overview(report), "", *body, verdict])


def _overview(report: Interpolation) -> list[str]:
    subject, names = report.subject, report.target.names
    if not subject.loaded:
        return [f"Input:     {subject.left_title}"]
    rows = [
        ("Left" if report.verifying else "Input", f"{subject.left_title} ({size_of(subject.left)})")
    ]
    if report.outcome.result is not None:
        size = size_of(subject.right)
        rows.append(
            ("Right", f"{subject.right_title} ({size})") if report.verifying else ("Result", size)
        )
    individuals = count(len(names.individuals), "individual")
    nulls = "; nulls allowed" if report.target.nulls else ""
    scope = "terms mode" if report.target.mode == "terms" else f"{individuals}{nulls}"
    rows.append(("Signature", f"{describe_signature(names.objects())}; {scope}"))
    if names.data_properties:
        kept = count(len(names.data_properties), "data property", "data properties")
        rows.append(("Unchecked", f"queries that use the {kept} of the result"))
    return [f"{heading + ':':<11}{value}" for heading, value in rows]


def _verification_lines(report: Interpolation) -> list[str]:
    subject, outcome = report.subject, report.outcome
    strangers = [subject.names.identifier(name) for name in sorted(all_names(outcome.strangers))]
    lines = block("Right uses names that it must not:", strangers, AXIOMS_SHOWN)
    if any(name.startswith("_:") for name in strangers) and not report.target.nulls:
        lines.append("Blank nodes need --nulls.")
    checks = [outcome.check] if outcome.check else []
    return [*lines, *([""] if lines else []), *body_lines(subject, checks)]


def _search_lines(report: Interpolation) -> list[str]:
    names, outcome = report.subject.names, report.outcome
    lines = []
    if outcome.result is not None:
        kept = len(report.subject.left.axioms) - report.dropped
        if kept:
            lines.append(f"Kept {kept:,} of the input's axioms and dropped {report.dropped:,}.")
        assumed = set(outcome.assumed)
        for title, axioms in [
            ("Added:", [axiom for axiom in report.added if axiom not in assumed]),
            ("Added, and right for this data but perhaps not for other data:", outcome.assumed),
            ("Left out, though their names are allowed:", outcome.left_out),
        ]:
            lines += block(title, readable_all(axioms, names), 2 * AXIOMS_SHOWN)
    if outcome.check and outcome.check.left.clash:
        title = "The input is inconsistent, and so is the result. These axioms clash:"
        lines += block(title, readable_all(outcome.check.left.clash, names), 4 * AXIOMS_SHOWN)
    if outcome.witness:
        asked = witness_lines(outcome.witness, names, "the input", "the best candidate")
        lines += block("An answer that is lost:", asked)
    lines += blocking_lines(outcome.blocking, names)
    lines += set_aside_lines(report.subject.set_aside.left, names)
    if outcome.witness and (wider := _wider_options(report.target)):
        lines.append(f"There may be one with {' or '.join(wider)}.")
    return [*lines, ""] if lines else []


def _wider_options(target: Target) -> list[str]:
    if target.mode == "terms":
        return []
    return ["--nulls"] * (not target.nulls) + ["--language horn"] * (target.language == "ql")


def _meaning(report: Interpolation) -> str:
    outcome, noun = report.outcome, report.noun
    language = _LANGUAGES[report.target.language]
    scope = ", on one assertion of each term" * (report.target.mode == "terms")
    match outcome.status:
        case "found":
            return f"the {noun} {_SAME}{scope}"
        case "valid":
            return f"right is a {noun}: it {_SAME}{scope}"
        case "invalid":
            return f"right is not a {noun}"
        case "none-exists":
            return f"there is no {noun} in {language} without nulls: {outcome.reason}"
        case "none-found":
            return f"a {noun} may still exist: {outcome.reason}"
    return outcome.reason or f"it stays open whether right is a {noun}"
