"""Claim: left entails right.

Preconditions: left's lower bound is consistent, and a model of right is found.

Argument: a certain answer of right holds in each of its models. If one of them embeds into what
left entails in every case, left gives that answer too. A class that is empty in some other model of
right is in no query with a certain answer, so the embedding need not preserve it.
"""

from __future__ import annotations

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.choices import giving_values
from insep_reasoner.results import Entailment


def attempt(direction: OnData) -> Entailment | None:
    left, right = direction.left, direction.right
    if not direction.has_lower_bounds or (left.exact and right.exact):
        return None
    proved = left.best_lower.consistent and _some_model_embeds(direction)
    return Entailment(True, method="bounds") if proved else None


def _some_model_embeds(direction: OnData) -> bool:
    comparison, left, scope = direction.comparison, direction.left.best_lower, direction.scope
    visible, models = comparison.view.classes, []
    for model in direction.right.models():
        if comparison.embeds(left, model, scope):
            return True
        places = *model.individuals, *model.parents
        models.append((model, visible & set[int]().union(*(p.node.type for p in places))))
    everywhere = visible.intersection(*(inhabited for _, inhabited in models))
    if any(inhabited != everywhere for _, inhabited in models):
        everywhere |= giving_values(direction.right.theory, comparison.view)
    return any(
        inhabited - everywhere and comparison.embeds(left, model, scope, inhabited - everywhere)
        for model, inhabited in models
    )
