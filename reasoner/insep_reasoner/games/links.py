"""What an embedding of trees must preserve, so that it also preserves the edges that chains derive.

A derived edge is a walk that the automaton of a visible role accepts. The image of the walk has
the labels that the embedding preserves, so it is enough that left's automaton accepts those.
Right's walks are explored together with left's run on them. Where left's run fails, the edges are
*links*: their hidden roles must be preserved too. A link is *optional* if left also accepts each
walk without it, so that both of its ends may have the same image.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias

from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.games.chains import closed, unmatched_chains
from insep_reasoner.games.named import named, named_neighbours
from insep_reasoner.normal_form.vocabulary import converse, roles_in
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.unfolding import Individual

Position: TypeAlias = Node | Individual


class Edge(NamedTuple):
    """To a successor, to a neighbour, or a loop if there is no target."""

    source: Position
    target: Place | None
    label: int


class Move(NamedTuple):
    edge: Edge
    up: bool = False

    @property
    def label(self) -> int:
        return converse(self.edge.label) if self.up else self.edge.label


class Walk(NamedTuple):
    role: int
    start: Position
    moves: Sequence[Move]


class Links:
    """For some materialisations of one theory. If `eager`, an edge that left's automata cannot read
    is never optional, so that `unmatched` names every chain that right uses."""

    def __init__(
        self,
        left: Theory,
        rights: Sequence[Materialisation],
        visible: int,
        budget: Budget,
        *,
        eager: bool = False,
    ) -> None:
        self._left, self._rights, self._visible, self._budget = left, rights, visible, budget
        self._eager = eager
        self._links: set[Edge] = set()
        self._strict: set[Edge] = set()
        self._kept = cache(self._readable)
        self._runs: _Runs | None = None
        if not rights or not unmatched_chains(left, rights[0].theory, visible):
            return
        for edges in self._links, self._strict, None:
            self._runs = _Runs(self._graph, left, visible, self._answers, budget)
            if edges is None or not self._runs.failures:
                break
            edges |= self._runs.edges_of_failures()

    @property
    def suffice(self) -> bool:
        """Whether an embedding that preserves them preserves every visible edge."""
        return self._runs is None or not self._runs.failures

    @property
    def are_hidden(self) -> bool:
        """Whether an embedding must preserve more than the visible roles."""
        return any(self.label(edge) & ~self._visible for edge in self._links)

    def unmatched(self) -> Iterator[Walk]:
        """Walks that left does not accept, short ones first."""
        return self._runs.failed_walks() if self._runs else iter(())

    def label(self, edge: Edge) -> int:
        """The roles to preserve."""
        return self._kept(edge.label) if edge in self._links else edge.label & self._visible

    def is_optional(self, edge: Edge) -> bool:
        return (
            edge in self._links
            and edge not in self._strict
            and not edge.label & self._visible
            and type(edge.target) is Place
            and bool(self.label(edge) or not self._eager)
        )

    def _answers(self, move: Move) -> Iterable[int | None]:
        """The labels that the image of the edge may have; None if it may be no step at all."""
        label = self.label(move.edge)
        kept = closed(self._left, converse(label) if move.up else label)
        if not self.is_optional(move.edge):
            return (kept,)
        return (kept, None) if kept else (None,)

    def _readable(self, label: int) -> int:
        stated = sum(1 << role for role in self._rights[0].theory.roles.reduced(label))
        return label & (
            self._visible | closed(self._left, stated | label & self._visible) & self._read
        )

    @cached_property
    def _read(self) -> int:
        roles = 0
        for role in roles_in(self._visible):
            roles |= self._left.automata.alphabet(role)
        return roles | converse(roles)

    @cached_property
    def _graph(self) -> _Graph:
        return _Graph(self._rights)


def edges_of(position: Position) -> Iterator[Edge]:
    """A successor's edge belongs to the node, which individuals and anonymous elements share."""
    node = position.node if isinstance(position, Individual) else position
    yield from (Edge(node, place, place.label) for place in node.successors)
    if node.loop:
        yield Edge(node, None, node.loop)
    if isinstance(position, Individual):
        yield from (Edge(position, other, label) for other, label in named_neighbours(position))


class _Graph:
    def __init__(self, rights: Sequence[Materialisation]) -> None:
        self.theory = rights[0].theory
        self.edges: dict[Position, list[Edge]] = {}
        self.above: dict[Position, list[tuple[Position, Edge]]] = {}

        def below(position: Position) -> Iterator[Position]:
            self.edges[position] = edges = list(edges_of(position))
            for edge in edges:
                if type(edge.target) is Place:
                    self.above.setdefault(edge.target.node, []).append((position, edge))
                    yield edge.target.node

        roots: list[Position] = [one for right in rights for one in named(right)]
        reach(roots, below)


_States: TypeAlias = tuple[int, State, State | None]
"""A role, the state of its automaton on the right, and that on the left."""
_Entry: TypeAlias = tuple[Position, _States] | None
"""How the walk came down to its level; None if it has only been below that before."""
_Item: TypeAlias = tuple[_Entry, Position, _States]


class _Step(NamedTuple):
    before: _Item
    move: Move
    below: _Item | None = None
    """For a detour through a successor: its last item, after which `move` leads back."""


class _Runs:
    """Both automata on all walks. A detour is summarised, so it returns to the parent it left."""

    def __init__(
        self,
        graph: _Graph,
        left: Theory,
        visible: int,
        answers: Callable[[Move], Iterable[int | None]],
        budget: Budget,
    ) -> None:
        self._graph, self._answers = graph, cache(answers)
        self._theirs, self._ours = graph.theory.automata, left.automata
        self._steps: dict[_Item, list[_Step]] = {}
        self._callers: dict[_Entry, list[tuple[_Item, Edge]]] = {}
        self._within: dict[_Entry, list[_Item]] = {}
        self._queue: list[_Item] = []
        self.failures: list[_Item] = []
        for role in roles_in(visible & graph.theory.roles.complex):
            states = role, self._theirs.start(role), self._ours.start(role)
            for position in graph.edges if not role & 1 else ():
                self._add((None, position, states), None)
        self._starts = set(self._queue)
        for item in self._queue:
            budget.tick()
            self._expand(item)

    def edges_of_failures(self) -> set[Edge]:
        found: set[Edge] = set()

        def earlier(key: tuple[_Item, bool]) -> Iterator[tuple[_Item, bool]]:
            item, may_leave = key
            for before, move, below in self._steps[item]:
                found.add(move.edge)
                yield before, may_leave
                if below:
                    yield below, False
            if may_leave and item[0] == item[1:]:
                for caller, edge in self._callers[item[0]]:
                    found.add(edge)
                    yield caller, True

        reach([(item, True) for item in self.failures], earlier)
        # An edge between individuals is listed at both of its ends.
        back = (
            Edge(edge.target, edge.source, converse(edge.label))
            for edge in found
            if isinstance(edge.target, Individual) and isinstance(edge.source, Individual)
        )
        return found.union(back)

    def failed_walks(self) -> Iterator[Walk]:
        return map(self._walk_to, self.failures)

    def _walk_to(self, item: _Item) -> Walk:
        moves: list[Move] = []
        detours: list[tuple[_Item, Edge]] = []
        while True:
            entry, position, states = item
            if entry == (position, states):
                item, edge = detours.pop() if detours else self._callers[entry][0]
                moves.append(Move(edge))
            elif item in self._starts:
                return Walk(states[0], position, moves[::-1])
            else:
                item, move, below = self._steps[item][0]
                moves.append(move)
                if below:
                    detours.append((item, move.edge))
                    item = below

    def _add(self, item: _Item, step: _Step | None) -> None:
        if item not in self._steps:
            self._steps[item] = []
            self._queue.append(item)
        if step:
            self._steps[item].append(step)

    def _expand(self, item: _Item) -> None:
        entry, position, states = item
        _, theirs, ours = states
        if theirs.accepting and not (ours and ours.accepting):
            self.failures.append(item)
        for edge in self._graph.edges[position]:
            for after in (
                self._after(states, move := Move(edge)) if edge.label & theirs.roles else ()
            ):
                if type(edge.target) is Place:
                    self._descend(item, edge, (edge.target.node, after))
                else:
                    end = edge.target if isinstance(edge.target, Individual) else position
                    self._add((entry, end, after), _Step(item, move))
        if entry is None:
            for parent, edge in self._graph.above.get(position, ()):
                for after in self._after(states, move := Move(edge, up=True)):
                    self._add((None, parent, after), _Step(item, move))
        else:
            self._within[entry].append(item)
            for caller, edge in self._callers[entry]:
                self._return(caller, edge, item)

    def _descend(self, item: _Item, edge: Edge, entry: tuple[Position, _States]) -> None:
        self._callers.setdefault(entry, []).append((item, edge))
        self._add((entry, *entry), None)
        for below in self._within.setdefault(entry, []):
            self._return(item, edge, below)

    def _return(self, caller: _Item, edge: Edge, below: _Item) -> None:
        for after in self._after(below[2], move := Move(edge, up=True)):
            self._add((caller[0], caller[1], after), _Step(caller, move, below))

    def _after(self, states: _States, move: Move) -> Iterator[_States]:
        role, theirs, ours = states
        if after := self._theirs.step(theirs, move.label):
            for label in self._answers(move):
                yield role, after, ours if label is None else ours and self._ours.step(ours, label)
