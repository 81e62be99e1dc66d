"""Takes one axiom at a time out of a module, if no probe loses an answer by that."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import suppress

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.entailment.along_paths import is_refuted
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.modules.growth import STEPS, Demand, compare
from insep_reasoner.modules.meanings import QUICK, Meanings
from insep_reasoner.modules.subsets import Subset
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.tbox.consequences import Consequences
from insep_reasoner.tbox.inclusions import split
from insep_reasoner.witnesses.replay import Replay

DEMANDS_TRIED = 3
_OPEN_PROBES = 3
"""After one probe stays open, another may still show that the axiom is needed."""
_PATIENCE = 500_000
"""Once undecided removals have taken so many steps, the others get only a quick try."""


class Removals:
    def __init__(self, module: Subset, probes: Sequence[Facts]) -> None:
        self.module, self._probes = module, probes
        self._workspace, self._budget = module.workspace, module.workspace.budget
        self.reason: str | None = None
        """Why the last undecided removal was undecided."""
        self._meanings: dict[int, Meanings] = {}
        """For each probe, those of this module or of an earlier one, which gives the same."""
        self._patience = _PATIENCE
        self._hard: list[int] = []
        self._renew(range(len(probes)))

    def remove(self, axiom: Axiom, demands: Sequence[Demand]) -> bool | None:
        """True if it has gone, and False if it is needed. It took part in the `demands`."""
        before, start = self.module, self._budget.steps
        left = before.changed([other for other in before.axioms if other is not axiom], [axiom])
        if any(self._fails(left, demand) for demand in demands[:DEMANDS_TRIED]):
            return False
        self._hard = []
        holds = self._entails(left, axiom) or self._keeps(left, [each.probe for each in demands])
        if holds is None:
            self._patience -= self._budget.steps - start
        elif holds:
            self.module = left
            left.take_over()
            # The next subsets are closer to this one, so its trees are easier to match.
            self._renew(self._hard if left.games is before.games else range(len(self._probes)))
        return holds

    def _renew(self, probes: Iterable[int]) -> None:
        if facts := {at: self._probes[at] for at in probes}:
            self._meanings |= dict.fromkeys(facts, Meanings(self.module, facts))

    def _fails(self, left: Subset, demand: Demand) -> bool:
        at, query = demand
        steps = STEPS if self._patience > 0 else QUICK
        with suppress(OutOfStepsError), self._budget.at_most(steps):
            if isinstance(query, Conjunction):
                side = Bounds(left.reasoner, self._probes[at])
                return is_refuted(query, left.against(self.module.reasoner), side)
            normaliser, visible = self._workspace.normaliser, self._workspace.view.classes
            return Replay(normaliser, query, self._budget, visible).is_refuted_by(left.axioms)
        return False

    def _entails(self, left: Subset, axiom: Axiom) -> bool:
        with suppress(OutOfStepsError), self._budget.at_most(STEPS):
            parts = list(split(axiom))
            return all(map(Consequences(left.reasoner, parts).entails, parts))
        return False

    def _keeps(self, left: Subset, likely: Sequence[int]) -> bool | None:
        tries = allowed = _OPEN_PROBES if self._patience > 0 else 1
        for at in dict.fromkeys([*likely, *range(len(self._probes))]):
            holds = self._keeps_probe(left, at)
            if holds is False or (holds is None and not (tries := tries - 1)):
                return holds
        return True if tries == allowed else None

    def _keeps_probe(self, left: Subset, at: int) -> bool | None:
        meanings, side = self._meanings[at], Bounds(self.module.reasoner, self._probes[at])
        if _is_untouched(left.lower(self._probes[at]), side):
            return True
        holds = meanings.is_kept(at, left, thorough=self._patience > 0)
        if holds is None or meanings.was_hard:
            self._hard.append(at)
        if holds is None and self._patience > 0:
            outcome, _ = compare(left.against(side.reasoner), side, at)
            holds, self.reason = outcome.holds, outcome.reason or self.reason
        return holds


def _is_untouched(left: Materialisation, right: Bounds) -> bool:
    """Shared nodes show that both have the same role axioms too."""
    ours, theirs = left.by_name, right.lower.by_name
    is_shared = all(
        name in ours and one.node is ours[name].node and not one.neighbours and not one.names[1:]
        for name, one in theirs.items()
    )
    return is_shared and right.exact
