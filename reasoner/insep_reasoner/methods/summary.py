"""Claim: left entails right, or some data and a query tell them apart.

Preconditions: the signature has no data property. For a proof, no guard of right may apply, and
right makes two elements equal only where left makes their images equal.

Argument: one finite graph sums up right's chase on all data. Given any model of left, each element
of the chase gets an image there, and each disjunction takes the option of the image if left has it
too. The graph records with each fact what left then entails of the image. If that includes every
visible fact and rules out every clash, the chase is a model of right that maps into left's.
Otherwise the assertions that led to the doubt are tried as data.
"""

from __future__ import annotations

from contextlib import suppress
from itertools import islice

from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.methods import class_sets
from insep_reasoner.normal_form.rules import Exists
from insep_reasoner.results import Entailment
from insep_reasoner.summaries.constraints import doubts
from insep_reasoner.summaries.graph import Summary
from insep_reasoner.summaries.guesses import Guesses
from insep_reasoner.summaries.sites import Hints
from insep_reasoner.summaries.suspects import suspect
from insep_reasoner.tbox.edits import Edits

_STEPS = 1_500_000
_MANY_CLASSES = 300
"""More give a summary a site for much of the theory, which seldom fits into the steps."""
_NOMINALS = 4
_STARTS = 30
_WORK = 300_000
"""No new summary is begun once the failed ones have had this many changes."""
_DOUBTS = 10


def attempt(direction: OverAllData) -> Entailment | None:
    signature = direction.signature
    if not signature.data_properties and len(signature.classes) <= _MANY_CLASSES:
        with suppress(OutOfStepsError), direction.comparison.budget.at_most(_STEPS):
            return direction.edits.once(_Search).run(direction)
    return None


def is_cheapest(direction: OverAllData) -> bool:
    """Without properties, the search over sets of classes does better on a large theory."""
    return direction.has_dear_edits() and not (
        class_sets.applies(direction) and direction.has_large_theory()
    )


class _Search:
    """Where the data behind the doubts shows no difference, it starts again with new hints."""

    def __init__(self, edits: Edits) -> None:
        self._comparison = edits.comparison
        self._guesses, self._hints = Guesses(edits.comparison), Hints()
        self._summary: Summary | None = None
        self._starts_left, self._work_left = _STARTS, _WORK

    def run(self, direction: OverAllData) -> Entailment | None:
        comparison, hints = self._comparison, self._hints
        while self._starts_left and self._work_left > 0:
            summary = self._summary = self._summary or Summary(comparison, self._guesses, hints)
            is_proved, choice, apart = True, None, set[Exists]()
            for doubt in islice(doubts(summary), _DOUBTS):
                is_proved = False
                data, choices, rules = suspect(doubt, comparison)
                if choice := next((each for each in choices if each not in hints.avoided), None):
                    break
                nominals = summary.reached_nominals()[:_NOMINALS]
                others = (suspect(doubt, comparison, name).data for name in nominals)
                if refuted := direction.refutation([data, *others]):
                    return refuted
                apart |= rules - hints.apart
            if is_proved:
                return Entailment(True, method="summary")
            self._summary = None
            self._work_left -= summary.changes
            sought = self._guesses.sought.union(rule.filler for rule in self._guesses.homeless)
            is_wider = sought != self._guesses.sought
            self._starts_left = self._starts_left - 1 if choice or apart or is_wider else 0
            if is_wider:
                self._guesses = Guesses(comparison, sought)
            if apart:
                hints.apart |= apart
            elif choice:
                hints.avoided.add(choice)
        return None
