"""The affected terms of one direction of a pair, with what became of each edit."""

from __future__ import annotations

from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import missing_from
from insep_reasoner.axioms.signature import Name
from insep_reasoner.comparing.pairs import KnowledgeBases, Pair, TBoxes
from insep_reasoner.difference.affected import AffectedTerms, asserted, is_probe_of, queried
from insep_reasoner.difference.explaining import Explainer
from insep_reasoner.difference.harmless import Redundancy, harmless_on_data, harmless_over_all_data
from insep_reasoner.difference.knowledge_bases import DataChanges
from insep_reasoner.difference.probing import Prober
from insep_reasoner.difference.tboxes import TBoxChanges
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Change, Entailment, Undecided


class Listed(NamedTuple):
    changes: tuple[Change, ...]
    undecided: tuple[Undecided, ...]
    without_effect: tuple[Axiom, ...]
    unattributed: tuple[Axiom, ...]
    """The edits that are neither without effect nor a cause."""
    complete: bool
    """Whether it is proved that no indirect change is missing."""


class Listing:
    """The answers that side `lacking` does not give, though the other side does.

    Call `run` until it has had its time, then `finish`, and then `minimise`. With more time, start
    over: `run` goes on where it stopped.
    """

    def __init__(self, pair: Pair, lacking: int) -> None:
        self.pair = pair
        self.lacking = lacking
        self.edits = missing_from(pair.axioms(lacking), pair.axioms(1 - lacking))
        self._affected = AffectedTerms()
        self._final = AffectedTerms()
        self._harmless: set[Axiom] = set()
        self._over_all_data: TBoxChanges | None = None
        self._limit: str | None = None
        self._searched = False
        self._complete = False

    def run(self) -> None:
        """A job for `Budget.take_turns`, after the one that decides this direction."""
        pair, lacking = self.pair, self.lacking
        if self._searched or self._holds:
            return
        try:
            self._search()
            self._limit, self._searched = None, True
        except LimitError as limit:
            self._limit = str(limit)
        # Probing every term may refute a direction that the check left open.
        found = self._affected.changes or (self._prober.instances if self._over_all_data else {})
        if pair.outcomes[lacking].holds is None and found:
            pair.settle(lacking, Entailment(False, found[min(found)].witnesses[0], method="probes"))

    def finish(self) -> None:
        self._complete |= self._holds
        affected = self._final = AffectedTerms()
        affected.changes |= self._affected.changes
        if self._over_all_data is not None:
            affected.changes |= self._over_all_data.by_instances()
        # The check may hold a witness that no probe found, or had the time to find.
        witness = self.pair.outcomes[self.lacking].witness
        if affected.changes or not witness:
            return
        keys = queried(witness) or asserted(witness.data)
        if self.pair.mode == "terms":
            keys = asserted(witness.data) or keys
        change = Change("", "class", (witness,), (), (), minimal=False)
        with suppress(LimitError):
            everything = [self.pair.axioms(1 - self.lacking)]
            change = self._explainer.explained(keys[0], witness, everything) if keys else change
        for key in keys:
            probed = self._over_all_data
            unknown = probed is None or key in probed.in_doubt() or not asserted(witness.data)
            direct = unknown or is_probe_of(key, witness.data)
            affected.add_for([key], replace(change, direct=direct))

    def minimise(self, wanted: Container[Name] | None) -> None:
        """A job for `Budget.take_turns`: make the explanations of these terms, or all, minimal."""
        changes, budget = self._final.changes, self.pair.budget
        with suppress(LimitError):
            for done, (key, change) in enumerate(changes.items() if self._over_all_data else ()):
                if change.because and (wanted is None or key in wanted):
                    budget.report("explaining changes", done, len(changes))
                    needs_data = self._prober.agree_without_data
                    changes[key] = self._explainer.minimised(change, needs_data=needs_data)

    def result(self) -> Listed:
        changes, undecided = self._final.sorted_changes(), tuple(self._undecided())
        return Listed(changes, undecided, *self._other_edits(), self._complete)

    def _undecided(self) -> Iterator[Undecided]:
        if self._holds:
            return
        entries = (
            {key: Undecided(*key, self._limit) for key in self._terms()} if self._limit else {}
        )
        entries |= self._affected.open
        yield from (entry for key, entry in entries.items() if key not in self._final.changes)

    def _other_edits(self) -> tuple[tuple[Axiom, ...], tuple[Axiom, ...]]:
        """Those without effect, and those that are neither that nor a cause.

        An axiom that the other side entails is still a cause where a change relies on it.
        """
        if self._holds:
            return tuple(self.edits), ()
        blamed = {axiom for change in self._final.changes.values() for axiom in change.cause}
        others = [axiom for axiom in self.edits if axiom not in blamed]
        return (
            tuple(axiom for axiom in others if axiom in self._harmless),
            tuple(axiom for axiom in others if axiom not in self._harmless),
        )

    @property
    def _holds(self) -> bool:
        return bool(self.pair.outcomes[self.lacking].holds)

    @cached_property
    def _explainer(self) -> Explainer:
        pair, lacking = self.pair, self.lacking
        ours, giving = pair.ontologies[lacking], pair.ontologies[1 - lacking]
        if isinstance(pair, TBoxes):
            edits = pair.direction(lacking).edits
            comparison = edits.comparison
            self._harmless = harmless_over_all_data(edits, ours, giving, self.edits)
        else:
            comparison = pair.comparison(lacking)
            self._harmless = harmless_on_data(comparison, pair.bounds(lacking), giving, self.edits)
        harmless = filter(self._harmless.__contains__, self.edits)
        return Explainer(comparison, set(self.edits), Redundancy(pair, harmless))

    @cached_property
    def _prober(self) -> Prober:
        assert isinstance(self.pair, TBoxes)
        return Prober(self.pair.direction(self.lacking), self._explainer, self._affected)

    def _search(self) -> None:
        pair, lacking = self.pair, self.lacking
        if isinstance(pair, KnowledgeBases):
            comparison, abox = pair.comparison(lacking), pair.ontologies[1 - lacking].abox
            sides = pair.bounds(lacking), pair.bounds(1 - lacking)
            comparison.anchored = True
            search = DataChanges(
                comparison, sides, abox, pair.scope, self._explainer, self._affected
            )
            self._complete = search.run()
        else:
            self._prober.comparison.anchored = True
            self._over_all_data = self._over_all_data or TBoxChanges(self._prober)
            self._over_all_data.run()
            self._complete = self._over_all_data.complete

    def _terms(self) -> Iterator[Name]:
        """A limit leaves these undecided, unless they are listed."""
        pair = self.pair
        if self._over_all_data is not None:
            yield from self._over_all_data.unprobed()
            return
        yield from pair.workspace.signature.predicates()
        if isinstance(pair, KnowledgeBases):
            names = pair.ontologies[1 - self.lacking].signature.individuals
            yield from (Name(name, "individual") for name in names if pair.scope.admits(name))
