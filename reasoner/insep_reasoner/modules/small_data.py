"""The data that refutes most subsets: one or two assertions about the same individual."""

from __future__ import annotations

from collections import deque
from itertools import combinations

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.games.view import View
from insep_reasoner.matching.patterns import ANYTHING
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.data import data_of
from insep_reasoner.tbox.probes import visible_part

_MAX_PAIRED = 30


class SmallData:
    """Data that one subset has passed is not tried again, as the next one is usually larger."""

    def __init__(self, view: View) -> None:
        singles: list[tuple[tuple[int, ...], tuple[int, ...]]] = [
            *(((concept,), ()) for concept in sorted(view.classes)),
            *(((), (role,)) for role in roles_in(view.roles)),
        ]
        pairs = combinations(singles if len(singles) <= _MAX_PAIRED else (), 2)
        self._untried = deque([*singles, *((a[0] + b[0], a[1] + b[1]) for a, b in pairs)])

    def refutation(self, direction: OverAllData) -> Entailment | None:
        comparison = direction.comparison
        while self._untried:
            classes, roles = self._untried[0]
            tree = comparison.patterns.make(classes, [(1 << role, ANYTHING) for role in roles])
            if refuted := direction.refutation([visible_part(data_of(tree), comparison)]):
                return refuted
            self._untried.popleft()
        return None
