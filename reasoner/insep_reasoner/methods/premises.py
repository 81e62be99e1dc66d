"""Claim: some data and a query tell them apart.

Preconditions: none.

Argument: the premise of each inclusion that left does not entail is tried as data, without the
names outside the signature. A witness on that data is one over all data.
"""

from __future__ import annotations

from collections.abc import Iterable

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.inclusions import Inclusion
from insep_reasoner.tbox.probes import probes


def attempt(direction: OverAllData) -> Entailment | None:
    def refutation(given: Iterable[Inclusion]) -> Entailment | None:
        comparison = direction.comparison
        return direction.refutation(f for inclusion in given for f in probes(inclusion, comparison))

    edits = direction.edits
    return refutation(edits.each_unentailed()) or refutation(edits.after_elimination)
