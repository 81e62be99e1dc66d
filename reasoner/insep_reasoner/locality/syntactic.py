"""Whether an axiom is trivially true once the names outside a signature are empty, or full."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Kind, Name
from insep_reasoner.datatypes.spaces import BUILT_IN_DATATYPES
from insep_reasoner.results import all_of, negated

Extent = bool | None
"""True for everything, False for nothing, None if it depends on the model."""

_BUILT_IN: dict[str, Extent] = {
    ex.THING: True,
    ex.NOTHING: False,
    ex.TOP_PROPERTY: True,
    ex.BOTTOM_PROPERTY: False,
    ex.TOP_DATA_PROPERTY: True,
    ex.BOTTOM_DATA_PROPERTY: False,
}


@dataclass(frozen=True, slots=True)
class Locality:
    """Names outside `signature` are full if `outside` is True (⊤-locality), else empty (⊥)."""

    signature: Container[Name]
    outside: bool

    def is_local(self, axiom: owl.Axiom) -> bool:
        extent, name, data = self.extent, self._property, self._data_property
        match axiom:
            case owl.SubClassOf(sub, sup):
                return extent(sub) is False or extent(sup) is True
            case owl.ObjectPropertyDomain(role, filler) | owl.ObjectPropertyRange(role, filler):
                return name(role) is False or extent(filler) is True
            case owl.DataPropertyDomain(data_property, domain):
                return data(data_property) is False or extent(domain) is True
            case owl.DataPropertyRange(data_property, values):
                return data(data_property) is False or values == ex.LITERAL
            case owl.EquivalentClasses(classes):
                return _all_equal(map(extent, classes))
            case owl.DisjointClasses(classes):
                return _at_most_one_filled(map(extent, classes))
            case owl.DisjointUnion(whole, parts):
                cover = extent(whole), extent(ex.ObjectUnionOf(parts))
                return _all_equal(cover) and _at_most_one_filled(map(extent, parts))
            case owl.SubObjectPropertyOf():
                return name(axiom.sub) is False or name(axiom.sup) is True
            case owl.SubDataPropertyOf():
                return data(axiom.sub) is False or data(axiom.sup) is True
            case owl.SubPropertyChainOf(chain, sup):
                return name(sup) is True or False in map(name, chain)
            case owl.EquivalentObjectProperties():
                return _all_equal(map(name, axiom.operands))
            case owl.EquivalentDataProperties():
                return _all_equal(map(data, axiom.operands))
            case owl.InverseObjectProperties(first, second):
                return _all_equal((name(first), name(second)))
            case owl.DisjointObjectProperties():
                return _at_most_one_filled(map(name, axiom.operands))
            case owl.DisjointDataProperties():
                return _at_most_one_filled(map(data, axiom.operands))
            case owl.TransitiveObjectProperty(role) | owl.SymmetricObjectProperty(role):
                return name(role) is not None
            case (
                owl.FunctionalObjectProperty()
                | owl.InverseFunctionalObjectProperty()
                | owl.IrreflexiveObjectProperty()
                | owl.AsymmetricObjectProperty()
                | owl.NegativeObjectPropertyAssertion()
            ):
                return name(axiom.property) is False
            case owl.FunctionalDataProperty() | owl.NegativeDataPropertyAssertion():
                return data(axiom.property) is False
            case owl.ReflexiveObjectProperty() | owl.ObjectPropertyAssertion():
                return name(axiom.property) is True
            case owl.DataPropertyAssertion():
                return data(axiom.property) is True
            case owl.ClassAssertion(asserted, _):
                return extent(asserted) is True
            case owl.HasKey(keyed, roles, data_properties):
                return False in (extent(keyed), *map(name, roles), *map(data, data_properties))
            case owl.DLSafeRule(body, head):
                return False in map(self._atom, body) or set(map(self._atom, head)) == {True}
        return False

    def extent(self, expression: ex.ClassExpression) -> Extent:
        if isinstance(expression, str):
            return self._name(expression, "class")
        match expression:
            case ex.ObjectSomeValuesFrom(role, filler):
                return all_of([self._property(role), self.extent(filler)])
            case ex.ObjectIntersectionOf(operands):
                return all_of([self.extent(operand) for operand in operands])
            case ex.ObjectUnionOf(operands):
                return negated(all_of([negated(self.extent(operand)) for operand in operands]))
            case ex.ObjectComplementOf(operand):
                return negated(self.extent(operand))
            case ex.ObjectAllValuesFrom(role, filler):
                return negated(all_of([self._property(role), negated(self.extent(filler))]))
            case ex.ObjectHasValue() | ex.ObjectHasSelf():
                return self._property(expression.property)
            case ex.DataHasValue():
                return self._data_property(expression.property)
            case ex.ObjectOneOf():
                return None
            case ex.DataSomeValuesFrom(name, values):
                return all_of([self._data_property(name), _values(values)])
            case ex.DataAllValuesFrom(name, values):
                return negated(
                    all_of([self._data_property(name), negated(values == ex.LITERAL or None)])
                )
            case (
                ex.ObjectMinCardinality() | ex.ObjectMaxCardinality() | ex.ObjectExactCardinality()
            ):
                along, inside = self._property(expression.property), self.extent(expression.filler)
            case _:
                along, inside = self._data_property(expression.property), _values(expression.range)
        number = expression.cardinality
        enough = self.at_least(number, along, inside)
        few = negated(self.at_least(number + 1, along, inside))
        if isinstance(expression, ex.ObjectMinCardinality | ex.DataMinCardinality):
            return enough
        if isinstance(expression, ex.ObjectMaxCardinality | ex.DataMaxCardinality):
            return few
        return all_of([enough, few])

    def at_least(self, number: int, role: Extent, filler: Extent) -> Extent:
        if number == 0:
            return True
        both = all_of([role, filler])
        # The domain may have a single element.
        return None if both and number > 1 else both

    def _property(self, role: ex.PropertyExpression) -> Extent:
        return self._name(ex.property_name(role), "property")

    def _data_property(self, iri: str) -> Extent:
        return self._name(iri, "data property")

    def _name(self, iri: str, kind: Kind) -> Extent:
        if iri in _BUILT_IN:
            return _BUILT_IN[iri]
        return None if Name(iri, kind) in self.signature else self.outside

    def _atom(self, atom: atoms.RuleAtom) -> Extent:
        if isinstance(atom, atoms.ClassAtom):
            return self.extent(atom.predicate)
        if isinstance(atom, atoms.ObjectPropertyAtom):
            return self._property(atom.predicate)
        if isinstance(atom, atoms.DataPropertyAtom):
            return self._data_property(atom.predicate)
        return None


def _values(values: ex.DataRange) -> Extent:
    """True stands for "has a member" here, which the built-in datatypes do."""
    return values in BUILT_IN_DATATYPES or None


def _all_equal(extents: Iterable[Extent]) -> bool:
    return set(extents) in ({True}, {False})


def _at_most_one_filled(extents: Iterable[Extent]) -> bool:
    return sum(extent is not False for extent in extents) <= 1
