"""Claim: a query tells them apart.

Preconditions: on the sides' own data, or on the premise of an edit, right's lower bound is no
model.

Argument: right may entail more than its lower bound has. Each query of one atom that left's lower
bound lacks, and that holds in the known models of right, is put to the referee for both sides.
"""

from __future__ import annotations

from insep_reasoner.directions.method import Direction
from insep_reasoner.directions.refereeing import Hearing, first_verdict
from insep_reasoner.results import Entailment


def attempt(direction: Direction) -> Entailment | None:
    return first_verdict(direction, lambda on_data: Hearing.of(on_data).by_atoms())
