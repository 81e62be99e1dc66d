"""Gives both sides the same small data, and notes the terms whose instances then differ."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name
from insep_reasoner.difference.affected import AffectedTerms
from insep_reasoner.difference.appeals import Appeals
from insep_reasoner.difference.atomic import atomic_differences
from insep_reasoner.difference.explaining import Explainer
from insep_reasoner.difference.patience import Patience
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.entailment.scope import EVERYTHING, Scope
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.results import Change, Entailment
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import individual
from insep_reasoner.tbox.probes import visible_part


class Prober:
    def __init__(
        self, direction: OverAllData, explainer: Explainer, affected: AffectedTerms
    ) -> None:
        self.direction = direction
        self.comparison = direction.comparison
        self.explainer = explainer
        self.affected = affected
        self._patience = Patience(direction.methods)
        self._appeals = Appeals(self.comparison)
        self.instances: dict[Name, Change] = {}
        """For each term whose instances differ, data that shows it."""

    def sides(self, facts: Facts) -> tuple[Bounds, Bounds]:
        facts = visible_part(facts, self.comparison)
        return Bounds(self.comparison.left, facts), Bounds(self.comparison.right, facts)

    def compare(self, facts: Facts, left: Bounds, right: Bounds) -> Entailment:
        """Where the sides differ even without data, only on the individuals that `facts` reach."""
        if self.agree_without_data:
            return self._outcome(left, right, EVERYTHING)
        before = self._without_data[1].lower.by_name
        reached = (
            name
            for name, one in right.lower.by_name.items()
            if name in right.facts.concepts
            and (
                name in facts.concepts or one.neighbours or one.node.type != before[name].node.type
            )
        )
        return self._outcome(left, right, Scope(roots=list(reached)))

    @cached_property
    def agree_without_data(self) -> bool:
        return bool(self._outcome(*self._without_data, EVERYTHING).holds)

    def note_instances(
        self, left: Bounds, right: Bounds, names: Sequence[str], data: tuple[Axiom, ...]
    ) -> None:
        comparison = self.comparison
        found = atomic_differences(comparison, left, right, names, self.instances)
        for key, witness, confirmed in found:
            verdict = confirmed or self._appeals.refutes(left, right, witness)
            if verdict:
                self.instances[key] = self.explainer.sketch(key, replace(witness, data=data), right)
            elif verdict is None:
                outcome = Entailment(None, reason=OUTSIDE, blocking=left.blocking())
                self.affected.leave_open(key, outcome)

    @cached_property
    def _without_data(self) -> tuple[Bounds, Bounds]:
        return self.sides(Facts({individual(0): []}))

    def _outcome(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        methods, edits = self._patience.methods(), self.direction.edits
        question = OnData("data", self.comparison, (left, right), scope, methods, edits)
        before = self.comparison.budget.steps
        outcome = question.decide()
        self._patience.note(methods, question.decider, self.comparison.budget.steps - before)
        if outcome.holds is None:
            outcome = self._appeals.outcome(question) or outcome
        some_rested = len(methods) < len(self.direction.methods)
        if outcome.holds is None and not outcome.blocking and some_rested:
            return replace(outcome, blocking=right.blocking())
        return outcome
