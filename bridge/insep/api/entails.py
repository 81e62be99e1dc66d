"""Whether a query holds in every finite model."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from insep.api.arguments import ArgumentError, budget_for, names_for, prefixes_for
from insep.api.question import load_questions, one_query, query_texts
from insep.io.collector import patient_collector
from insep.io.document import Document
from insep.io.loading import PathLike, Source
from insep.reports.entails import entails_html, entails_json, entails_text
from insep.reports.names import Names
from insep.reports.plain import join_lines
from insep.reports.set_aside import set_aside_json, set_aside_lines
from insep.sparql.text import QueryError
from insep.sparql.vocabulary import check_vocabulary, with_data_atoms
from insep_reasoner.axioms.expressions import Literal, is_blank
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError, UnsupportedError
from insep_reasoner.tasks.entails import CLOSURE_OF, FiniteEntailment, Verdict, finitely_entails


class EntailsResult:
    """The outcome of `entails`."""

    def __init__(
        self, found: FiniteEntailment, origin: Document, names: Names, warnings: Iterable[str]
    ) -> None:
        self._found = found
        self._origin = origin
        self._names = names
        self.warnings = tuple(warnings)

    @property
    def verdict(self) -> Verdict:
        """`entailed`, `not-entailed` or `unknown`."""
        return self._found.verdict

    def to_dict(self) -> dict[str, Any]:
        return entails_json(self._found, self.warnings) | set_aside_json(self._origin.set_aside)

    def to_text(self) -> str:
        closing = join_lines(set_aside_lines(self._origin.set_aside, self._names))
        return entails_text(self._found, self._names) + closing

    def to_html(self) -> str:
        """A page that draws the counter-model."""
        return entails_html(self._found, self._names, self.to_text())

    def save_countermodel(self, path: PathLike) -> None:
        """Write it as an ontology, in the syntax that the file name asks for."""
        from insep.io.writing import save

        if self._found.countermodel is None:
            raise ArgumentError(f"there is no counter-model to save: the verdict is {self.verdict}")
        save(path, self._found.countermodel.axioms(), self._origin)

    def __repr__(self) -> str:
        return f"<EntailsResult: {self.verdict}>"


@patient_collector()
def entails(
    ontology: Source,
    query: PathLike,
    *,
    finite: bool = True,
    prefixes: Mapping[str, str] | None = None,
    catalog: PathLike | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    strict: bool = False,
    timeout: float | None = None,
    budget: Budget | None = None,
) -> EntailsResult:
    """Decide whether an ASK query holds in every finite model of `ontology`.

    `query` is SPARQL text, or a path object. Distinct names denote distinct individuals.
    """
    if not finite:
        raise ArgumentError("entails only decides finite entailment; use query for all models")
    budget = budget_for(timeout, budget)
    try:
        document, ((source, parsed),), names = load_questions(
            ontology,
            query_texts(one_query(query)),
            prefixes=prefixes,
            catalog=catalog,
            ignore_imports=ignore_imports,
            fetch_imports=fetch_imports,
            strict=strict,
            budget=budget,
            annotations=True,
        )
    except LimitError as error:
        unknown = FiniteEntailment("unknown", reason=f"{error} while loading")
        return EntailsResult(unknown, Document(Ontology()), names_for([], prefixes_for([], {})), ())
    if parsed.answer:
        raise UnsupportedError(f"{source}: entails takes an ASK query, not SELECT")
    typed = with_data_atoms(parsed, document.ontology.signature, source)
    if names_used := signature_of(a for branch in typed.branches for a in branch).data_properties:
        raise QueryError(
            f"{source}: <{min(names_used)}> is a data property, and entails takes queries over "
            "classes and object properties"
        )
    closures = _closures(document)
    vocabulary = document.ontology.signature | Signature(properties=frozenset(closures))
    warnings = [*document.warnings, *check_vocabulary(parsed, vocabulary, source)]
    found = finitely_entails(document.ontology, parsed, closures, budget)
    return EntailsResult(found, document, names, warnings)


def _closures(document: Document) -> dict[str, str]:
    signature = document.ontology.signature
    place = " + ".join(document.sources) or "the ontology"
    if CLOSURE_OF in signature.properties | signature.data_properties:
        raise UnsupportedError(f"{place}: <{CLOSURE_OF}> must be declared an annotation property")
    closures: dict[str, str] = {}
    for statement in document.all_annotations().statements:
        if statement.keyword != "AnnotationAssertion" or statement.arguments[0] != CLOSURE_OF:
            continue
        closure, value = str(statement.subject), statement.arguments[2]
        base = value.lexical.strip() if isinstance(value, Literal) else value
        start = f"{place}: <{closure}> is annotated as the closure of"
        if is_blank(base) or (isinstance(value, Literal) and base not in signature.properties):
            raise UnsupportedError(f"{start} {base!r}, which is not the IRI of an object property")
        if closures.setdefault(closure, base) != base:
            raise UnsupportedError(f"{start} both <{closures[closure]}> and <{base}>")
        for name in (closure, base):
            is_other = name in signature.classes | signature.data_properties | signature.individuals
            if is_other and name not in signature.properties:
                raise UnsupportedError(f"{start} <{base}>, but <{name}> is not an object property")
    return closures
