"""Claim: left entails right, also under any context.

Preconditions: left has right's data. Right has private names, which are neither in the signature
nor in left. With each of them replaced by an expression, left entails right's inclusions.

Argument: a model of left becomes one of right when the private names are read as those expressions,
and no query can see that change.
"""

from __future__ import annotations

from insep_reasoner.directions.method import Direction
from insep_reasoner.results import Entailment


def attempt(direction: Direction) -> Entailment | None:
    edits = direction.edits
    if edits and edits.private.predicates() and not edits.after_elimination:
        return Entailment(True, method="axioms")
    return None
