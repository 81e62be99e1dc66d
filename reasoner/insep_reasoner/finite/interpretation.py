"""Finite interpretations."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model

ELEMENT = "urn:insep:element:"
"""With a number, the IRI of an element that has no name."""


@dataclass(frozen=True, slots=True)
class Interpretation:
    """Elements are written as IRIs; a named individual is its own element.

    A closure property is not listed, since its base determines it. A data property holds exactly
    where the ontology asserts it.
    """

    elements: tuple[str, ...]
    classes: Mapping[str, frozenset[str]]
    properties: Mapping[str, frozenset[tuple[str, str]]]
    blanks: Mapping[str, str]
    """The element that each blank node denotes."""

    def axioms(self) -> list[model.Axiom]:
        """Everything that is true of the elements, as assertions."""
        found: list[model.Axiom] = [
            model.ClassAssertion(name, element)
            for name in sorted(self.classes)
            for element in sorted(self.classes[name])
        ]
        found += [
            model.ObjectPropertyAssertion(name, *pair)
            for name in sorted(self.properties)
            for pair in sorted(self.properties[name])
        ]
        elements = tuple(sorted(self.elements))
        if len(elements) > 1:
            found.append(model.DifferentIndividuals(elements))
        return [*found, model.SubClassOf(ex.THING, ex.ObjectOneOf(elements))]
