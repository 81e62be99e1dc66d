"""The annotations of one file, kept as written. Most are the same in two versions, and those are
never parsed."""

from __future__ import annotations

from dataclasses import dataclass, field

from insep.io.annotations import Annotation, Statement
from insep_reasoner.axioms.expressions import OWL
from insep_reasoner.axioms.model import Axiom

OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

HEADER = "urn:insep:ontology"
"""The subject of the annotations of the ontology itself, whose IRI may change or be missing."""
IMPORTED_TERM = "urn:insep:importedTerm"
"""Java sends an imports closure as one text, and names with this the terms of the imports."""

DEPRECATED = OWL + "deprecated"
ALTERNATIVE_ID = OBO_IN_OWL + "hasAlternativeId"
REPLACED_BY = (
    "http://purl.obolibrary.org/obo/IAO_0100001",
    "http://purl.org/dc/terms/isReplacedBy",
    "http://schema.org/supersededBy",
    "https://schema.org/supersededBy",
)
MARKS = frozenset({DEPRECATED, ALTERNATIVE_ID, *REPLACED_BY, IMPORTED_TERM})
"""The properties that tell the status of a term. Like labels, they are always read."""

_OBO_TAGS = ("0000115", "0000231", "0000424", "0000425", "0000427", "0100001")
OBO_VOCABULARY = (OBO_IN_OWL, *(f"http://purl.obolibrary.org/obo/IAO_{tag}" for tag in _OBO_TAGS))
"""How the IRIs start that stand for OBO's tags. OWL API declares and labels those it meets."""


@dataclass(eq=False)
class Notes:
    source: str = ""
    prefixes: dict[str, str] = field(default_factory=dict)
    lines: dict[str, str] = field(default_factory=dict)
    """Annotation assertions in functional syntax, each with its subject."""
    blank_lines: list[str] = field(default_factory=list)
    """Those with a blank node. Equal text need not mean the same in two files."""
    statements: list[Statement] = field(default_factory=list)
    """What has been parsed already."""
    of_axioms: dict[Axiom, list[tuple[Annotation, ...]]] = field(default_factory=dict)
    marks: list[Statement] = field(default_factory=list)
    """The assertions of `MARKS`. They are among the above too."""
    obo: str = ""
    """The text of an OBO file, of which only labels and marks have been translated."""
