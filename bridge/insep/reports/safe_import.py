"""The text report of `safe-import`: a strong check whose left side is empty."""

from __future__ import annotations

from insep.reports.check import GAINED, clash_lines, direction_lines, unsupported_lines
from insep.reports.plain import join_lines
from insep.reports.set_aside import set_aside_lines
from insep.reports.subject import Subject, describe_signature, size_of
from insep_reasoner.results import Check, Verdict

_MEANING: dict[Verdict, str] = {
    "inseparable": "safe: importing it changes no answer over your terms",
    "separable": "not safe: importing it can change answers over your terms",
    "unknown": "unknown: no change was found, but there is no proof that none exists",
}


def safe_import_text(subject: Subject, check: Check) -> str:
    lines = [f"Import:     {subject.right_title}"]
    if subject.loaded:
        lines[0] += f" ({size_of(subject.right)})"
        lines.append(f"Your terms: {describe_signature(subject.signature)}")
    lines += ["", "Left is any DL-Lite ontology over your terms; right adds the import to it."]
    lines += clash_lines(check, subject.names)
    lines += direction_lines(GAINED, check, subject.names)
    lines += unsupported_lines([check], subject.names)
    lines += set_aside_lines(subject.set_aside.right, subject.names)
    return join_lines([*lines, "", f"Verdict: {_MEANING[check.verdict]}."])
