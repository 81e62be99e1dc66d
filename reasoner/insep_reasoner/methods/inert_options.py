"""Claim: left entails right.

Preconditions: both have the same data. Call an option of a shared disjunction inert if it is a
class that adds nothing else where the disjunction applies. Each such class is hidden, or empty in
some model of right. The condition of `branches` holds with those disjunctions left open.

Argument: a branch becomes a model of right when the inert classes are added where they are due. So
it has right's certain answers, as no query with one uses an inert class.
"""

from __future__ import annotations

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.methods.branches import is_needed
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.emptiness import Emptiness
from insep_reasoner.tbox.inert import InertOptions


def attempt(direction: OnData) -> Entailment | None:
    edits = direction.edits
    if edits is None or not is_needed(direction):
        return None
    inert = edits.once(InertOptions)
    if inert.options.keys().isdisjoint(direction.right.lower.violations):
        return None
    classes, emptiness = inert.options.values(), edits.once(Emptiness)
    proved = (
        emptiness.in_lower_bound(classes, direction.right)
        and inert.branches.are_in_order(direction.left.facts)
        and emptiness.in_some_model(classes, direction.right)
    )
    return Entailment(True, method="axioms") if proved else None
