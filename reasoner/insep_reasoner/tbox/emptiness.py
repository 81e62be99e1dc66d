"""No query with a certain answer has a class that is empty in some model."""

from __future__ import annotations

from collections.abc import Generator, Iterable

from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node

_Classes = frozenset[int]


class Emptiness:
    """Keeps track of some `classes`, and passes over all others."""

    def __init__(self, classes: _Classes, budget: Budget) -> None:
        self._classes = classes
        self._below: Fixpoint[Node, _Classes] = Fixpoint(self._at_or_below, frozenset(), budget)

    def inhabited(self, side: Materialisation) -> _Classes:
        """For a lower bound, these are empty in no model."""
        return frozenset().union(*(self._below[one.node] for one in side.individuals))

    def in_some_model(self, concepts: Iterable[int], side: Bounds) -> bool:
        """Whether each of them is empty in one model or another."""
        inhabited, models = self._classes.intersection(concepts), side.models()
        while inhabited and (model := next(models, None)):
            inhabited &= self.inhabited(model)
        return not inhabited

    def _at_or_below(self, node: Node) -> Generator[Node, _Classes, _Classes]:
        found = self._classes & node.type
        for place in node.successors:
            below = yield place.node
            found = below if found <= below else found | below
        return found
