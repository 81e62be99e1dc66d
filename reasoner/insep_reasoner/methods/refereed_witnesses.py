"""Claim: an inconsistency or a query tells them apart.

Preconditions: on the sides' own data, or on the premise of an edit, the bounds find no model of a
side, or none of left that refutes a query which right's lower bound answers.

Argument: the referee decides whether each side is consistent, and whether left stays so when the
query is denied.
"""

from __future__ import annotations

from insep_reasoner.directions.method import Direction
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.directions.refereeing import Hearing, first_verdict
from insep_reasoner.methods import inconsistency
from insep_reasoner.results import Entailment


def attempt(direction: Direction) -> Entailment | None:
    return first_verdict(direction, on_data)


def on_data(direction: OnData) -> Entailment | None:
    if direction.left.exact and direction.right.exact:
        return None
    hearing = Hearing.of(direction)
    return hearing.confirmed(inconsistency.attempt(hearing.settled)) or hearing.by_lower_bounds()
