"""Claim: left entails right, or a query tells them apart.

Preconditions: both have the same data, without blank nodes, and right makes no two individuals
equal. For a proof, a model of right is found, in which a nominal may have endlessly many doubles.

Argument: the trees of that model are mapped into left's lower bound, an edge to any path that
implies it. The map also keeps the hidden links of each walk by which a chain derives a visible
edge, and left's automata accept the image, so it preserves those edges. A piece that has no image
is made a query, which is answered in right's lower bound and in a model of left.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.along_paths import AlongPaths
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.results import Entailment

_STEPS = 300_000


def attempt(direction: OnData) -> Entailment | None:
    comparison, left, right = direction.comparison, direction.left, direction.right
    if comparison.fast or not is_needed(direction) or any(map(is_blank, right.facts.concepts)):
        return None
    with suppress(OutOfStepsError), comparison.budget.at_most(_STEPS):
        paths = AlongPaths(comparison, left, right)
        if holds := paths.holds():
            return Entailment(True, method="along-paths")
        if holds is False and paths.query:
            for model in left.models():
                outcome = comparison.first_witness([(paths.query, False)], left, model, None)
                if outcome.witness:
                    return replace(outcome, method="along-paths")
    return None


def is_needed(direction: OnData) -> bool:
    """Without visible chains and nominals, the game does the same."""
    left, right = direction.left.theory, direction.right.theory
    chains = (left.roles.complex | right.roles.complex) & direction.comparison.view.roles
    return direction.scope == EVERYTHING and bool(chains or right.nominals)
