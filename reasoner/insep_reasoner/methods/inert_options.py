"""Claim: left entails right.

Preconditions: both have the same data. Call an option of a shared disjunction inert at an
element if it is a class that adds nothing else there. Some such classes are hidden, or empty in
some model of right. The condition of `branches` holds with disjunctions left open where one of
those is inert.

Argument: a branch becomes a model of right when the inert classes are added where they are due. So
it has right's certain answers, as no query with one uses an inert class.
"""

from __future__ import annotations

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.methods.branches import is_needed
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.inert import InertOptions


def attempt(direction: OnData) -> Entailment | None:
    edits = direction.edits
    if edits is None or not is_needed(direction):
        return None
    inert = edits.once(InertOptions)
    right = direction.right
    if inert.options.keys().isdisjoint(right.lower.violations):
        return None
    inhabited = inert.emptiness.inhabited(right.lower)
    skipped = {mark: option for mark, option in inert.options.items() if option not in inhabited}
    proved = (
        not skipped.keys().isdisjoint(right.lower.violations)
        and inert.branches(tuple(skipped.items())).satisfy_right(direction.left.facts)
        and inert.emptiness.in_some_model(skipped.values(), right)
    )
    return Entailment(True, method="axioms") if proved else None
