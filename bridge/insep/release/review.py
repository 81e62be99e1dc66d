"""All that a reviewer is told about a release, besides the terms whose answers differ."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from insep.release.annotations import AnnotationChange
from insep.release.gate import Gate
from insep.release.moves import Move
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.tasks.breakage import Replacement


@dataclass(frozen=True)
class Review:
    gate: Gate
    replacements: Sequence[Replacement] = ()
    still_used: Mapping[str, Sequence[Axiom]] = field(default_factory=dict)
    """The new version's axioms that use each obsolete term."""
    renamed: Mapping[str, str] = field(default_factory=dict)
    moves: Sequence[Move] = ()
    annotations: Sequence[AnnotationChange] = ()
    annotations_open: str | None = None
    """Why the annotations were not compared, if they were not."""
    other_names: tuple[Sequence[str], Sequence[str]] = ((), ())
    """The individuals, annotation properties and datatypes of the old version only, and the new."""
    ontology_iri: str | None = None
    asked: frozenset[str] = frozenset()
    """The signature, if the user listed its terms."""
