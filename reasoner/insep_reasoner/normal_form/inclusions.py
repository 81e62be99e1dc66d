"""Every TBox axiom as class inclusions, role inclusions, disjoint pairs of roles and rules."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple, TypeAlias, TypeVar

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import NOTHING, THING, ClassExpression
from insep_reasoner.normal_form.nnf import (
    at_least,
    complement,
    conjunction,
    conjuncts,
    disjuncts,
    is_existential,
    nnf,
)

T = TypeVar("T")

Basic: TypeAlias = (
    owl.SubClassOf
    | owl.SubPropertyChainOf
    | owl.DisjointObjectProperties
    | owl.SubDataPropertyOf
    | owl.DisjointDataProperties
    | owl.DatatypeDefinition
    | owl.DLSafeRule
)
"""A role inclusion is a chain of length one; disjointness has two operands."""


class Clause(NamedTuple):
    """`⊓ body ⊑ ⊔ head` in negation normal form. The body is existential; one head is Horn."""

    body: tuple[ClassExpression, ...]
    head: tuple[ClassExpression, ...]


def basics(axiom: owl.Axiom) -> Sequence[Basic]:
    """Basic axioms that together say the same as a TBox axiom. Assertions have none."""
    match axiom:
        case owl.SubClassOf():
            return [axiom]
        case owl.EquivalentClasses(classes):
            return [owl.SubClassOf(*pair) for pair in _both_ways(classes)]
        case owl.DisjointClasses(classes):
            return [
                owl.SubClassOf(ex.ObjectIntersectionOf(pair), NOTHING)
                for pair in combinations(classes, 2)
            ]
        case owl.DisjointUnion(whole, parts):
            cover = owl.EquivalentClasses((whole, ex.ObjectUnionOf(parts)))
            return [*basics(cover), *basics(owl.DisjointClasses(parts))]
        case owl.ObjectPropertyDomain(role, domain):
            return [owl.SubClassOf(ex.ObjectSomeValuesFrom(role, THING), domain)]
        case owl.ObjectPropertyRange(role, filler):
            return basics(owl.ObjectPropertyDomain(ex.inverse(role), filler))
        case owl.SubObjectPropertyOf(sub, sup):
            return [owl.SubPropertyChainOf((sub,), sup)]
        case owl.EquivalentObjectProperties(roles):
            return [owl.SubPropertyChainOf((sub,), sup) for sub, sup in _both_ways(roles)]
        case owl.InverseObjectProperties(first, second):
            return basics(owl.EquivalentObjectProperties((first, ex.inverse(second))))
        case owl.SymmetricObjectProperty(role):
            return [owl.SubPropertyChainOf((role,), ex.inverse(role))]
        case owl.TransitiveObjectProperty(role):
            return [owl.SubPropertyChainOf((role, role), role)]
        case owl.DisjointObjectProperties(roles):
            return [owl.DisjointObjectProperties(pair) for pair in combinations(roles, 2)]
        case owl.AsymmetricObjectProperty(role):
            return [owl.DisjointObjectProperties((role, ex.inverse(role)))]
        case owl.FunctionalObjectProperty(role):
            return [owl.SubClassOf(THING, ex.ObjectMaxCardinality(1, role, THING))]
        case owl.InverseFunctionalObjectProperty(role):
            return basics(owl.FunctionalObjectProperty(ex.inverse(role)))
        case owl.ReflexiveObjectProperty(role):
            return [owl.SubClassOf(THING, ex.ObjectHasSelf(role))]
        case owl.IrreflexiveObjectProperty(role):
            return [owl.SubClassOf(ex.ObjectHasSelf(role), NOTHING)]
        case owl.EquivalentDataProperties(names):
            return [owl.SubDataPropertyOf(*pair) for pair in _both_ways(names)]
        case owl.DisjointDataProperties(names):
            return [owl.DisjointDataProperties(pair) for pair in combinations(names, 2)]
        case owl.DataPropertyDomain(name, domain):
            return [owl.SubClassOf(has_value(name), domain)]
        case owl.DataPropertyRange(name, values):
            return [owl.SubClassOf(THING, ex.DataAllValuesFrom(name, values))]
        case owl.FunctionalDataProperty(name):
            return [owl.SubClassOf(THING, ex.DataMaxCardinality(1, name, ex.LITERAL))]
        case owl.HasKey():
            return [_key_rule(axiom)]
        case (
            owl.SubPropertyChainOf()
            | owl.SubDataPropertyOf()
            | owl.DatatypeDefinition()
            | owl.DLSafeRule()
        ):
            return [axiom]
    return []


def has_value(data_property: str) -> ClassExpression:
    return ex.DataMinCardinality(1, data_property, ex.LITERAL)


def clauses(sub: ClassExpression, sup: ClassExpression, *, ranges: bool = True) -> Iterator[Clause]:
    """Clauses that together say `sub ⊑ sup`.

    With `ranges`, `⊤ ⊑ ∀r.C` becomes `∃r⁻ ⊑ C`, which is valid only if it holds everywhere.
    """
    for left in disjuncts(nnf(sub)):
        for right in conjuncts(nnf(sup)):
            clause = _clause(left, right)
            match clause:
                case Clause((), (ex.ObjectAllValuesFrom(role, filler),)) if ranges:
                    yield from clauses(ex.ObjectSomeValuesFrom(ex.inverse(role), THING), filler)
                case Clause(body, (ex.ObjectIntersectionOf() as whole,)):
                    yield from clauses(conjunction(body), whole, ranges=ranges)
                case _:
                    yield clause


def _clause(left: ClassExpression, right: ClassExpression) -> Clause:
    body: list[ClassExpression] = []
    options = list(disjuncts(right))
    for part in conjuncts(left):
        if is_existential(part):
            body.append(part)
        else:
            options += disjuncts(complement(part))
    head: list[ClassExpression] = []
    for option in options:
        if isinstance(option, str | ex.ObjectSomeValuesFrom):
            head.append(option)
        elif is_existential(negated := complement(option)):
            body += conjuncts(negated)
        else:
            head.append(option)
    if len(head) > 1:
        body += filter(None, map(trigger, head))
    return Clause(tuple(dict.fromkeys(body)), tuple(dict.fromkeys(head)))


def trigger(option: ClassExpression) -> ClassExpression | None:
    """A premise without which the option holds anyway, so that the disjunction seldom fires."""
    match option:
        case ex.ObjectAllValuesFrom(role, _):
            return at_least(1, role, THING)
        case ex.ObjectMaxCardinality(_, role, filler):
            return at_least(1, role, filler if is_existential(filler) else THING)
        case ex.DataMaxCardinality(_, name, _):
            return has_value(name)
    return None


def _both_ways(operands: Sequence[T]) -> Iterator[tuple[T, T]]:
    for other in operands[1:]:
        yield operands[0], other
        yield other, operands[0]


def _key_rule(key: owl.HasKey) -> owl.DLSafeRule:
    pair = atoms.Variable("first"), atoms.Variable("second")
    body: list[atoms.RuleAtom] = []
    for keyed in pair:
        body.append(atoms.ClassAtom(key.keyed, keyed))
        for at, role in enumerate(key.properties):
            body.append(atoms.ObjectPropertyAtom(role, keyed, atoms.Variable(f"object{at}")))
        for at, name in enumerate(key.data_properties):
            body.append(atoms.DataPropertyAtom(name, keyed, atoms.Variable(f"value{at}")))
    return owl.DLSafeRule(tuple(body), (atoms.SameIndividualAtom(*pair),))
