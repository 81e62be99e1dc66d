"""What some axioms ask of the values of each data property."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import DataRange
from insep_reasoner.datatypes.definitions import Definitions, datatypes_in
from insep_reasoner.datatypes.ranges import DatatypeMap
from insep_reasoner.errors import UnsupportedError
from insep_reasoner.normal_form.inclusions import basics
from insep_reasoner.normal_form.normaliser import asserted_class

_MAX_UNFOLDED = 2_000


@dataclass
class Usage:
    """For one group of linked data properties. Each range comes with the properties it is on."""

    properties: list[str]
    imposed: dict[DataRange, set[str]] = field(default_factory=dict)
    """The ranges that a value can be forced into."""
    universal: set[DataRange] = field(default_factory=set)
    """Those among them that are imposed on all values of an element."""
    tested: dict[DataRange, set[str]] = field(default_factory=dict)
    """The ranges that an axiom reacts to."""
    demanded: set[str] = field(default_factory=set)
    """The properties that an axiom can give a value."""
    merges: bool = False
    """Whether two values can be forced to be one."""
    separates: bool = False
    """Whether two values can be forced to differ."""
    literals: dict[ex.Literal, set[str]] = field(default_factory=dict)
    """The asserted ones."""
    axioms: dict[owl.Axiom, None] = field(default_factory=dict)
    """Those that restrict or count values."""


class Datatypes:
    """One ontology's definitions. Unfolding them lets two ontologies define a name differently."""

    def __init__(self, tbox: tuple[owl.Axiom, ...]) -> None:
        stated = [axiom for axiom in tbox if type(axiom) is owl.DatatypeDefinition]
        self._definitions = Definitions((axiom.datatype, axiom.range) for axiom in stated)
        self.map = DatatypeMap((axiom.datatype, axiom.range) for axiom in stated)
        wrong = [axiom for axiom in stated if axiom.datatype in self.map.illegal]
        self.illegal = {*wrong, *(d for axiom in wrong for d in self.definitions(axiom.range))}
        """The definitions that OWL 2 DL forbids, with those that they rely on."""
        self._unfolded: dict[str, DataRange] = {}
        self._sizes: dict[str, int] = {}

    def definitions(self, values: DataRange) -> list[owl.Axiom]:
        legal = self._definitions.legal
        return [owl.DatatypeDefinition(n, legal[n]) for n in self._definitions.needed(values)]

    def unfolded(self, values: DataRange) -> DataRange:
        needed = self._definitions.needed(values)
        for name in needed:
            if name not in self._unfolded:
                definition = self._definitions.legal[name]
                self._sizes[name] = 1 + sum(self._sizes.get(n, 0) for n in datatypes_in(definition))
                self._unfolded[name] = self._replaced(definition)
                if self._sizes[name] > _MAX_UNFOLDED or len(needed) > ex.MAX_NESTING:
                    raise UnsupportedError("datatype definitions are nested too deeply")
        return self._replaced(values) if needed else values

    def _replaced(self, values: DataRange) -> DataRange:
        match values:
            case str():
                return self._unfolded.get(values, values)
            case ex.DataComplementOf(operand):
                return ex.DataComplementOf(self._replaced(operand))
            case ex.DataIntersectionOf(operands) | ex.DataUnionOf(operands):
                return replace(values, operands=tuple(map(self._replaced, operands)))
            case ex.DatatypeRestriction(datatype, _) if datatype in self._unfolded:
                raise UnsupportedError("a defined datatype has facets, which OWL 2 DL forbids")
        return values


@dataclass(frozen=True, slots=True)
class Bound:
    """`≥ number property.range` as it must hold, or `≤` if `at_most`."""

    property: str
    range: DataRange
    number: int
    at_most: bool
    outside: bool = False
    """It is about the values outside the range."""


def bounds_in(axiom: owl.Axiom) -> Iterator[Bound]:
    """The data restrictions of an axiom, with negations pushed into them."""
    if assertion := asserted_class(axiom):
        yield from _bounds(assertion.type, {True})
    if isinstance(axiom, owl.DisjointClasses):
        yield from (bound for part in axiom.operands for bound in _bounds(part, {False}))
        return
    for basic in basics(axiom):
        if isinstance(basic, owl.SubClassOf):
            yield from _bounds(basic.sub, {False})
            yield from _bounds(basic.sup, {True})
        elif isinstance(basic, owl.DLSafeRule):
            for atom in (*basic.body, *basic.head):
                if isinstance(atom, atoms.ClassAtom):
                    yield from _bounds(atom.predicate, {True, False})


def _bounds(expression: ex.ClassExpression, signs: set[bool]) -> Iterator[Bound]:
    flipped = {not sign for sign in signs}
    match expression:
        case ex.ObjectIntersectionOf(operands) | ex.ObjectUnionOf(operands):
            for operand in operands:
                yield from _bounds(operand, signs)
        case ex.ObjectComplementOf(inner) | ex.ObjectMaxCardinality(_, _, inner):
            yield from _bounds(inner, flipped)
        case ex.ObjectSomeValuesFrom() | ex.ObjectAllValuesFrom() | ex.ObjectMinCardinality():
            yield from _bounds(expression.filler, signs)
        case ex.ObjectExactCardinality():
            yield from _bounds(expression.filler, {True, False})
        case ex.DataSomeValuesFrom(name, values):
            yield from _at_least(1, name, values, signs)
        case ex.DataHasValue(name, value):
            yield from _at_least(1, name, ex.DataOneOf((value,)), signs)
        case ex.DataAllValuesFrom(name, values):
            yield from (replace(b, outside=True) for b in _at_least(1, name, values, flipped))
        case ex.DataMinCardinality(number, name, values):
            yield from _at_least(number, name, values, signs)
        case ex.DataMaxCardinality(number, name, values):
            yield from _at_least(number + 1, name, values, flipped)
        case ex.DataExactCardinality(number, name, values):
            yield from _at_least(number, name, values, signs)
            yield from _at_least(number + 1, name, values, flipped)


def _at_least(number: int, name: str, values: DataRange, signs: set[bool]) -> Iterator[Bound]:
    for sign in sorted(signs) if number else ():
        yield Bound(name, values, number if sign else number - 1, at_most=not sign)


def note(usage: Usage, bound: Bound) -> None:
    values = bound.range
    if not bound.at_most:
        usage.demanded.add(bound.property)
        usage.separates |= bound.number > 1
    usage.merges |= bound.at_most and bound.number > 0
    if values != ex.LITERAL:
        kind = usage.tested if bound.at_most != bound.outside else usage.imposed
        kind.setdefault(values, set()).add(bound.property)
        if bound.at_most and bound.outside:
            usage.universal.add(values)
