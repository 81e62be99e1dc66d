"""Claim: left entails right.

Preconditions: both have the same data, which is one assertion of a class or an object property of
the signature. Left has every individual of right. Those of `summary` hold too.

Argument: as for `summary`, but the graph sums up only the chase on data over that one term.
"""

from __future__ import annotations

from contextlib import suppress

from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import TOP, label_of
from insep_reasoner.results import Entailment
from insep_reasoner.summaries.refinement import Refinement
from insep_reasoner.summaries.sites import Asserted

_STEPS = 15_000
"""Enough for a small theory. On a large one, ten times as many seldom give a proof."""


def attempt(direction: OnData) -> Entailment | None:
    comparison, left, right = direction.comparison, direction.left, direction.right
    facts, view = right.facts, comparison.view
    classes = frozenset[int]().union(*facts.concepts.values()) - {TOP}
    roles = label_of(role for _, role, _ in facts.edges)
    if (
        not (comparison.fast or view.has_values)
        and left.facts == facts == Facts(facts.concepts, facts.edges)
        and len(classes) + len(facts.edges) <= 1
        and classes <= view.classes
        and not roles & ~view.roles
        and right.lower.by_name.keys() <= left.lower.by_name.keys()
    ):
        with suppress(OutOfStepsError), comparison.budget.at_most(_STEPS):
            return Refinement(comparison, Asserted(classes, roles)).run(lambda _: None)
    return None
