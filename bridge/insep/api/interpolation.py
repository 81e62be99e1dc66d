"""What `forget` and `exchange` share: loading, the search or the verification, and the result."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypedDict, get_args

from insep.api.arguments import (
    ArgumentError,
    checked_iri,
    names_for,
    prefixes_for,
    require_choice,
    title_of,
)
from insep.io.annotations import Annotations
from insep.io.document import Document, merge
from insep.io.loading import PathLike, Source, load_sides
from insep.io.writing import save, to_functional
from insep.release.set_aside import DIFFER, BothSetAside
from insep.reports.interpolation import Interpolation, interpolation_json, interpolation_text
from insep.reports.subject import Subject
from insep.terms.prefixes import Prefixes, local_name
from insep.terms.selection import Selector
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.errors import InsepError, LimitError
from insep_reasoner.tasks.forget import (
    Language,
    Outcome,
    Status,
    Target,
    after_forgetting,
    all_names,
    construct,
    verify,
)

_NO_DATA = (
    "the input has no assertion, and only the answers on its own data are kept, which is almost "
    "none; add --data, or use insep module to keep the answers over all data; forget --mode terms "
    "keeps what each term means"
)
_INCONSISTENT = "the input is inconsistent, so it gives every answer"


class NoResultError(InsepError):
    """There is nothing to save."""


class Options(TypedDict, total=False):
    """The rarer keyword arguments, named like the options of the command line."""

    namespaces: str | Iterable[str]
    prefixes: Mapping[str, str] | None
    ignore_missing_terms: bool
    catalog: PathLike | None
    ignore_imports: bool
    fetch_imports: bool
    strict: bool


class InterpolationResult:
    """The outcome of `forget` or `exchange`. `axioms` is empty unless the verdict is `found`."""

    def __init__(self, report: Interpolation, origin: Document) -> None:
        self._report = report
        self._origin = origin
        self.axioms = report.subject.right.axioms if self.verdict == "found" else ()
        self.warnings = report.subject.warnings

    @property
    def verdict(self) -> Status:
        """found, none-exists or none-found; with a candidate, valid, invalid or unknown."""
        return self._report.outcome.status

    @property
    def document(self) -> Document:
        """The result as an argument for the other functions."""
        if self.verdict != "found":
            raise NoResultError(f"there is no result to use, as the verdict is {self.verdict}")
        subject, origin = self._report.subject, self._origin
        gone = all_names(subject.left.signature) - all_names(subject.right.signature)
        annotations = origin.all_annotations()
        statements = [s for s in annotations.statements if gone.isdisjoint(s.arguments)]
        return Document(
            subject.right,
            labels={name: label for name, label in origin.labels.items() if name not in gone},
            prefixes=origin.prefixes,
            annotation_properties=origin.annotation_properties,
            datatypes=origin.datatypes,
            annotations=Annotations(annotations.of_axioms, statements),
            set_aside=origin.set_aside,
        )

    def save(self, path: PathLike, *, iri: str | None = None) -> None:
        """Write it in the syntax that the name asks for, with the annotations of its terms."""
        document = self.document
        save(path, self.axioms, document, terms=document.ontology.declared, iri=checked_iri(iri))

    def to_functional(self, *, iri: str | None = None) -> str:
        """What `save` writes to an `.ofn` file."""
        document = self.document
        return to_functional(
            self.axioms, document, terms=document.ontology.declared, iri=checked_iri(iri)
        )

    def to_dict(self) -> dict[str, Any]:
        return interpolation_json(self._report)

    def to_text(self) -> str:
        return interpolation_text(self._report)

    def __repr__(self) -> str:
        return f"<InterpolationResult: {self.verdict}>"


def _all_prefixes(documents: Sequence[Document]) -> dict[str, str]:
    """A source and its mapping often both use `:`. The later one is named after its namespace."""
    found: dict[str, str] = {}
    for document in documents:
        for name, space in document.prefixes.items():
            if found.setdefault(name, space) != space and space not in found.values():
                found.setdefault(local_name(space.rstrip("#/")), space)
    return found


def _limited(outcome: Outcome, set_aside: BothSetAside) -> Outcome:
    outcome = replace(outcome, check=outcome.check and set_aside.limit_check(outcome.check))
    if outcome.status == "valid" and set_aside.differ:
        return replace(outcome, status="unknown", reason=DIFFER)
    return outcome


Chooser = Callable[[Sequence[Ontology], Selector], Signature]
"""Given the inputs and a selector over their names: the names to forget. It may add warnings."""


@dataclass(frozen=True)
class Request:
    noun: str
    inputs: Sequence[Source]
    candidate: Source | None
    nulls: bool
    language: Language | None
    options: Options
    mode: Literal["kb", "terms"] = "kb"

    def __post_init__(self) -> None:
        require_choice("mode", self.mode, ["kb", "terms"])
        if self.mode == "terms" and (self.nulls or self.language == "ql"):
            raise ArgumentError("terms mode sets the data aside, and takes neither nulls nor ql")
        if unknown := sorted(self.options.keys() - Options.__optional_keys__):
            raise ArgumentError(f"there is no option called {unknown[0]!r}")
        if self.language is not None:
            require_choice("language", self.language, get_args(Language))
            if self.candidate is not None:
                raise ArgumentError("a language is for constructing; any candidate can be verified")

    def run(
        self,
        choose: Chooser,
        budget: Budget,
        prepare: Callable[[Ontology, Signature], Ontology] | None = None,
    ) -> InterpolationResult:
        """`prepare` gets the input and the target's names, and must keep the answers."""
        try:
            documents = self._load(budget)
            inputs = documents[: len(self.inputs)]
            whole = replace(merge(inputs, budget), prefixes=_all_prefixes(inputs))
        except LimitError as limit:
            return self._timed_out(limit)
        ontology, prefixes = whole.ontology, prefixes_for(documents, self.options.get("prefixes"))
        selector = Selector(
            ontology.signature,
            ontology.signature,
            [whole.labels],
            prefixes,
            ignore_missing=self.options.get("ignore_missing_terms", False),
            data_properties=False,
        )
        forgotten = choose([document.ontology for document in inputs], selector)
        target = after_forgetting(ontology, forgotten, nulls=self.nulls, language=self.language)
        if self.mode == "terms":
            target = Target(target.names, mode="terms")
        prepared = prepare(ontology, target.names) if prepare else ontology
        set_aside = BothSetAside(whole.set_aside)
        if self.candidate is None:
            outcome = construct(prepared, target, budget)
            if outcome.status == "none-found" and self.language is None and target.language == "ql":
                target = replace(target, language="horn")
                outcome = construct(prepared, target, budget)
        else:
            outcome = verify(prepared, documents[-1].ontology, target, budget)
            set_aside = BothSetAside(whole.set_aside, documents[-1].set_aside)
            outcome = _limited(outcome, set_aside)
        warnings = [*(w for document in documents for w in document.warnings), *selector.warnings]
        if self.mode == "terms" and ontology.abox:
            warnings.append("terms mode sets the assertions aside, so a result has none")
        elif self.mode == "kb" and not ontology.abox:
            warnings.append(_NO_DATA)
        if outcome.check and outcome.check.left.clash:
            warnings.append(_INCONSISTENT)
        subject = replace(
            self._subject(),
            left=ontology,
            right=outcome.result or Ontology(),
            signature=target.names.objects(),
            individuals=target.names.individuals if target.nulls or forgotten.individuals else None,
            names=names_for(documents[::-1], prefixes),
            warnings=tuple(dict.fromkeys(warnings)),
            set_aside=set_aside,
        )
        return self._result(subject, target, outcome, whole)

    def _load(self, budget: Budget) -> list[Document]:
        sides = [*self.inputs, *([] if self.candidate is None else [self.candidate])]
        return load_sides(
            sides,
            catalogs=[self.options.get("catalog")] * len(sides),
            ignore_imports=self.options.get("ignore_imports", False),
            fetch_imports=self.options.get("fetch_imports", False),
            strict=self.options.get("strict", False),
            annotations=self.candidate is None,
            budget=budget,
        )

    def _subject(self) -> Subject:
        """As far as it is known before loading."""
        titles = title_of(list(self.inputs)), title_of(self.candidate)
        names = names_for([], Prefixes())
        return Subject(Ontology(), Ontology(), *titles, Signature(), None, names, ())

    def _timed_out(self, limit: LimitError) -> InterpolationResult:
        status: Status = "none-found" if self.candidate is None else "unknown"
        outcome = Outcome(status, reason=f"{limit} while loading")
        target = Target(Signature(), self.nulls, self.language or "horn")
        return self._result(self._subject(), target, outcome, Document(Ontology()))

    def _result(
        self, subject: Subject, target: Target, outcome: Outcome, origin: Document
    ) -> InterpolationResult:
        verifying = self.candidate is not None
        return InterpolationResult(
            Interpolation(subject, target, outcome, self.noun, verifying), origin
        )
