"""The anonymous part of a generating structure, built on demand.

A node is determined by its core: a filler, and what the parent pushes along the edge. Its type is
the closure of the core under the rules and under what its children push back. When a type grows,
its children get new cores, so a node never depends on anything but its core and can be shared.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Set
from typing import NamedTuple

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.rules import AtMost, Exists
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse
from insep_reasoner.saturation.pushes import Pushes
from insep_reasoner.saturation.theory import Theory

MAX_STORED_CONCEPTS = 30_000_000
"""Summed over the types of one structure; about 2 GB."""
_COST_OF_A_NODE = 20

_NOTHING = frozenset[int]()
_NO_NEIGHBOURS: dict[Place, int] = {}


class Node:
    __slots__ = (
        "absorbed",
        "core",
        "filler",
        "history",
        "label",
        "loop",
        "places",
        "successors",
        "type",
    )

    def __init__(self, label: int, filler: int, core: frozenset[int], concepts: set[int]) -> None:
        self.label = label
        """The label of the edge from the parent, kept only if an at-most restriction may count
        the parent. It grows when a successor turns out to be the parent."""
        self.filler = filler
        self.core = core
        self.type = concepts
        self.loop = 0
        self.absorbed = _NOTHING
        """Fillers of the successors that turned out to be the parent."""
        self.successors: tuple[Place, ...] = ()
        self.history: tuple[tuple[Place, tuple[int, ...]], ...] = ()
        """What each successor added to the type, in order, so that it can be explained."""
        self.places: dict[int, Place] = {}

    def place(self, label: int) -> Place:
        found = self.places.get(label)
        if found is None:
            found = self.places[label] = Place(self, label)
        return found


class Place:
    """A node with the edge that leads into it. Individuals are places with neighbours."""

    __slots__ = ("label", "neighbours", "node", "returned", "returned_at", "up")

    def __init__(self, node: Node, label: int) -> None:
        self.node = node
        self.label = label
        self.up = converse(label)
        self.neighbours = _NO_NEIGHBOURS
        self.returned = _NOTHING
        self.returned_at = 0
        """The size of the node when `returned`, what it forces on its parent, was computed."""

    def is_covered_by(self, label: int, node: Node) -> bool:
        """Whether a neighbour meets every demand that this successor meets."""
        return self.label & label == self.label and self.node.type <= node.type


class _Demand(NamedTuple):
    label: int
    fillers: tuple[int, ...]
    number: int


class Resolver(NamedTuple):
    """How to go beyond a plain structure, where that leaves disjunctions open."""

    plain: Structure
    is_closed: Callable[[Node], bool]
    """Whether a plain node has no open disjunction, at or below it."""
    resolve: Callable[[Node, tuple[int, ...]], Iterable[int]]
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
        self._plain: Structure = resolver.plain if resolver else self
        self._nodes: dict[tuple[int, int, frozenset[int]], Node] = {}
        self._settled: Fixpoint[Node, _Progress] = Fixpoint(self._settle, (0, 0, 0), budget)
        self._children: dict[tuple[int, tuple[int, ...], frozenset[int]], Place] = {}
        self._demands: dict[int, list[_Demand]] = {}
        self._stored = 0

    def node(self, concepts: Set[int]) -> Node:
        """The finished node for an element that has these concepts and no parent."""
        if len(concepts) == 1:
            return self._finished(self._node(0, next(iter(concepts)), _NOTHING))
        return self._finished(self._node(0, TOP, frozenset(concepts)))

    def grown(self, node: Node, added: Set[int]) -> Node:
        """The finished node with these concepts added to the core."""
        return self._finished(self._node(node.label, node.filler, node.core | added))

    def _finished(self, node: Node) -> Node:
        self._settled[node]
        return node

    def _node(self, label: int, filler: int, core: frozenset[int]) -> Node:
        key = label, filler, core
        node = self._nodes.get(key)
        if node is None:
            node = self._nodes[key] = self._new_node(Node(label, filler, core, set()))
        return node

    def _new_node(self, node: Node) -> Node:
        if self._resolver is not None:
            plain = self._plain.grown(node, _NOTHING)
            if self._resolver.is_closed(plain):
                self._settled.assume(plain, (0, 0, 0))
                return plain
            node.type = set(plain.type)
        elif node.core:
            node.type = set(self._node(0, node.filler, _NOTHING).type)
            self.theory.close(node.type, node.core)
        else:
            self.theory.close(node.type, (TOP, node.filler))
        self._stored += len(node.type) + _COST_OF_A_NODE
        if self._stored > MAX_STORED_CONCEPTS:
            raise LimitError(
                f"the generating structure outgrew its size limit at {len(self._nodes):,} nodes"
            )
        return node

    def _settle(self, node: Node) -> _Settling:
        theory, concepts = self.theory, node.type
        if not node.core and self._resolver is None:
            yield from self._warm_up(node)
        while BOTTOM not in concepts:
            size, found = len(concepts), self._local_consequences(node)
            successors = yield from self._successors(node, found)
            theory.close(concepts, found)
            for place in successors:
                self._receive(node, place)
            if len(concepts) == size and self._resolver is not None:
                theory.close(concepts, self._resolve(node, self._resolver))
            if len(concepts) == size:
                node.successors = _uncovered(successors)
                break
        return len(concepts), node.label, len(node.absorbed)

    def _warm_up(self, node: Node) -> Generator[Node, _Progress, None]:
        """Take what the fillers send back by themselves, before pushing anything to them.

        Each time a type grows, its successors are built anew. This spares most of those rounds.
        """
        for label, (filler,), _ in self._demands_of(node):
            bare = self._node(0, filler, _NOTHING)
            yield bare
            self._receive(node, bare.place(label))

    def _demands_of(self, node: Node) -> list[_Demand]:
        theory, demands = self.theory, []
        for premise in sorted(theory.exists.keys() & node.type):
            if premise not in self._demands:
                self._demands[premise] = [
                    _Demand(theory.roles.label(role), (filler,), number)
                    for _, role, filler, number in theory.exists[premise]
                ]
            demands += self._demands[premise]
        return demands

    def _local_consequences(self, node: Node) -> set[int]:
        theory, found = self.theory, set()
        if theory.values.concepts and theory.values.satisfiable(node.type) is False:
            found.add(BOTTOM)
        for premise in theory.loops.keys() & node.type:
            for rule in theory.loops[premise]:
                node.loop |= theory.roles.loop_label(rule.role)
        if node.loop:
            found |= self.pushes.along(node.loop, node.type)
            found.update(rule.conclusion for rule in theory.on_loop if node.loop >> rule.role & 1)
            if theory.roles.clashes(node.loop):
                found.add(BOTTOM)
        return found

    def _successors(self, node: Node, found: set[int]) -> Generator[Node, _Progress, list[Place]]:
        demands = self._demands_of(node)
        if not demands:
            return []
        counted, children = self.theory.counted, self._children
        carriers = self.pushes.carriers & node.type
        pushed: dict[int, frozenset[int]] = {}
        while True:
            places = []
            for label, fillers, _ in demands:
                if label not in pushed:
                    pushed[label] = self.pushes.of(label, carriers)
                key = label, fillers, pushed[label]
                if key not in children:
                    children[key] = yield from self._child(*key)
                places.append(children[key])
                yield places[-1].node
            merged = None
            if counted and any(place.node.label or place.label & counted for place in places):
                merged = _merged(node, demands, places, list(self.limits(node)), found)
            if merged is None:
                return places
            demands = merged

    def _child(
        self, label: int, fillers: tuple[int, ...], pushed: frozenset[int]
    ) -> Generator[Node, _Progress, Place]:
        """What the filler implies by itself stays out of the core, so more nodes are shared."""
        bare = self._plain._node(0, fillers[0], _NOTHING)
        if self._plain is self:
            yield bare
        else:
            self._plain._finished(bare)
        entry = label if converse(label) & self.theory.counted else 0
        # Where a successor is the parent, what the bare node derives has to come back from there.
        implied = self.theory.closure(fillers[0]) if entry else bare.type
        core = pushed.union(fillers).difference(implied) | (pushed & self.theory.markers)
        return self._node(entry, fillers[0], core).place(label)

    def limits(self, node: Node) -> Iterator[AtMost]:
        at_most = self.theory.at_most
        return (rule for premise in sorted(at_most.keys() & node.type) for rule in at_most[premise])

    def _receive(self, node: Node, place: Place) -> None:
        """Add what a successor forces on its parent."""
        child = place.node
        size = len(child.type) + len(child.absorbed)
        if place.returned_at != size:
            place.returned_at = size
            if BOTTOM in child.type or self.theory.roles.clashes(place.label):
                place.returned = frozenset({BOTTOM})
            else:
                pushed = self.pushes.along(place.up, child.type)
                place.returned = pushed | child.absorbed if child.absorbed else pushed
        if not place.returned <= node.type:
            news = place.returned - node.type
            node.history += ((place, tuple(news)),)
            self.theory.close(node.type, news)

    def _resolve(self, node: Node, resolver: Resolver) -> set[int]:
        for premise in sorted(self.theory.either.keys() & node.type):
            options = self.theory.either[premise]
            if options and node.type.isdisjoint(options):
                found = set(resolver.resolve(node, options))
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
            fillers.update(dict.fromkeys(demands[at].fillers))
        rest = [demand for at, demand in enumerate(demands) if at not in hits]
        if not into_parent:
            return [*rest, _Demand(label, tuple(fillers), 1)]
        node.label |= converse(label)
        node.absorbed |= frozenset(fillers)
        return rest
    return None


def _uncovered(places: list[Place]) -> tuple[Place, ...]:
    """A successor that another one covers adds no answer, and no model needs it."""
    if len(places) < 2:
        return tuple(places)
    kept: list[Place] = []
    for place in sorted(places, key=lambda p: (-len(p.node.type), -p.label.bit_count())):
        label, filler, concepts = place.label, place.node.filler, place.node.type
        for other in kept:
            theirs = other.node.type
            if filler in theirs and label & other.label == label and concepts <= theirs:
                break
        else:
            kept.append(place)
    return tuple(kept)
