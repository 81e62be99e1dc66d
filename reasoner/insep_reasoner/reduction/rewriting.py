"""One axiom about data properties as one about their stand-ins."""

from __future__ import annotations

from dataclasses import is_dataclass
from typing import Any

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.data_use import Restriction
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.stand_ins import role_of
from insep_reasoner.reduction.bystanders import is_bystander
from insep_reasoner.reduction.elements import Elements
from insep_reasoner.reduction.survey import Survey

_COUNTING = {
    ex.DataMinCardinality: ex.ObjectMinCardinality,
    ex.DataMaxCardinality: ex.ObjectMaxCardinality,
    ex.DataExactCardinality: ex.ObjectExactCardinality,
}


class Rewriter:
    def __init__(self, survey: Survey, elements: Elements) -> None:
        self._survey = survey
        self._elements = elements
        self._is_bystander = is_bystander(
            survey.sides, survey.about, survey.values, survey.datatypes.map.value_of, survey.budget
        )
        self._assertions: dict[int, owl.Axiom] = {}

    def image(self, axiom: owl.Axiom, side: int) -> owl.Axiom:
        """An assertion that the sides hold as one object stays one, which is quick to compare."""
        if type(axiom) is not owl.DataPropertyAssertion:
            return self._axiom(axiom, side)
        if id(axiom) not in self._assertions:
            self._assertions[id(axiom)] = self._axiom(axiom, side)
        return self._assertions[id(axiom)]

    def _axiom(self, axiom: owl.Axiom, side: int) -> owl.Axiom:
        self._survey.budget.tick()
        match axiom:
            case owl.DataPropertyAssertion(name, source, literal):
                mark = self._survey.values[name].mark(literal)
                if not (isinstance(mark, str) or self._survey.joined) and mark.only:
                    return owl.ClassAssertion(self._elements.class_having(name, mark), source)
                if self._is_bystander(axiom):
                    return owl.ClassAssertion(self._elements.kind(name, literal), source)
                return owl.ObjectPropertyAssertion(
                    role_of(name), source, self._elements.node(name, literal)
                )
            case owl.NegativeDataPropertyAssertion(name, source, literal):
                denied = ex.ObjectComplementOf(ex.DataHasValue(name, literal))
                return owl.ClassAssertion(self._part(denied, side), source)
            case owl.SubDataPropertyOf(sub, sup):
                return owl.SubObjectPropertyOf(role_of(sub), role_of(sup))
            case owl.EquivalentDataProperties(names):
                return owl.EquivalentObjectProperties(tuple(map(role_of, names)))
            case owl.DisjointDataProperties(names):
                return owl.DisjointObjectProperties(tuple(map(role_of, names)))
            case owl.DataPropertyDomain(name, domain) if name in self._survey.values:
                return owl.ObjectPropertyDomain(role_of(name), self._part(domain, side))
            case owl.DataPropertyRange(name, values):
                return owl.ObjectPropertyRange(
                    role_of(name), self._survey.class_of(name, values, side)
                )
            case owl.FunctionalDataProperty(name):
                return owl.FunctionalObjectProperty(role_of(name))
        image: owl.Axiom = self._part(axiom, side)
        return image

    def _part(self, part: Any, side: int) -> Any:
        if isinstance(part, tuple):
            return tuple(self._part(each, side) for each in part)
        if isinstance(part, Restriction):
            return self._restriction(part, side) if part.property in self._survey.values else part
        if not is_dataclass(part) or isinstance(part, atoms.Variable | ex.Literal):
            return part
        construct: type = type(part)
        return construct(*(self._part(getattr(part, f.name), side) for f in fields_of(construct)))

    def _restriction(self, part: Restriction, side: int) -> ex.ClassExpression:
        name, role = part.property, role_of(part.property)
        match part:
            case ex.DataHasValue(_, literal):
                return self._restriction(
                    ex.DataSomeValuesFrom(name, ex.DataOneOf((literal,))), side
                )
            case ex.DataSomeValuesFrom(_, values):
                return ex.ObjectSomeValuesFrom(role, self._survey.class_of(name, values, side))
            case ex.DataAllValuesFrom(_, values):
                return ex.ObjectAllValuesFrom(role, self._survey.class_of(name, values, side))
            case ex.DataMinCardinality(0):
                return ex.THING
        counting: Any = _COUNTING[type(part)]
        image: ex.ClassExpression = counting(
            part.cardinality, role, self._survey.class_of(name, part.range, side)
        )
        return image
