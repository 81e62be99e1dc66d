"""Claim: a query tells them apart.

Preconditions: both lower bounds are consistent, one is no model, and a model of left is found.

Argument: what holds in every case of right's disjunctions is entailed. A query that is true there
and false in a model of left is a witness.
"""

from __future__ import annotations

from dataclasses import replace

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.results import Entailment


def attempt(direction: OnData) -> Entailment | None:
    left, right = direction.left, direction.right
    if not direction.has_lower_bounds or (left.exact and right.exact):
        return None
    if not left.best_lower.consistent:
        return None
    plain = direction.between_lower_bounds
    if right.best_lower.consistent and not (plain.holds and right.best_lower is right.lower):
        for against in dict.fromkeys([left.best_lower, *left.models()]):
            outcome = direction.comparison.refute(left, against, right.best_lower, direction.scope)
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
