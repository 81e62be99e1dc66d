"""What changed between two versions for people who query them, and why."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.difference.harmless import harmless_on_data, harmless_over_all_data
from insep_reasoner.difference.knowledge_bases import DataChanges
from insep_reasoner.difference.ledger import Key, Ledger, asserted, queried
from insep_reasoner.difference.tboxes import TBoxChanges
from insep_reasoner.errors import LimitError, UnsupportedError
from insep_reasoner.results import Difference, Entailment, Mode
from insep_reasoner.tasks.pairs import LEFT, RIGHT, KnowledgeBases, Pair, TBoxes, pair_of
from insep_reasoner.tasks.workspace import Workspace


def diff(
    left: Ontology,
    right: Ontology,
    signature: Signature,
    mode: Mode,
    *,
    individuals: frozenset[str] | None = None,
    budget: Budget,
) -> Difference:
    """`check`, and the terms behind each direction that fails. A limit leaves terms undecided."""
    if mode == "strong":
        raise UnsupportedError("diff compares in kb and tbox mode; use check for strong mode")
    pair = pair_of(Workspace(signature, budget), left, right, mode, individuals)
    with budget.limited(0.3):
        check = pair.check()
    with budget.limited(0.5):
        lost = _Direction(pair, RIGHT, check.right_entails_left)
    gained = _Direction(pair, LEFT, check.left_entails_right)
    undecided = {(u.term, u.kind): u for side in (gained, lost) for u in side.ledger.undecided()}
    return Difference(
        replace(check, left_entails_right=gained.outcome, right_entails_left=lost.outcome),
        lost.ledger.sorted_changes(),
        gained.ledger.sorted_changes(),
        tuple(undecided[key] for key in sorted(undecided)),
        *(tuple(a for a in side.edits if a in side.harmless) for side in (lost, gained)),
        *(side.unattributed() for side in (lost, gained)),
    )


class _Direction:
    """The answers that side `lacking` does not give, though the other side does."""

    def __init__(self, pair: Pair, lacking: int, outcome: Entailment) -> None:
        self._pair = pair
        self._lacking = lacking
        theirs = pair.ontologies[lacking].axiom_set
        self.edits = [axiom for axiom in pair.axioms(1 - lacking) if axiom not in theirs]
        self.harmless = set(self.edits if outcome.holds else ())
        self.ledger = Ledger(pair.workspace.normaliser, theirs, pair.budget)
        self.outcome = outcome
        try:
            if not outcome.holds:
                self._search()
        except LimitError as limit:
            for key in self._terms():
                self.ledger.leave_open(key, Entailment(None, reason=str(limit)))
        # Probing every term may refute a direction that the check left open.
        if outcome.holds is None and (changes := self.ledger.sorted_changes()):
            self.outcome = Entailment(False, changes[0].witnesses[0], method="probes")

    def unattributed(self) -> tuple[Axiom, ...]:
        blamed = {axiom for change in self.ledger.changes.values() for axiom in change.cause}
        return tuple(a for a in self.edits if a not in self.harmless and a not in blamed)

    def _search(self) -> None:
        pair, lacking, ledger = self._pair, self._lacking, self.ledger
        giving = pair.ontologies[1 - lacking]
        if isinstance(pair, TBoxes):
            direction = pair.over_all_data(lacking)
            direction.comparison.anchored = True
            TBoxChanges(direction, ledger).run()
            self.harmless = harmless_over_all_data(
                direction, pair.ontologies[lacking], giving, self.edits
            )
        elif isinstance(pair, KnowledgeBases):
            comparison, sides = (
                pair.comparison(lacking),
                (pair.bounds(lacking), pair.bounds(1 - lacking)),
            )
            comparison.anchored = True
            DataChanges(comparison, sides, giving.abox, pair.scope, ledger).run()
            self.harmless = harmless_on_data(comparison, sides[0], giving, self.edits)
        # The check may have found data that no probe tries.
        witness = self.outcome.witness
        if not ledger.changes and witness and (keys := queried(witness) or asserted(witness.data)):
            ledger.add_for(keys, ledger.explained(keys[0], witness, [pair.axioms(1 - lacking)]))

    def _terms(self) -> Iterator[Key]:
        pair = self._pair
        signature = pair.workspace.signature
        yield from ((name, "class") for name in signature.classes)
        yield from ((name, "property") for name in signature.properties)
        if isinstance(pair, KnowledgeBases):
            names = pair.ontologies[1 - self._lacking].signature.individuals
            yield from ((name, "individual") for name in names if pair.scope.admits(name))
