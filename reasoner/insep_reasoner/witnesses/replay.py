"""Replays a witness on some axioms, which is far cheaper than a check."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from functools import cached_property

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.facts import facts_of, needs_rules
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.splitting import Splitter
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.witnesses.denials import denials


class Replay:
    """Adds the witness's data and context to each set of axioms. Models avoid `visible` classes."""

    def __init__(
        self,
        normaliser: Normaliser,
        witness: Witness,
        budget: Budget,
        visible: Set[int] = frozenset(),
    ) -> None:
        self._normaliser = normaliser
        self._witness = witness
        self._answer = dict(witness.answer)
        self._budget = budget
        self._visible = visible
        self.left_open = False
        """Set when `is_given_by` says no for axioms whose lower bound is no model."""
        self._latest: tuple[Reasoner, Evaluator] | None = None

    def is_given_by(self, axioms: Sequence[Axiom]) -> bool:
        """Whether it is proved that the axioms give its answer, or clash."""
        bounds, evaluator = self._bounds(axioms, self._answer.values())
        if any(self._holds(lower, evaluator) for lower in bounds.lowers()):
            return True
        if constraints := [axiom for axiom in self._witness.constraints if axiom in axioms]:
            splitter = Splitter(bounds.reasoner, constraints)
            if splitter.proof(bounds.facts, lambda side: self._holds(side, evaluator)) is not None:
                return True
        self.left_open |= not bounds.exact
        if not bounds.has_choices() or not self._denials:
            return False
        if any(self._holds(model, evaluator) is False for model in bounds.first_model()):
            return False
        # Each case may give the answer in another place. Then denying it rules every case out.
        denied = (self._bounds([*axioms, d], self._answer.values())[0] for d in self._denials)
        return not any(each.best_lower.consistent for each in denied)

    def is_refuted_by(self, axioms: Sequence[Axiom], individuals: Iterable[str] = ()) -> bool:
        """Whether the axioms have a model without its answer."""
        bounds, evaluator = self._bounds(axioms, individuals)
        return self._holds(bounds.lower, evaluator) is False and any(
            self._holds(model, evaluator) is False for model in bounds.models()
        )

    @cached_property
    def _denials(self) -> list[Axiom]:
        return denials(self._witness)

    def _holds(self, side: Materialisation, evaluator: Evaluator) -> bool | None:
        if not side.consistent or self._witness.kind == "inconsistency":
            return not side.consistent
        return Answerer(evaluator, side).holds(self._witness.atoms, self._answer)

    def _bounds(self, axioms: Sequence[Axiom], names: Iterable[str]) -> tuple[Bounds, Evaluator]:
        """Sets that differ only in assertions share a reasoner."""
        every, budget = [*axioms, *self._witness.data, *self._witness.context], self._budget
        with_rules = list(filter(needs_rules, every))
        if self._latest is None or self._latest[0].theory.axioms != with_rules:
            theory = Theory(self._normaliser, with_rules, budget)
            self._latest = Reasoner(theory, budget, self._visible), Evaluator(theory, budget)
        reasoner, evaluator = self._latest
        return Bounds(reasoner, facts_of(self._normaliser, every, names, budget)), evaluator
