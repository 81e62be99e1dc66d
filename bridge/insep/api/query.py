"""The certain answers to a query."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

from insep.api.arguments import budget_for, names_for, require_choice
from insep.api.question import load_question
from insep.io.functional import parse_axioms
from insep.io.loading import PathLike, Source
from insep.reports.names import Names
from insep.reports.query import QueryVerdict, query_holds, query_json, query_text, query_verdict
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
        self, variables: Iterable[str], answers: Answers, names: Names, warnings: Iterable[str]
    ) -> None:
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
        return query_json(self.variables, self._answers, self.warnings)

    def to_text(self) -> str:
        return query_text(self.variables, self._answers, self._names)

    def __repr__(self) -> str:
        return f"<QueryResult: {len(self.rows)} rows, {self.verdict}>"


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
    timeout: float | None = None,
    budget: Budget | None = None,
) -> QueryResult:
    """Find the answers that hold in every model of `ontology`.

    `query` is SPARQL text, or a path object. `axioms`, in functional syntax, are added to the
    ontology, after its own assertions are set aside if `mode` is tbox: that replays a witness.
    """
    from insep_reasoner.tasks.query import certain_answers

    require_choice("mode", mode, ["kb", "tbox"])
    budget = budget_for(timeout, budget)
    added = parse_axioms(axioms if isinstance(axioms, str) else "\n".join(axioms))
    try:
        document, parsed, source, names = load_question(
            ontology, query, prefixes, catalog, ignore_imports, fetch_imports, budget
        )
    except LimitError as error:
        unknown = Answers((), complete=False, reason=f"{error} while loading")
        return QueryResult((), unknown, names_for([], Prefixes()), ())
    asked = _without_data(document.ontology) if mode == "tbox" else document.ontology
    if added:
        asked = Ontology((*asked.axioms, *added), asked.declared)
    parsed = with_data_atoms(parsed, asked.signature, source)
    warnings = check_vocabulary(parsed, asked.signature, source)
    variables = [variable.name for variable in parsed.answer]
    answers = certain_answers(asked, parsed, budget)
    return QueryResult(variables, answers, names, [*document.warnings, *warnings])


def _without_data(ontology: Ontology) -> Ontology:
    return Ontology(ontology.tbox, replace(ontology.signature, individuals=frozenset()))
