"""From the arguments of `query` and `entails` to an ontology and parsed queries."""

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


class Asked(NamedTuple):
    source: str
    """What messages call the query."""
    query: Query


class Questions(NamedTuple):
    document: Document
    asked: list[Asked]
    names: Names


def load_questions(
    ontology: Source,
    texts: Sequence[QueryText],
    *,
    prefixes: Mapping[str, str] | None,
    catalog: PathLike | None,
    ignore_imports: bool,
    fetch_imports: bool,
    strict: bool,
    budget: Budget,
    annotations: bool = False,
) -> Questions:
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
    return Questions(document, parsed_queries(texts, known, budget), names_for([document], known))


def one_query(query: PathLike) -> list[PathLike]:
    if not isinstance(query, str) and os.path.isdir(query):
        raise ArgumentError(f"{os.fspath(query)}: is a folder, but one query is expected here")
    return [query]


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
