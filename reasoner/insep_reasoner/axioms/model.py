"""The logical axioms of OWL 2, without their annotations.

Readers sort the operands of n-ary constructs, so equal axioms compare equal in every syntax.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from insep_reasoner.axioms.atoms import RuleAtom
from insep_reasoner.axioms.expressions import (
    Class,
    ClassExpression,
    DataProperty,
    DataRange,
    Datatype,
    Individual,
    Literal,
    PropertyExpression,
)


@dataclass(frozen=True, slots=True)
class SubClassOf:
    sub: ClassExpression
    sup: ClassExpression


@dataclass(frozen=True, slots=True)
class EquivalentClasses:
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class DisjointClasses:
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class DisjointUnion:
    whole: Class
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class SubObjectPropertyOf:
    sub: PropertyExpression
    sup: PropertyExpression


@dataclass(frozen=True, slots=True)
class SubPropertyChainOf:
    chain: tuple[PropertyExpression, ...]
    sup: PropertyExpression


@dataclass(frozen=True, slots=True)
class EquivalentObjectProperties:
    operands: tuple[PropertyExpression, ...]


@dataclass(frozen=True, slots=True)
class DisjointObjectProperties:
    operands: tuple[PropertyExpression, ...]


@dataclass(frozen=True, slots=True)
class InverseObjectProperties:
    first: PropertyExpression
    second: PropertyExpression


@dataclass(frozen=True, slots=True)
class ObjectPropertyDomain:
    property: PropertyExpression
    domain: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectPropertyRange:
    property: PropertyExpression
    range: ClassExpression


@dataclass(frozen=True, slots=True)
class FunctionalObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class InverseFunctionalObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class ReflexiveObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class IrreflexiveObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class SymmetricObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class AsymmetricObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class TransitiveObjectProperty:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class SubDataPropertyOf:
    sub: DataProperty
    sup: DataProperty


@dataclass(frozen=True, slots=True)
class EquivalentDataProperties:
    operands: tuple[DataProperty, ...]


@dataclass(frozen=True, slots=True)
class DisjointDataProperties:
    operands: tuple[DataProperty, ...]


@dataclass(frozen=True, slots=True)
class DataPropertyDomain:
    property: DataProperty
    domain: ClassExpression


@dataclass(frozen=True, slots=True)
class DataPropertyRange:
    property: DataProperty
    range: DataRange


@dataclass(frozen=True, slots=True)
class FunctionalDataProperty:
    property: DataProperty


@dataclass(frozen=True, slots=True)
class DatatypeDefinition:
    datatype: Datatype
    range: DataRange


@dataclass(frozen=True, slots=True)
class HasKey:
    keyed: ClassExpression
    properties: tuple[PropertyExpression, ...]
    data_properties: tuple[DataProperty, ...]


@dataclass(frozen=True, slots=True)
class DLSafeRule:
    body: tuple[RuleAtom, ...]
    head: tuple[RuleAtom, ...]


@dataclass(frozen=True, slots=True)
class ClassAssertion:
    type: ClassExpression
    individual: Individual


@dataclass(frozen=True, slots=True)
class ObjectPropertyAssertion:
    property: PropertyExpression
    source: Individual
    target: Individual


@dataclass(frozen=True, slots=True)
class NegativeObjectPropertyAssertion:
    property: PropertyExpression
    source: Individual
    target: Individual


@dataclass(frozen=True, slots=True)
class DataPropertyAssertion:
    property: DataProperty
    source: Individual
    value: Literal


@dataclass(frozen=True, slots=True)
class NegativeDataPropertyAssertion:
    property: DataProperty
    source: Individual
    value: Literal


@dataclass(frozen=True, slots=True)
class SameIndividual:
    individuals: tuple[Individual, ...]


@dataclass(frozen=True, slots=True)
class DifferentIndividuals:
    individuals: tuple[Individual, ...]


TBoxAxiom: TypeAlias = (
    SubClassOf
    | EquivalentClasses
    | DisjointClasses
    | DisjointUnion
    | SubObjectPropertyOf
    | SubPropertyChainOf
    | EquivalentObjectProperties
    | DisjointObjectProperties
    | InverseObjectProperties
    | ObjectPropertyDomain
    | ObjectPropertyRange
    | FunctionalObjectProperty
    | InverseFunctionalObjectProperty
    | ReflexiveObjectProperty
    | IrreflexiveObjectProperty
    | SymmetricObjectProperty
    | AsymmetricObjectProperty
    | TransitiveObjectProperty
    | SubDataPropertyOf
    | EquivalentDataProperties
    | DisjointDataProperties
    | DataPropertyDomain
    | DataPropertyRange
    | FunctionalDataProperty
    | DatatypeDefinition
    | HasKey
    | DLSafeRule
)
Assertion: TypeAlias = (
    ClassAssertion
    | ObjectPropertyAssertion
    | NegativeObjectPropertyAssertion
    | DataPropertyAssertion
    | NegativeDataPropertyAssertion
    | SameIndividual
    | DifferentIndividuals
)
Axiom: TypeAlias = TBoxAxiom | Assertion
