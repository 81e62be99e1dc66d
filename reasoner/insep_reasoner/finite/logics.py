"""Which axioms keep an ontology out of ALCOI⁺ and ALCOQ⁺."""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.budget import Budget
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.roles import RoleBox

_PLAIN = (
    model.SubClassOf,
    model.EquivalentClasses,
    model.DisjointClasses,
    model.DisjointUnion,
    model.ObjectPropertyDomain,
    model.ObjectPropertyRange,
    model.FunctionalObjectProperty,
    model.InverseFunctionalObjectProperty,
    model.ClassAssertion,
    model.ObjectPropertyAssertion,
    model.NegativeObjectPropertyAssertion,
    model.SameIndividual,
    model.DifferentIndividuals,
    ex.ObjectInverseOf,
    ex.ObjectIntersectionOf,
    ex.ObjectUnionOf,
    ex.ObjectComplementOf,
    ex.ObjectOneOf,
    ex.ObjectSomeValuesFrom,
    ex.ObjectAllValuesFrom,
    ex.ObjectHasValue,
    ex.ObjectMinCardinality,
    ex.ObjectMaxCardinality,
    ex.ObjectExactCardinality,
)


def outside(problem: Problem, budget: Budget) -> list[model.Axiom]:
    """Those with other constructs and, if some count and some use an inverse, all of these too."""
    roles = RoleBox(problem)
    foreign, counting, inverted = set(), set(), set()
    for axiom in problem.ontology.axioms:
        budget.tick()
        if _is_definition(axiom, roles):
            continue
        if counts(axiom):
            counting.add(axiom)
        for part in _parts(axiom):
            role = getattr(part, "property", None) if isinstance(part, _PLAIN) else None
            if not isinstance(part, _PLAIN) or role == ex.TOP_PROPERTY:
                foreign.add(axiom)
            if role is not None and not isinstance(part, ex.ObjectInverseOf):
                is_flipped = isinstance(part, model.InverseFunctionalObjectProperty)
                if roles.path(role)[0].inverse != is_flipped and not _is_edge(part):
                    inverted.add(axiom)
    if counting and inverted:
        foreign |= counting | inverted
    return [axiom for axiom in problem.ontology.axioms if axiom in foreign]


def counts(axiom: model.Axiom) -> bool:
    """Whether it has a number restriction that is more than an ∃ or a ∀."""
    return any(map(_counts, _parts(axiom)))


def _is_definition(axiom: model.Axiom, roles: RoleBox) -> bool:
    """The axiom only names a role, or says of a closure what is true of it anyway."""
    match axiom:
        case model.InverseObjectProperties(first, second):
            return roles.role(first) == roles.role(second).reversed()
        case model.EquivalentObjectProperties(operands):
            return len(set(map(roles.role, operands))) == 1
        case model.TransitiveObjectProperty(role) | model.ReflexiveObjectProperty(role):
            return roles.path(role)[1]
        case model.SubObjectPropertyOf(sub, sup):
            return sup == ex.TOP_PROPERTY or roles.path(sup) == (roles.path(sub)[0], True)
    return False


def _is_edge(part: object) -> bool:
    return isinstance(part, model.ObjectPropertyAssertion)


def _counts(part: object) -> bool:
    match part:
        case ex.ObjectMinCardinality(number):
            return number > 1
        case ex.ObjectMaxCardinality(number) | ex.ObjectExactCardinality(number):
            return number > 0
    return isinstance(part, model.FunctionalObjectProperty | model.InverseFunctionalObjectProperty)


def _parts(axiom: model.Axiom) -> Iterator[object]:
    pending: list[object] = [axiom]
    while pending:
        part = pending.pop()
        yield part
        construct: type = type(part)
        for name, _, many in fields_of(construct):
            values = getattr(part, name) if many else (getattr(part, name),)
            pending += [value for value in values if not isinstance(value, str | int)]
