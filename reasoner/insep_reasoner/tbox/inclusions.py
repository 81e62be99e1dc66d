"""Splits axioms into *inclusions*, each with one premise and one conclusion.

Two versions are compared inclusion by inclusion, so that an edit to half of an equivalence leaves
the other half shared. Disjointness and rules count as inclusions too.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Name, property_of, signature_of
from insep_reasoner.normal_form.inclusions import Basic, Clause, basics, clauses
from insep_reasoner.normal_form.nnf import at_least, conjunction, disjunction, is_existential

Inclusion = Clause | Basic
"""A clause with no `∀` as its one head, or a basic axiom other than a class inclusion."""


def split(axiom: owl.Axiom) -> Iterator[Inclusion]:
    for basic in basics(axiom):
        if isinstance(basic, owl.SubClassOf):
            yield from split_clauses(basic.sub, basic.sup)
        else:
            yield basic


def split_clauses(sub: ex.ClassExpression, sup: ex.ClassExpression) -> Iterator[Clause]:
    for clause in clauses(sub, sup):
        match clause.head:
            case (ex.ObjectAllValuesFrom(role, filler),):
                source = at_least(1, ex.inverse(role), conjunction(clause.body))
                yield from split_clauses(source, filler)
            case _:
                yield clause


def is_query(clause: Clause) -> bool:
    """Whether the head is a conjunctive query about one element."""

    def conjunctive(normal: ex.ClassExpression) -> bool:
        match normal:
            case ex.ObjectSomeValuesFrom(_, filler):
                return conjunctive(filler)
            case ex.ObjectIntersectionOf(operands):
                return all(map(conjunctive, operands))
        return is_existential(normal) and not isinstance(normal, ex.ObjectUnionOf | ex.ObjectOneOf)

    return len(clause.head) == 1 and conjunctive(clause.head[0])


def parts_of(inclusion: Inclusion) -> Sequence[object]:
    return inclusion.body + inclusion.head if isinstance(inclusion, Clause) else [inclusion]


def predicates_in(inclusion: Inclusion) -> frozenset[Name]:
    return signature_of(parts_of(inclusion)).predicates()


def triggers(inclusion: Inclusion) -> frozenset[Name]:
    """The names that the inclusion reacts to; all of them unless it just adds facts."""
    match inclusion:
        case Clause(body, _) if is_query(inclusion):
            return signature_of(body).predicates()
        case owl.SubPropertyChainOf(chain, _):
            return frozenset(map(property_of, chain))
    return predicates_in(inclusion)


def uses_universal_property(inclusion: Inclusion) -> bool:
    """Such an inclusion can apply to elements that no edge connects."""
    used = set[str]()

    def note(iri: str) -> str:
        used.add(iri)
        return iri

    render(tuple(parts_of(inclusion)), note)
    return not used.isdisjoint((ex.TOP_PROPERTY, ex.TOP_DATA_PROPERTY))


def is_constraint(inclusion: Inclusion) -> bool:
    """Whether it leaves a choice or limits a number, where other inclusions state a fact."""

    def constrains(normal: ex.ClassExpression) -> bool:
        match normal:
            case ex.ObjectSomeValuesFrom(_, filler) | ex.ObjectAllValuesFrom(_, filler):
                return not isinstance(filler, ex.ObjectOneOf) and constrains(filler)
            case ex.ObjectIntersectionOf(operands):
                return any(map(constrains, operands))
            case ex.DataMaxCardinality(number):
                return number > 0
        return isinstance(normal, ex.ObjectUnionOf | ex.ObjectOneOf | ex.ObjectMaxCardinality)

    if isinstance(inclusion, owl.DLSafeRule):
        equalities = atoms.SameIndividualAtom | atoms.DifferentIndividualsAtom
        return any(isinstance(atom, equalities) for atom in (*inclusion.body, *inclusion.head))
    return isinstance(inclusion, Clause) and constrains(disjunction(inclusion.head))
