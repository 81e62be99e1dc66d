"""Finite pieces of the right structure, and the queries that describe them."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from insep_reasoner.games.links import Walk
from insep_reasoner.games.named import name_of, one_copy_each
from insep_reasoner.games.situated import Shape, Step
from insep_reasoner.games.view import View
from insep_reasoner.matching.patterns import Conjunction, Patterns
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.unfolding import Element, Individual, child, lineage

_MAX_ELEMENTS = 500
_ENDS_ADDED = 2
_UNFOLDED = 100


class Piece(NamedTuple):
    """Elements with some of their classes, and edges between them."""

    classes: dict[Element, set[int]]
    edges: list[tuple[Element, int, Element]]


def piece_at(
    root: Element, shape: Shape, where: Callable[[Node, Step], Place] = lambda _, step: step.place
) -> Piece:
    """For a finite shape of the root's node. `where` has the successor that takes a step."""
    piece, queue = Piece({}, []), [(root, shape)]
    for element, part in islice(queue, _MAX_ELEMENTS):
        piece.classes.setdefault(element, set()).update(part.classes)
        if part.loop:
            piece.edges.append((element, part.loop, element))
        for step in part.steps:
            below = child(element, where(element.place.node, step))
            piece.classes.setdefault(below, set())
            piece.edges.append((element, step.label, below))
            queue.append((below, step.target))
    return piece


def piece_along(walk: Walk, right: Materialisation) -> Piece:
    """The elements of a walk in `right`, and those above them. Its edges count as hidden."""
    depth, highest, top, way = 0, 0, walk.start, list[Place]()
    for (source, target, _), up in walk.moves:
        if type(target) is Place:
            depth += -1 if up else 1
            if depth < highest:
                highest, top, way = depth, source, [target, *way]
    ends = (move.edge.source for move in walk.moves if isinstance(move.edge.source, Individual))
    top = top if isinstance(top, Individual) else next(ends, top)
    elements = [next(e for e in one_copy_each(right) if top in (e, e.place.node))]
    for place in way:
        elements = [child(elements[0], place)]
    for (_, target, _), up in walk.moves:
        here = elements[-1]
        if isinstance(target, Individual):
            elements.append(target)
        elif up and here.parent:
            elements.append(here.parent)
        elif target in here.place.node.successors:
            elements.append(child(here, target))
    return Piece({higher: set() for each in elements for higher in lineage(each)}, [])


def query_of(piece: Piece, right: Materialisation, view: View, patterns: Patterns) -> Conjunction:
    """A query over the view that `right` answers, and that says as much as it can of the piece.

    A hidden link shows only in the edges that it derives, so the ends of some are added.
    """
    classes, edges = piece
    if len(edges) + 1 < len(classes) or any(not r or r & ~view.roles for _, r, _ in edges):
        hidden = (end for a, label, b in edges if not label & view.roles for end in (b, a))
        added = (end for start in dict.fromkeys(hidden) for end in _some_ends(start, right, view))
        classes = {element: element.place.node.type for element in (*classes, *added)}
        edges = list(_edges_among(list(classes), right, view))
    number = {element: at for at, element in enumerate(classes)}
    individuals = (one for one in number if isinstance(one, Individual) and one.is_named)
    return Conjunction(
        {number[element]: patterns.make(view.classes & own) for element, own in classes.items()},
        [(number[source], label, number[target]) for source, label, target in edges],
        {number[one]: name_of(one) for one in individuals},
    )


def _some_ends(start: Element, right: Materialisation, view: View) -> Iterator[Element]:
    entered: dict[tuple[Element, Place], bool] = {}

    def enter(element: Element, place: Place) -> bool:
        return entered.setdefault((element, place), len(entered) < _UNFOLDED)

    for role in roles_in(view.roles & right.theory.roles.complex):
        entered.clear()
        yield from islice(right.saturator.walker.ends(start, role, enter), _ENDS_ADDED)


def _edges_among(
    elements: Sequence[Element], right: Materialisation, view: View
) -> Iterable[tuple[Element, int, Element]]:
    chosen, walker = set(elements), right.saturator.walker
    way = {(higher.parent, higher.place) for each in elements for higher in lineage(each)}
    for role in (role for role in roles_in(view.roles) if not role & 1):
        for source in elements:
            ends = walker.ends(source, role, lambda *step: step in way)
            yield from ((source, 1 << role, end) for end in ends if end in chosen)
