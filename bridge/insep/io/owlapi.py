"""The calls into java-shim/core. Whatever Java reads comes back as functional syntax."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from insep.io import functional, jvm, obo
from insep.io.document import Document
from insep.io.errors import JavaError, ParseError
from insep.io.set_aside import SetAside, warnings_for
from insep.io.syntax import Syntax
from insep_reasoner.budget import Budget

_POLL_SECONDS = 0.002


class Job:
    """Work that runs on a Java thread. `subject` and `action` go into its error message."""

    def __init__(self, future: Any, subject: str, action: str) -> None:
        self._future = future
        self._subject = subject
        self._action = action

    def cancel(self) -> None:
        self._future.cancel(True)

    def result(self, budget: Budget) -> Any:
        import jpype

        concurrent = jpype.JPackage("java").util.concurrent
        try:
            budget.check()
            # A timed `get` would throw, and JPype aborts if that happens while the heap is full.
            while not self._future.isDone():
                time.sleep(_POLL_SECONDS)
                budget.check()
            return self._future.get()
        except concurrent.ExecutionException as error:
            raise self._failure(error.getCause()) from None
        finally:
            self.cancel()

    def _failure(self, cause: Any) -> Exception:
        if not isinstance(cause, jvm.bundled_class("org.insep.files.Refusal")):
            return JavaError(f"{self._subject}: Java failed: {cause}")
        place = f", line {cause.line()}" if cause.line() > 0 else ""
        message = " ".join(_string(cause.getMessage()).split())[:1500]
        printable = "".join(c if c.isprintable() else "?" for c in message)
        return ParseError(f"{self._subject}{place}: {self._action}: {printable}")


def start_reading(text: str, syntax: Syntax, source: str, base: str, annotations: bool) -> Job:
    """Its result is a translation, or a Java `Source` if `needs_vocabulary` says so."""
    if syntax in (Syntax.RDF_XML, Syntax.OWL_XML) and text.lstrip().startswith("<?xml"):
        text = text.lstrip()
    if syntax is Syntax.OBO:
        obo.check_identifiers(text, source)
    future = _jobs().open(text.encode(), syntax.name, base, annotations)
    return Job(future, source, f"cannot be read as {syntax.value}")


def needs_vocabulary(opened: Any) -> bool:
    return isinstance(opened, jvm.bundled_class("org.insep.files.Source"))


def start_translating(opened: Any, vocabulary: Any, syntax: Syntax, source: str) -> Job:
    return Job(_jobs().translate(opened, vocabulary), source, f"cannot be read as {syntax.value}")


def reads_alike(opened: Any, first: Any, second: Any, source: str, budget: Budget) -> bool:
    """Whether two vocabularies lead to the same translation."""
    job = Job(_jobs().readsAlike(opened, first, second), source, "cannot be read")
    return bool(job.result(budget))


def vocabulary_of(documents: Iterable[Document], sources: Iterable[Any]) -> Any:
    """The kinds of the names in the files of one side."""
    vocabulary = jvm.bundled_class("org.insep.files.Vocabulary")()
    for document in documents:
        signature = document.ontology.signature
        for kind, iris in {
            "Class": signature.classes,
            "ObjectProperty": signature.properties,
            "DataProperty": signature.data_properties,
            "NamedIndividual": signature.individuals,
            "AnnotationProperty": document.annotation_properties,
            "Datatype": document.datatypes,
        }.items():
            vocabulary.declare(kind, "\n".join(iris))
    for source in sources:
        vocabulary.add(source)
    return vocabulary


def document_of(translation: Any, source: str, annotations: bool, budget: Budget) -> Document:
    document = parse_translation(_decoded(translation.takeText()), source, annotations, budget)
    found = (
        SetAside(source, int(e.line) or None, _string(e.text), int(e.count), _string(e.cause))
        for e in translation.setAside()
    )
    set_aside = tuple(sorted(found, key=lambda entry: (entry.line or 0, entry.turtle)))
    warnings = (f"{source}: {warning}" for warning in strings(translation.warnings()))
    return replace(
        document,
        warnings=(*warnings_for(set_aside), *warnings),
        set_aside=set_aside,
        untyped_properties=frozenset(strings(translation.untypedProperties())),
    )


def convert(text: str, syntax: Syntax, target: str, budget: Budget) -> str:
    """Functional syntax, rewritten."""
    future = _jobs().convert(text.encode(), syntax.name)
    return _decoded(Job(future, target, f"cannot be written as {syntax.value}").result(budget))


def is_ontology(value: object) -> bool:
    """Whether `value` is a JPype `OWLOntology`, of whichever OWL API."""
    jpype = sys.modules.get("jpype")
    return (
        jpype is not None
        and isinstance(value, jpype.JObject)
        and hasattr(value, "getImportsClosure")
    )


def read_ontology(
    ontology: Any, annotations: bool, budget: Budget, notes: bool = False
) -> Document:
    """The imports closure as it stands, unsaved edits included."""
    import jpype

    source = "OWLOntology"
    try:
        encoder = jvm.class_beside(ontology, "org.insep.Encoder")
        text = _string(encoder.encode(ontology, annotations or notes).text())
    except jpype.JClass("java.lang.IllegalArgumentException") as error:
        raise ParseError(f"{source}: {error.getMessage()}") from None
    except jpype.JException as error:
        raise JavaError(f"{source}: Java failed (OWL API 4.5 or 5 is needed): {error}") from None
    document = parse_translation(text, source, annotations, budget)
    return replace(document, sources=(document.iri or source,))


def strings(values: Iterable[Any]) -> tuple[str, ...]:
    return tuple(map(_string, values))


def parse_translation(text: str, source: str, annotations: bool, budget: Budget) -> Document:
    try:
        return functional.parse(text, source, budget=budget, annotations=annotations)
    except ParseError as error:
        # The place is one in the translation, which would only mislead.
        cause = str(error).removeprefix(source).partition(": ")[2]
        raise ParseError(f"{source}: {cause}") from None


def _jobs() -> Any:
    return jvm.bundled_class("org.insep.files.Jobs")


def _decoded(java_bytes: Any) -> str:
    return str(memoryview(java_bytes), "utf-8")


def _string(value: Any) -> str:
    """`str` would fail on the unpaired surrogates that a Java string may hold."""
    return value if isinstance(value, str) else _decoded(value.getBytes("UTF-8"))
