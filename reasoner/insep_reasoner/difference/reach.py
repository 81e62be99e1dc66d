"""The terms whose data can get as far as some inclusions. No other term can be affected."""

from __future__ import annotations

from collections.abc import Iterable

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import dependency, symbol
from insep_reasoner.normal_form.inclusions import Clause, trigger
from insep_reasoner.normal_form.vocabulary import TOP, Vocabulary
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.inclusions import Inclusion, uses_universal_property


def reaching(theory: Theory, given: Iterable[Inclusion]) -> dict[int, None]:
    """Symbols, one of which data must have for an inclusion to fire. `TOP` if any data may do."""
    sources: dict[int, list[int]] = {}
    for premise, conclusions in theory.unary.items():
        for conclusion in conclusions:
            sources.setdefault(conclusion, []).append(premise)

    for watched, guard in theory.guarded_roles():
        sources.setdefault(guard, []).append(symbol(watched))

    def breadth(need: int) -> tuple[bool, bool, int]:
        return need == TOP, need < 0, len(theory.binary.get(need, ()))

    for axiom in theory.axioms:
        for rule in theory.normaliser.rules(axiom):
            if type(rule) is not nf.Implies or rule.partner != TOP:
                needs, gives = dependency(rule)
                # All premises are needed, so watching the narrowest is enough.
                watched = min(needs, key=breadth, default=TOP)
                for result in gives:
                    sources.setdefault(result, []).append(watched)
    starts = [watched for inclusion in given for watched in _watched(inclusion, theory.vocabulary)]
    # Where a guarded axiom applies, anything may follow.
    starts += theory.guards() if starts else ()
    return reach(starts, lambda result: sources.get(result, ()))


def _watched(inclusion: Inclusion, vocabulary: Vocabulary) -> list[int]:
    def of(normal: ex.ClassExpression) -> list[int]:
        match normal:
            case ex.ObjectSomeValuesFrom(role, filler):
                inner = of(filler)
                return [symbol(vocabulary.role(role))] if TOP in inner else inner
            case ex.ObjectHasSelf(role):
                return [symbol(vocabulary.role(role))]
            case ex.ObjectIntersectionOf(operands):
                return of(operands[-1]) if operands else [TOP]
            case ex.ObjectUnionOf(operands):
                return [watched for operand in operands for watched in of(operand)]
        return [vocabulary.concept(normal)]

    if uses_universal_property(inclusion):
        return [TOP]
    match inclusion:
        case Clause(body, head):
            return of(ex.ObjectIntersectionOf(body or tuple(filter(None, map(trigger, head)))))
        case owl.SubPropertyChainOf(roles) | owl.DisjointObjectProperties(roles):
            return [symbol(vocabulary.role(roles[0]))]
    return [TOP]
