"""Claim: some data and a query tell them apart.

Preconditions: the signature is small.

Argument: as in `term probes`, but a term is passed over after a few steps. Most terms that show a
difference do so at once, while one that does not can use up the time of the searches to come.
"""

from __future__ import annotations

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.methods import each_term, term_probes
from insep_reasoner.results import Entailment


def attempt(direction: OverAllData) -> Entailment | None:
    if not direction.has_small_signature():
        return None
    return term_probes.attempt(direction, each_term.QUICK_STEPS)


def is_cheapest(direction: OverAllData) -> bool:
    return direction.has_dear_edits() and direction.has_large_theory()
