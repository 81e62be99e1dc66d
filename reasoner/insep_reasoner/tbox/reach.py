"""The terms whose data can get as far as some inclusions. No other term can be affected.

This looks at names alone, so it needs no saturation: a rule may fire if each symbol of its premise
may hold somewhere, and every option of a disjunction may hold.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import reduce
from operator import and_, or_

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.budget import Budget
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


def _backwards(theory: Theory, premises: list[ex.ClassExpression], budget: Budget) -> set[int]:
    """All symbols of a premise are needed, so it is enough to watch one of each rule.

    That is one which is watched anyway if possible, and otherwise the narrowest.
    """

    def breadth(need: int) -> tuple[bool, bool, int, int]:
        return need == TOP, need < 0, len(theory.binary.get(need, ())), need

    sure: defaultdict[int, list[int]] = defaultdict(list)
    joint: defaultdict[int, list[tuple[int, ...]]] = defaultdict(list)
    for premise, conclusions in theory.unary.items():
        budget.tick()
        for conclusion in conclusions:
            sure[conclusion].append(premise)
    for premise, partners in theory.binary.items():
        budget.tick()
        for partner, conclusions in partners.items():
            for conclusion in conclusions if premise < partner else ():
                joint[conclusion].append((premise, partner))
    for premise, role, filler, _ in theory.by_kind[nf.Exists]:
        budget.tick()
        sure[filler].append(premise)
        sure[symbol(role)].append(premise)
    for premise, role, filler in theory.by_kind[nf.Forall]:
        sure[filler].append(premise or symbol(role))
    for needs, gives in _rare_dependencies(theory):
        for result in gives:
            joint[result].append(needs)
    near: set[int] = set()
    pending = [watched for premise in premises for watched in _watched(premise, theory.vocabulary)]
    pending += theory.guards()
    choices: deque[tuple[int, ...]] = deque()
    while pending or choices:
        budget.tick()
        if not pending:
            if near.isdisjoint(needs := choices.popleft()):
                pending.append(min(needs, key=breadth, default=TOP))
        elif (found := pending.pop()) not in near:
            near.add(found)
            pending += sure.get(found, ())
            choices += joint.get(found, ())
    return near


def _forwards(theory: Theory, terms: Sequence[int], budget: Budget) -> defaultdict[int, int]:
    """For each symbol, a bit for each of the terms from which it may follow."""
    holders = defaultdict(int, {term: 1 << at for at, term in enumerate(terms)})
    everyone = holders[TOP] = (1 << len(terms)) - 1
    waiting: defaultdict[int, dict[Dependency, None]] = defaultdict(dict)
    for step in _rare_dependencies(theory):
        for need in step.needs or (TOP,):
            waiting[need][step] = None
    grown = {TOP, *terms}
    order = _premises_first(theory, [TOP, *terms], waiting)

    def give(result: int, bits: int) -> None:
        if bits | holders[result] != holders[result]:
            holders[result] |= bits
            grown.add(result)

    while grown:
        for found in filter(grown.__contains__, order):
            budget.tick()
            grown.remove(found)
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


def _premises_first(
    theory: Theory, starts: Sequence[int], rare: Mapping[int, Iterable[Dependency]]
) -> list[int]:
    """The symbols that may follow, each before what it gives, cycles aside: reverse postorder."""

    def results(found: int) -> Iterator[int]:
        yield from theory.unary.get(found, ())
        for _, role, filler, _ in theory.exists.get(found, ()):
            yield from (symbol(role), filler)
        yield from (rule.filler for rule in theory.foralls.get(found, ()))
        for conclusions in theory.binary.get(found, {}).values():
            yield from conclusions
        for step in rare.get(found, ()):
            yield from step.gives

    finished, seen = [], set[int]()
    stack = [(TOP, iter(starts))]
    while stack:
        for result in stack[-1][1]:
            if result not in seen:
                seen.add(result)
                stack.append((result, results(result)))
                break
        else:
            finished.append(stack.pop()[0])
    return finished[-2::-1]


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
