"""Axioms that are kept or removed together until the TBox is settled."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.signature import predicates_of


class Unit(tuple[owl.Axiom, ...]):
    """Compared by identity, as it may hold a million assertions."""

    __slots__ = ()
    __hash__ = object.__hash__
    __eq__ = object.__eq__


def units_of(axioms: Iterable[owl.Axiom]) -> list[Unit]:
    """Each TBox axiom by itself, and the assertions by their class or property.

    Those with more names come first, so that of two that would both do, the plainer one stays.
    """
    groups: dict[Hashable, list[owl.Axiom]] = {}
    for axiom in axioms:
        groups.setdefault(_key(axiom), []).append(axiom)
    return sorted(map(Unit, groups.values()), key=lambda unit: -len(predicates_of(unit[0])))


def singly(axioms: Iterable[owl.Axiom]) -> list[Unit]:
    return [Unit([axiom]) for axiom in axioms]


def axioms_of(units: Iterable[Unit]) -> list[owl.Axiom]:
    return [axiom for unit in units for axiom in unit]


def _key(axiom: owl.Axiom) -> Hashable:
    if not is_assertion(axiom):
        return axiom
    if isinstance(axiom, owl.ClassAssertion):
        return axiom.type
    return type(axiom).__name__, getattr(axiom, "property", None)
