"""Claim: left entails right.

Preconditions: right has no nominal and no guard. Left entails right's inclusions once some minimum
cardinalities in their conclusions are lowered to one. No maximum cardinality of right counts those
properties, or any that they help to imply.

Argument: take many copies of a model of left, and let each edge of those properties join all copies
of its ends. That is a model of right, and it maps onto left's, so it has no further answer.
"""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import at_least, conjunction, disjunction
from insep_reasoner.normal_form.rules import RoleInclusion
from insep_reasoner.results import Entailment


def attempt(direction: OverAllData) -> Entailment | None:
    edits, right = direction.edits, direction.comparison.right.theory
    clauses = [inclusion for inclusion in edits.unentailed if isinstance(inclusion, Clause)]
    if right.nominals or right.guards() or len(clauses) < len(edits.unentailed):
        return None
    spread: list[ex.PropertyExpression] = []
    lowered = [Clause(body, tuple(_lowered(h, spread) for h in head)) for body, head in clauses]

    def implied(role: int) -> Iterator[int]:
        yield role ^ 1
        yield from (sup for chain, sup in right.by_kind[RoleInclusion] if role in chain)

    joined = reach(map(right.vocabulary.role, spread), implied)
    if not joined or any(right.counted >> role & 1 for role in joined):
        return None
    return None if edits.unentailed_among(lowered) else Entailment(True, method="axioms")


def _lowered(normal: ex.ClassExpression, roles: list[ex.PropertyExpression]) -> ex.ClassExpression:
    """`roles` gains those of the cardinalities that are lowered."""
    match normal:
        case ex.ObjectMinCardinality(_, role, filler):
            roles.append(role)
            return at_least(1, role, _lowered(filler, roles))
        case ex.ObjectSomeValuesFrom(role, filler) | ex.ObjectAllValuesFrom(role, filler):
            return type(normal)(role, _lowered(filler, roles))
        case ex.ObjectIntersectionOf(operands):
            return conjunction([_lowered(operand, roles) for operand in operands])
        case ex.ObjectUnionOf(operands):
            return disjunction([_lowered(operand, roles) for operand in operands])
    return normal
