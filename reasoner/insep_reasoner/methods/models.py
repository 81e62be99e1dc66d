"""Claim: left entails right.

Preconditions: left's lower bound is consistent, and a model of right is found.

Argument: a certain answer of right holds in each of its models. If one of them embeds into what
left entails in every case, left gives that answer too. A class that is empty in some other model of
right is in no query with a certain answer, so the embedding need not preserve it. The model may
need data values that are not known to exist if left needs them too: without them, left is
inconsistent.
"""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.choices import giving_values
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.granting import models_granting
from insep_reasoner.saturation.materialisation import Materialisation


def attempt(direction: OnData) -> Entailment | None:
    left, right = direction.left, direction.right
    if not direction.has_lower_bounds or (left.exact and right.exact):
        return None
    proved = left.best_lower.consistent and _some_model_embeds(direction)
    return Entailment(True, method="bounds") if proved else None


def _models(direction: OnData) -> Iterator[Materialisation]:
    left, right = direction.left, direction.right
    yield from right.models()
    granted = models_granting(right, left)
    yield from (model for model in granted if direction.setting == "data" or _may_grant(direction))


def _may_grant(direction: OnData) -> bool:
    """On their own data. An inconsistent left gives every answer only about its own individuals,
    and after `reduction` two asserted values can look alike."""
    left, right = direction.left, direction.right
    is_reduced = any(map(is_stand_in, right.theory.signature.data_properties))
    return right.facts.concepts.keys() <= left.facts.concepts.keys() and not is_reduced


def _some_model_embeds(direction: OnData) -> bool:
    comparison, left, scope = direction.comparison, direction.left.best_lower, direction.scope
    visible, models = comparison.view.classes, []
    for model in _models(direction):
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
