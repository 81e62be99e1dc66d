"""Claim: left entails right, also under any context.

Preconditions: left has right's data, and entails each inclusion of right that it does not have.

Argument: every model of left is a model of right.
"""

from __future__ import annotations

from insep_reasoner.directions.method import Direction
from insep_reasoner.results import Entailment


def attempt(direction: Direction) -> Entailment | None:
    edits = direction.edits
    return Entailment(True, method="axioms") if edits and not edits.unentailed else None
