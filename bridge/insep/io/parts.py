"""One file or ontology on its way to a `Document`, shared by every side that names it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from typing import Any

from insep.io import functional, json_ld, owlapi
from insep.io.document import Document
from insep.io.errors import ParseError
from insep.io.syntax import Syntax, recognise
from insep_reasoner.budget import Budget

_PARTIAL_FORMAT = (
    "OBO Graphs cannot hold disjointness, property characteristics or most complex axioms; "
    "to cover those, give the OWL file that it was made from"
)


@dataclass(frozen=True)
class ReadyPart:
    name: str
    url: str | None
    """Where it came from, if that is known."""
    document: Document

    def imports(self) -> tuple[str, ...]:
        return self.document.imports

    def iris(self) -> tuple[str, ...]:
        """Those by which other parts can import this one."""
        return tuple(filter(None, (self.document.iri, self.document.version_iri)))


class JavaPart:
    """A file that Java reads in the background."""

    def __init__(
        self,
        name: str,
        url: str,
        text: str,
        syntax: Syntax,
        annotations: bool,
        budget: Budget,
        notes: bool = False,
        warnings: tuple[str, ...] = (),
    ) -> None:
        self.name = name
        self.url = url
        self.syntax = syntax
        self._annotations = annotations
        self._budget = budget
        self._warnings = warnings
        # Annotations are most of an OBO file, and its stanzas can be compared as text.
        self._obo = text if notes and not annotations and syntax is Syntax.OBO else ""
        translated = annotations or (notes and not self._obo)
        self._jobs = [owlapi.start_reading(text, syntax, name, url, translated)]
        self._translations: list[tuple[Any, Callable[[], Document]]] = []

    @cached_property
    def opened(self) -> Any:
        return self._jobs[0].result(self._budget)

    @cached_property
    def document(self) -> Document | None:
        """None if the file can be read only with the vocabulary of its side."""
        return None if owlapi.needs_vocabulary(self.opened) else self._parse(self.opened)

    def imports(self) -> tuple[str, ...]:
        return self.document.imports if self.document else owlapi.strings(self.opened.imports())

    def iris(self) -> tuple[str, ...]:
        if self.document is None:
            return owlapi.strings(self.opened.names())
        return ReadyPart(self.name, self.url, self.document).iris()

    def translate(self, vocabulary: Any) -> Callable[[], Document]:
        """Start on the document, unless another side's vocabulary has led to the same one."""
        for earlier, outcome in self._translations:
            if owlapi.reads_alike(self.opened, earlier, vocabulary, self.name, self._budget):
                return outcome
        job = owlapi.start_translating(self.opened, vocabulary, self.syntax, self.name)
        self._jobs.append(job)
        outcome = cache(lambda: self._parse(job.result(self._budget)))
        self._translations.append((vocabulary, outcome))
        return outcome

    def close(self) -> None:
        """Stop any work that is still going on, and let go of Java's memory."""
        for job in self._jobs:
            job.cancel()
        vars(self).clear()

    def _parse(self, translation: Any) -> Document:
        document = owlapi.document_of(translation, self.name, self._annotations, self._budget)
        document.notes.obo = self._obo
        return replace(document, warnings=(*document.warnings, *self._warnings))


Part = ReadyPart | JavaPart


def open_text(
    name: str,
    url: str,
    text: str,
    annotations: bool,
    budget: Budget,
    contexts: json_ld.Contexts,
    known: functional.KnownLines | None = None,
    notes: bool = False,
) -> Part:
    syntax = recognise(text, name)
    warnings: tuple[str, ...] = ()
    if syntax is Syntax.JSON_LD:
        text, warnings = json_ld.to_turtle(text, name, url, contexts, budget)
    elif syntax is Syntax.OBO_GRAPHS:
        warnings = (f"{name}: {_PARTIAL_FORMAT}",)
    if syntax is not Syntax.FUNCTIONAL:
        return JavaPart(name, url, text, syntax, annotations, budget, notes, warnings)
    return ReadyPart(
        name, url, functional.parse(text, name, budget=budget, annotations=annotations, known=known)
    )


def start_side(parts: Sequence[Part]) -> list[Callable[[], Document]]:
    """Start to read the parts in the light of each other. Each result waits for one document."""
    known = {id(part): part.document for part in parts if part.document}
    waiting = [part for part in parts if isinstance(part, JavaPart) and not part.document]

    def vocabulary() -> Any:
        return owlapi.vocabulary_of(known.values(), [part.opened for part in waiting])

    # A Manchester file shows its declarations only once it parses, so these go one at a time.
    while manchester := [part for part in waiting if part.syntax is Syntax.MANCHESTER]:
        part, document = _first_readable(manchester, vocabulary())
        known[id(part)] = document
        waiting.remove(part)
    shared = vocabulary() if waiting else None
    started = {id(part): part.translate(shared) for part in waiting}
    return [started.get(id(part)) or partial(known.__getitem__, id(part)) for part in parts]


def _first_readable(parts: Sequence[JavaPart], vocabulary: Any) -> tuple[JavaPart, Document]:
    failures = []
    for part in parts:
        try:
            return part, part.translate(vocabulary)()
        except ParseError as error:
            failures.append(str(error))
    raise ParseError("\n".join(failures))
