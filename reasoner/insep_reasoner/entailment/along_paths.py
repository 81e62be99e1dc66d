"""Embeds a materialisation along the paths of chains. `methods.paths` has the argument."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from contextlib import suppress
from functools import cached_property, partial
from itertools import islice

from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.entailment.choices import avoidable, blamed
from insep_reasoner.entailment.embedding import Embedding
from insep_reasoner.entailment.pieces import Piece, piece_along, piece_at, query_of
from insep_reasoner.entailment.redirection import is_model, models_with_doubles, trees_are_a_model
from insep_reasoner.games.links import Edge, Links
from insep_reasoner.games.named import (
    has_distinct_names,
    name_of,
    named,
    named_neighbours,
    one_copy_each,
)
from insep_reasoner.games.situated import NodeShape, Shape, Shapes, SituatedGame, Situation
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.unfolding import Element, child, label_between

_WALKS_TRIED = 5
_STEPS_PER_QUERY = 30_000
_REPAIRS = 8
_PIECES_BLAMED = 8


class Parts:
    """The parts of a materialisation with distinct names that are not yet shown to embed.

    A part that embeds is forgotten, so each left side must entail the one before it.
    """

    def __init__(self, right: Materialisation, shapes: Shapes) -> None:
        self._right, self._shapes = right, shapes
        self._nominals = right.theory.nominals.keys()
        self._roots = []
        for one in named(right):
            shape = shapes.of(one.node)
            self._roots.append((one, Shape(shape.classes.difference(self._nominals), shape.loop)))
            self._roots += ((one, Shape(steps=(step,))) for step in shape.steps)

    def lost(self, game: SituatedGame, left: Materialisation) -> Iterator[Piece]:
        """Pieces that `left` fails in this game. If there is none, the trees embed."""
        yield from lost_edges(self._right, self._shapes.links, left)
        image = {one: (left.by_name[name_of(one)],) for one, _ in self._roots}
        self._roots = [(one, part) for one, part in self._roots if not game.wins(part, image[one])]
        for one, part in self._roots:
            yield piece_at(one, game.failing_part(part, [image[one]]))
        if not self._roots:
            yield from self._lost_floating(game, Situations(left))

    def _lost_floating(self, game: SituatedGame, left: Situations) -> Iterator[Piece]:
        for shape, (parent, place) in list(self._floating.items()):
            fitting = partial(left.fitting, shape.classes, [shape.node.filler], game.depth)
            if any(game.wins(shape, situation) for situation in fitting()):
                del self._floating[shape]
            else:
                part = game.failing_part(shape, fitting())
                yield piece_at(child(parent, place), part + Shape(shape.classes))

    @cached_property
    def _floating(self) -> dict[NodeShape, tuple[Element, Place]]:
        """A double is left out, as its individual has all that it has."""
        found: dict[NodeShape, tuple[Element, Place]] = {}
        for element in one_copy_each(self._right):
            for place in self._shapes.of(element.place.node).floating:
                if self._nominals.isdisjoint(place.node.type):
                    found.setdefault(self._shapes.of(place.node), (element, place))
        return found


def lost_edges(right: Materialisation, links: Links, left: Materialisation) -> Iterator[Piece]:
    """Those between named individuals."""
    for one in named(right):
        for other, label in named_neighbours(one):
            start, end = left.by_name[name_of(one)], left.by_name[name_of(other)]
            kept = links.label(Edge(one, other, label))
            for role in roles_in(kept & ~label_between(start, end)):
                if end not in left.saturator.walker.individuals(start, role):
                    yield Piece({one: set(), other: set()}, [(one, 1 << role, other)])


class Situations:
    def __init__(self, left: Materialisation) -> None:
        self._left = left
        self._inhabited: dict[frozenset[int], bool] = {}

    def has(self, classes: frozenset[int]) -> bool:
        if classes not in self._inhabited:
            self._inhabited[classes] = any(self.fitting(classes, (), 0))
        return self._inhabited[classes]

    def of_fillers(self, fillers: Iterable[int]) -> list[Situation]:
        return [(place,) for filler in fillers for place in self._by_filler.get(filler, ())]

    def fitting(self, classes: Set[int], fillers: Iterable[int], depth: int) -> Iterator[Situation]:
        """All with the classes, with up to `depth` ancestors. Those of the fillers come first."""
        yield from (each for each in self.of_fillers(fillers) if classes <= each[0].node.type)
        places = *self._left.individuals, *self._left.parents
        found: list[Situation] = [(place,) for place in places if classes <= place.node.type]
        for situation in found:
            yield situation
            if len(situation) <= depth:
                found += ((*situation, p) for p in self._left.parents.get(situation[-1], ()))

    @cached_property
    def _by_filler(self) -> dict[int, list[Place]]:
        found: dict[int, list[Place]] = {}
        for place in self._left.parents:
            found.setdefault(place.node.filler, []).append(place)
        return found


class AlongPaths:
    """Two sides with the same data, which has no blank node."""

    def __init__(self, embedding: Embedding, left: Bounds, right: Bounds) -> None:
        self._embedding, self._left, self._right = embedding, left, right
        self._games = embedding.situated_games
        self.query: Conjunction | None = None
        """Once `holds` has said no: a query that only right answers."""

    def holds(self) -> bool | None:
        """Whether left entails right."""
        left, right = self._left, self._right
        if not left.lower.consistent or not self._is_comparable(right.lower):
            return None
        found = self._embeds(right.lower)
        if not found or trees_are_a_model(right.lower):
            return found
        if self._some_model_embeds():
            return True
        if right.best_lower is not right.lower and self._is_comparable(right.best_lower):
            return False if self._embeds(right.best_lower) is False else None
        return None

    def _some_model_embeds(self) -> bool:
        right, view = self._right, self._embedding.view
        reasoner, models = right.reasoner, list[Materialisation]()
        for _ in range(_REPAIRS if right.has_choices() else 0):
            model = Materialisation(reasoner.avoiding(reasoner.unwanted), right.facts, right.lower)
            if not (is_model(model) and (parts := self._parts(model))):
                break
            models.append(model)
            pieces = list(islice(parts.lost(self._games[1], self._left.lower), _PIECES_BLAMED))
            if not pieces:
                return True
            if not (options := blamed(pieces, reasoner, view.classes)):
                break
            reasoner.unwanted |= options
        models = [*models_with_doubles(right), *models[1:]]
        hidden = avoidable(models, view) if models[1:] else frozenset()
        return any(self._wins(parts) for m in models if (parts := self._parts(m, hidden)))

    def _parts(self, model: Materialisation, hidden: frozenset[int] = frozenset()) -> Parts | None:
        view = self._embedding.view
        if not self._is_comparable(model):
            return None
        links = Links(self._left.theory, [model], view.roles, self._embedding.budget)
        classes = view.classes.difference(hidden).union(model.theory.nominals)
        return Parts(model, Shapes(classes, links)) if links.suffice else None

    def _wins(self, parts: Parts) -> bool:
        lowers = (lower for lower in self._left.lowers() if lower.consistent)
        return any(not any(parts.lost(game, left)) for left in lowers for game in self._games[:3])

    def _is_comparable(self, right: Materialisation) -> bool:
        names = self._left.lower.by_name
        return has_distinct_names(right) and all(name_of(one) in names for one in named(right))

    def _embeds(self, right: Materialisation) -> bool | None:
        """For a lower bound. False if it has a piece that a model of left lacks."""
        view = self._embedding.view
        links = Links(self._left.theory, [right], view.roles, self._embedding.budget)
        if not links.suffice:
            walks = islice(links.unmatched(), _WALKS_TRIED)
            return False if any(self._lacks(piece_along(w, right), right) for w in walks) else None
        parts = Parts(right, Shapes(view.classes, links))
        for left in self._left.lowers():
            for game in self._games if left.consistent else ():
                if (piece := next(parts.lost(game, left), None)) is None:
                    return True
                if self._lacks(piece, right):
                    return False
        return None

    def _lacks(self, piece: Piece, right: Materialisation) -> bool:
        embedding = self._embedding
        self.query = query_of(piece, right, embedding.view, embedding.patterns)
        return is_refuted(self.query, embedding, self._left)


def is_refuted(query: Conjunction, embedding: Embedding, left: Bounds) -> bool:
    def fails(side: Materialisation) -> bool:
        return side.consistent and embedding.answerer(side).satisfies(query) is False

    with suppress(OutOfStepsError), embedding.budget.at_most(_STEPS_PER_QUERY):
        return fails(left.lower) and (left.exact or any(map(fails, left.models())))
    return False
