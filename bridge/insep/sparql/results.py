"""Answers in the W3C's formats for SPARQL results: CSV, TSV and JSON."""

from __future__ import annotations

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from insep.io.functional import parse_axioms
from insep_reasoner.axioms.expressions import STRING, Literal
from insep_reasoner.axioms.model import DataPropertyAssertion

Row: TypeAlias = tuple[str | Literal, ...]

ASK_COLUMN = "_askResult"
"""The standard has no table for ASK. This is the one that Apache Jena writes."""
_ESCAPES = str.maketrans({"\\": r"\\", '"': r"\"", "\t": r"\t", "\n": r"\n", "\r": r"\r"})


def typed_rows(rows: Sequence[Sequence[str]]) -> list[Row]:
    """A cell of the reasoner is an IRI, or a literal in functional syntax."""
    texts = {cell for row in rows for cell in row if cell.startswith('"')}
    literals = {text: _literal(text) for text in texts}
    return [tuple(literals.get(cell, cell) for cell in row) for row in rows]


def _literal(text: str) -> Literal:
    (axiom,) = parse_axioms(f"DataPropertyAssertion(<urn:p> <urn:a> {text})")
    assert isinstance(axiom, DataPropertyAssertion)
    return axiom.value


def to_csv(variables: Sequence[str], rows: Iterable[Row]) -> str:
    """The format keeps no datatype and no language."""
    text = io.StringIO()
    cells = ([c.lexical if isinstance(c, Literal) else c for c in row] for row in rows)
    csv.writer(text).writerows([variables, *cells])
    return text.getvalue()


def to_tsv(variables: Sequence[str], rows: Iterable[Row]) -> str:
    lines = [[f"?{name}" for name in variables], *(list(map(_turtle, row)) for row in rows)]
    return "".join("\t".join(line) + "\n" for line in lines)


def _turtle(cell: str | Literal) -> str:
    if isinstance(cell, str):
        return f"<{cell}>"
    text = f'"{cell.lexical.translate(_ESCAPES)}"'
    if cell.language:
        return f"{text}@{cell.language}"
    return text if cell.datatype == STRING else f"{text}^^<{cell.datatype}>"


def bindings(variables: Sequence[str], rows: Iterable[Row]) -> list[dict[str, Any]]:
    return [dict(zip(variables, map(_binding, row), strict=True)) for row in rows]


def _binding(cell: str | Literal) -> dict[str, str]:
    if isinstance(cell, str):
        return {"type": "uri", "value": cell}
    term = {"type": "literal", "value": cell.lexical}
    if cell.language:
        return term | {"xml:lang": cell.language}
    return term if cell.datatype == STRING else term | {"datatype": cell.datatype}
