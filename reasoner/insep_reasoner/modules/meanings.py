"""What a module gives on each probe, held ready for comparing many of its subsets with it."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress

from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.entailment.along_paths import is_refuted
from insep_reasoner.entailment.pieces import query_of
from insep_reasoner.entailment.redirection import models_with_doubles
from insep_reasoner.games.links import Links
from insep_reasoner.modules.cases import open_union
from insep_reasoner.modules.cores import CoreParts, Cores
from insep_reasoner.modules.growth import STEPS
from insep_reasoner.modules.subsets import Subset
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.automata import Automata
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.theory import Theory

QUICK = STEPS // 20


class Meanings:
    def __init__(self, module: Subset, probes: Mapping[int, Facts]) -> None:
        self._view, self._budget = module.workspace.view, module.workspace.budget
        self._right, self.theory = module.reasoner, module.reasoner.theory
        self._sides = {at: Bounds(self._right, facts) for at, facts in probes.items()}
        self._unions = {
            side: (union, [Bounds(self._right, case) for case in union.cases])
            for side in self._sides.values()
            if (union := open_union(side))
        }
        sides = [*self._sides.values(), *(c for _, cases in self._unions.values() for c in cases)]
        self._models = {s: model for s in sides if (model := next(models_with_doubles(s), None))}
        self.was_hard = False
        """Whether the latest question took more than the first game."""
        self._parts: dict[Automata, dict[Bounds, CoreParts]] = {}

    def is_kept(self, at: int, subset: Subset, *, thorough: bool) -> bool | None:
        """Whether the subset gives every answer on this probe; the argument is `along paths`."""
        self.was_hard = False
        if (side := self._sides[at]) in self._unions:
            union, cases = self._unions[side]
            if union.holds_in(subset.lower(side.facts)) and all(
                self._embeds(case, subset, thorough) for case in cases
            ):
                return True
        return self._embeds(side, subset, thorough)

    def _embeds(self, side: Bounds, subset: Subset, thorough: bool) -> bool | None:
        parts = self._parts_for(subset.reasoner.theory).get(side)
        with suppress(OutOfStepsError), self._budget.at_most(STEPS if thorough else QUICK):
            left = Bounds(subset.reasoner, side.facts)
            if parts is None or not left.lower.consistent:
                return None
            for game in subset.games[1 : None if thorough else 2]:
                if (piece := next(parts.lost(game, left.lower), None)) is None:
                    return True
                self.was_hard = True
                if self._models[side] is not side.lower:
                    continue
                comparison = subset.against(self._right)
                query = query_of(piece, side.lower, self._view, comparison.patterns)
                if is_refuted(query, comparison, left):
                    return False
        return None

    def _parts_for(self, left: Theory) -> dict[Bounds, CoreParts]:
        """The links depend on left's role axioms. Only the module's and the latest are kept."""
        if left.automata not in self._parts:
            models, found = self._models, {}
            links = Links(left, list(models.values()), self._view.roles, self._budget)
            if links.suffice:
                classes = self._view.classes.union(self.theory.nominals)
                cores = Cores(models.values(), classes, links, self._budget)
                found = {side: CoreParts(model, cores) for side, model in models.items()}
            self._parts = {k: v for k, v in self._parts.items() if k is self.theory.automata}
            self._parts[left.automata] = found
        return self._parts[left.automata]
