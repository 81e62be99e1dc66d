"""The parts of an ontology that have no logical meaning, kept so that they can be written back."""

from __future__ import annotations

from dataclasses import dataclass, field

from insep_reasoner.axioms.expressions import RDFS, Literal
from insep_reasoner.axioms.model import Axiom

LABEL_PROPERTIES = {RDFS + "label": 0, "http://www.w3.org/2004/02/skos/core#prefLabel": 1}
"""The properties that give labels, each with its rank; the lowest is preferred."""


@dataclass(frozen=True, slots=True)
class Annotation:
    property: str
    value: str | Literal
    annotations: tuple[Annotation, ...] = ()


@dataclass(frozen=True, slots=True)
class Statement:
    """An annotation axiom, or a declaration, which has the entity's kind as its `keyword`."""

    keyword: str
    arguments: tuple[str | Literal, ...]
    annotations: tuple[Annotation, ...] = ()

    @property
    def subject(self) -> str | Literal:
        return self.arguments[1 if self.keyword == "AnnotationAssertion" else 0]


@dataclass(slots=True)
class Annotations:
    of_axioms: dict[Axiom, list[tuple[Annotation, ...]]] = field(default_factory=dict)
    """One entry for each annotated occurrence of a logical axiom."""
    statements: list[Statement] = field(default_factory=list)


def label_rank(label_property: str, label: Literal) -> tuple[int, int, str]:
    """Orders the labels of one term: by property, English or untagged first, then by text.

    The text comes trimmed and on one line, as files often indent or wrap it.
    """
    language = label.language
    foreign = 0 if language in ("", "en") else 1 if language.startswith("en-") else 2
    return LABEL_PROPERTIES[label_property], foreign, " ".join(label.lexical.split())
