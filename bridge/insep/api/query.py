"""The certain answers to a query."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from insep.api.arguments import ArgumentError, budget_for, names_for, require_choice
from insep.api.question import Asked, load_questions, one_query, query_texts
from insep.io.collector import patient_collector
from insep.io.functional import parse_axioms
from insep.io.hermit import with_referee
from insep.io.loading import PathLike, Source
from insep.io.set_aside import SetAside
from insep.reports.check import SCHEMA
from insep.reports.names import Names
from insep.reports.plain import join_lines
from insep.reports.query import (
    QueryVerdict,
    query_holds,
    query_json,
    query_table,
    query_text,
    query_verdict,
    standard_json,
)
from insep.reports.set_aside import set_aside_json, set_aside_lines
from insep.sparql.files import Queries
from insep.sparql.results import to_csv, to_tsv
from insep.sparql.vocabulary import check_vocabulary, with_data_atoms
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Answers


class QueryResult:
    """The outcome of `query`: `rows` with one column for each of `variables`.

    A cell is an IRI, or a literal in functional syntax, which starts with a quotation mark.
    """

    def __init__(
        self,
        variables: Iterable[str],
        answers: Answers,
        names: Names,
        warnings: Iterable[str],
        set_aside: Sequence[SetAside] = (),
    ) -> None:
        self._set_aside = set_aside
        self._answers = answers
        self._names = names
        self.variables = tuple(variables)
        self.rows = answers.rows
        self.warnings = tuple(warnings)

    @property
    def verdict(self) -> QueryVerdict:
        """`complete`; `unknown` if rows may be missing; `inconsistent` if any row would do."""
        return query_verdict(self.variables, self._answers)

    @property
    def holds(self) -> bool | None:
        """Whether there is an answer, which is what ASK asks; None if that is unknown."""
        return query_holds(self._answers)

    def to_dict(self) -> dict[str, Any]:
        found = query_json(self.variables, self._answers, self.warnings)
        return found | set_aside_json(self._set_aside)

    def to_text(self) -> str:
        closing = join_lines(set_aside_lines(self._set_aside, self._names))
        return query_text(self.variables, self._answers, self._names) + closing

    def to_csv(self) -> str:
        """SPARQL's format for results. It cannot say that rows are missing, so see `verdict`."""
        return to_csv(*query_table(self.variables, self._answers))

    def to_tsv(self) -> str:
        """Like `to_csv`, with the datatypes and languages of the literals."""
        return to_tsv(*query_table(self.variables, self._answers))

    def to_srj(self) -> str:
        """Like `to_tsv`, in SPARQL's JSON format."""
        return json.dumps(standard_json(self.variables, self._answers), indent=2) + "\n"

    def __repr__(self) -> str:
        return f"<QueryResult: {len(self.rows)} rows, {self.verdict}>"


class QueryResults(Mapping[str, QueryResult]):
    """The outcome of `query_all`: the result of each query, by the name of its file."""

    def __init__(self, results: Mapping[str, QueryResult]) -> None:
        self._results = dict(results)
        self.warnings = tuple(dict.fromkeys(w for each in self.values() for w in each.warnings))

    def __getitem__(self, source: str) -> QueryResult:
        return self._results[source]

    def __iter__(self) -> Iterator[str]:
        return iter(self._results)

    def __len__(self) -> int:
        return len(self._results)

    @property
    def verdict(self) -> QueryVerdict:
        """`complete` if that of every query is."""
        verdicts = {each.verdict for each in self.values()}
        if "inconsistent" in verdicts:
            return "inconsistent"
        return "unknown" if "unknown" in verdicts else "complete"

    def to_dict(self) -> dict[str, Any]:
        return {
            "schema": SCHEMA,
            "verdict": self.verdict,
            "queries": [{"query": source} | each.to_dict() for source, each in self.items()],
            "warnings": list(self.warnings),
        }

    def to_text(self) -> str:
        return "\n".join(join_lines([f"{name}:"]) + each.to_text() for name, each in self.items())

    def __repr__(self) -> str:
        return f"<QueryResults: {len(self)} queries, {self.verdict}>"


@patient_collector()
def query(
    ontology: Source,
    query: PathLike,
    *,
    axioms: str | Sequence[str] = (),
    mode: Literal["kb", "tbox"] = "kb",
    prefixes: Mapping[str, str] | None = None,
    catalog: PathLike | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    strict: bool = False,
    timeout: float | None = None,
    budget: Budget | None = None,
) -> QueryResult:
    """Find the answers that hold in every model of `ontology`.

    `query` is SPARQL text, or a path object. `axioms`, in functional syntax, are added to the
    ontology, after its own assertions are set aside if `mode` is tbox: that replays a witness.
    """
    (result,) = query_all(
        ontology,
        one_query(query),
        axioms=axioms,
        mode=mode,
        prefixes=prefixes,
        catalog=catalog,
        ignore_imports=ignore_imports,
        fetch_imports=fetch_imports,
        strict=strict,
        timeout=timeout,
        budget=budget,
    ).values()
    return result


@patient_collector()
def query_all(
    ontology: Source,
    queries: Queries,
    *,
    axioms: str | Sequence[str] = (),
    mode: Literal["kb", "tbox"] = "kb",
    prefixes: Mapping[str, str] | None = None,
    catalog: PathLike | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    strict: bool = False,
    timeout: float | None = None,
    budget: Budget | None = None,
) -> QueryResults:
    """Like `query` for several texts, files or folders, with the ontology read once."""
    from insep_reasoner.tasks.query import certain_answers

    if not (texts := query_texts(queries)):
        raise ArgumentError("there is no query to answer")
    budget = with_referee(budget_for(timeout, budget))
    require_choice("mode", mode, ["kb", "tbox"])
    added = parse_axioms(axioms if isinstance(axioms, str) else "\n".join(axioms))
    try:
        document, parsed, names = load_questions(
            ontology,
            texts,
            prefixes=prefixes,
            catalog=catalog,
            ignore_imports=ignore_imports,
            fetch_imports=fetch_imports,
            strict=strict,
            budget=budget,
        )
    except LimitError as error:
        unknown = Answers((), complete=False, reason=f"{error} while loading")
        result = QueryResult((), unknown, names_for([], Prefixes()), ())
        return QueryResults({each.source: result for each in texts})
    asked = _without_data(document.ontology) if mode == "tbox" else document.ontology
    if added:
        asked = Ontology((*asked.axioms, *added), asked.declared)
    signature = asked.signature
    # A mistake in the last query is found before the first is answered.
    typed = [Asked(source, with_data_atoms(each, signature, source)) for source, each in parsed]
    warnings = [check_vocabulary(each, signature, source) for source, each in typed]
    results = {
        source: QueryResult(
            [variable.name for variable in each.answer],
            certain_answers(asked, each, budget),
            names,
            [*document.warnings, *own],
            document.set_aside,
        )
        for (source, each), own in zip(typed, warnings, strict=True)
    }
    return QueryResults(results)


def _without_data(ontology: Ontology) -> Ontology:
    return Ontology(ontology.tbox, replace(ontology.signature, individuals=frozenset()))
