"""Query entailment between two theories on given data.

It is proved by embedding a model of the right side into a lower bound of the left. It is refuted
by a query that a lower bound of the right side answers and a model of the left does not.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from insep_reasoner.entailment.inconsistency import with_left_inconsistent, with_right_inconsistent
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.entailment.refutation import Refutation
from insep_reasoner.entailment.scope import EVERYTHING, Scope
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation

Proof = Callable[[Bounds, Bounds], bool]


class Comparison(Refutation):
    def on_knowledge_bases(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        if not left.lower.consistent:
            return with_left_inconsistent(self, left, right, scope)
        if right.lower.consistent:
            outcome = self._between_bounds(left, right, scope)
            if outcome.holds is not None:
                return outcome
            if left.consistent is False:
                return with_left_inconsistent(self, left, right, scope)
            if right.consistent is not False:
                return outcome
        return with_right_inconsistent(self, left, right, scope)

    def on_data(
        self, left: Bounds, right: Bounds, scope: Scope = EVERYTHING, proof: Proof | None = None
    ) -> Entailment:
        """For both sides with the same data, where an inconsistency by itself separates.

        `proof` is tried first where the trees embed but that is not enough.
        """
        if not left.lower.consistent:
            return Entailment(True, method="inconsistency")
        if not right.lower.consistent:
            outcome = Entailment(
                None, reason=OUTSIDE, blocking=left.blocking(), supported_part=False
            )
        elif (
            proof is not None
            and (self.derived or not right.exact)
            and self.trees_embed(left.lower, right.lower, scope, self.view)
            and proof(left, right)
        ):
            return Entailment(True, method="branches")
        elif (outcome := self._between_bounds(left, right, scope)).holds is not None:
            return outcome
        if left.consistent is False:
            return Entailment(True, method="inconsistency")
        if right.consistent is False and left.consistent:
            return Entailment(False, Witness("inconsistency"), method="inconsistency")
        return outcome

    def _between_bounds(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        wider = self.view_for_trees not in (None, self.view)
        if wider and right.exact and self.embeds(left.lower, right.lower, scope):
            return Entailment(True, method=self.games.hardest.value)
        plain = self.refute(left, left.lower, right.lower, scope)
        if plain.holds is False or (plain.holds and right.exact):
            return plain
        if (left.exact and right.exact) or not left.best_lower.consistent:
            return plain if plain.holds is None else Entailment(None, reason=OUTSIDE)
        if self._a_model_embeds(left.best_lower, right, scope):
            return Entailment(True, method="bounds")
        if right.best_lower.consistent and not (plain.holds and right.best_lower is right.lower):
            for against in dict.fromkeys([left.best_lower, *left.models()]):
                outcome = self.refute(left, against, right.best_lower, scope)
                if outcome.holds is False:
                    return replace(outcome, method="bounds")
                if outcome.holds and against is left.best_lower:
                    break
        return Entailment(
            None,
            reason=OUTSIDE,
            blocking=tuple(dict.fromkeys((*left.blocking(), *right.blocking()))),
            supported_part=plain.holds or plain.supported_part,
        )

    def _a_model_embeds(self, left: Materialisation, right: Bounds, scope: Scope) -> bool:
        """No query with a certain answer has a class that is empty in some model, so hide those."""
        models: list[tuple[Materialisation, set[int]]] = []
        for model in right.models():
            if self.embeds(left, model, scope):
                return True
            places = *model.individuals, *model.parents
            models.append((model, set().union(*(p.node.type for p in places)) & self.view.classes))
        everywhere = self.view.classes.intersection(*(inhabited for _, inhabited in models))
        return any(
            inhabited != everywhere
            and self.embeds(left, model, scope, frozenset(inhabited - everywhere))
            for model, inhabited in models
        )
