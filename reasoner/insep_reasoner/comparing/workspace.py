"""The setting in which ontologies are compared."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Literal

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.games.view import View
from insep_reasoner.methods.table import METHODS
from insep_reasoner.normal_form.facts import needs_rules
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.sharing import share_nodes
from insep_reasoner.saturation.theory import Theory


class Workspace:
    """What all comparisons over one signature share: names, translated axioms and the view."""

    def __init__(
        self,
        signature: Signature,
        budget: Budget,
        *,
        fast: bool = False,
        groups: Mapping[str, int] | None = None,
    ) -> None:
        self.groups = groups or {}
        """For each property that stands for a data property, the group of its values."""
        self.signature = signature.vocabulary()
        self.budget = budget
        self.fast = fast
        self.normaliser = Normaliser()
        self.view = View.of(self.signature, self.normaliser.vocabulary, budget)
        self._latest: tuple[Reasoner, Reasoner] | None = None

    def recipe(self) -> Callable[[Budget], Workspace]:
        return partial(Workspace, self.signature, fast=self.fast, groups=self.groups)

    def reasoner(self, axioms: Sequence[Axiom]) -> Reasoner:
        return self._reasoner(list(filter(needs_rules, axioms)))

    def versions(self, left: Sequence[Axiom], right: Sequence[Axiom]) -> tuple[Reasoner, Reasoner]:
        """They share the nodes that no edit touches. Modes with the same rules get the same two."""
        sides = list(filter(needs_rules, left)), list(filter(needs_rules, right))
        if self._latest is None or sides != tuple(each.theory.axioms for each in self._latest):
            first, second = self._latest = self._reasoner(sides[0]), self._reasoner(sides[1])
            edits = (*first.theory.beyond(second.theory), *second.theory.beyond(first.theory))
            changed = [rule for axiom in edits for rule in self.normaliser.rules(axiom)]
            first.theory.values.doubt(changed)
            second.theory.values.doubt(changed)
            share_nodes(first.plain.structure, second.plain.structure, changed)
        return self._latest

    def _reasoner(self, axioms: Sequence[Axiom]) -> Reasoner:
        return Reasoner(
            Theory(self.normaliser, axioms, self.budget), self.budget, self.view.classes
        )

    def comparison(self, left: Reasoner, right: Reasoner) -> Comparison:
        """For the question whether `left` entails `right`."""
        return Comparison(left, right, self.view, fast=self.fast)

    def entails(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        """For two knowledge bases."""
        comparison = self.comparison(left.reasoner, right.reasoner)
        direction = OnData("kb", comparison, (left, right), scope, METHODS)
        direction.signature = self.signature
        return direction.decide()

    def over_all_data(self, left: Reasoner, right: Reasoner, *, strong: bool) -> OverAllData:
        comparison = self.comparison(left, right)
        mode: Literal["tbox", "strong"] = "strong" if strong else "tbox"
        return OverAllData(mode, lambda: comparison, self.signature, METHODS, None, self.groups)
