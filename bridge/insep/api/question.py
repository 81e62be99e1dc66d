"""From the arguments of `query` and `entails` to an ontology and a parsed query."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import NamedTuple

from insep.api.arguments import ArgumentError, names_for, prefixes_for
from insep.io.document import Document
from insep.io.loading import PathLike, Source, load
from insep.io.text import read_text
from insep.reports.names import Names
from insep.sparql.text import MAX_BYTES
from insep_reasoner.axioms.atoms import Query
from insep_reasoner.budget import Budget


class Question(NamedTuple):
    document: Document
    query: Query
    source: str
    """What messages call the query."""
    names: Names


def load_question(
    ontology: Source,
    query: PathLike,
    prefixes: Mapping[str, str] | None,
    catalog: PathLike | None,
    ignore_imports: bool,
    fetch_imports: bool,
    budget: Budget,
    *,
    annotations: bool = False,
) -> Question:
    from insep.sparql.parsing import parse_query

    text, source = _read_query(query)
    document = load(
        ontology,
        catalog=catalog,
        ignore_imports=ignore_imports,
        fetch_imports=fetch_imports,
        annotations=annotations,
        notes=False,
        budget=budget,
    )
    known = prefixes_for([document], prefixes)
    parsed = parse_query(text, source, known.unambiguous, budget)
    return Question(document, parsed, source, names_for([document], known))


def _read_query(query: PathLike) -> tuple[str, str]:
    """A string is SPARQL and is never opened."""
    if not isinstance(query, str):
        return read_text(query, limit=MAX_BYTES), os.fspath(query)
    if "{" not in query and query.endswith((".rq", ".sparql")):
        raise ArgumentError(f"a string is taken as SPARQL; pass the file as Path({query!r})")
    return query, "<query>"
