"""The anonymous part of a generating structure, built on demand.

A node is determined by its core: a filler, and what the parent pushes along the edge. Its type is
the closure of the core under the rules and under what its children push back. When a type grows,
its children get new cores, so a node never depends on anything but its core and can be shared.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Set
from functools import cache
from typing import NamedTuple

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.rules import AtMost, Exists
from insep_reasoner.normal_form.vocabulary import BOTTOM, MERGED, TOP, converse
from insep_reasoner.saturation.pushes import Pushes
from insep_reasoner.saturation.theory import Theory

MAX_STORED_CONCEPTS = 30_000_000
"""Summed over the types of one structure; about 2 GB."""
_COST_OF_A_NODE = 20

_NO_NEIGHBOURS: dict[Place, int] = {}


class Node:
    __slots__ = ("absorbed", "core", "filler", "label", "loop", "places", "successors", "type")

    def __init__(self, label: int, filler: int, core: frozenset[int], concepts: set[int]) -> None:
        self.label = label
        """The label of the edge from the parent, kept only if an at-most restriction may count
        the parent. It grows when a successor turns out to be the parent."""
        self.filler = filler
        self.core = core
        self.type = concepts
        self.loop = 0
        self.absorbed: frozenset[int] = frozenset()
        """Fillers of the successors that turned out to be the parent."""
        self.successors: tuple[Place, ...] = ()
        self.places: dict[int, Place] = {}

    def place(self, label: int) -> Place:
        found = self.places.get(label)
        if found is None:
            found = self.places[label] = Place(self, label)
        return found


class Place:
    """A node with the edge that leads into it. Individuals are places with neighbours."""

    __slots__ = ("label", "neighbours", "node", "up")

    def __init__(self, node: Node, label: int) -> None:
        self.node = node
        self.label = label
        self.up = converse(label)
        self.neighbours = _NO_NEIGHBOURS

    def is_covered_by(self, label: int, node: Node) -> bool:
        """Whether a neighbour meets every demand that this successor meets."""
        return self.label & label == self.label and self.node.type <= node.type


class _Demand(NamedTuple):
    label: int
    fillers: tuple[int, ...]
    number: int


Resolver = Callable[[Node, tuple[int, ...]], Iterable[int]]
"""Given a node and the options of a disjunction that it does not meet: concepts to add."""

_Progress = tuple[int, int, int]
_Settling = Generator[Node, _Progress, _Progress]


class Structure:
    """Without a resolver, disjunctions are ignored and everything derived is entailed."""

    def __init__(self, pushes: Pushes, budget: Budget, resolver: Resolver | None = None) -> None:
        self.theory: Theory = pushes.theory
        self.pushes = pushes
        self.budget = budget
        self._resolver = resolver
        self._nodes: dict[tuple[int, int, frozenset[int]], Node] = {}
        self._settled: Fixpoint[Node, _Progress] = Fixpoint(self._settle, (0, 0, 0), budget)
        self.closure = cache(self._closure_of)
        self._returned: dict[Place, tuple[int, frozenset[int]]] = {}
        self._stored = 0

    def node(self, concepts: Set[int]) -> Node:
        """The finished node for an element that has these concepts and no parent."""
        if len(concepts) == 1:
            node = self._node(0, next(iter(concepts)), set())
        else:
            node = self._node(0, TOP, concepts)
        self._settled[node]
        return node

    def _closure_of(self, concept: int) -> frozenset[int]:
        concepts: set[int] = set()
        self.theory.close(concepts, (TOP, concept))
        self._store(concepts)
        return frozenset(concepts)

    def _node(self, label: int, filler: int, pushed: Set[int]) -> Node:
        closure = self.closure(filler)
        core = frozenset(pushed - closure)
        key = label, filler, core
        node = self._nodes.get(key)
        if node is None:
            node = self._nodes[key] = Node(label, filler, core, set(closure))
            self.theory.close(node.type, core)
            self._store(node.type)
        return node

    def _store(self, concepts: Set[int]) -> None:
        self._stored += len(concepts) + _COST_OF_A_NODE
        if self._stored > MAX_STORED_CONCEPTS:
            raise LimitError(
                f"the generating structure outgrew its size limit at {len(self._nodes):,} nodes"
            )

    def _settle(self, node: Node) -> _Settling:
        theory, concepts = self.theory, node.type
        while BOTTOM not in concepts:
            found = self._local_consequences(node)
            successors = yield from self._successors(node, found)
            for place in successors:
                found |= self._returned_by(place)
            if found <= concepts and self._resolver is not None:
                found = self._resolve(node, self._resolver)
            if found <= concepts:
                node.successors = self._kept(successors)
                break
            theory.close(concepts, found)
        return len(concepts), node.label, len(node.absorbed)

    def _local_consequences(self, node: Node) -> set[int]:
        theory, found = self.theory, set()
        if theory.values.concepts and theory.values.satisfiable(node.type) is False:
            found.add(BOTTOM)
        for premise in theory.loops.keys() & node.type:
            for rule in theory.loops[premise]:
                node.loop |= theory.roles.label(rule.role) | theory.roles.label(rule.role ^ 1)
        if node.loop:
            found |= self.pushes.along(node.loop, node.type)
            found.update(rule.conclusion for rule in theory.on_loop if node.loop >> rule.role & 1)
            if theory.roles.clashes(node.loop):
                found.add(BOTTOM)
        return found

    def _successors(self, node: Node, found: set[int]) -> Generator[Node, _Progress, list[Place]]:
        theory = self.theory
        demands = [
            _Demand(theory.roles.label(role), (filler,), number)
            for premise in sorted(theory.exists.keys() & node.type)
            for _, role, filler, number in theory.exists[premise]
        ]
        limits = list(self.limits(node)) if demands and theory.counted else []
        pushed: dict[int, set[int]] = {}
        while True:
            places = []
            for label, (filler, *others), _ in demands:
                if label not in pushed:
                    pushed[label] = self.pushes.along(label, node.type)
                entry = label if converse(label) & theory.counted else 0
                child = self._node(entry, filler, pushed[label].union(others))
                yield child
                places.append(child.place(label))
            if not theory.counted:
                return places
            merged = _merged(node, demands, places, limits, found)
            if merged is None:
                return places
            demands = merged

    def limits(self, node: Node) -> Iterator[AtMost]:
        at_most = self.theory.at_most
        return (rule for premise in sorted(at_most.keys() & node.type) for rule in at_most[premise])

    def _returned_by(self, place: Place) -> frozenset[int]:
        """What a successor forces on its parent."""
        child = place.node
        size = len(child.type) + len(child.absorbed)
        known = self._returned.get(place)
        if known is None or known[0] != size:
            if BOTTOM in child.type or self.theory.roles.clashes(place.label):
                known = size, frozenset({BOTTOM})
            else:
                known = size, child.absorbed | self.pushes.along(place.up, child.type)
            self._returned[place] = known
        return known[1]

    def _kept(self, places: list[Place]) -> tuple[Place, ...]:
        """A successor that another one covers adds no answer, and no model needs it."""
        kept: list[Place] = []
        for place in sorted(places, key=lambda p: (-len(p.node.type), -p.label.bit_count())):
            if not any(place.is_covered_by(other.label, other.node) for other in kept):
                kept.append(place)
        return tuple(kept)

    def _met_by(self, node: Node) -> Set[int]:
        """The concepts that settle a disjunction at the node."""
        return node.type

    def _resolve(self, node: Node, resolver: Resolver) -> set[int]:
        for premise in sorted(self.theory.either.keys() & node.type):
            options = self.theory.either[premise]
            if options and self._met_by(node).isdisjoint(options):
                found = set(resolver(node, options))
                if not found <= node.type:
                    return found
        return set()


def counts_parent(node: Node, limit: AtMost) -> bool:
    counted = limit.marker == TOP or limit.marker in node.core
    return counted and bool(converse(node.label) >> limit.role & 1)


def counts(rule: AtMost | Exists, label: int, node: Node) -> bool:
    return bool(label >> rule.role & 1) and rule.filler in node.type


def _merged(
    node: Node, demands: list[_Demand], places: list[Place], limits: list[AtMost], found: set[int]
) -> list[_Demand] | None:
    """The demands after one step that an at-most restriction forces; None if there is none."""
    if any(place.node.label & ~place.label for place in places):
        return [
            demand._replace(label=demand.label | place.node.label)
            for demand, place in zip(demands, places, strict=True)
        ]
    for limit in limits:
        hits = [at for at, place in enumerate(places) if counts(limit, place.label, place.node)]
        if any(demands[at].number > limit.number for at in hits):
            found.add(BOTTOM)
            return None
        into_parent = counts_parent(node, limit)
        if limit.number > 1 or len(hits) + into_parent < 2:
            continue
        label, fillers = 0, dict[int, None]()
        for at in hits:
            label |= demands[at].label
            fillers.update(dict.fromkeys((*demands[at].fillers, MERGED)))
        rest = [demand for at, demand in enumerate(demands) if at not in hits]
        if not into_parent:
            return [*rest, _Demand(label, tuple(fillers), 1)]
        node.label |= converse(label)
        node.absorbed |= frozenset(fillers)
        return rest
    return None
