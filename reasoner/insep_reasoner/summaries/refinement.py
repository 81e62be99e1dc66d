"""Builds summaries until one has no doubt. The doubts of each give hints for the next."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import islice

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.rules import Exists
from insep_reasoner.results import Entailment
from insep_reasoner.summaries.constraints import doubts
from insep_reasoner.summaries.graph import Summary
from insep_reasoner.summaries.guesses import Guesses
from insep_reasoner.summaries.sites import Asserted, Hints
from insep_reasoner.summaries.suspects import suspect

_NOMINALS = 4
_STARTS = 30
_WORK = 300_000
"""No new summary is begun once the failed ones have had this many changes."""
_DOUBTS = 10


class Refinement:
    """After a limit has stopped it, it can go on."""

    def __init__(self, comparison: Comparison, asserted: Asserted) -> None:
        self._comparison, self._asserted = comparison, asserted
        self._guesses, self._hints = Guesses(comparison), Hints()
        self._summary: Summary | None = None
        self._starts_left, self._work_left = _STARTS, _WORK

    def run(self, refutation: Callable[[Iterable[Facts]], Entailment | None]) -> Entailment | None:
        """`refutation` gets the data behind each doubt, and may find a witness there."""
        comparison, hints = self._comparison, self._hints
        while self._starts_left and self._work_left > 0:
            if self._summary is None:
                self._summary = Summary(comparison, self._asserted, self._guesses, hints)
            summary = self._summary
            is_proved, choice, apart, blurred = True, None, set[Exists](), set[int]()
            for doubt in islice(doubts(summary), _DOUBTS):
                is_proved = False
                data, choices, rules, facts = suspect(doubt, comparison)
                if choice := next((each for each in choices if each not in hints.avoided), None):
                    break
                nominals = summary.reached_nominals()[:_NOMINALS]
                others = (suspect(doubt, comparison, name).data for name in nominals)
                if refuted := refutation([data, *others]):
                    return refuted
                apart |= rules - hints.apart
                blurred |= facts & summary.blurred - hints.detailed
            if is_proved:
                return Entailment(True, method="summary")
            is_wider = self._seek_homes()
            self._summary = None
            self._work_left -= summary.changes
            has_news = choice or apart or blurred or is_wider
            self._starts_left = self._starts_left - 1 if has_news else 0
            if apart or blurred:
                hints.apart |= apart
                hints.detailed |= blurred
            elif choice:
                hints.avoided.add(choice)
        return None

    def _seek_homes(self) -> bool:
        """From now on, look all over the model for the fillers that had no fitting image."""
        guesses = self._guesses
        fillers = {rule.filler for rule in guesses.homeless} - guesses.sought
        if fillers:
            self._guesses = Guesses(self._comparison, guesses.sought | fillers)
        return bool(fillers)
