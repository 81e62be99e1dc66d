"""Claim: some data and a query tell them apart.

Preconditions: none.

Argument: the data of `terms` mode is tried, and a witness on it is one over all data. If there is
none, the report can give the verdict of that mode where this one stays open.
"""

from __future__ import annotations

import math

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.methods import each_term
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.probes import visible_part


def attempt(direction: OverAllData, steps: float = math.inf) -> Entailment | None:
    outcome, comparison = each_term.within(direction, steps), direction.comparison
    direction.holds_for_terms = bool(outcome.holds) and not direction.depends_on_values()
    if outcome.witness is None:
        return None
    # Here a witness has no assertion that can go.
    facts = facts_of(
        comparison.right.theory.normaliser, outcome.witness.data, (), comparison.budget
    )
    return direction.refutation([visible_part(facts, comparison)])


def is_cheapest(direction: OverAllData) -> bool:
    """On a large theory, `quick probes` goes first instead."""
    return direction.has_few_terms() and not direction.has_large_theory()
