"""Entities and expressions, under the names of the OWL 2 structural specification.

An entity is its IRI as a plain string; the field that holds it says which kind it is. Field order
is that of the functional syntax. An unqualified cardinality has `THING` or `LITERAL` as filler.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

MAX_NESTING = 100
"""Readers refuse deeper expressions, which is what makes recursion on an expression safe."""

OWL = "http://www.w3.org/2002/07/owl#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
XSD = "http://www.w3.org/2001/XMLSchema#"

THING = OWL + "Thing"
NOTHING = OWL + "Nothing"
TOP_PROPERTY = OWL + "topObjectProperty"
BOTTOM_PROPERTY = OWL + "bottomObjectProperty"
TOP_DATA_PROPERTY = OWL + "topDataProperty"
BOTTOM_DATA_PROPERTY = OWL + "bottomDataProperty"
LITERAL = RDFS + "Literal"
STRING = XSD + "string"
PLAIN_LITERAL = RDF + "PlainLiteral"

Class: TypeAlias = str
ObjectProperty: TypeAlias = str
DataProperty: TypeAlias = str
Datatype: TypeAlias = str
Individual: TypeAlias = str
"""An IRI, or `_:label` for a blank node."""


def is_blank(individual: Individual) -> bool:
    return individual.startswith("_:")


@dataclass(frozen=True, slots=True)
class Literal:
    """A literal with a language tag has the datatype `PLAIN_LITERAL`; an untyped one, `STRING`."""

    lexical: str
    datatype: Datatype = STRING
    language: str = ""


@dataclass(frozen=True, slots=True)
class Facet:
    iri: str
    value: Literal


@dataclass(frozen=True, slots=True)
class ObjectInverseOf:
    property: ObjectProperty


PropertyExpression: TypeAlias = ObjectProperty | ObjectInverseOf


def inverse(role: PropertyExpression) -> PropertyExpression:
    return ObjectInverseOf(role) if isinstance(role, str) else role.property


def property_name(role: PropertyExpression) -> ObjectProperty:
    return role if isinstance(role, str) else role.property


@dataclass(frozen=True, slots=True)
class DataIntersectionOf:
    operands: tuple[DataRange, ...]


@dataclass(frozen=True, slots=True)
class DataUnionOf:
    operands: tuple[DataRange, ...]


@dataclass(frozen=True, slots=True)
class DataComplementOf:
    operand: DataRange


@dataclass(frozen=True, slots=True)
class DataOneOf:
    literals: tuple[Literal, ...]


@dataclass(frozen=True, slots=True)
class DatatypeRestriction:
    datatype: Datatype
    facets: tuple[Facet, ...]


DataRange: TypeAlias = (
    Datatype | DataIntersectionOf | DataUnionOf | DataComplementOf | DataOneOf | DatatypeRestriction
)


@dataclass(frozen=True, slots=True)
class ObjectIntersectionOf:
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class ObjectUnionOf:
    operands: tuple[ClassExpression, ...]


@dataclass(frozen=True, slots=True)
class ObjectComplementOf:
    operand: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectOneOf:
    individuals: tuple[Individual, ...]


@dataclass(frozen=True, slots=True)
class ObjectSomeValuesFrom:
    property: PropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectAllValuesFrom:
    property: PropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectHasValue:
    property: PropertyExpression
    individual: Individual


@dataclass(frozen=True, slots=True)
class ObjectHasSelf:
    property: PropertyExpression


@dataclass(frozen=True, slots=True)
class ObjectMinCardinality:
    cardinality: int
    property: PropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectMaxCardinality:
    cardinality: int
    property: PropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class ObjectExactCardinality:
    cardinality: int
    property: PropertyExpression
    filler: ClassExpression


@dataclass(frozen=True, slots=True)
class DataSomeValuesFrom:
    property: DataProperty
    range: DataRange


@dataclass(frozen=True, slots=True)
class DataAllValuesFrom:
    property: DataProperty
    range: DataRange


@dataclass(frozen=True, slots=True)
class DataHasValue:
    property: DataProperty
    value: Literal


@dataclass(frozen=True, slots=True)
class DataMinCardinality:
    cardinality: int
    property: DataProperty
    range: DataRange


@dataclass(frozen=True, slots=True)
class DataMaxCardinality:
    cardinality: int
    property: DataProperty
    range: DataRange


@dataclass(frozen=True, slots=True)
class DataExactCardinality:
    cardinality: int
    property: DataProperty
    range: DataRange


ClassExpression: TypeAlias = (
    Class
    | ObjectIntersectionOf
    | ObjectUnionOf
    | ObjectComplementOf
    | ObjectOneOf
    | ObjectSomeValuesFrom
    | ObjectAllValuesFrom
    | ObjectHasValue
    | ObjectHasSelf
    | ObjectMinCardinality
    | ObjectMaxCardinality
    | ObjectExactCardinality
    | DataSomeValuesFrom
    | DataAllValuesFrom
    | DataHasValue
    | DataMinCardinality
    | DataMaxCardinality
    | DataExactCardinality
)
