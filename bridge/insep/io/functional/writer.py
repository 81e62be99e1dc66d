"""Writes axioms as a functional-syntax document, with the annotations they had when read."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from insep.io.annotations import Annotation, Annotations, Statement
from insep.io.document import Document
from insep.io.functional.constructs import ENTITY_KINDS
from insep.io.functional.tokens import BUILT_IN_PREFIXES
from insep.io.notes import OBO_IN_OWL
from insep.io.set_aside import triple_count
from insep_reasoner.axioms.expressions import RDFS
from insep_reasoner.axioms.model import Axiom, DatatypeDefinition
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.rendering import full_iri, render
from insep_reasoner.axioms.signature import Signature, signature_of

_PREFIX_NAME = re.compile(r"(?:[A-Za-z][A-Za-z0-9_-]*)?")
_LOCAL_NAME = re.compile(r"[A-Za-z0-9_][A-Za-z0-9_-]*")
_NAMESPACE = re.compile(r'[^<>"\s]+')
_RESERVED = tuple(BUILT_IN_PREFIXES.values())
_NAMING_PROPERTIES = OBO_IN_OWL + "inSubset", OBO_IN_OWL + "hasSynonymType"
_Name = Callable[[str], str]


class Extras(NamedTuple):
    header: tuple[Annotation, ...] = ()
    annotation_properties: frozenset[str] = frozenset()
    """To be declared and described, whether or not they are used."""


NO_EXTRAS = Extras()


def to_functional(
    axioms: Iterable[Axiom],
    origin: Document | None = None,
    *,
    terms: Signature | None = None,
    iri: str | None = None,
    extras: Extras = NO_EXTRAS,
    aliases: Mapping[str, str] | None = None,
) -> str:
    """A document with the axioms, and with declarations of their terms and of `terms`.

    From `origin` come prefixes, axiom annotations, and the annotation assertions about the terms.
    """
    origin = origin or Document(Ontology())
    annotations = origin.all_annotations()
    distinct = tuple(dict.fromkeys(axioms))
    signature = signature_of(distinct) | (terms or Signature())
    names = _Abbreviator(origin.prefixes)
    names.update((term, full_iri(alias)) for term, alias in (aliases or {}).items())
    logical = [line for axiom in distinct for line in _axiom_lines(axiom, annotations, names)]

    kinds = signature.classes, signature.properties, signature.data_properties
    entities = dict(zip(ENTITY_KINDS, map(set, (*kinds, signature.individuals)), strict=False))
    properties = {
        name
        for axiom in distinct
        for occurrence in annotations.of_axioms.get(axiom, ())
        for name in _properties(occurrence)
    }
    properties.update(extras.annotation_properties, _properties(extras.header))
    datatypes = {axiom.datatype for axiom in distinct if isinstance(axiom, DatatypeDefinition)}
    datatypes |= origin.datatypes & names.keys()
    subjects = properties.union(datatypes, *entities.values())
    statements = _statements_about(subjects, annotations.statements)
    properties.update(name for statement in statements for name in _used_properties(statement))
    entities |= {"AnnotationProperty": properties, "Datatype": datatypes}

    notes = sorted({_statement_line(statement, names) for statement in statements})
    header = [_leading((annotation,), names).rstrip() for annotation in extras.header]
    sections = [
        header + _caveat(origin, names),
        list(_declarations(entities, names)),
        logical,
        notes,
    ]
    return "".join(
        [
            *(f"Prefix({name}:=<{space}>)\n" for name, space in sorted(names.used.items())),
            f"Ontology({full_iri(iri) if iri else ''}\n",
            *("\n" + "\n".join(section) + "\n" for section in sections if section),
            ")\n",
        ]
    )


def _caveat(origin: Document, name: _Name) -> list[str]:
    """The triples are not quoted, as they may have the very names that were to be forgotten."""
    if not origin.set_aside:
        return []
    text = f"Made without {triple_count(origin.set_aside)} of the source with no meaning in OWL 2."
    return [f'Annotation({name(RDFS + "comment")} "{text}")']


class _Abbreviator(dict[str, str]):
    """Writes an IRI with a prefix where every reader accepts the result."""

    def __init__(self, prefixes: dict[str, str]) -> None:
        self.used: dict[str, str] = {}
        usable = [
            (name, space)
            for name, space in (prefixes | BUILT_IN_PREFIXES).items()
            if _PREFIX_NAME.fullmatch(name) and _NAMESPACE.fullmatch(space)
        ]
        self._prefixes = sorted(usable, key=lambda prefix: (-len(prefix[1]), prefix[0]))

    def __call__(self, iri: str) -> str:
        return self[iri]

    def __missing__(self, iri: str) -> str:
        for name, space in self._prefixes:
            if iri.startswith(space) and _LOCAL_NAME.fullmatch(iri, len(space)):
                self.used[name] = space
                return self.setdefault(iri, f"{name}:{iri[len(space) :]}")
        return self.setdefault(iri, full_iri(iri))


def _statements_about(subjects: set[str], statements: Sequence[Statement]) -> list[Statement]:
    """What is said about the subjects, and about the properties and blank nodes used to say it."""
    by_subject = defaultdict(list)
    for statement in statements:
        by_subject[statement.subject].append(statement)
    found, pending = [], list(subjects)
    while pending:
        for statement in by_subject.pop(pending.pop(), ()):
            found.append(statement)
            pending += _used_properties(statement)
            value = statement.arguments[-1]
            if isinstance(value, str) and value.startswith("_:"):
                pending.append(value)
    return found


def _properties(annotations: tuple[Annotation, ...]) -> Iterator[str]:
    for annotation in annotations:
        yield annotation.property
        yield from _named_by(annotation.property, annotation.value)
        yield from _properties(annotation.annotations)


def _named_by(name: str, value: object) -> list[str]:
    """An OBO subset or synonym type is an annotation property, which the header must define."""
    return [value] if isinstance(value, str) and name in _NAMING_PROPERTIES else []


def _used_properties(statement: Statement) -> Iterator[str]:
    yield from _properties(statement.annotations)
    if statement.keyword == "AnnotationAssertion":
        yield from _named_by(str(statement.arguments[0]), statement.arguments[2])
    if statement.keyword not in ENTITY_KINDS:
        count = 2 if statement.keyword == "SubAnnotationPropertyOf" else 1
        yield from map(str, statement.arguments[:count])


def _declarations(entities: dict[str, set[str]], name: _Name) -> Iterator[str]:
    for kind, iris in entities.items():
        for iri in sorted(iris):
            if not iri.startswith(("_:", *_RESERVED)):
                yield f"Declaration({kind}({name(iri)}))"


def _axiom_lines(axiom: Axiom, annotations: Annotations, name: _Name) -> list[str]:
    keyword, _, rest = render(axiom, name).partition("(")
    occurrences = annotations.of_axioms.get(axiom) or [()]
    return sorted({f"{keyword}({_leading(each, name)}{rest}" for each in occurrences})


def _statement_line(statement: Statement, name: _Name) -> str:
    leading, arguments = _leading(statement.annotations, name), render(statement.arguments, name)
    if statement.keyword in ENTITY_KINDS:
        return f"Declaration({leading}{statement.keyword}({arguments}))"
    return f"{statement.keyword}({leading}{arguments})"


def _leading(annotations: tuple[Annotation, ...], name: _Name) -> str:
    texts = {
        f"Annotation({_leading(a.annotations, name)}{render((a.property, a.value), name)}) "
        for a in annotations
    }
    return "".join(sorted(texts))
