"""Claim: left entails right.

Preconditions: left has every axiom of right, and in `kb` mode every individual.

Argument: more axioms never take an answer away.
"""

from __future__ import annotations

from insep_reasoner.directions.method import Direction
from insep_reasoner.results import Entailment


def attempt(direction: Direction) -> Entailment | None:
    if direction.ontologies is None:
        return None
    left, right = direction.ontologies
    if direction.setting == "kb":
        has_individuals = right.signature.individuals <= left.signature.individuals
        holds = has_individuals and right.axiom_set <= left.axiom_set
    else:
        holds = left.axiom_set.issuperset(right.tbox)
    return Entailment(True, method="axioms") if holds else None
