"""Finds the places that may match a pattern without scanning them all."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

from insep_reasoner.matching.patterns import Pattern
from insep_reasoner.saturation.nodes import Node, Place

P = TypeVar("P", bound=Place)


class PlaceIndex(Generic[P]):
    def __init__(self, places: Iterable[P]) -> None:
        self._by_node: dict[Node, list[P]] = {}
        for place in places:
            self._by_node.setdefault(place.node, []).append(place)
        self._with_concept: dict[int, list[Node]] | None = None
        self._searches = 0

    def fitting(self, pattern: Pattern) -> Iterator[P]:
        for node in self._candidates(pattern):
            if pattern.classes <= node.type:
                yield from self._by_node[node]

    def _candidates(self, pattern: Pattern) -> Iterable[Node]:
        # Indexing costs about as much as a scan per concept of a type.
        self._searches += 1
        if not pattern.classes or self._searches < 20:
            return self._by_node
        if self._with_concept is None:
            self._with_concept = {}
            for node in self._by_node:
                for concept in node.type:
                    self._with_concept.setdefault(concept, []).append(node)
        return min((self._with_concept.get(c, []) for c in pattern.classes), key=len)
