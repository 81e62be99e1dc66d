"""Claim: some data and a query tell them apart.

Preconditions: `constraints` builds a query that right answers in every case and left's lower bound
does not, but the bounds find no model of left without it.

Argument: the referee finds that left stays consistent when the query is denied.
"""

from __future__ import annotations

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.methods.constraints import search_of
from insep_reasoner.referee.questions import METHOD, is_present
from insep_reasoner.results import Entailment


def attempt(direction: OverAllData) -> Entailment | None:
    if not is_present(direction.comparison.budget):
        return None
    search, tried = direction.edits.once(search_of)
    witness = next(filter(None, map(search.refereed, tried)), None)
    if witness is None:
        return None
    return direction.with_its_constraint(Entailment(False, witness, method=METHOD))
