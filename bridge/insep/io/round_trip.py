"""Compares axioms with what comes back from a file, where a syntax has put them another way."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.datatypes.literals import value_of

_EQUIVALENCES = (
    model.EquivalentClasses,
    model.EquivalentObjectProperties,
    model.EquivalentDataProperties,
    model.SameIndividual,
)


def differences(written: Sequence[Axiom], read: Sequence[Axiom]) -> tuple[list[Axiom], list[Axiom]]:
    """The axioms lost and the axioms gained. Blank nodes are compared without their labels."""
    if set(written) == set(read):
        return [], []
    return _unmatched(written, read), _unmatched(read, written)


def _unmatched(axioms: Sequence[Axiom], others: Sequence[Axiom]) -> list[Axiom]:
    facts = {fact for other in others for fact in _facts(other)}
    leaders: dict[Any, Any] = {}

    def leader(node: Any) -> Any:
        while node in leaders:
            leaders[node] = leaders.get(leaders[node], leaders[node])
            node = leaders[node]
        return node

    for kind, *pair in facts:
        if kind in _EQUIVALENCES and (first := leader((kind, pair[0]))) != (
            second := leader((kind, pair[1]))
        ):
            leaders[first] = second

    def holds(fact: tuple[Any, ...]) -> bool:
        if fact[0] in _EQUIVALENCES:
            return bool(leader((fact[0], fact[1])) == leader((fact[0], fact[2])))
        return fact in facts

    return [axiom for axiom in axioms if not all(map(holds, _facts(axiom)))]


def _facts(axiom: Axiom) -> Iterator[tuple[Any, ...]]:
    """What the axiom says, in a form that does not depend on how a syntax spells it."""
    match axiom:
        case model.ObjectPropertyAssertion(ex.ObjectInverseOf(role), source, target):
            axiom = model.ObjectPropertyAssertion(role, target, source)
        case model.DisjointClasses((first, second)) if first == second:
            axiom = model.DisjointClasses((first, ex.THING))
        case model.DifferentIndividuals((first, second)) if first == second:
            axiom = model.ClassAssertion(ex.NOTHING, first)
    if isinstance(axiom, _EQUIVALENCES):
        first, *rest = getattr(axiom, axiom.__slots__[0])
        yield from ((type(axiom), _shape(first), _shape(other)) for other in rest)
    else:
        yield (None, _shape(axiom))


def _shape(value: Any, ordered: bool = False) -> Any:
    if isinstance(value, str):
        return "_:" if ex.is_blank(value) else value
    if isinstance(value, int):
        return value
    if isinstance(value, ex.Literal):
        # OWL API rewrites some literals in their canonical form.
        return value_of(value) or value.lexical, value.datatype, value.language
    if isinstance(value, tuple):
        return (tuple if ordered else frozenset)(map(_shape, value))
    fields = (
        _shape(getattr(value, name), name in ("chain", "arguments")) for name in value.__slots__
    )
    return type(value), *fields
