"""One copy of each type and set of walks, which are most of a structure's memory."""

from __future__ import annotations

from insep_reasoner.saturation.nodes import Node


class Pool:
    def __init__(self) -> None:
        self._types: dict[int, set[int]] = {}
        self._walks: dict[int, int] = {}
        self._unions: dict[tuple[frozenset[int], frozenset[int]], frozenset[int]] = {}
        self._sets: dict[frozenset[int], frozenset[int]] = {}

    def finish(self, node: Node) -> None:
        if node.finished:
            return
        node.finished = True
        key = hash(frozenset(node.type))
        if self._types.get(key) != node.type:
            self._types[key] = node.type.copy()  # A set that has grown keeps room to spare.
        node.type = self._types[key]
        node.walks = self._walks.setdefault(node.walks, node.walks)

    def union(self, known: frozenset[int], added: frozenset[int]) -> frozenset[int]:
        found = self._unions.get((known, added))
        if found is None:
            found = known | added
            found = self._unions[known, added] = self._sets.setdefault(found, found)
        return found
