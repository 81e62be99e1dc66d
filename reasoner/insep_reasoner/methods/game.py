"""Claim: left entails right, or a query tells them apart.

Preconditions: both lower bounds are consistent. For a proof, right's is a model.

Argument: left entails right exactly if every finite part of right's materialisation embeds into
left's, which the games of Botoeva et al. decide (theorems 31 and 43). A part that does not embed is
cut down to a query, which is answered in right's lower bound and in a model of left.
"""

from __future__ import annotations

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.results import Entailment


def attempt(direction: OnData) -> Entailment | None:
    if not direction.has_lower_bounds:
        return None
    comparison, left, right = direction.comparison, direction.left, direction.right
    # With the hidden links of right's chains in view, embedding the trees is enough.
    wider = comparison.view_for_trees not in (None, comparison.view)
    if wider and right.exact and comparison.embeds(left.lower, right.lower, direction.scope):
        return Entailment(True, method=comparison.games.hardest.value)
    outcome = direction.between_lower_bounds
    return None if outcome.holds and not right.exact else outcome
