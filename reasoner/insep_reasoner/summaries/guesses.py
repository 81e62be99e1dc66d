"""Picks an image for each successor, and an option for each disjunction that left leaves free.

Any pick is sound. The closer right's chase stays to left's, the likelier a proof.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import islice, takewhile
from typing import NamedTuple

from insep_reasoner.axioms.expressions import ObjectSomeValuesFrom
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.games.links import Links
from insep_reasoner.games.situated import Shapes
from insep_reasoner.normal_form.rules import Exists
from insep_reasoner.normal_form.vocabulary import BOTTOM, roles_in
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.summaries.knowledge import Knowledge, Known

_DESCENDANTS_TRIED = 200
_GAMES = 40


class Image(NamedTuple):
    """Where a successor that right asks for goes in a model of left."""

    label: int
    """The roles that lead there in that model, if any."""
    known: Known
    are_distinct: bool = False
    """Whether left asks for as many successors, so that each has an image of its own."""
    stays: bool = False
    """Whether it is the image of the parent too."""


class Guesses:
    def __init__(self, comparison: Comparison, sought: frozenset[int] = frozenset()) -> None:
        self._left, self._right = comparison.left.theory, comparison.right.theory
        self._structure, self._visible = comparison.right.plain.structure, comparison.view.roles
        self._game = comparison.situated_games[0]
        links = Links(self._left, [], self._visible, comparison.budget)
        self._shapes = Shapes(comparison.view.classes, links)
        self.sought = sought
        self.homeless: set[Exists] = set()
        """The rules for whose successor no image was found that has all that is visible there."""
        self.knowledge = Knowledge(comparison.left, sought)
        self.kept = comparison.view.classes.union(self._right.nominals)
        """The concepts that an image must have if its element does."""
        self.image = cache(self._image)
        self.option = cache(self._option)

    def _option(self, known: Known, filler: int, options: tuple[int, ...]) -> int:
        """The one that adds least to what right makes of an element like this."""
        right, given = self._right, set[int]()
        right.close(given, {filler, *known.type})

        def cost(option: int) -> tuple[bool, int, int, int]:
            added = set(right.close(set(given), [option]))
            return BOTTOM in added, len(added & self.kept), len(added & right.reacting), len(added)

        return min(options, key=cost)

    def is_obvious(self, known: Known, rule: Exists) -> bool:
        """Whether left's own successor by that rule is the best image, whatever else there is."""
        may_merge = rule.number == 1 and self._right.roles.label(rule.role) & self._right.counted
        return rule.premise in known.type and self._left.has(rule) and not may_merge

    def _image(self, known: Known, rule: Exists, parent: Image | None) -> Image:
        left, right, knowledge = self._left, self._right, self.knowledge
        if self.is_obvious(known, rule):
            return self._neighbour(known, rule.role, rule.filler)._replace(are_distinct=True)
        roles, wanted = right.roles.label(rule.role), self._structure.seed(rule.filler).type
        needed, node = self.kept & wanted, knowledge.node(known)

        def likeness(image: Image) -> tuple[int, ...]:
            label, concepts = image.label & roles, image.known.type
            kept = (label & self._visible).bit_count() + len(needed & concepts)
            overlap = len(wanted & concepts), len(concepts)
            return kept, label.bit_count(), image.are_distinct, image.stays, *overlap

        images = [Image(node.loop, known, stays=True)]
        images += islice(self._below(node, roles), _DESCENDANTS_TRIED)
        images += (Image(0, knowledge.alone(c)) for c in sorted(needed) if c in right.nominals)
        images += (
            self._neighbour(known, theirs.role, theirs.filler)._replace(are_distinct=True)
            for premise in sorted(node.premises)
            for theirs in left.exists[premise]
            if theirs.number >= rule.number > 1
        )
        if parent:
            images.append(parent)
        images += self._around(known)
        inhabited = sorted(known.somewhere.union(left.nominals))
        images += (Image(0, knowledge.alone(concept)) for concept in inhabited)
        images.sort(key=likeness, reverse=True)
        most_kept = likeness(images[0])[0]
        best = takewhile(lambda each: likeness(each)[0] == most_kept, images)
        hosts = (each for each in islice(best, _GAMES) if self._can_host(each.known, rule))
        if (image := next(hosts, None)) is None:
            self.homeless.add(rule)
            image = images[0]
        return image._replace(known=knowledge.beside(image.known, known))

    def _can_host(self, known: Known, rule: Exists) -> bool:
        """Whether the tree of visible edges below the successor embeds there."""
        shape = self._shapes.of(self._structure.node({rule.filler}))
        if not shape.steps:
            return shape.classes <= known.type
        return self._game.wins(shape, (self.knowledge.node(known).place(0),))

    def _neighbour(self, known: Known, role: int, filler: int) -> Image:
        label, knowledge = self._left.roles.label(role), self.knowledge
        return Image(label, knowledge.across(known, label, knowledge.alone(filler)))

    def _around(self, known: Known) -> Iterator[Image]:
        """The neighbours by which the element has met a premise of left, wherever they are."""
        vocabulary = self._left.vocabulary
        for concept in sorted(known.type):
            match vocabulary.key(concept) if concept >= 0 else None:
                case ("implied", ObjectSomeValuesFrom(role, str() as filler)):
                    yield self._neighbour(known, vocabulary.role(role), vocabulary.concept(filler))

    def _below(self, start: Node, roles: int) -> Iterator[Image]:
        """Nearest first, each with those of the roles that the path to it implies."""
        left, seen = self._left, {start}
        paths: list[tuple[Node, tuple[int, ...]]] = [(start, ())]
        for node, path in paths:
            for place in node.successors:
                longer, label = (*path, place.label), 0 if path else place.label
                for role in roles_in(roles & left.roles.complex if path else 0):
                    if left.automata.accepts(role, longer):
                        label |= left.roles.label(role)
                yield Image(label, self.knowledge.of(place.node))
                if place.node not in seen:
                    seen.add(place.node)
                    paths.append((place.node, longer))
