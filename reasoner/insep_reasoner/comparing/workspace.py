"""The setting in which ontologies are compared."""

from __future__ import annotations

from collections.abc import Sequence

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
from insep_reasoner.saturation.theory import Theory


class Workspace:
    """What all comparisons over one signature share: names, translated axioms and the view."""

    def __init__(self, signature: Signature, budget: Budget, *, fast: bool = False) -> None:
        self.signature = signature.vocabulary()
        self.budget = budget
        self.fast = fast
        self.normaliser = Normaliser()
        self.view = View.of(self.signature, self.normaliser.vocabulary, budget)

    def reasoner(self, axioms: Sequence[Axiom]) -> Reasoner:
        theory = Theory(self.normaliser, list(filter(needs_rules, axioms)), self.budget)
        return Reasoner(theory, self.budget, self.view.classes)

    def comparison(self, left: Reasoner, right: Reasoner) -> Comparison:
        """For the question whether `left` entails `right`."""
        return Comparison(left, right, self.view, fast=self.fast)

    def entails(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        """For two knowledge bases."""
        comparison = self.comparison(left.reasoner, right.reasoner)
        return OnData("kb", comparison, (left, right), scope, METHODS).decide()

    def over_all_data(self, left: Reasoner, right: Reasoner, *, strong: bool) -> OverAllData:
        comparison = self.comparison(left, right)
        return OverAllData(
            "strong" if strong else "tbox", lambda: comparison, self.signature, METHODS
        )
