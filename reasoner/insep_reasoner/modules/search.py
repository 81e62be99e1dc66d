"""Finds a minimal subset that meets some goals.

It starts from a module that takes no search. Within that, a subset grows: each witness against it
adds a minimal set of axioms that gives it. The witnesses are kept, and refute most later attempts
to remove an axiom without a check. Each removal is checked against the module so far.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.budget import Budget, OutOfStepsError
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.modules.goals import AllData, Goal
from insep_reasoner.modules.growth import Growth, probes_of
from insep_reasoner.modules.necessity import Necessity
from insep_reasoner.modules.units import Unit, axioms_of, units_of
from insep_reasoner.results import Entailment, Witness

_PATIENCE = 20_000
"""Checks that end undecided are given up once their sizes, in axioms, add up to this."""
_LEAST_SIZE = 100
_WASTE = 100_000
"""Growth is given up once its undecided checks have taken so many steps."""
_QUICK_TRIES = 1_000, 10_000
"""The steps for one check, in each round."""


class _Demand(NamedTuple):
    goal: Goal
    witness: Witness


class _GaveUpError(Exception):
    pass


class Search:
    """At any moment `module` is proved to meet the goals, and its `needed` axioms to be needed."""

    def __init__(
        self,
        goals: Sequence[Goal],
        axioms: Sequence[Axiom],
        budget: Budget,
        given: Iterable[Axiom] = (),
    ) -> None:
        self._goals = goals
        self._budget = budget
        whole = {axiom for goal in goals for axiom in goal.whole}
        self.module = [axiom for axiom in axioms if axiom in whole]
        self.given = whole.intersection(given)
        """What every subset has."""
        self.needed = set(self.given)
        self.reason: str | None = None
        """Why the last undecided check was undecided."""
        self._demands: list[_Demand] = []
        self._brought_by: dict[Axiom, _Demand] = {}
        self._patience, self._wasted = _PATIENCE, 0

    def narrow(self) -> None:
        """Drop what takes no search."""
        self.keep([axiom for goal in self._goals for axiom in goal.narrowed(self.module)])

    def grow(self) -> None:
        start = self.given.union(*map(self._guess, self._plain_goals()))
        units = units_of(axiom for axiom in self.module if axiom not in start)
        chosen = units_of(axiom for axiom in self.module if axiom in start)
        for goal in self._goals:
            while not (outcome := self._attempt(goal, axioms_of(chosen))).holds:
                self._budget.report("collecting axioms", len(chosen))
                taken = set(chosen)
                rest = [unit for unit in units if unit not in taken]
                added = self._remedy(goal, outcome, chosen, rest)
                if not added or self._wasted >= _WASTE:
                    self.reason = outcome.reason or self.reason
                    whole = set(goal.whole)
                    added = [unit for unit in rest if not whole.isdisjoint(unit)]
                chosen += added
        self.keep(axioms_of(chosen))

    def note_needed(self) -> None:
        """Put the witnesses so far to the module without each of its axioms."""
        for goal in self._plain_goals():
            reasoner = goal.workspace.reasoner(goal.relevant(self.module))
            demands = dict.fromkeys([*self._brought_by.values(), *self._demands])
            witnesses = [witness for owner, witness in demands if owner is goal]
            # Data that clashes spoils the elements that it shares with other data.
            witnesses.sort(key=lambda witness: (witness.kind != "query", repr(witness.data)))
            for axiom in Necessity(reasoner, goal.workspace.view.classes).needed_for(witnesses):
                self.needed.add(axiom)

    def trim(self) -> None:
        """Try each axiom without, at little cost, so that hard ones do not hold up the others."""
        for steps in _QUICK_TRIES if self._plain_goals() else ():
            loose = (a for a in self.module if a not in self.needed and not is_assertion(a))
            for axiom in sorted(axioms_of(units_of(loose)), key=self._brought_by.__contains__):
                self._try(set(self.module) - {axiom}, steps)
            self.narrow()

    def shrink(self, units: Sequence[Unit]) -> None:
        """Remove as many of these parts of the module as can go; earlier ones go first."""
        loose = set(axioms_of(units))
        fixed = [axiom for axiom in self.module if axiom not in loose]

        def suffices(kept: list[Unit]) -> bool:
            return self._try({*fixed, *axioms_of(kept)})

        with suppress(_GaveUpError):
            minimal_subset(units, suffices)

    def keep(self, axioms: Iterable[Axiom]) -> None:
        """These axioms must be proved to meet the goals."""
        kept = self.given.union(axioms)
        self.module = [axiom for axiom in self.module if axiom in kept]
        for goal in self._plain_goals():
            goal.stand_on(self.module)

    def _attempt(self, goal: Goal, axioms: list[Axiom]) -> Entailment:
        """Only a search over trees may not end, and it should leave steps for `trim`."""
        is_endless = goal in self._plain_goals() and goal.workspace.view.roles
        start = self._budget.steps
        try:
            with self._budget.at_most(_WASTE if is_endless else math.inf):
                outcome = goal.outcome(axioms)
        except OutOfStepsError as limit:
            outcome = Entailment(None, reason=str(limit))
        self._wasted += self._budget.steps - start if outcome.holds is None else 0
        return outcome

    def _plain_goals(self) -> list[AllData]:
        return [goal for goal in self._goals if isinstance(goal, AllData) and goal.is_plain]

    def _guess(self, goal: AllData) -> Iterable[Axiom]:
        """What single assertions need, which traces find far sooner than witnesses do."""
        growth = Growth(goal, probes_of(goal) or [], ())
        try:
            growth.guess()
        finally:
            for axiom, demands in growth.axioms.items():
                if demands:
                    self._brought_by[axiom] = _Demand(goal, growth.witness(demands[0]))
        return growth.axioms

    def _remedy(
        self, goal: Goal, outcome: Entailment, chosen: list[Unit], rest: list[Unit]
    ) -> list[Unit]:
        """What to add to `chosen` for its witness; without one, the axioms that blocked a proof."""
        if (witness := outcome.witness) is None:
            blocking = set(outcome.blocking)
            return [unit for unit in rest if not blocking.isdisjoint(unit)]
        demand = _Demand(goal, witness)
        self._demands.append(demand)
        added = goal.sources(witness, axioms_of(chosen), rest)
        self._brought_by.update(dict.fromkeys(axioms_of(added), demand))
        return added

    def _try(self, kept: set[Axiom], steps: int | None = None) -> bool:
        self._budget.report("removing axioms", len(self.needed), len(self.module))
        subset = [axiom for axiom in self.module if axiom in kept]
        gone = [axiom for axiom in self.module if axiom not in kept]
        if not gone:
            return True
        holds = False if self._fails_a_demand(subset, gone, steps) else self._check(subset, steps)
        if holds:
            self.keep(subset)
            if self.reason is not None:  # Locality may prove what checks cannot.
                self.keep([axiom for goal in self._goals for axiom in goal.local_part(subset)])
        elif holds is False and len(gone) == 1:
            self.needed.update(gone)
        return bool(holds)

    def _fails_a_demand(self, subset: list[Axiom], gone: list[Axiom], steps: int | None) -> bool:
        likely = [self._brought_by[axiom] for axiom in gone if axiom in self._brought_by]
        # On the ontology's own data, a replay costs nearly as much as a check.
        others = [demand for demand in reversed(self._demands) if demand.witness.data]
        demands = dict.fromkeys(likely if steps else [*likely, *others])
        return any(goal.fails(subset, witness) for goal, witness in demands)

    def _check(self, subset: list[Axiom], steps: int | None) -> bool | None:
        holds: bool | None = True
        for goal in self._goals:
            if len(goal.relevant(subset)) == len(goal.relevant(self.module)):
                continue
            if steps and isinstance(goal, AllData):
                outcome = goal.quick_outcome(subset, steps)
            else:
                outcome = goal.outcome(subset)
            if outcome.witness is not None:
                self._demands.append(_Demand(goal, outcome.witness))
            if outcome.holds is False:
                return False
            if outcome.holds is None:
                holds, self.reason = None, outcome.reason
                self._patience -= 0 if steps else max(len(goal.whole), _LEAST_SIZE)
                if self._patience < 0:
                    raise _GaveUpError
        return holds
