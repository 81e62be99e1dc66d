"""Claim: left entails right, or some data and a query tell them apart.

Preconditions: the signature has no data property. For a proof, no guard of right may apply, and
right makes two elements equal only where left makes their images equal.

Argument: one finite graph sums up right's chase on all data. Given any model of left, each element
of the chase gets an image there, and each disjunction takes the option of the image if left has it
too. The graph records with each fact what left then entails of the image. If that includes every
visible fact and rules out every clash, the chase is a model of right that maps into left's.
Otherwise the assertions that led to the doubt are tried as data.
"""

from __future__ import annotations

from contextlib import suppress

from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.methods import class_sets
from insep_reasoner.results import Entailment
from insep_reasoner.summaries.refinement import Refinement
from insep_reasoner.summaries.sites import Asserted
from insep_reasoner.tbox.edits import Edits

_STEPS = 1_500_000
_MANY_CLASSES = 300
"""More give a summary a site for much of the theory, which seldom fits into the steps."""


def attempt(direction: OverAllData) -> Entailment | None:
    signature = direction.signature
    if not signature.data_properties and len(signature.classes) <= _MANY_CLASSES:
        with suppress(OutOfStepsError), direction.comparison.budget.at_most(_STEPS):
            return direction.edits.once(_over_all_data).run(direction.refutation)
    return None


def is_cheapest(direction: OverAllData) -> bool:
    """Without properties, the search over sets of classes does better on a large theory."""
    return direction.has_dear_edits() and not (
        class_sets.applies(direction) and direction.has_large_theory()
    )


def _over_all_data(edits: Edits) -> Refinement:
    view = edits.comparison.view
    return Refinement(edits.comparison, Asserted(view.classes, view.properties))
