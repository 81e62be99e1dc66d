"""Cuts two versions of an EL ontology down to the part that their edits can concern.

The result is the same question over fewer classes, on the ⊥-modules for those, so each witness is
one for the whole. No change is missed either. The classes that stay are closed in two ways:

- *Upstream* has a class of each edit's premise, and of each premise that leads to one of its own.
  The probe of any other class sets off no edit.
- *Downstream* has the classes that edits conclude, and those that follow from them. Without inverse
  properties, a premise can match what an edit adds only by naming one of these. So the axioms that
  are left out see the same on both sides, and what they conclude can be given as data instead.

That last step needs the signature to have all names that the shared axioms use.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace
from itertools import permutations

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology, missing_from
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError

_MAX_OPERANDS = 100
"""The links of one axiom are quadratic in this."""

Sides = tuple[Ontology, Ontology]
_Link = tuple[tuple[str, ...], tuple[str, ...], owl.Axiom]
"""The classes of an inclusion's premise and of its conclusion, and its axiom."""


class _OutOfScopeError(Exception):
    """The argument does not apply."""


def narrowed(sides: Sides, signature: Signature, budget: Budget) -> tuple[Sides, Signature]:
    """The question as it is, if the argument does not apply."""
    try:
        kept, classes = _concerned(sides, signature, budget)
    except (_OutOfScopeError, LimitError):
        return sides, signature

    def part(whole: Signature) -> Signature:
        return replace(whole, classes=whole.classes & classes)

    left, right = (
        Ontology((*(a for a in side.tbox if id(a) in kept), *side.abox), part(side.signature))
        for side in sides
    )
    return (left, right), part(signature)


def _concerned(sides: Sides, signature: Signature, budget: Budget) -> tuple[set[int], set[str]]:
    """The identities of the axioms to keep, and their classes."""
    left, right = sides
    if not (left.signature & right.signature).vocabulary() <= signature:
        raise _OutOfScopeError
    assertions = [a for a in (*left.abox, *right.abox) if type(a) is owl.ClassAssertion]
    if any(type(assertion.type) is not str for assertion in assertions):
        raise _OutOfScopeError
    ours, theirs = set(map(id, left.tbox)), set(map(id, right.tbox))
    old = [axiom for axiom in left.tbox if id(axiom) not in theirs]
    new = [axiom for axiom in right.tbox if id(axiom) not in ours]
    index, edits = (
        _Index([*left.tbox, *new], budget),
        missing_from(old, new) + missing_from(new, old),
    )
    links = [link for axiom in edits for link in _links(axiom)]
    upstream = index.upstream(body for body, _, _ in links)
    downstream = (name for body, head, _ in index.downstream(links) for name in (*body, *head))
    return index.module({*upstream, *downstream, *signature_of(assertions).classes})


class _Index:
    def __init__(self, axioms: Sequence[owl.Axiom], budget: Budget) -> None:
        self._tick = budget.tick
        self._using: defaultdict[str, list[_Link]] = defaultdict(list)
        """Under ⊤, the links whose premise an edge can complete, whatever is at its end."""
        self._giving: defaultdict[str, list[_Link]] = defaultdict(list)
        for axiom in axioms:
            budget.tick()
            for link in _links(axiom):
                for name in link[0]:
                    self._using[name].append(link)
                for name in link[1]:
                    self._giving[name].append(link)

    def upstream(self, premises: Iterable[tuple[str, ...]]) -> set[str]:
        """Conjunctions wait, as a class that is there anyway will do for them."""
        found: set[str] = set()
        pending = deque(premises)
        while pending:
            self._tick()
            if found.isdisjoint(premise := pending.popleft()):
                name = next((name for name in reversed(premise) if name != ex.THING), None)
                if name is None:
                    raise _OutOfScopeError
                found.add(name)
                for body, _, _ in self._giving[name]:
                    (pending.appendleft if len(body) == 1 else pending.append)(body)
        return found

    def downstream(self, edits: Iterable[_Link]) -> list[_Link]:
        """The links that can react. What has a class by its definition gains nothing from that."""
        reacting = [*edits, *self._using[ex.THING]]
        seen = set(map(id, reacting))
        for _, head, axiom in reacting:
            self._tick()
            defined = type(axiom) is owl.EquivalentClasses and head in _named_operands(axiom)
            for name in head:
                for link in self._using[name]:
                    if id(link) not in seen and not (defined and link[2] is axiom):
                        seen.add(id(link))
                        reacting.append(link)
        return reacting

    def module(self, names: Set[str]) -> tuple[set[int], set[str]]:
        classes, kept = {ex.THING, *names}, set[int]()
        queue = list(classes)
        for name in queue:
            self._tick()
            for body, head, axiom in self._using[name]:
                if classes.issuperset(body):
                    kept.add(id(axiom))
                    queue += (other for other in head if other not in classes)
                    classes.update(head)
        return kept, classes


def _named_operands(axiom: owl.EquivalentClasses) -> list[tuple[str, ...]]:
    return [(name,) for name in axiom.operands if type(name) is str and len(axiom.operands) == 2]


def _links(axiom: owl.Axiom) -> Iterable[_Link]:
    if type(axiom) is owl.SubClassOf:
        return [(_classes(axiom.sub), _classes(axiom.sup), axiom)]
    if type(axiom) is owl.EquivalentClasses and len(axiom.operands) <= _MAX_OPERANDS:
        return [(*pair, axiom) for pair in permutations(map(_classes, axiom.operands), 2)]
    return _rare_links(axiom)


def _rare_links(axiom: owl.Axiom) -> Iterator[_Link]:
    anything = (ex.THING,)
    match axiom:
        case owl.DisjointClasses(operands) if len(operands) <= _MAX_OPERANDS:
            # As if each gave all, which keeps them together.
            every = _classes(ex.ObjectIntersectionOf(operands))
            yield from ((_classes(operand), every, axiom) for operand in operands)
        case owl.ObjectPropertyDomain(role, given) | owl.ObjectPropertyRange(role, given) if (
            _is_plain(role)
        ):
            yield anything, _classes(given), axiom
        case owl.TransitiveObjectProperty(role) if _is_plain(role):
            yield anything, (), axiom
        case owl.SubObjectPropertyOf(sub, sup) if _is_plain(sub, sup):
            yield anything, (), axiom
        case owl.SubPropertyChainOf(chain, sup) if _is_plain(*chain, sup):
            yield anything, (), axiom
        case _:
            raise _OutOfScopeError


def _is_plain(*roles: ex.PropertyExpression) -> bool:
    return all(type(role) is str and not role.startswith(ex.OWL) for role in roles)


def _classes(expression: ex.ClassExpression) -> tuple[str, ...]:
    if type(expression) is str:
        return (expression,)
    if type(expression) is ex.ObjectSomeValuesFrom and _is_plain(expression.property):
        return _classes(expression.filler)
    if type(expression) is ex.ObjectIntersectionOf:
        return tuple([name for part in expression.operands for name in _classes(part)])
    raise _OutOfScopeError
