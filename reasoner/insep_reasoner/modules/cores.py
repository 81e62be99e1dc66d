"""What must embed of many materialisations, without the parts that embed into other parts.

Nodes differ in hidden concepts far more often than in what a query sees. A node *simulates* another
if the other's tree maps into its own. Homomorphisms compose, so of nodes that simulate each other
one is enough, and a successor or floating tree can go if one that stays simulates it.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property, partial, reduce
from operator import or_

from insep_reasoner.budget import Budget
from insep_reasoner.entailment.along_paths import Situations, lost_edges
from insep_reasoner.entailment.pieces import Piece, piece_at
from insep_reasoner.fixpoint import reach
from insep_reasoner.games.links import Links
from insep_reasoner.games.named import name_of, named, one_copy_each
from insep_reasoner.games.situated import NodeShape, Shape, Shapes, SituatedGame, Step
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.unfolding import Element, child
from insep_reasoner.saturation.walks import bits_in

_Kind = tuple[int, bool]
"""The label of a step, and whether it is optional."""


class Cores:
    """For these materialisations. A set of their nodes is an integer with a bit for each."""

    def __init__(
        self,
        rights: Iterable[Materialisation],
        classes: frozenset[int],
        links: Links,
        budget: Budget,
    ) -> None:
        self.shapes = Shapes(classes, links)
        roots = (one.node for right in rights for one in named(right))
        nodes = reach(roots, lambda node: (place.node for place in node.successors))
        self.bit = {node: 1 << at for at, node in enumerate(nodes)}
        self.simulating = _simulation([self.shapes.of(node) for node in nodes], budget)
        self._cores: dict[int, Core] = {}

    def of(self, node: Node) -> Core:
        key = self.simulating[node]
        if key not in self._cores:
            self._cores[key] = Core(self, self.shapes.of(node))
        return self._cores[key]

    def covers(self, step: Step, other: Step) -> bool:
        return _answers((step.label, step.optional), (other.label, other.optional)) and bool(
            self.simulating[other.place.node] & self.bit[step.place.node]
        )

    def place_for(self, node: Node, wanted: Step) -> Place:
        """For a step of a core that the node simulates."""
        return next(step.place for step in self.shapes.of(node).steps if self.covers(step, wanted))


class Core(Shape):
    node: Node

    def __init__(self, cores: Cores, whole: NodeShape) -> None:
        self._cores, self._whole = cores, whole
        self.node, self.classes, self.loop = whole.node, whole.classes, whole.loop
        self.found_at = {whole.node.filler}
        """The fillers of the nodes where it has floated so far, to be tried first."""

    @cached_property
    def steps(self) -> tuple[Step, ...]:  # type: ignore[override]
        cores, kept = self._cores, list[Step]()
        for step in self._whole.steps:
            if not any(cores.covers(other, step) for other in kept):
                kept = [*(other for other in kept if not cores.covers(step, other)), step]
        return tuple(step._replace(target=cores.of(step.place.node)) for step in kept)

    @cached_property
    def within(self) -> int:
        """The nodes whose trees embed if this one does."""
        cores = self._cores
        below = reach([self], lambda core: (cores.of(step.place.node) for step in core.steps))
        return sum(cores.bit[core.node] for core in below)


class CoreParts:
    """As `along_paths.Parts`, for one of the materialisations of `cores`, and any left side."""

    def __init__(self, right: Materialisation, cores: Cores) -> None:
        self._right, self._cores = right, cores
        self._nominals = right.theory.nominals.keys()
        self._roots = []
        for one in named(right):
            core = cores.of(one.node)
            self._roots.append((one, Shape(core.classes.difference(self._nominals), core.loop)))
            self._roots += ((one, Shape(steps=(step,))) for step in core.steps)

    def lost(self, game: SituatedGame, left: Materialisation) -> Iterator[Piece]:
        """Pieces that `left` fails in this game. If there is none, the trees embed."""
        yield from lost_edges(self._right, self._cores.shapes.links, left)
        where, is_rooted = self._cores.place_for, True
        for one, part in self._roots:
            if not game.wins(part, image := (left.by_name[name_of(one)],)):
                is_rooted = False
                yield piece_at(one, game.failing_part(part, [image]), where)
        situations = Situations(left)
        for core, element in self._floating if is_rooted else ():
            if any(game.wins(core, each) for each in situations.of_fillers(core.found_at)):
                continue
            if absent := self._absent(core, element, situations):
                yield absent
                continue
            fitting = partial(situations.fitting, core.classes, (), game.depth)
            if found := next((each for each in fitting() if game.wins(core, each)), None):
                core.found_at.add(found[0].node.filler)
            else:
                part = game.failing_part(core, fitting())
                yield piece_at(element, part + Shape(core.classes), where)

    def _absent(self, top: Core, at: Element, left: Situations) -> Piece | None:
        """An element of the tree whose classes left has nowhere together, which takes no game."""
        found: dict[Shape, Element] = {top: at}
        queue = list(found)
        for shape in queue:
            element = found[shape]
            if not left.has(shape.classes):
                return Piece({element: set(shape.classes)}, [])
            for step in shape.steps:
                if step.target not in found:
                    place = self._cores.place_for(element.place.node, step)
                    found[step.target] = child(element, place)
                    queue.append(step.target)
        return None

    @cached_property
    def _floating(self) -> Sequence[tuple[Core, Element]]:
        """A double is left out, as its individual has all that it has."""
        cores, found = self._cores, dict[Core, tuple[Element, Place]]()
        for element in one_copy_each(self._right):
            for place in cores.shapes.of(element.place.node).floating:
                if self._nominals.isdisjoint(place.node.type):
                    found.setdefault(cores.of(place.node), (element, place))
        embedded, kept = (
            reduce(or_, (cores.of(one.node).within for one in named(self._right)), 0),
            [],
        )
        for core in sorted(found, key=lambda core: cores.simulating[core.node].bit_count()):
            if not cores.simulating[core.node] & embedded:
                kept.append((core, child(*found[core])))
                embedded |= core.within
        return kept


def _answers(given: _Kind, wanted: _Kind) -> bool:
    """Whether each answer to one kind of step is one to the other. No edge answers label 0."""
    (ours, optional), (theirs, may_stay) = given, wanted
    return optional == may_stay and ours & theirs == theirs and bool(theirs or not ours)


def _simulation(shapes: list[NodeShape], budget: Budget) -> dict[Node, int]:
    """For each node, those that simulate it: a greatest fixpoint."""
    number = {shape.node: at for at, shape in enumerate(shapes)}
    steps = [[((s.label, s.optional), number[s.place.node]) for s in each.steps] for each in shapes]
    parents: dict[_Kind, dict[int, int]] = {}
    readers: list[list[int]] = [[] for _ in shapes]
    for at, own in enumerate(steps):
        for kind, target in own:
            above = parents.setdefault(kind, {})
            above[target] = above.get(target, 0) | 1 << at
            readers[target].append(at)
    ends = {kind: sum(1 << target for target in above) for kind, above in parents.items()}

    @cache
    def leading_to(wanted: _Kind, targets: int) -> int:
        found = 0
        for kind, above in parents.items():
            for target in bits_in(targets & ends[kind]) if _answers(kind, wanted) else ():
                found |= above[target]
        return found

    simulating, stale = _fitting(shapes), dict.fromkeys(range(len(shapes)))
    while stale:
        round_, stale = stale, {}
        for at in sorted(round_, reverse=True):
            budget.tick()
            before = simulating[at]
            for kind, target in steps[at]:
                simulating[at] &= leading_to(kind, simulating[target])
            if simulating[at] != before:
                stale.update(dict.fromkeys(readers[at]))
    return {shape.node: found for shape, found in zip(shapes, simulating, strict=True)}


def _fitting(shapes: list[NodeShape]) -> list[int]:
    """For each shape, those with its classes and its loop."""
    alike: dict[tuple[frozenset[int], int], int] = {}
    for at, shape in enumerate(shapes):
        alike[shape.classes, shape.loop] = alike.get((shape.classes, shape.loop), 0) | 1 << at
    fitting = {
        (classes, loop): sum(
            found for (more, wider), found in alike.items() if classes <= more and not loop & ~wider
        )
        for classes, loop in alike
    }
    return [fitting[shape.classes, shape.loop] for shape in shapes]
