"""Forgetting classes, properties and individuals (Botoeva et al., section 1)."""

from __future__ import annotations

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.interpolation.construction import construct
from insep_reasoner.interpolation.target import (
    Language,
    Outcome,
    Status,
    Target,
    all_names,
    default_language,
)
from insep_reasoner.interpolation.verification import verify

__all__ = [
    "Language",
    "Outcome",
    "Status",
    "Target",
    "after_forgetting",
    "all_names",
    "construct",
    "verify",
]


def after_forgetting(
    ontology: Ontology, forgotten: Signature, *, nulls: bool, language: Language | None = None
) -> Target:
    """The target for `construct` and `verify`. An input with blank nodes may keep some."""
    blanks = frozenset(filter(is_blank, ontology.signature.individuals))
    names = ontology.signature - forgotten - Signature(individuals=blanks)
    return Target(names, nulls or bool(blanks), language or default_language(ontology))
