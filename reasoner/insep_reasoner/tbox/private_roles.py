"""Gives a private property just the edges that right asks for, and states what that takes.

Those are the paths that imply it, and for each `G ⊑ ≥ n p.C` a choice of n successors in C for
each G: among the edges of a superproperty, or else anywhere. If it is transitive, it is closed.
Premises that read it get an expression that holds at least where they do.
`methods.extension` has the argument.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import at_least, conjunction, conjuncts, disjunction
from insep_reasoner.tbox.elimination import clauses_of
from insep_reasoner.tbox.inclusions import Inclusion

Path = tuple[ex.PropertyExpression, ...]
_MAX_DEMANDS = 30


@dataclass
class _Demand:
    """`premise ⊑ ≥ number p.filler`, where the filler has gained the `ranges`."""

    premise: ex.ClassExpression
    number: int
    filler: ex.ClassExpression
    ranges: list[Clause] = field(default_factory=list)


class _NoChoiceError(Exception):
    """An inclusion uses the property in a way that the choice does not cover."""


def without_role(name: str, about: Sequence[Inclusion]) -> list[Inclusion] | None:
    """Inclusions without the property. Where they hold, it can be chosen to satisfy `about`."""
    for role in name, ex.inverse(name):
        try:
            return list(_Choice(role, about).conditions())
        except _NoChoiceError:
            continue
    return None


class _Choice:
    def __init__(self, role: ex.PropertyExpression, about: Iterable[Inclusion]) -> None:
        self._role, self._name = role, Name(ex.property_name(role), "property")
        self._paths: list[Path] = []
        self._sups: list[ex.PropertyExpression] = []
        self._demands: list[_Demand] = []
        self._limits: list[tuple[Clause, int]] = []
        self._readers: list[Clause] = []
        self._is_transitive = False
        for inclusion in about:
            self._sort(inclusion)
        is_simple = not (self._paths or self._is_transitive)
        if len(self._demands) > _MAX_DEMANDS or (self._limits and not is_simple):
            raise _NoChoiceError
        for reader in self._readers:
            self._note_range(reader)

    def conditions(self) -> Iterator[Inclusion]:
        sups, demands = self._sups, self._demands
        yield from (owl.SubPropertyChainOf(path, sup) for path in self._paths for sup in sups)
        if self._is_transitive:
            yield from (owl.SubPropertyChainOf((sup, sup), sup) for sup in sups)
        if demands:
            yield from (owl.SubPropertyChainOf((sups[0],), sup) for sup in sups[1:])
        for demand in demands:
            along = sups[0] if sups else ex.TOP_PROPERTY
            yield from clauses_of([demand.premise], [at_least(demand.number, along, demand.filler)])
        for limit, number in self._limits:
            if sum(demand.number for demand in demands) > number:
                yield from self._one_demand_at_most(limit, number)
        for reader in self._readers:
            yield from clauses_of([self._wider(p, reader) for p in reader.body], reader.head)

    def _sort(self, inclusion: Inclusion) -> None:
        role, is_free = self._role, self._is_free
        match inclusion:
            case owl.SubPropertyChainOf((sub,), sup) if sub == sup:
                pass
            case owl.SubPropertyChainOf((first, second), sup) if first == second == sup:
                self._is_transitive = True
            case owl.SubPropertyChainOf((sub,), sup) if ex.property_name(sup) != self._name.iri:
                self._sups.append(sup if sub == role else ex.inverse(sup))
            case owl.SubPropertyChainOf(chain, sup) if self._name.iri not in map(
                ex.property_name, chain
            ):
                self._paths.append(chain if sup == role else _backwards(chain))
            case Clause(_, head) if is_free(head):
                self._readers.append(inclusion)
            case Clause(body, (ex.ObjectSomeValuesFrom(along, filler),)) if along == role:
                self._demand(body, 1, filler)
            case Clause(body, (ex.ObjectMinCardinality(n, along, filler),)) if along == role:
                self._demand(body, n, filler)
            case Clause(_, (ex.ObjectMaxCardinality(n, along),)) if along == role:
                self._limits.append((inclusion, n))
            case _:
                raise _NoChoiceError

    def _demand(
        self, body: Sequence[ex.ClassExpression], number: int, filler: ex.ClassExpression
    ) -> None:
        if not self._is_free([*body, filler]):
            raise _NoChoiceError
        for known in self._demands:
            if (known.number, known.filler) == (number, filler):
                known.premise = disjunction([known.premise, conjunction(body)])
                return
        self._demands.append(_Demand(conjunction(body), number, filler))

    def _note_range(self, reader: Clause) -> None:
        """What is required of all successors of a G is best met by the choice itself."""
        match reader.body:
            case (ex.ObjectSomeValuesFrom(along, source),) if along == ex.inverse(self._role):
                for demand in self._demands:
                    if set(conjuncts(source)) <= set(conjuncts(demand.premise)):
                        demand.filler = conjunction([demand.filler, disjunction(reader.head)])
                        demand.ranges.append(reader)

    def _one_demand_at_most(self, limit: Clause, number: int) -> Iterator[Inclusion]:
        body = [self._wider(part, limit) for part in limit.body]
        for demand in self._demands:
            if demand.number > number:
                yield from clauses_of([*body, demand.premise], [])
        for first, second in combinations(self._demands, 2):
            yield from clauses_of([*body, first.premise, second.premise], [])

    def _wider(self, part: ex.ClassExpression, reader: Clause) -> ex.ClassExpression:
        """For a part of the reader's premise, which is existential."""
        match part:
            case _ if self._is_free([part]):
                return part
            case ex.ObjectIntersectionOf(operands):
                return conjunction(self._wider(operand, reader) for operand in operands)
            case ex.ObjectUnionOf(operands):
                return disjunction(self._wider(operand, reader) for operand in operands)
            case ex.ObjectSomeValuesFrom(along, filler):
                beyond = self._wider(filler, Clause((), ()))
                if ex.property_name(along) != self._name.iri:
                    return at_least(1, along, beyond)
                if self._is_transitive:
                    # By induction on the path, where its next element has the conclusion already.
                    inductive = reader.body == (part,) and self._is_free(reader.head)
                    beyond = disjunction([beyond, *reader.head]) if inductive else ex.THING
                return disjunction(self._ways(along == self._role, beyond, reader))
        raise _NoChoiceError

    def _ways(
        self, forwards: bool, beyond: ex.ClassExpression, reader: Clause
    ) -> Iterator[ex.ClassExpression]:
        for path in self._paths:
            yield _along(path if forwards else _backwards(path), beyond)
        for demand in self._demands:
            if reader not in demand.ranges:
                ends, sup = (demand.premise, demand.filler), tuple(self._sups[:1])
                here, there = ends if forwards else ends[::-1]
                edge = _along(sup if forwards else _backwards(sup), conjunction([there, beyond]))
                yield conjunction([here, edge]) if sup else here

    def _is_free(self, parts: Iterable[ex.ClassExpression]) -> bool:
        return not any(self._name in predicates_of(part) for part in parts)


def _backwards(path: Path) -> Path:
    return tuple(map(ex.inverse, reversed(path)))


def _along(path: Path, end: ex.ClassExpression) -> ex.ClassExpression:
    for role in reversed(path):
        end = at_least(1, role, end)
    return end
