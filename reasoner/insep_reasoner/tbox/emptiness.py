"""No query with a certain answer has a class that is empty in some model."""

from __future__ import annotations

from collections.abc import Generator, Iterable
from functools import cache, partial

from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.tbox.edits import Edits


class Emptiness:
    def __init__(self, edits: Edits) -> None:
        self._visible = edits.comparison.view.classes
        self._budget = edits.comparison.budget
        self._occurs = cache(self._search_for)

    def _in_structure(self, concept: int, side: Materialisation) -> bool:
        return not any(self._occurs(concept)[one.node] for one in side.individuals)

    def in_lower_bound(self, concepts: Iterable[int], side: Bounds) -> bool:
        """Whether each visible one of them is empty there. If not, it is empty in no model."""
        return all(self._in_structure(c, side.lower) for c in self._visible.intersection(concepts))

    def in_some_model(self, concepts: Iterable[int], side: Bounds) -> bool:
        """Whether each visible one of them is empty in one model or another."""
        inhabited, models = self._visible.intersection(concepts), side.models()
        while inhabited and (model := next(models, None)):
            inhabited = frozenset(c for c in inhabited if not self._in_structure(c, model))
        return not inhabited

    def _search_for(self, concept: int) -> Fixpoint[Node, bool]:
        return Fixpoint(partial(_is_at_or_below, concept), False, self._budget)


def _is_at_or_below(concept: int, node: Node) -> Generator[Node, bool, bool]:
    if concept in node.type:
        return True
    for place in node.successors:
        if (yield place.node):
            return True
    return False
