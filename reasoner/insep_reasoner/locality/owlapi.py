"""The ⊥⊤* module as OWL API 4 extracts it, and with it ROBOT.

It keeps every rule, which is only wasteful. It also leaves out keys, datatype definitions and the
equalities of individuals that it does not mention, so it is not always a module.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import star_module
from insep_reasoner.locality.syntactic import Locality

_EQUALITIES = owl.SameIndividual, owl.DifferentIndividuals
_ALWAYS_LOCAL = (*_EQUALITIES, owl.HasKey, owl.DatatypeDefinition)


class _OwlApiLocality(Locality):
    def is_local(self, axiom: owl.Axiom) -> bool:
        if isinstance(axiom, _ALWAYS_LOCAL):
            return True
        return not isinstance(axiom, owl.DLSafeRule) and super().is_local(axiom)


def owlapi_star_module(
    axioms: Sequence[owl.Axiom], names: Iterable[str], budget: Budget
) -> list[owl.Axiom]:
    kept = set(star_module(axioms, names, budget, _OwlApiLocality))
    mentioned = {name for name in signature_of(kept).individuals if not is_blank(name)}
    return [
        axiom
        for axiom in axioms
        if axiom in kept
        or (isinstance(axiom, _EQUALITIES) and not mentioned.isdisjoint(axiom.individuals))
    ]
