"""Lists one direction in another process, while this one lists the other.

The two saturate much of the same, so that pays only where both have many changes to go through.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Generator
from contextlib import suppress
from functools import partial
from typing import Any, Protocol, TypeAlias

from insep_reasoner.axioms.signature import Name
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import Pair
from insep_reasoner.difference.listing import Listed, Listing
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Entailment

MIN_AXIOMS = 5_000
MIN_EDITS = 25
"""In each direction."""

_Step: TypeAlias = Callable[[Listing], None]
_Reply: TypeAlias = tuple[Listed, Entailment]


class Worker(Protocol):
    """A generator that runs elsewhere. Everything that it is given and yields is pickled."""

    def start(self, generator: Callable[[Budget], Generator[Any, Any, None]]) -> None:
        """Make the generator, with a budget of its own, and run it to its first `yield`."""

    def send(self, value: object, budget: Budget) -> None:
        """Returns at once. The generator's time ends a little before that of `budget`."""

    def receive(self, budget: Budget) -> Any:
        """What the generator yields next; None if it is gone. It must mind the budget."""

    def close(self) -> None:
        """Stop whatever is running."""


def pays(*directions: Listing) -> bool:
    return all(
        len(each.pair.axioms(each.lacking)) >= MIN_AXIOMS and len(each.edits) >= MIN_EDITS
        for each in directions
    )


class Apart:
    """Stands for `listing`, which does the work itself if the worker fails."""

    def __init__(self, listing: Listing, worker: Worker) -> None:
        self._listing = listing
        self._pair = listing.pair
        self._worker = worker
        self._listed: Listed | None = None
        self._is_alive = True
        worker.start(partial(_serve, self._pair.recipe(), listing.lacking))

    def start_listing(self) -> None:
        self._send(_list)

    def start_minimising(self, wanted: Container[Name] | None) -> None:
        if self._listed is None:
            self._listing.minimise(wanted)
        else:
            self._send(partial(Listing.minimise, wanted=wanted))

    def finish(self) -> None:
        self.wait()
        if self._listed is None:
            _list(self._listing)

    def wait(self) -> None:
        reply: _Reply | None = None
        if self._is_alive and not self._pair.outcomes[self._listing.lacking].holds:
            with suppress(LimitError):
                reply = self._worker.receive(self._pair.budget)
        if reply is None:
            self._is_alive = False
            self._worker.close()
            return
        self._listed, outcome = reply
        if outcome.holds is not None and self._pair.outcomes[self._listing.lacking].holds is None:
            self._pair.settle(self._listing.lacking, outcome)

    def result(self) -> Listed:
        return self._listed or self._listing.result()

    def _send(self, step: _Step) -> None:
        if self._is_alive:
            self._worker.send(step, self._pair.budget)


def _serve(
    recipe: Callable[[Budget], Pair], lacking: int, budget: Budget
) -> Generator[_Reply | None, _Step, None]:
    listing = Listing(recipe(budget), lacking)
    step = yield None
    while True:
        step(listing)
        step = yield listing.result(), listing.pair.outcomes[lacking]


def _list(listing: Listing) -> None:
    listing.pair.budget.take_turns([partial(listing.pair.decide, listing.lacking), listing.run])
    listing.finish()
