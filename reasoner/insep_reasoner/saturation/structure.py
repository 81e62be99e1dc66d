"""The anonymous part of a generating structure, built on demand.

A node is determined by its core: a filler, and what the parent sends along the edge. Its type is
the closure of the core under the rules and under what its children send back. When a type grows,
its children get new cores, so a node never depends on anything but its core and can be shared.

Each node starts from the *seed* of its filler: what the filler gives when nothing is sent down.
Seeds are cheap and have most of each type, so that few children are built for nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence, Set
from functools import cache
from typing import NamedTuple

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.rules import AtMost
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse
from insep_reasoner.saturation.counting import Demand, merged
from insep_reasoner.saturation.echoes import exchange
from insep_reasoner.saturation.nodes import Node, Place, uncovered
from insep_reasoner.saturation.pool import Pool
from insep_reasoner.saturation.propagation import SILENCE, Message, Propagation
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.walks import as_bit, is_walk

MAX_STORED_CONCEPTS = 30_000_000
"""Summed over the types of one structure; about 2 GB."""

_COST_OF_A_NODE = 20
_CLASH = Message(frozenset({BOTTOM}), 0)

Key = tuple[int, int, Message]
"""A node's label, filler and core."""

SEED = -1
"""In the place of a label, the key of a seed."""


class Resolver(NamedTuple):
    """How to go beyond a plain structure, where that leaves disjunctions open."""

    plain: Structure
    is_closed: Callable[[Node], bool]
    """Whether a plain node has no open disjunction, at or below it."""
    resolve: Callable[[Node, tuple[int, ...]], Iterable[int]]
    """Given a node and the options of a disjunction that it does not meet: concepts to add."""


class _Demands(NamedTuple):
    each: Sequence[Demand]
    labels: Sequence[int]
    counted: bool
    """Whether an at-most restriction may count one of the edges, at either end."""


_NO_DEMANDS = _Demands((), (), False)
_Progress = tuple[int, int, int, int]
_Settling = Generator[Node, _Progress, _Progress]


class Structure:
    """Without a resolver, disjunctions are ignored and everything derived is entailed."""

    def __init__(
        self, propagation: Propagation, budget: Budget, resolver: Resolver | None = None
    ) -> None:
        self.theory: Theory = propagation.theory
        self.propagation = propagation
        self.budget = budget
        self.nodes: dict[Key, Node] = {}
        self.borrow: Callable[[Key], Node | None] | None = None
        """Finds a finished node of another theory that is right for this one too."""
        self._resolver = resolver
        self._plain: Structure = resolver.plain if resolver else self
        self.pool = Pool()
        """That of the plain structure serves them all."""
        self._settled: Fixpoint[Node, _Progress] = Fixpoint(self._settle, (0, 0, 0, 0), budget)
        self._sown: Fixpoint[Node, _Progress] = Fixpoint(self._sow, (0, 0, 0, 0), budget)
        self._started: list[Node] = []
        self._seeds_started: list[Node] = []
        self._children: dict[tuple[int, tuple[int, ...], Message], Place] = {}
        self._demands: dict[frozenset[int], _Demands] = {}
        self._on_loops = cache(self._with_loops)
        self._limits = cache(self._limits_on)
        self._stored = 0

    def node(self, concepts: Set[int], walks: int = 0) -> Node:
        """The finished node for an element that has these concepts and no parent."""
        if len(concepts) == 1 and not walks and not is_walk(concept := next(iter(concepts))):
            return self.at(0, concept, SILENCE)
        return self.at(0, TOP, self._core(concepts, walks))

    def grown(self, node: Node, added: Set[int]) -> Node:
        """The finished node with these concepts added to the core."""
        core = self._core(node.core.concepts | added, node.core.walks)
        return self.at(node.label, node.filler, core)

    def extended(self, node: Node, concepts: Set[int], walks: int) -> Node:
        """As `node` gives it for all that this one has, and some more."""
        return self.at(0, TOP, self._core(node.type | concepts, node.walks | walks), node)

    def at(self, label: int, filler: int, core: Message, part: Node | None = None) -> Node:
        """`part` spares closing the concepts again that the core has from it."""
        node = self._node(label, filler, core, part)
        if not node.finished:
            self._started = []
            self._settled[node]
            for settled in self._started:
                self._plain.pool.finish(settled)
        return node

    def seed(self, filler: int) -> Node:
        if self._plain is not self:
            return self._plain.seed(filler)
        seed = self._node(SEED, filler, SILENCE)
        if not seed.finished:
            self._seeds_started = []
            self._sown[seed]
            for sown in self._seeds_started:
                self.pool.finish(sown)
        return seed

    def sent(self, node: Node, label: int) -> Message:
        """What a finished node forces on a neighbour."""
        if self.theory.roles.clashes(label):
            return _CLASH
        return self.propagation.send(label, node.senders, node.walks)

    def limits(self, node: Node, roles: int = -1) -> Iterator[AtMost]:
        """The node's at-most restrictions on these roles."""
        for premise in sorted(self.theory.at_most.keys() & node.type):
            yield from self._limits(premise, roles & self.theory.counted)

    def _limits_on(self, premise: int, roles: int) -> list[AtMost]:
        return [rule for rule in self.theory.at_most[premise] if roles >> rule.role & 1]

    def _core(self, concepts: Set[int], walks: int) -> Message:
        if concepts and min(concepts) < 0:
            walks |= sum(map(as_bit, filter(is_walk, concepts)))
            concepts = {concept for concept in concepts if not is_walk(concept)}
        return self.propagation.message(frozenset(concepts), walks)

    def _node(self, label: int, filler: int, core: Message, part: Node | None = None) -> Node:
        key = label, filler, core
        node = self.nodes.get(key)
        if node is None:
            node = (self.borrow and self.borrow(key)) or self._new_node(key, part)
            self.nodes[key] = node
        return node

    def _new_node(self, key: Key, part: Node | None) -> Node:
        node = Node(*key)
        if self._resolver is not None:
            plain = self._plain.at(*key, part)
            if self._resolver.is_closed(plain):
                return plain
            node.start_from(plain)
        elif node.label == SEED:
            self._grow(node, (TOP, node.filler))
        else:
            node.start_from(part or self.seed(node.filler))
            self._grow(node, node.core.concepts - node.type)
        self._stored += len(node.type) + _COST_OF_A_NODE
        if self._stored > MAX_STORED_CONCEPTS:
            raise LimitError(
                f"the generating structure outgrew its size limit at {len(self.nodes):,} nodes"
            )
        return node

    def _grow(self, node: Node, added: Iterable[int]) -> None:
        news, propagation = self.theory.close(node.type, added), self.propagation
        node.walks |= propagation.started(news)
        if senders := propagation.senders.intersection(news):
            node.senders = self._plain.pool.union(node.senders, frozenset(senders))
        if premises := self.theory.exists.keys() & news:
            node.premises = self._plain.pool.union(node.premises, frozenset(premises))

    def _sow(self, seed: Node) -> _Settling:
        """Take what the seeds of the successors send back."""
        theory, concepts = self.theory, seed.type
        self._seeds_started.append(seed)
        size, places, seen = 0, list[Place](), {SILENCE}
        while BOTTOM not in concepts and len(concepts) != size:
            size, places = len(concepts), []
            for premise in sorted(seed.premises):
                for _, role, filler, _ in theory.exists[premise]:
                    below = self._node(SEED, filler, SILENCE)
                    if not below.finished:
                        yield below
                    places.append(below.place(theory.roles.label(role)))
            self._receive(seed, places, seen)
        seed.successors = tuple(places)
        return len(concepts), seed.walks, 0, 0

    def _settle(self, node: Node) -> _Settling:
        propagation, concepts = self.propagation, node.type
        self._started.append(node)
        size, demands, seen = 0, _NO_DEMANDS, {SILENCE}
        sent_for: tuple[object, ...] = ()
        successors: list[Place] | None = None
        if plain := self._sending_alike(node):
            sent_for = plain.senders, self._demands_of(plain), plain.walks, plain.loop
            successors = yield from self._resolved(plain.successors)
            self._receive(node, successors, seen)
        while BOTTOM not in concepts:
            found: set[int] = set()
            if len(concepts) != size:
                size, demands = len(concepts), self._demands_of(node)
                self._local_consequences(node, found)
            # Most new concepts change neither the successors nor what they are sent.
            if sent_for != (node.senders, demands, node.walks, node.loop):
                messages = exchange(propagation, node, demands.labels, found, seen)
                sent_for, successors = (node.senders, demands, node.walks, node.loop), None
            walks = node.walks
            if found <= concepts and (successors is None or demands.counted):
                successors = yield from self._successors(node, demands, messages, found)
                self._receive(node, successors, seen)
            if not found <= concepts:
                self._grow(node, found)
            if len(concepts) == size and node.walks == walks:
                if self._resolver is not None and self._resolve(node, self._resolver):
                    continue
                node.successors = uncovered(successors or [])
                break
        return len(concepts), node.walks, node.label, len(node.absorbed)

    def _sending_alike(self, node: Node) -> Node | None:
        """The plain node, as long as this one would ask for the very same successors."""
        if self._resolver is None or node.label or BOTTOM in node.type:
            return None
        plain = self._plain.nodes[0, node.filler, node.core]
        ours, theirs = ((n.senders, n.premises, n.walks) for n in (node, plain))
        return plain if ours == theirs and not self._demands_of(plain).counted else None

    def _resolved(self, plain: Iterable[Place]) -> Generator[Node, _Progress, list[Place]]:
        places = [self._node(0, p.node.filler, p.node.core).place(p.label) for p in plain]
        for place in places:
            if not place.node.finished:
                yield place.node
        return places

    def _demands_of(self, node: Node) -> _Demands:
        """Without those that another one implies, as most inherited restrictions are."""
        theory, demands, premises = self.theory, self._plain._demands, node.premises
        if premises not in demands:
            every = [
                (Demand(theory.roles.label(role), (filler,), number), self.seed(filler).type)
                for premise in sorted(premises)
                for _, role, filler, number in theory.exists[premise]
            ]
            every.sort(key=lambda entry: (-len(entry[1]), -entry[0].label.bit_count()))
            kept: list[tuple[Demand, set[int]]] = []
            for demand, implied in every:
                label, (filler,), number = demand
                for other, theirs in kept if number == 1 else ():
                    if filler in theirs and label & other.label == label:
                        break
                else:
                    kept.append((demand, implied))
            each = [demand for demand, _ in kept]
            labels = list({demand.label: None for demand in each})
            counted = any((label | converse(label)) & theory.counted for label in labels)
            demands[premises] = _Demands(each, labels, counted)
        return demands[premises]

    def _local_consequences(self, node: Node, found: set[int]) -> None:
        theory = self.theory
        if theory.values.concepts and theory.values.satisfiable(node.type) is False:
            found.add(BOTTOM)
        if theory.loops and (premises := frozenset(theory.loops.keys() & node.type)):
            node.loop, given = self._on_loops(premises)
            if not given.concepts <= node.type:
                found |= given.concepts
                node.history += 0, given

    def _with_loops(self, premises: frozenset[int]) -> tuple[int, Message]:
        """The label of the loop that they give, and what follows from it alone."""
        theory, loop = self.theory, 0
        for premise in premises:
            for rule in theory.loops[premise]:
                loop |= theory.roles.loop_label(rule.role)
        found = frozenset(rule.conclusion for rule in theory.on_loop if loop >> rule.role & 1)
        return loop, _CLASH if theory.roles.clashes(loop) else self.propagation.message(found, 0)

    def _successors(
        self, node: Node, wanted: _Demands, messages: dict[int, Message], found: set[int]
    ) -> Generator[Node, _Progress, list[Place]]:
        demands, children = wanted.each, self._children
        while True:
            places, labels = [], 0
            for label, fillers, _ in demands:
                key = label, fillers, messages.get(label) or self.sent(node, label)
                place = children.get(key)
                if place is None:
                    place = children[key] = self._child(*key)
                if not place.node.finished:
                    yield place.node
                places.append(place)
                labels |= label
            if not wanted.counted:
                return places
            fewer = merged(node, demands, places, list(self.limits(node, labels)), found)
            if fewer is None:
                return places
            demands = fewer

    def _child(self, label: int, fillers: tuple[int, ...], message: Message) -> Place:
        """What the filler implies by itself stays out of the core, so more nodes are shared."""
        theory, seed = self.theory, self.seed(fillers[0])
        entry = label if converse(label) & theory.counted else 0
        # Where a successor is the parent, what the seed derives has to come back from there.
        implied, walks = (theory.closure(fillers[0]), 0) if entry else (seed.type, seed.walks)
        sent = message.concepts
        concepts = (sent.union(fillers) if len(fillers) > 1 else sent).difference(implied)
        if theory.markers:
            concepts |= sent & theory.markers
        core = self.propagation.message(concepts, message.walks & walks ^ message.walks)
        return self._node(entry, fillers[0], core).place(label)

    def _receive(self, node: Node, successors: Iterable[Place], seen: set[Message]) -> None:
        """Add what the successors force on their parent. It has the messages that are `seen`."""
        concepts = node.type
        for place in successors:
            if place.returned_at >= 0:
                self._update_returned(place)
            message = place.returned
            if message in seen:
                continue
            seen.add(message)
            walks = message.walks | node.walks
            if walks != node.walks or not message.concepts <= concepts:
                node.walks = walks
                node.history += place, message
                self._grow(node, message.concepts - concepts)

    def _update_returned(self, place: Place) -> None:
        child = place.node
        size = -1
        if not child.finished:
            size = len(child.type) + len(child.absorbed) + child.walks.bit_count()
        if place.returned_at != size:
            place.returned_at = size
            message = _CLASH if BOTTOM in child.type else self.sent(child, place.up)
            if child.absorbed:
                message = self.propagation.message(message.concepts | child.absorbed, message.walks)
            place.returned = message

    def _resolve(self, node: Node, resolver: Resolver) -> bool:
        """Go beyond the first open disjunction where that adds something."""
        either = self.theory.either
        for premise in sorted(either.keys() & node.type):
            if either[premise] and node.type.isdisjoint(either[premise]):
                found = self._core(set(resolver.resolve(node, either[premise])), 0)
                if not node.has(found):
                    node.walks |= found.walks
                    self._grow(node, found.concepts)
                    return True
        return False
