"""Saturates a theory without each of its axioms, all at once.

A *world* is the theory without one axiom. Each fact carries the worlds in which it is derived, as
an integer with a bit for each axiom. There is an element for each individual, and one for each node
of the theory's own structure. In each world, what the individuals lead to unravels into a model,
unless the world is *spoiled* there: by a clash, or by a kind of rule that is not applied.

Role axioms hold in every world.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Hashable, Iterator, Sequence
from functools import cache, lru_cache, reduce
from operator import and_, or_
from typing import NamedTuple, TypeAlias, TypeVar

from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node

K = TypeVar("K")
_Walk: TypeAlias = tuple[State, int]
Domain: TypeAlias = dict["Vertex", int]
"""Some elements, each in some worlds."""


class Vertex:
    __slots__ = ("below", "beside", "concepts", "demands", "edges", "node", "roles", "up", "walks")

    def __init__(self, node: Node) -> None:
        self.node = node
        """Picks its successors and its cases. Any pick is sound."""
        self.concepts: dict[int, int] = {}
        self.walks: dict[_Walk, int] = {}
        self.edges: dict[int, Domain] = {}
        """By their label as read from here, also those to parents."""
        self.roles = self.up = 0
        """The roles of all edges, and of those to parents."""
        self.beside: list[int] = []
        """The labels of the edges to other individuals."""
        self.below: Domain = {}
        self.demands: dict[nf.Exists, Vertex] = {}


class Models(NamedTuple):
    """Those of one data set. They last until the next one is saturated."""

    named: dict[str, Vertex]
    elements: Domain
    worlds: int
    """Those that are not spoiled."""


class _Rules(NamedTuple):
    """Those with one premise, each with the worlds that have it."""

    unary: Sequence[tuple[int, int]]
    exists: Sequence[tuple[nf.Exists, int]]
    walks: Sequence[tuple[_Walk, int]]


class Worlds:
    """All data sets share the anonymous elements: with more facts, a model is still one."""

    def __init__(self, reasoner: Reasoner, visible: frozenset[int]) -> None:
        self._reasoner, self._visible = reasoner, visible
        self._theory = theory = reasoner.theory
        self._tick = reasoner.budget.tick
        self._every = (1 << len(theory.axioms)) - 1
        self._owners: dict[Hashable, int] = {}
        for at, axiom in enumerate(theory.axioms):
            self._tick()
            for key in map(_key, theory.normaliser.rules(axiom)):
                self._owners[key] = self._owners.get(key, 0) | 1 << at
        asking = {rule.premise for rule in theory.by_kind.get(nf.Values, ()) if not rule.at_most}
        self._spoiling = {BOTTOM, *theory.guards(), *theory.loops, *asking & theory.values.concepts}
        self._rules = cache(self._rules_of)
        self._having = lru_cache(None, typed=True)(self._worlds_with)
        self._anonymous: dict[Node, Vertex] = {}
        self._queue: deque[tuple[Vertex, int | _Walk]] = deque()
        self._queued: set[tuple[Vertex, int | _Walk]] = set()
        self._unions: dict[tuple[Vertex, int], None] = {}

    def on(self, facts: Facts) -> Models:
        named = self._individuals(facts) if self._can_take(facts) else {}
        self._saturate()
        elements = dict.fromkeys(named.values(), self._every)
        pending = deque(elements)
        while pending:
            self._tick()
            parent = pending.popleft()
            for vertex, worlds in parent.below.items():
                if grow(elements, vertex, worlds & elements[parent]):
                    pending.append(vertex)
        spoiled = reduce(or_, self._spoiled(named, elements), 0)
        return Models(named, elements, self._every & ~spoiled if named else 0)

    def _can_take(self, facts: Facts) -> bool:
        aliases = self._theory.by_kind.get(nf.DatatypeAlias, ())
        has_loop = any(source == target for source, _, target in facts.edges)
        is_plain = not (facts.values or facts.same or facts.different or has_loop)
        return is_plain and not any(map(self._theory.values.is_illegal, aliases))

    def _individuals(self, facts: Facts) -> dict[str, Vertex]:
        theory, lower = self._theory, Materialisation(self._reasoner.plain, facts)
        names = [*facts.concepts, *theory.nominals.values(), *theory.rule_individuals]
        named = {name: Vertex(lower.by_name[name].node) for name in names}
        labels: dict[tuple[str, str], int] = {}
        for source, role, target in facts.edges:
            ends, way = (
                ((source, target), role) if source < target else ((target, source), role ^ 1)
            )
            labels[ends] = labels.get(ends, 0) | theory.roles.label(way)
        for (source, target), label in labels.items():
            self._connect(named[source], label, named[target], self._every)
            named[source].beside.append(label)
            named[target].beside.append(converse(label))
        for name, vertex in named.items():
            own = (concept for concept, owner in theory.nominals.items() if owner == name)
            for concept in (TOP, *facts.concepts.get(name, ()), *own):
                self._add(vertex, concept, self._every)
        return named

    def _saturate(self) -> None:
        while self._queue or self._unions:
            self._tick()
            if not self._queue:
                self._choose(*self._unions.popitem()[0])
                continue
            vertex, item = key = self._queue.popleft()
            self._queued.remove(key)
            if isinstance(item, int):
                self._apply(vertex, item)
            elif item[0].roles & vertex.roles:
                for label, others in vertex.edges.items():
                    self._move(item, vertex.walks[item], label, others)

    def _apply(self, vertex: Vertex, concept: int) -> None:
        concepts, rules = vertex.concepts, self._rules(concept)
        worlds = concepts[concept]
        for found, having in rules.unary:
            self._add(vertex, found, worlds & having)
        if partners := self._theory.binary.get(concept):
            for partner in sorted(partners.keys() & concepts.keys()):
                for found in partners[partner]:
                    having = self._having(nf.Implies(concept, partner, found))
                    self._add(vertex, found, worlds & concepts[partner] & having)
        for walk, having in rules.walks:
            if grow(vertex.walks, walk, worlds & having) and walk[0].roles & vertex.roles:
                self._enqueue(vertex, walk)
        for rule, having in rules.exists:
            label = self._theory.roles.label(rule.role)
            if rule not in vertex.demands:
                vertex.demands[rule] = self._successor(vertex.node, label, rule.filler)
            below = vertex.demands[rule]
            below.up |= converse(label)
            grow(vertex.below, below, worlds & having)
            self._connect(vertex, label, below, worlds & having)
        if self._theory.either.get(concept):
            self._unions[vertex, concept] = None

    def _successor(self, parent: Node, label: int, filler: int) -> Vertex:
        """Parents share it if the whole theory has them send the same."""
        structure = self._reasoner.plain.structure
        sent, seed = structure.sent(parent, label), structure.seed(filler)
        core = structure.propagation.message(sent.concepts - seed.type, sent.walks & ~seed.walks)
        node = structure.at(0, filler, core)
        if node not in self._anonymous:
            self._anonymous[node] = vertex = Vertex(node)
            self._add(vertex, TOP, self._every)
            self._add(vertex, filler, self._every)
        return self._anonymous[node]

    def _choose(self, vertex: Vertex, premise: int) -> None:
        """Where no case holds yet, the one that adds least is taken."""
        theory, concepts = self._theory, vertex.concepts

        def cost(option: int) -> tuple[int, ...]:
            own = theory.closure(option)
            clashes = BOTTOM in theory.close(set(vertex.node.type), [option])
            return clashes, len(self._visible & own), len(own)

        met = reduce(or_, (concepts.get(option, 0) for option in theory.either[premise]))
        if worlds := concepts[premise] & ~met:
            self._add(vertex, min(theory.either[premise], key=cost), worlds)

    def _connect(self, source: Vertex, label: int, target: Vertex, worlds: int) -> None:
        if self._theory.roles.clashes(label):
            self._add(source, BOTTOM, worlds)
        for start, way, end in (source, label, target), (target, converse(label), source):
            start.roles |= way
            if grow(start.edges.setdefault(way, {}), end, worlds):
                for walk, having in list(start.walks.items()):
                    if walk[0].roles & way:
                        self._move(walk, having, way, {end: worlds})

    def _move(self, walk: _Walk, worlds: int, label: int, others: Domain) -> None:
        if after := self._theory.automata.step(walk[0], label):
            onwards = after, walk[1]
            for other, having in others.items():
                if after.accepting:
                    self._add(other, walk[1], worlds & having)
                if after.roles and grow(other.walks, onwards, worlds & having):
                    self._enqueue(other, onwards)

    def _add(self, vertex: Vertex, concept: int, worlds: int) -> None:
        if grow(vertex.concepts, concept, worlds):
            self._enqueue(vertex, concept)

    def _enqueue(self, vertex: Vertex, item: int | _Walk) -> None:
        if (key := (vertex, item)) not in self._queued:
            self._queued.add(key)
            self._queue.append(key)

    def _spoiled(self, named: dict[str, Vertex], elements: Domain) -> Iterator[int]:
        theory = self._theory
        for vertex, worlds in elements.items():
            concepts = vertex.concepts
            breaking = concepts.keys() & self._spoiling
            nominals = theory.nominals.keys() & concepts.keys()
            breaking.update(c for c in nominals if named[theory.nominals[c]] is not vertex)
            for premise in theory.at_most.keys() & concepts.keys():
                if any(self._count(vertex, r.role) > r.number for r in theory.at_most[premise]):
                    breaking.add(premise)
            yield from (worlds & concepts[concept] for concept in breaking)
        between = reduce(or_, (label for one in named.values() for label in one.beside), 0)
        for body, _ in theory.safe_rules:
            if all((between | theory.roles.complex) >> role & 1 for role, _, _ in body.edges):
                holds = (
                    [one.concepts.get(c, 0) for one in named.values()] for c, _ in body.classes
                )
                yield reduce(and_, (reduce(or_, each, 0) for each in holds), self._every)

    def _count(self, vertex: Vertex, role: int) -> int:
        """The most neighbours that one of its copies has along the role, in any world."""
        label = self._theory.roles.label
        below = sum(rule.number for rule in vertex.demands if label(rule.role) >> role & 1)
        return below + sum(way >> role & 1 for way in (vertex.up, *vertex.beside))

    def _worlds_with(self, rule: nf.Rule) -> int:
        owners = self._owners.get(_key(rule), 0)
        return self._every ^ owners if owners.bit_count() == 1 else self._every

    def _rules_of(self, premise: int) -> _Rules:
        theory, having = self._theory, self._having
        start, unary = theory.automata.start, theory.unary.get(premise, ())
        return _Rules(
            [(found, having(nf.Implies(premise, TOP, found))) for found in unary],
            [(rule, having(rule)) for rule in theory.exists.get(premise, ())],
            [((start(r.role), r.filler), having(r)) for r in theory.foralls.get(premise, ())],
        )


def grow(table: dict[K, int], key: K, worlds: int) -> bool:
    """Add to the worlds of the key. True if any is new."""
    known = table.get(key, 0)
    if (worlds := worlds | known) == known:
        return False
    table[key] = worlds
    return True


def _key(rule: nf.Rule) -> Hashable:
    """Equal for the rules that a theory holds as one, and for no others."""
    if isinstance(rule, nf.Implies):
        return frozenset(rule[:2]) - {TOP}, rule.conclusion
    return type(rule).__name__, rule
