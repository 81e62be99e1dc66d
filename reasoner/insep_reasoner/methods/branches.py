"""Claim: left entails right.

Preconditions: left has right's data. In every branch of left's chase, each inclusion of right that
left does not entail either never applies or has its conclusion.

Argument: each branch is then a model of right, once right's private names are added, so it has
right's certain answers. What holds in every branch of left's chase is entailed by left.
"""

from __future__ import annotations

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.monitors import BranchesOfLeft

_FEW_INDIVIDUALS = 2_000
"""Each branch is materialised anew."""


def attempt(direction: OnData) -> Entailment | None:
    facts = direction.left.facts
    if len(facts.concepts) > _FEW_INDIVIDUALS or direction.edits is None:
        return None
    if direction.setting == "data" and not is_needed(direction):
        return None
    if direction.edits.once(BranchesOfLeft).satisfy_right(facts):
        return Entailment(True, method="axioms")
    return None


def is_needed(direction: OnData) -> bool:
    """Whether the trees embed but that is no proof. Branches then cost less than models do."""
    return (
        direction.setting == "data"
        and direction.edits is not None
        and direction.has_lower_bounds
        and (direction.comparison.derived is not None or not direction.right.exact)
        and direction.trees_embed
    )
