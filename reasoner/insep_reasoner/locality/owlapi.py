"""The ⊥⊤* module as OWL API 4 extracts it, and with it ROBOT.

It keeps every rule, which is only wasteful. It also leaves out keys, datatype definitions and the
equalities of individuals that it does not mention, and takes the domain to be large. So it is not
always a module.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import star_module
from insep_reasoner.locality.syntactic import Extent, Locality

_EQUALITIES = owl.SameIndividual, owl.DifferentIndividuals
_ALWAYS_LOCAL = (*_EQUALITIES, owl.HasKey, owl.DatatypeDefinition)
_DATA_COUNTS = ex.DataMinCardinality, ex.DataMaxCardinality, ex.DataExactCardinality
_FINITE = {
    ex.XSD + name
    for name in (
        *("boolean", "float", "double", "byte", "short", "int", "long"),
        *("unsignedByte", "unsignedShort", "unsignedInt", "unsignedLong"),
    )
}


class OwlApiLocality(Locality):
    def is_local(self, axiom: owl.Axiom) -> bool:
        if isinstance(axiom, _ALWAYS_LOCAL):
            return True
        return not isinstance(axiom, owl.DLSafeRule) and super().is_local(axiom)

    def extent(self, expression: ex.ClassExpression) -> Extent:
        if isinstance(expression, _DATA_COUNTS) and expression.range in _FINITE:
            return Locality(self.signature, self.outside).extent(expression)
        return super().extent(expression)

    def at_least(self, number: int, role: Extent, filler: Extent) -> Extent:
        return super().at_least(min(number, 1), role, filler)


def owlapi_star_module(
    axioms: Sequence[owl.Axiom], names: Iterable[Name], budget: Budget
) -> list[owl.Axiom]:
    kept = set(star_module(axioms, names, budget, OwlApiLocality))
    mentioned = {name for name in signature_of(kept).individuals if not ex.is_blank(name)}
    return [
        axiom
        for axiom in axioms
        if axiom in kept
        or (isinstance(axiom, _EQUALITIES) and not mentioned.isdisjoint(axiom.individuals))
    ]
