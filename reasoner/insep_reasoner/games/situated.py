"""A simulation in which left may answer along any path that stays below its last few ancestors.

The exact game follows no path that climbs, and its conditions on parents can grow exponentially.
Here a position names the nearest ancestors instead, so its value is true or false. Each move is
open to every element with those ancestors, so a win is a homomorphism. A loss gives a finite tree,
which left may still match with the help of a higher ancestor.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias

from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.games.links import Edge, Links
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.theory import Theory

Situation: TypeAlias = tuple[Place, ...]
"""A place, its parent, and so on."""


class Step(NamedTuple):
    place: Place
    """The successor on the right that this stands for."""
    label: int
    optional: bool
    """Whether left may answer by staying where it is."""
    target: Shape


class Shape:
    """A part of the right structure: classes, a loop, and some successors with their shapes."""

    node: Node | None = None
    """Set if the shape is all that must be preserved of this node."""

    def __init__(
        self, classes: frozenset[int] = frozenset(), loop: int = 0, steps: tuple[Step, ...] = ()
    ) -> None:
        self.classes, self.loop, self.steps = classes, loop, steps

    def fits(self, node: Node) -> bool:
        return self.classes <= node.type and self.loop & node.loop == self.loop

    def __add__(self, other: Shape) -> Shape:
        return Shape(self.classes | other.classes, self.loop | other.loop, self.steps + other.steps)


class Shapes:
    """The shapes of nodes, over the visible classes and the roles that `links` keeps."""

    def __init__(self, classes: frozenset[int], links: Links) -> None:
        self.classes, self.links = classes, links
        self.of = cache(self._of)

    def _of(self, node: Node) -> NodeShape:
        return NodeShape(self, node)


class NodeShape(Shape):
    node: Node

    def __init__(self, shapes: Shapes, node: Node) -> None:
        self._shapes, self.node = shapes, node
        self.classes = shapes.classes & node.type
        self.loop = node.loop and shapes.links.label(Edge(node, None, node.loop))

    @cached_property
    def _every_step(self) -> list[Step]:
        links, shape = self._shapes.links, self._shapes.of
        edges = ((place, Edge(self.node, place, place.label)) for place in self.node.successors)
        return [Step(p, links.label(e), links.is_optional(e), shape(p.node)) for p, e in edges]

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        return tuple(step for step in self._every_step if step.label or step.optional)

    @cached_property
    def floating(self) -> list[Place]:
        """The successors that may have their image anywhere."""
        return [
            step.place
            for step in self._every_step
            if not (step.label or step.optional)
            and (step.target.classes or step.target.loop or step.target.steps)
        ]


class Wins:
    """What stays won while the left theory grows: that some concepts entail a shape."""

    def __init__(self) -> None:
        self._premises: dict[Shape, list[frozenset[int]]] = {}

    def add(self, shape: Shape, node: Node) -> None:
        """For a win that uses nothing outside the node and its successors."""
        concepts = node.core.concepts | {node.filler}
        # Walks and negative concepts mean something else in each theory.
        if not (node.label or node.core.walks or min(concepts) < 0 or self.has(shape, node)):
            self._premises.setdefault(shape, []).append(concepts)

    def has(self, shape: Shape, node: Node) -> bool:
        return any(concepts <= node.type for concepts in self._premises.get(shape, ()))


_Key: TypeAlias = tuple[Shape, Situation]


def situated_games(left: Theory, budget: Budget, known: Wins | None = None) -> list[SituatedGame]:
    """With ever more ancestors."""
    games: list[SituatedGame] = []
    for depth in 0, 1, 2, 4:
        games.append(SituatedGame(left, budget, depth, games[-1] if games else None, known=known))
    return games


class SituatedGame:
    """Against one left theory, with `depth` ancestors. What `shallower` wins, this one does."""

    def __init__(
        self,
        left: Theory,
        budget: Budget,
        depth: int = 0,
        shallower: SituatedGame | None = None,
        *,
        known: Wins | None = None,
    ) -> None:
        self._known = None if depth else known
        self._played: list[_Key] = []
        self.depth = depth
        self._left, self._budget, self._shallower = left, budget, shallower
        self._won: Fixpoint[_Key, bool] = Fixpoint(self._equation, True, budget)
        self._lost_at: dict[_Key, Step] = {}
        self._parts: Fixpoint[_Key, Shape] = Fixpoint(self._failing, Shape(), budget)
        self._moves = cache(self._moves_from)
        self._near = cache(self._one_edge)
        self._ends = cache(self._ends_of_paths)

    def wins(self, shape: Shape, situation: Situation) -> bool:
        self._played = []
        won = shape.fits(situation[0].node) and self._won[shape, situation[: self.depth + 1]]
        for key in self._played:
            if self._known and key not in self._lost_at and not key[1][0].neighbours:
                self._known.add(key[0], key[1][0].node)
        return won

    def failing_part(self, shape: Shape, situations: Iterable[Situation]) -> Shape:
        """A finite part of a shape that is lost in each of these situations, as the whole is."""
        part = Shape()
        for situation in situations:
            if self.wins(part, situation):
                part += self._parts[shape, situation]
        return part

    def _equation(self, key: _Key) -> Generator[_Key, bool, bool]:
        shape, situation = key
        if key in self._lost_at:
            return False
        if shape.node is situation[0].node or not shape.steps:
            return True
        if self._shallower and self._shallower.wins(shape, situation):
            return True
        if self._known and shape.node:
            if self._known.has(shape, situation[0].node):
                return True
            self._played.append(key)
        # A step with no answer at all makes the smallest failing part.
        for step in shape.steps:
            for end in self._answers(step, situation):
                if step.target.fits(end[0].node):
                    break
            else:
                self._lost_at[key] = step
                return False
        for step in shape.steps:
            for end in self._answers(step, situation):
                if step.target.fits(end[0].node) and (yield step.target, end):
                    break
            else:
                self._lost_at[key] = step
                return False
        return True

    def _failing(self, key: _Key) -> Generator[_Key, Shape, Shape]:
        """Each answer to the losing step was lost earlier, so this ends."""
        shape, situation = key
        node = situation[0].node
        if not shape.fits(node):
            return Shape(shape.classes - node.type, shape.loop & ~node.loop)
        step, part = self._lost_at[key], Shape()
        ends = self._answers(step, situation)
        for end in sorted(ends, key=lambda end: step.target.fits(end[0].node)):
            if self.wins(part, end):
                part += yield step.target, end
        return Shape(steps=(step._replace(target=part),))

    def _answers(self, step: Step, situation: Situation) -> Iterator[Situation]:
        """The likeliest comes first: the successor with the same filler."""
        label, filler = step.label, step.place.node.filler
        near, by_filler = self._near(situation, label)
        yield from by_filler.get(filler, ())
        yield from near
        if step.optional:
            yield situation
        if label and not label & ~self._left.roles.complex:
            yield from self._ends(situation, label)

    def _one_edge(
        self, situation: Situation, label: int
    ) -> tuple[list[Situation], dict[int, tuple[Situation]]]:
        near = [end for edge, end in self._moves(situation) if label and edge & label == label]
        return near, {end[0].node.filler: (end,) for end in near}

    def _moves_from(self, situation: Situation) -> list[tuple[int, Situation]]:
        place, above = situation[0], situation[: self.depth]
        moves = [(below.label, (below, *above)) for below in place.node.successors]
        moves += ((label, (other,)) for other, label in place.neighbours.items())
        if place.node.loop:
            moves.append((place.node.loop, situation))
        if situation[1:]:
            moves.append((place.up, situation[1:]))
        return moves

    def _ends_of_paths(self, start: Situation, label: int) -> list[Situation]:
        automata = self._left.automata
        queue = [(start, tuple(map(automata.start, self._left.roles.reduced(label))))]
        seen, ends = set(queue), dict[Situation, None]()
        for situation, states in queue:
            self._budget.tick()
            for edge, end in self._moves(situation):
                if not edge & states[0].roles:
                    continue
                after = tuple(filter(None, [automata.step(state, edge) for state in states]))
                if len(after) == len(states) and (end, after) not in seen:
                    seen.add((end, after))
                    queue.append((end, after))
                    if all(state.accepting for state in after):
                        ends[end] = None
        return list(ends)
