"""The terms whose data can get as far as some inclusions. No other term can be affected.

This looks at names alone, so it needs no saturation: a rule may fire if each symbol of its premise
may hold somewhere, and every option of a disjunction may hold.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from operator import and_, or_

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import Dependency, dependency, symbol
from insep_reasoner.normal_form.inclusions import Clause, trigger
from insep_reasoner.normal_form.vocabulary import TOP, Vocabulary
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.inclusions import Inclusion, uses_universal_property

_MAX_SIDE_BY_SIDE = 20_000
"""Each symbol gets a bit for each term, so the memory is quadratic."""


def reaching(
    theory: Theory, given: Iterable[Inclusion], terms: Sequence[int], budget: Budget
) -> list[int]:
    """Those of `terms`, which are symbols, from which the premise of an inclusion may follow."""
    premises = [_premise(inclusion) for inclusion in given]
    if not premises:
        return []
    near = _backwards(theory, premises, budget)
    found = [term for term in terms if TOP in near or term in near]
    if not 1 < len(found) <= _MAX_SIDE_BY_SIDE:
        return found
    holders = _forwards(theory, found, budget)
    # Where a guarded axiom applies, anything may follow.
    chosen = reduce(or_, (holders[guard] for guard in theory.guards()), 0)
    for premise in premises:
        chosen |= _holders_of(premise, holders.__getitem__, theory.vocabulary)
    return [term for at, term in enumerate(found) if chosen >> at & 1]


def _backwards(
    theory: Theory, premises: list[ex.ClassExpression], budget: Budget
) -> dict[int, None]:
    """All symbols of a premise are needed, so it is enough to watch the narrowest of each rule."""
    sources: defaultdict[int, list[int]] = defaultdict(list)

    def breadth(need: int) -> tuple[bool, bool, int]:
        return need == TOP, need < 0, len(theory.binary.get(need, ()))

    for premise, conclusions in theory.unary.items():
        budget.tick()
        for conclusion in conclusions:
            sources[conclusion].append(premise)
    for premise, partners in theory.binary.items():
        budget.tick()
        for partner, conclusions in partners.items():
            if (len(partners), premise) < (len(theory.binary[partner]), partner):
                for conclusion in conclusions:
                    sources[conclusion].append(premise)
    for premise, role, filler, _ in theory.by_kind[nf.Exists]:
        budget.tick()
        sources[filler].append(premise)
        sources[symbol(role)].append(premise)
    for premise, role, filler in theory.by_kind[nf.Forall]:
        sources[filler].append(premise or symbol(role))
    for needs, gives in _rare_dependencies(theory):
        for result in gives:
            sources[result].append(min(needs, key=breadth, default=TOP))
    starts = [watched for premise in premises for watched in _watched(premise, theory.vocabulary)]
    return reach([*starts, *theory.guards()], sources.__getitem__)


def _forwards(theory: Theory, terms: Sequence[int], budget: Budget) -> defaultdict[int, int]:
    """For each symbol, a bit for each of the terms from which it may follow."""
    holders = defaultdict(int, {term: 1 << at for at, term in enumerate(terms)})
    everyone = holders[TOP] = (1 << len(terms)) - 1
    waiting: defaultdict[int, dict[Dependency, None]] = defaultdict(dict)
    for step in _rare_dependencies(theory):
        for need in step.needs or (TOP,):
            waiting[need][step] = None
    grown = dict.fromkeys([TOP, *reversed(terms)])

    def give(result: int, bits: int) -> None:
        if bits | holders[result] != holders[result]:
            holders[result] |= bits
            grown[result] = None

    while grown:
        for found in list(grown):
            budget.tick()
            del grown[found]
            bits = holders[found]
            for conclusion in theory.unary.get(found, ()):
                give(conclusion, bits)
            partners = theory.binary.get(found, {})
            for partner in partners.keys() & holders.keys():
                for conclusion in partners[partner]:
                    give(conclusion, bits & holders[partner])
            for _, role, filler, _ in theory.exists.get(found, ()):
                give(filler, bits)
                give(symbol(role), bits)
            for _, role, filler in theory.foralls.get(found, ()):
                waiting[symbol(role)][Dependency((found, symbol(role)), (filler,))] = None
                give(filler, bits & holders[symbol(role)])
            for needs, gives in waiting.get(found, ()):
                common = everyone
                for need in needs:
                    common &= holders[need]
                for result in gives if common else ():
                    give(result, common)
    return holders


def _rare_dependencies(theory: Theory) -> Iterator[Dependency]:
    for kind, rules in theory.by_kind.items():
        if kind not in (nf.Exists, nf.Forall):
            yield from map(dependency, rules)


def _premise(inclusion: Inclusion) -> ex.ClassExpression:
    """Its names hold somewhere whenever the inclusion applies."""
    if uses_universal_property(inclusion):
        return ex.THING
    match inclusion:
        case Clause(body, head):
            return ex.ObjectIntersectionOf(body or tuple(filter(None, map(trigger, head))))
        case owl.SubPropertyChainOf(roles) | owl.DisjointObjectProperties(roles):
            edges = (ex.ObjectSomeValuesFrom(role, ex.THING) for role in roles)
            return ex.ObjectIntersectionOf(tuple(edges))
    return ex.THING


def _watched(normal: ex.ClassExpression, vocabulary: Vocabulary) -> list[int]:
    """Symbols, one of which any match has."""
    match normal:
        case ex.ObjectSomeValuesFrom(role, filler):
            inner = _watched(filler, vocabulary)
            return [symbol(vocabulary.role(role))] if TOP in inner else inner
        case ex.ObjectOneOf():
            return [TOP]
        case ex.ObjectHasSelf(role):
            return [symbol(vocabulary.role(role))]
        case ex.ObjectIntersectionOf(operands):
            return _watched(operands[-1], vocabulary) if operands else [TOP]
        case ex.ObjectUnionOf(operands):
            return [watched for operand in operands for watched in _watched(operand, vocabulary)]
    return [vocabulary.concept(normal)]


def _holders_of(
    normal: ex.ClassExpression, holders: Callable[[int], int], vocabulary: Vocabulary
) -> int:
    match normal:
        case ex.ObjectSomeValuesFrom(role, filler):
            return holders(symbol(vocabulary.role(role))) & _holders_of(filler, holders, vocabulary)
        case ex.ObjectOneOf():
            return holders(TOP)
        case ex.ObjectHasSelf(role):
            return holders(symbol(vocabulary.role(role)))
        case ex.ObjectIntersectionOf(operands):
            return reduce(
                and_, (_holders_of(o, holders, vocabulary) for o in operands), holders(TOP)
            )
        case ex.ObjectUnionOf(operands):
            return reduce(or_, (_holders_of(o, holders, vocabulary) for o in operands))
    return holders(vocabulary.concept(normal))
