"""Atoms, and the queries made of them. SWRL rules use the same atoms."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from insep_reasoner.axioms.expressions import (
    ClassExpression,
    DataProperty,
    DataRange,
    Individual,
    Literal,
    ObjectProperty,
    PropertyExpression,
)


@dataclass(frozen=True, slots=True)
class Variable:
    """Its name is an IRI in a rule, and a SPARQL name without the `?` in a query."""

    name: str


Term: TypeAlias = Variable | Individual
DataTerm: TypeAlias = Variable | Literal


@dataclass(frozen=True, slots=True)
class ClassAtom:
    predicate: ClassExpression
    argument: Term


@dataclass(frozen=True, slots=True)
class ObjectPropertyAtom:
    predicate: PropertyExpression
    source: Term
    target: Term


@dataclass(frozen=True, slots=True)
class DataPropertyAtom:
    predicate: DataProperty
    source: Term
    value: DataTerm


@dataclass(frozen=True, slots=True)
class DataRangeAtom:
    predicate: DataRange
    value: DataTerm


@dataclass(frozen=True, slots=True)
class SameIndividualAtom:
    source: Term
    target: Term


@dataclass(frozen=True, slots=True)
class DifferentIndividualsAtom:
    source: Term
    target: Term


@dataclass(frozen=True, slots=True)
class BuiltInAtom:
    iri: str
    arguments: tuple[DataTerm, ...]


RuleAtom: TypeAlias = (
    ClassAtom
    | ObjectPropertyAtom
    | DataPropertyAtom
    | DataRangeAtom
    | SameIndividualAtom
    | DifferentIndividualsAtom
    | BuiltInAtom
)


@dataclass(frozen=True, slots=True)
class ClosureAtom:
    """The SPARQL path `p*` if `reflexive`, else `p+`."""

    predicate: ObjectProperty
    source: Term
    target: Term
    reflexive: bool


Atom: TypeAlias = ClassAtom | ObjectPropertyAtom | DataPropertyAtom
"""An atom of a conjunctive query. Its predicate is always a name."""


@dataclass(frozen=True, slots=True)
class Query:
    """A union of conjunctive queries; Boolean if it has no answer variable."""

    answer: tuple[Variable, ...]
    branches: tuple[tuple[Atom | ClosureAtom, ...], ...]


def terms(atom: Atom | ClosureAtom) -> tuple[Term, ...]:
    """Its variables and individuals."""
    if isinstance(atom, DataPropertyAtom):
        return (atom.source, atom.value) if isinstance(atom.value, Variable) else (atom.source,)
    return (atom.argument,) if isinstance(atom, ClassAtom) else (atom.source, atom.target)


def arguments(atom: Atom) -> tuple[Term | Literal, ...]:
    return (atom.source, atom.value) if isinstance(atom, DataPropertyAtom) else terms(atom)
