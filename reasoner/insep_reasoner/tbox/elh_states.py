"""In ELH, all that matters of a data tree is its state, and there are finitely many."""

from __future__ import annotations

from functools import cache, cached_property

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.fixpoint import reach
from insep_reasoner.games.referee import Referee
from insep_reasoner.matching.patterns import Conjunction, Pattern
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import BLANK_ROOT, data_of


class ElhStates:
    """A state is what left makes of the tree: the root's type, its incoming roles, the successors
    of the right side that the root can answer, and the floating ones that fit anywhere."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._state = cache(self._state_of)

    def is_weaker(self, first: Pattern, second: Pattern) -> bool:
        """Whether left, in any surrounding data, gets no more from `first` than from `second`."""
        return self._state(first) <= self._state(second)

    @cached_property
    def _challenges(self) -> list[Conjunction]:
        """Without inverses a successor does not depend on its parent, so these are all."""
        comparison = self._comparison
        view, structure = comparison.view, comparison.right.plain.structure
        sources = [structure.node({premise}) for premise in structure.theory.exists]
        nodes = reach(sources, lambda node: [place.node for place in node.successors])
        edges = dict.fromkeys(edge for node in nodes for edge in view.pattern(node).edges)
        return [
            *(
                Conjunction({0: comparison.patterns.make((), [e])}, [], {0: BLANK_ROOT})
                for e in edges
            ),
            *(Conjunction({0: pattern}) for pattern in view.floating(nodes)),
        ]

    def _state_of(self, tree: Pattern) -> frozenset[tuple[str, int]]:
        left = Bounds(self._comparison.left, data_of(tree, blank=True)).lower
        referee = Referee(self._comparison.games, left)
        return frozenset(
            [
                *(("type", concept) for concept in left.by_name[BLANK_ROOT].node.type),
                *(("into", r) for label, _ in tree.edges for r in roles_in(label) if r & 1),
                *(("wins", at) for at, part in enumerate(self._challenges) if referee.wins(part)),
            ]
        )
