"""The annotations and header entries that differ between two versions."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from insep.io.annotations import Annotation, Statement
from insep.io.credits import as_annotation
from insep.io.document import Document
from insep.io.functional.constructs import ENTITY_KINDS
from insep.io.notes import HEADER, IMPORTED_TERM, OBO_VOCABULARY
from insep.io.unshared import Unshared, unshared_annotations
from insep.release.renames import Renaming
from insep.release.subjects import subject_of
from insep_reasoner.axioms.expressions import OWL, RDF, RDFS, Literal, is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget

ONTOLOGY_IRI = OWL + "ontologyIRI"
VERSION_IRI = OWL + "versionIRI"
IMPORTS = OWL + "imports"

_PROPERTY_OF_AXIOM = {
    "SubAnnotationPropertyOf": RDFS + "subPropertyOf",
    "AnnotationPropertyDomain": RDFS + "domain",
    "AnnotationPropertyRange": RDFS + "range",
}
_BLANK_DEPTH = 3


class Value(NamedTuple):
    """The value of an annotation, with the annotations on it, such as a definition's sources."""

    content: str | Literal | None
    """None for a blank node, which `about` then describes."""
    about: frozenset[tuple[str, Value]] = frozenset()


@dataclass(frozen=True)
class AnnotationChange:
    subject: str
    """`HEADER` for the ontology itself."""
    property: str
    old: tuple[Value, ...]
    new: tuple[Value, ...]
    axiom: Axiom | None = None
    """The logical axiom that is annotated, if it is not the subject."""

    def removed(self) -> list[Value]:
        kept = set(self.new)
        return [value for value in self.old if value not in kept]

    def added(self) -> list[Value]:
        known = set(self.old)
        return [value for value in self.new if value not in known]


_Table: TypeAlias = defaultdict[tuple[str, str, Axiom | None], list[Value]]


def annotation_changes(
    old: Document, new: Document, rename: Renaming, budget: Budget
) -> list[AnnotationChange]:
    """By subject. A file that both sides have is left out."""
    files = unshared_annotations(old, new, budget)
    before = _Reader(files[0], rename).table(old, new)
    now = _Reader(files[1], Renaming()).table(new, old)
    made_up = OBO_VOCABULARY if any(file.notes.obo for file in (*old.files, *new.files)) else ()
    changes = []
    for key in before.keys() | now.keys():
        budget.tick()
        if key[1] == RDFS + "label" and key[0].startswith(made_up):
            continue
        if before[key] != now[key] and (a := _merged(before[key])) != (b := _merged(now[key])):
            changes.append(AnnotationChange(key[0], key[1], a, b, key[2]))
    return sorted(changes, key=lambda c: (c.subject, render(c.axiom or ""), c.property))


def _merged(values: Sequence[Value]) -> tuple[Value, ...]:
    """Syntaxes differ in whether two annotated copies of an assertion stay two."""
    if len(values) < 2:
        return tuple(values)
    about: defaultdict[str | Literal, set[tuple[str, Value]]] = defaultdict(set)
    for value in values:
        if value.content is not None:
            about[value.content] |= value.about
    blank = {value for value in values if value.content is None}
    named = (Value(content, frozenset(notes)) for content, notes in about.items())
    return tuple(sorted([*named, *blank], key=functional))


def functional(value: Value) -> str:
    """Like functional syntax, with what is said about the value in brackets after it."""
    about = "; ".join(sorted(f"<{name}> {functional(each)}" for name, each in value.about))
    if value.content is None:
        return f"[{about}]"
    return render(value.content) + (f" [{about}]" if about else "")


def plain(value: Value) -> str:
    """The IRI, or the text with its language as `rdf:PlainLiteral` writes it."""
    content = value.content
    if isinstance(content, Literal):
        return content.lexical + (f"@{content.language}" if content.language else "")
    return content or functional(value)


class _Reader:
    def __init__(self, files: Sequence[Unshared], rename: Renaming) -> None:
        self._files = files
        self._rename = rename
        self._blank: defaultdict[str, list[Statement]] = defaultdict(list)

    def table(self, ours: Document, theirs: Document) -> _Table:
        table: _Table = defaultdict(list)
        for file, said in self._files:
            header = HEADER if file is ours.files[0] else file.iri
            self._blank.clear()
            for statement in (*said.statements, *_about_blank_nodes(file)):
                if is_blank(subject := str(statement.subject)):
                    self._blank[subject].append(statement)
            for statement in (*said.statements, *_header_of(file, header)):
                subject = str(statement.subject)
                owner = header if subject == HEADER else self._rename(subject)
                name, value = self._entry(statement, _BLANK_DEPTH)
                if owner and not is_blank(owner) and name != IMPORTED_TERM:
                    table[owner, name, None].append(value)
            annotated = said.of_axioms
            for axiom, occurrences in zip(
                self._rename.of_axioms(annotated), annotated.values(), strict=True
            ):
                # The annotations of a removed or added axiom come and go with it.
                if axiom in ours.ontology.axiom_set and axiom in theirs.ontology.axiom_set:
                    for note in (note for each in occurrences for note in each):
                        name, value = self._annotation(note, _BLANK_DEPTH)
                        table[subject_of(axiom) or HEADER, name, axiom].append(value)
        return table

    def _entry(self, statement: Statement, depth: int) -> tuple[str, Value]:
        keyword, (first, *_, last) = statement.keyword, statement.arguments * 2
        if keyword in ENTITY_KINDS:
            first, last = RDF + "type", OWL + keyword
        name = _PROPERTY_OF_AXIOM.get(keyword, str(first))
        return self._annotation(Annotation(name, last, statement.annotations), depth)

    def _annotation(self, annotation: Annotation, depth: int) -> tuple[str, Value]:
        name, content = self._rename(annotation.property), annotation.value
        about = {self._annotation(each, depth) for each in annotation.annotations}
        if isinstance(content, str) and is_blank(content):
            described = self._blank[content] if depth else []
            about.update(self._entry(each, depth - 1) for each in described)
            return name, Value(None, frozenset(about))
        renamed = self._rename(content) if isinstance(content, str) else content
        return name, Value(renamed, frozenset(about))


def _about_blank_nodes(file: Document) -> Iterator[Statement]:
    """An annotation's value, such as a contributor, may be described by logical assertions."""
    return filter(None, map(as_annotation, file.ontology.abox if file.blank_nodes else ()))


def _header_of(file: Document, header: str | None) -> Iterator[Statement]:
    entries = [
        (ONTOLOGY_IRI, file.iri if header == HEADER else None),
        (VERSION_IRI, file.version_iri),
        *((IMPORTS, iri) for iri in file.imports),
    ]
    for name, value in entries:
        if value:
            yield Statement("AnnotationAssertion", (name, HEADER, value))
