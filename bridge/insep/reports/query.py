"""The report of `query`, as JSON and as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, TypeAlias

from insep.io.errors import WriteError
from insep.reports.check import SCHEMA, axioms_json, blocking_lines
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import block, count, join_lines, printable
from insep.sparql.results import ASK_COLUMN, Row, bindings, typed_rows
from insep_reasoner.axioms.expressions import XSD
from insep_reasoner.axioms.expressions import Literal as Value
from insep_reasoner.results import Answers

QueryVerdict: TypeAlias = Literal["complete", "inconsistent", "unknown"]


def query_verdict(variables: Sequence[str], answers: Answers) -> QueryVerdict:
    if answers.clash:
        return "inconsistent"
    return "complete" if answers.complete or (answers.rows and not variables) else "unknown"


def query_holds(answers: Answers) -> bool | None:
    """Whether there is an answer at all."""
    if answers.rows or answers.clash:
        return True
    return False if answers.complete else None


def query_json(
    variables: Sequence[str], answers: Answers, warnings: Sequence[str]
) -> dict[str, Any]:
    verdict = query_verdict(variables, answers)
    found: dict[str, Any] = {
        "schema": SCHEMA,
        "verdict": verdict,
        "holds": query_holds(answers),
        "variables": list(variables),
        "answers": [dict(zip(variables, row, strict=True)) for row in answers.rows],
    }
    if verdict == "inconsistent":
        found |= {"answers": None, "clash": axioms_json(answers.clash)}
    elif verdict == "unknown":
        found |= {"reason": answers.reason, "blocking": axioms_json(answers.blocking)}
    return found | {"warnings": list(warnings)}


def standard_json(variables: Sequence[str], answers: Answers) -> dict[str, Any]:
    """SPARQL's JSON format for results."""
    _require_consistent(answers)
    if variables:
        rows = bindings(variables, typed_rows(answers.rows))
        return {"head": {"vars": list(variables)}, "results": {"bindings": rows}}
    holds = query_holds(answers)
    return {"head": {}} | ({} if holds is None else {"boolean": holds})


def _require_consistent(answers: Answers) -> None:
    if answers.clash:
        raise WriteError(
            "the ontology is inconsistent, which SPARQL's formats cannot say; "
            "--format text shows the axioms that clash"
        )


def query_table(variables: Sequence[str], answers: Answers) -> tuple[Sequence[str], list[Row]]:
    """The columns and rows for CSV and TSV."""
    _require_consistent(answers)
    if variables:
        return variables, typed_rows(answers.rows)
    if (holds := query_holds(answers)) is None:
        return [], []
    return [ASK_COLUMN], [(Value(str(holds).lower(), XSD + "boolean"),)]


def query_text(variables: Sequence[str], answers: Answers, names: Names) -> str:
    verdict = query_verdict(variables, answers)
    if verdict == "inconsistent":
        title = "The ontology is inconsistent, so it gives every answer. These axioms clash:"
        return join_lines(block(title, readable_all(answers.clash, names)))
    if variables:
        lines = [*_table(variables, answers, names), count(len(answers.rows), "answer")]
    else:
        lines = [{True: "yes", False: "no", None: "unknown"}[query_holds(answers)]]
    if verdict == "unknown":
        lines.append(f"There may be further answers: {answers.reason}.")
        lines += blocking_lines(answers.blocking, names)
    return join_lines(lines)


def _table(variables: Sequence[str], answers: Answers, names: Names) -> list[str]:
    def cell(iri: str) -> str:
        return printable(f"{iri} ({names.labels[iri]})" if iri in names.labels else iri)

    rows = [[f"?{name}" for name in variables], *(list(map(cell, row)) for row in answers.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
