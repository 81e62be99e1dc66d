"""What changed between two versions for people who query them, and why."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Name, Signature
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import LEFT, RIGHT, Pair
from insep_reasoner.difference.apart import Apart, Worker, pays
from insep_reasoner.difference.listing import Listed, Listing
from insep_reasoner.difference.narrowing import narrowed
from insep_reasoner.errors import UnsupportedError
from insep_reasoner.reduction.comparisons import Comparisons
from insep_reasoner.referee.absence import noted_difference
from insep_reasoner.results import Change, Difference, Mode

_MARGIN = 1.5


def diff_modes(
    left: Ontology,
    right: Ontology,
    signature: Signature,
    modes: Sequence[Mode],
    *,
    individuals: frozenset[str] | None = None,
    shown: Callable[[Sequence[Difference]], Iterable[Change]] | None = None,
    budget: Budget,
    on_pairs: Callable[[Sequence[Pair]], None] = lambda _: None,
    worker: Worker | None = None,
) -> list[Difference]:
    """`check`, and the terms behind each direction that fails. A limit leaves terms undecided.

    If given, `shown` picks the changes that get a minimal explanation; otherwise all do.
    A `worker` lists the losses over all data, if there are many edits both ways.
    """
    if "strong" in modes:
        raise UnsupportedError("diff has no strong mode; use check for that")
    question = narrowed((left, right), signature, budget)
    comparisons = Comparisons(*question, modes, individuals, budget, listing=True)
    for pair in comparisons.originals:
        pair.asked = (left, right), signature.vocabulary()
    on_pairs(comparisons.originals)
    pairs = comparisons.pairs
    listings = {(pair, side): Listing(pair, side) for pair in pairs for side in (RIGHT, LEFT)}
    checks = [job for pair in pairs for job in pair.jobs()]
    apart = {
        (pair, RIGHT): Apart(listings[pair, RIGHT], worker)
        for pair in pairs[:1]
        if worker and pair.mode != "kb" and pays(listings[pair, RIGHT], listings[pair, LEFT])
    }
    here = [listing for key, listing in listings.items() if key not in apart]

    def differences() -> list[Difference]:
        listed = {key: apart.get(key, listing).result() for key, listing in listings.items()}
        return [_difference(pair, listed[pair, RIGHT], listed[pair, LEFT]) for pair in pairs]

    def list_changes() -> bool:
        """False if its time ran out."""
        for other in apart.values():
            other.start_listing()
        budget.take_turns([*checks, *(listing.run for listing in here)])
        for listing in here:
            listing.finish()
        for other in apart.values():
            other.finish()
        wanted = None if shown is None else {Name(c.term, c.kind) for c in shown(differences())}
        for other in apart.values():
            other.start_minimising(wanted)
        budget.take_turns(partial(listing.minimise, wanted) for listing in here)
        for other in apart.values():
            other.wait()
        return budget.remaining() > 0

    with comparisons.main_part():
        finished = list_changes()
    set_aside = budget.remaining()
    found = comparisons.differences(differences())
    # Now that it is known how long translating back takes, the rest goes to the lists.
    reserve = _MARGIN * (set_aside - budget.remaining())
    if finished or budget.remaining() <= max(reserve, 0):
        return [noted_difference(each, budget) for each in found]
    with budget.limited(1 - reserve / budget.remaining()):
        list_changes()
    return [noted_difference(each, budget) for each in comparisons.differences(differences())]


def diff(
    left: Ontology,
    right: Ontology,
    signature: Signature,
    mode: Mode,
    *,
    individuals: frozenset[str] | None = None,
    budget: Budget,
) -> Difference:
    """`diff_modes`, for one mode."""
    return diff_modes(left, right, signature, [mode], individuals=individuals, budget=budget)[0]


def _difference(pair: Pair, lost: Listed, gained: Listed) -> Difference:
    undecided = {(u.term, u.kind): u for side in (gained, lost) for u in side.undecided}
    return Difference(
        pair.result(),
        lost.changes,
        gained.changes,
        tuple(undecided[key] for key in sorted(undecided)),
        removed_without_effect=lost.without_effect,
        added_without_effect=gained.without_effect,
        removed_unattributed=lost.unattributed,
        added_unattributed=gained.unattributed,
        indirect_complete=lost.complete and gained.complete,
    )
