"""From the arguments of `query` and `entails` to an ontology and a parsed query."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from insep.api.arguments import ArgumentError, names_for, prefixes_for
from insep.io.document import Document
from insep.io.loading import PathLike, Source, load
from insep.reports.names import Names
from insep.sparql.files import SUFFIXES, Queries, QueryText, read_queries
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.atoms import Query
from insep_reasoner.budget import Budget


class Question(NamedTuple):
    document: Document
    query: Query
    source: str
    """What messages call the query."""
    names: Names


class Asked(NamedTuple):
    source: str
    query: Query


def load_question(
    ontology: Source,
    query: PathLike,
    prefixes: Mapping[str, str] | None,
    catalog: PathLike | None,
    ignore_imports: bool,
    fetch_imports: bool,
    budget: Budget,
    *,
    strict: bool = False,
    annotations: bool = False,
) -> Question:
    texts = [one_query(query)]
    document = load(
        ontology,
        catalog=catalog,
        ignore_imports=ignore_imports,
        fetch_imports=fetch_imports,
        strict=strict,
        annotations=annotations,
        notes=False,
        budget=budget,
    )
    known = prefixes_for([document], prefixes)
    ((source, parsed),) = parsed_queries(texts, known, budget)
    return Question(document, parsed, source, names_for([document], known))


def one_query(query: PathLike) -> QueryText:
    if not isinstance(query, str) and os.path.isdir(query):
        raise ArgumentError(f"{os.fspath(query)}: is a folder, but one query is expected here")
    return query_texts([query])[0]


def query_texts(queries: Queries) -> list[QueryText]:
    """Read before the ontologies are, to fail early."""
    texts = read_queries(queries)
    for source, text in texts:
        if source.startswith("<query") and "{" not in text and text.endswith(SUFFIXES):
            raise ArgumentError(f"a string is taken as SPARQL; pass the file as Path({text!r})")
    return texts


def parsed_queries(texts: Sequence[QueryText], prefixes: Prefixes, budget: Budget) -> list[Asked]:
    from insep.sparql.parsing import parse_query

    known = prefixes.unambiguous
    return [Asked(source, parse_query(text, source, known, budget)) for source, text in texts]
