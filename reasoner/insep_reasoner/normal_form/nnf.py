"""Negation normal form, with one spelling for each restriction and constants folded away.

What remains: names, `⊓`, `⊔`, `∃`, `∀`, `≥ n` (n ≥ 2), `≤ n` (n ≥ 1), `Self`, one-element
nominals, data `≥ n` (n ≥ 1) and `≤ n`, and `¬` before a name, `Self` or a nominal.
"""

from __future__ import annotations

from collections.abc import Iterable

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.expressions import NOTHING, THING, ClassExpression
from insep_reasoner.axioms.rendering import render
from insep_reasoner.errors import LimitError

_MAX_DOUBLED = 2_000
"""In constructors. An exact cardinality has its filler twice, so nested ones grow exponentially."""


def nnf(expression: ClassExpression) -> ClassExpression:
    if isinstance(expression, str):
        return expression
    match expression:
        case ex.ObjectSomeValuesFrom(role, filler):
            return at_least(1, role, nnf(filler))
        case ex.ObjectIntersectionOf(operands):
            return conjunction([nnf(operand) for operand in operands])
        case ex.ObjectUnionOf(operands):
            return disjunction([nnf(operand) for operand in operands])
        case ex.ObjectComplementOf(operand):
            return complement(nnf(operand))
        case ex.ObjectAllValuesFrom(role, filler):
            return _only(role, nnf(filler))
        case ex.ObjectOneOf(individuals):
            return disjunction(ex.ObjectOneOf((one,)) for one in individuals)
        case ex.ObjectHasValue(role, individual):
            return ex.ObjectSomeValuesFrom(role, ex.ObjectOneOf((individual,)))
        case ex.ObjectHasSelf(role):
            return ex.ObjectHasSelf(ex.property_name(role))
        case ex.ObjectMinCardinality(number, role, filler):
            return at_least(number, role, nnf(filler))
        case ex.ObjectMaxCardinality(number, role, filler):
            return _at_most(number, role, nnf(filler))
        case ex.ObjectExactCardinality(number, role, filler):
            filler = nnf(filler)
            if render(filler).count("(") > _MAX_DOUBLED:
                raise LimitError("exact cardinalities are nested too deeply")
            return conjunction([at_least(number, role, filler), _at_most(number, role, filler)])
        case ex.DataSomeValuesFrom(name, values):
            return ex.DataMinCardinality(1, name, values)
        case ex.DataHasValue(name, value):
            return ex.DataMinCardinality(1, name, ex.DataOneOf((value,)))
        case ex.DataAllValuesFrom(name, values):
            if values == ex.LITERAL:
                return THING
            return ex.DataMaxCardinality(0, name, ex.DataComplementOf(values))
        case ex.DataMinCardinality(number):
            return expression if number else THING
        case ex.DataMaxCardinality():
            return expression
        case ex.DataExactCardinality(number, name, values):
            lower = nnf(ex.DataMinCardinality(number, name, values))
            return conjunction([lower, ex.DataMaxCardinality(number, name, values)])


def complement(normal: ClassExpression) -> ClassExpression:
    """The normal form of the negation of a normal form."""
    match normal:
        case ex.THING:
            return NOTHING
        case ex.NOTHING:
            return THING
        case ex.ObjectComplementOf(operand):
            return operand
        case ex.ObjectIntersectionOf(operands):
            return disjunction([complement(operand) for operand in operands])
        case ex.ObjectUnionOf(operands):
            return conjunction([complement(operand) for operand in operands])
        case ex.ObjectSomeValuesFrom(role, filler):
            return _only(role, complement(filler))
        case ex.ObjectAllValuesFrom(role, filler):
            return at_least(1, role, complement(filler))
        case ex.ObjectMinCardinality(number, role, filler):
            return _at_most(number - 1, role, filler)
        case ex.ObjectMaxCardinality(number, role, filler):
            return at_least(number + 1, role, filler)
        case ex.DataMinCardinality(number, name, values):
            return ex.DataMaxCardinality(number - 1, name, values)
        case ex.DataMaxCardinality(number, name, values):
            return ex.DataMinCardinality(number + 1, name, values)
    return ex.ObjectComplementOf(normal)


def is_existential(normal: ClassExpression) -> bool:
    """Whether a normal form is preserved by homomorphisms, and so is a Horn premise."""
    match normal:
        case (
            str() | ex.ObjectOneOf() | ex.ObjectHasSelf() | ex.DataMinCardinality(1, _, ex.LITERAL)
        ):
            return True
        case ex.ObjectSomeValuesFrom(_, filler):
            return is_existential(filler)
        case ex.ObjectIntersectionOf(operands) | ex.ObjectUnionOf(operands):
            return all(map(is_existential, operands))
    return False


def conjuncts(normal: ClassExpression) -> tuple[ClassExpression, ...]:
    if isinstance(normal, ex.ObjectIntersectionOf):
        return normal.operands
    return () if normal == THING else (normal,)


def disjuncts(normal: ClassExpression) -> tuple[ClassExpression, ...]:
    if isinstance(normal, ex.ObjectUnionOf):
        return normal.operands
    return () if normal == NOTHING else (normal,)


def conjunction(normals: Iterable[ClassExpression]) -> ClassExpression:
    parts = tuple(dict.fromkeys(part for normal in normals for part in conjuncts(normal)))
    if NOTHING in parts:
        return NOTHING
    return ex.ObjectIntersectionOf(parts) if len(parts) > 1 else parts[0] if parts else THING


def disjunction(normals: Iterable[ClassExpression]) -> ClassExpression:
    parts = tuple(dict.fromkeys(part for normal in normals for part in disjuncts(normal)))
    if THING in parts:
        return THING
    return ex.ObjectUnionOf(parts) if len(parts) > 1 else parts[0] if parts else NOTHING


def at_least(number: int, role: ex.PropertyExpression, filler: ClassExpression) -> ClassExpression:
    if number == 0:
        return THING
    if filler == NOTHING:
        return NOTHING
    if number == 1:
        return ex.ObjectSomeValuesFrom(role, filler)
    return ex.ObjectMinCardinality(number, role, filler)


def _at_most(number: int, role: ex.PropertyExpression, filler: ClassExpression) -> ClassExpression:
    if number == 0:
        return _only(role, complement(filler))
    return THING if filler == NOTHING else ex.ObjectMaxCardinality(number, role, filler)


def _only(role: ex.PropertyExpression, filler: ClassExpression) -> ClassExpression:
    return THING if filler == THING else ex.ObjectAllValuesFrom(role, filler)
