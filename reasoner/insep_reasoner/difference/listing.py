"""The affected terms of one direction of a pair, with what became of each edit."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name
from insep_reasoner.comparing.pairs import KnowledgeBases, Pair, TBoxes
from insep_reasoner.difference.affected import AffectedTerms, asserted, queried
from insep_reasoner.difference.harmless import harmless_on_data, harmless_over_all_data, redundant
from insep_reasoner.difference.knowledge_bases import DataChanges
from insep_reasoner.difference.tboxes import TBoxChanges
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Change, Entailment, Undecided


class Listing:
    """The answers that side `lacking` does not give, though the other side does."""

    def __init__(self, pair: Pair, lacking: int) -> None:
        self._pair = pair
        self._lacking = lacking
        theirs = pair.ontologies[lacking].axiom_set
        self._edits = [axiom for axiom in pair.axioms(1 - lacking) if axiom not in theirs]
        self._affected = AffectedTerms(pair.workspace.normaliser, theirs, pair.budget)
        self._harmless: set[Axiom] = set()
        self._limit: str | None = None
        self._finished = False

    def run(self) -> None:
        """A job for `Budget.take_turns`, after the one that decides this direction."""
        pair, lacking = self._pair, self._lacking
        if self._finished or pair.outcomes[lacking].holds:
            return
        try:
            self._search()
            self._limit, self._finished = None, True
        except LimitError as limit:
            self._limit = str(limit)
        # Probing every term may refute a direction that the check left open.
        if pair.outcomes[lacking].holds is None and (changes := self._affected.sorted_changes()):
            pair.settle(lacking, Entailment(False, changes[0].witnesses[0], method="probes"))

    @cached_property
    def changes(self) -> tuple[Change, ...]:
        """The check may hold a witness that no probe found, or had the time to find."""
        affected, witness = self._affected, self._pair.outcomes[self._lacking].witness
        if (
            not affected.changes
            and witness
            and (keys := queried(witness) or asserted(witness.data))
        ):
            try:
                change = affected.explained(
                    keys[0], witness, [self._pair.axioms(1 - self._lacking)]
                )
            except LimitError:
                change = Change(*keys[0], (witness,), (), (), minimal=False)
            for key in keys:
                affected.add(replace(change, term=key.iri, kind=key.kind))
        return affected.sorted_changes()

    def undecided(self) -> Iterator[Undecided]:
        if self._pair.outcomes[self._lacking].holds:
            return
        listed = {Name(change.term, change.kind) for change in self.changes}
        entries = (
            {key: Undecided(*key, self._limit) for key in self._terms()} if self._limit else {}
        )
        entries |= self._affected.open
        yield from (entry for key, entry in entries.items() if key not in listed)

    def without_effect(self) -> tuple[Axiom, ...]:
        """An axiom that the other side entails is still a cause where a change relies on it."""
        if self._pair.outcomes[self._lacking].holds:
            return tuple(self._edits)
        return tuple(a for a in self._edits if a in self._harmless and a not in self._blamed)

    def unattributed(self) -> tuple[Axiom, ...]:
        settled = self._blamed.union(self.without_effect())
        return tuple(axiom for axiom in self._edits if axiom not in settled)

    @cached_property
    def _blamed(self) -> set[Axiom]:
        return {axiom for change in self.changes for axiom in change.cause}

    @cached_property
    def _over_all_data(self) -> TBoxChanges:
        assert isinstance(self._pair, TBoxes)
        return TBoxChanges(self._pair.direction(self._lacking), self._affected)

    def _search(self) -> None:
        pair, lacking = self._pair, self._lacking
        ours, giving = pair.ontologies[lacking], pair.ontologies[1 - lacking]
        if isinstance(pair, TBoxes):
            direction = pair.direction(lacking)
            direction.comparison.anchored = True
            self._set_aside(harmless_over_all_data(direction.edits, ours, giving, self._edits))
            self._over_all_data.run()
        elif isinstance(pair, KnowledgeBases):
            comparison = pair.comparison(lacking)
            sides = pair.bounds(lacking), pair.bounds(1 - lacking)
            comparison.anchored = True
            self._set_aside(harmless_on_data(comparison, sides[0], giving, self._edits))
            DataChanges(comparison, sides, giving.abox, pair.scope, self._affected).run()

    def _set_aside(self, harmless: set[Axiom]) -> None:
        self._harmless = harmless
        self._affected.redundant = redundant(self._pair, [a for a in self._edits if a in harmless])

    def _terms(self) -> Iterator[Name]:
        pair = self._pair
        yield from pair.workspace.signature.predicates()
        if isinstance(pair, KnowledgeBases):
            names = pair.ontologies[1 - self._lacking].signature.individuals
            yield from (Name(name, "individual") for name in names if pair.scope.admits(name))
