"""One direction of a comparison over all data: the procedures, in the order they are tried."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import CHAINS, OUTSIDE, SIMULATIONS
from insep_reasoner.games.chains import unmatched_chains
from insep_reasoner.locality.modules import names_in, names_of, star_module
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.class_sets import can_enumerate, over_class_sets
from insep_reasoner.tbox.contexts import Contexts
from insep_reasoner.tbox.counterexamples import counterexample
from insep_reasoner.tbox.data import data_of
from insep_reasoner.tbox.elimination import eliminated
from insep_reasoner.tbox.fragments import is_ql
from insep_reasoner.tbox.obligations import (
    Obligations,
    Piece,
    names_of_piece,
    pieces,
    triggers,
)
from insep_reasoner.tbox.probes import probes, visible_part
from insep_reasoner.tbox.supports import Supports

_FEW_TERMS = 60

_NOT_ENDED = "no counterexample was found, and the search for one does not end on this input"
_NOT_QL = "no separating context was found, and outside OWL 2 QL that is no proof"


class OverAllData:
    """Whether the left theory of a comparison entails the right one, whatever the data."""

    def __init__(self, comparison: Comparison, signature: Signature) -> None:
        self.comparison = comparison
        self.signature = signature
        self._left, self._right = comparison.left.theory, comparison.right.theory
        self._budget = comparison.budget
        self._tried: dict[str, Entailment] = {}

    def weakly(self) -> Entailment:
        """Over all data in the signature (Konev et al., definition 1)."""
        view = self.comparison.view
        # The search takes time by the size of the signature, the axioms by their number.
        if len(view.classes) + view.roles.bit_count() <= _FEW_TERMS < len(self.changed):
            outcome = self._search()
            return outcome if outcome.holds is not None else self._by_axioms() or outcome
        return self._by_axioms() or self._search()

    def _by_axioms(self) -> Entailment | None:
        if refuted := self._refutation(self._probes(self._unmet())):
            return refuted
        if self.follows_by_axioms:
            return Entailment(True, method="axioms")
        return self._refutation(self._probes(self.unmet_over_signature))

    def strongly(self) -> Entailment:
        """Under any DL-Lite context in the signature as well (definition 2)."""
        weak = self.weakly()
        if weak.holds is False or weak.method == "axioms":
            return weak
        undecided = None if weak.holds else weak
        for inclusion, data in Contexts(self.comparison).candidates().items():
            extended = self._with_context(inclusion)
            for pattern in data:
                outcome = counterexample(extended, visible_part(data_of(pattern), extended))
                if outcome.witness is not None:
                    return replace(outcome, witness=replace(outcome.witness, context=(inclusion,)))
                if not outcome.holds:
                    undecided = undecided or replace(outcome, holds=None)
        if undecided is None and not self._contexts_are_all():
            undecided = Entailment(None, reason=_NOT_QL)
        if undecided is not None and self.follows_by_axioms:
            return Entailment(True, method="axioms")
        return undecided or Entailment(True, method="contexts")

    @cached_property
    def _edits(self) -> list[owl.Axiom]:
        theirs = set(self._left.axioms)
        return [axiom for axiom in self._right.axioms if axiom not in theirs]

    @cached_property
    def private(self) -> Signature:
        """The classes and properties that are neither in the signature nor known to left."""
        hidden = signature_of(self._edits).vocabulary() - self.signature
        return hidden - signature_of(self._left.axioms) if names_in(hidden) else hidden

    @cached_property
    def changed(self) -> list[Piece]:
        """The pieces of the right side's axioms that the left side does not have."""
        theirs, ours = set(self._left.axioms), set(self._right.axioms)
        kept = {piece for axiom in theirs - ours for piece in pieces(axiom)}
        found = (piece for axiom in self._edits for piece in pieces(axiom))
        return [piece for piece in dict.fromkeys(found) if piece not in kept]

    @property
    def follows_by_axioms(self) -> bool:
        return not self.unmet_over_signature

    @cached_property
    def unmet_over_signature(self) -> list[Piece]:
        """What stays unmet when idle names are ignored and right's own names are eliminated."""
        if not self.residue:
            return []
        return min(self._unmet_of(self.unmet, self._idle_names()), self.residue, key=len)

    @cached_property
    def residue(self) -> list[Piece]:
        """A model of left that satisfies these pieces is one of right, its own names aside."""
        if not self.unmet or not (names := names_in(self.private)):
            return self.unmet
        public = names_in(signature_of(self._edits)) - names
        unmet = set(self.unmet)
        needed = (
            p for axiom in star_module(self._edits, public, self._budget) for p in pieces(axiom)
        )
        about = [p for p in needed if p in unmet or not names.isdisjoint(names_of_piece(p))]
        return self._unmet_of(eliminated(about, self.private, self._budget), frozenset())

    def _unmet(self) -> Iterator[Piece]:
        """The changed pieces that left does not entail, found one at a time."""
        for done, piece in enumerate(self.changed):
            self._budget.report("checking changed axioms", done, len(self.changed))
            if not self._entailed(piece):
                yield piece

    @cached_property
    def _entailed(self) -> Callable[[Piece], bool]:
        return cache(Obligations(self.comparison.left, self.changed).met)

    @cached_property
    def unmet(self) -> list[Piece]:
        return list(self._unmet())

    def _idle_names(self) -> frozenset[str]:
        """The names in unmet pieces that neither a query nor an axiom of right can see."""
        idle = frozenset().union(*map(names_of_piece, self.unmet)) - names_in(self.signature)
        about = [a for a in self._right.axioms if not idle.isdisjoint(names_of(a))] if idle else []
        return idle.difference(*(triggers(piece) for axiom in about for piece in pieces(axiom)))

    def _unmet_of(self, given: Sequence[Piece], ignored: frozenset[str]) -> list[Piece]:
        obligations = Obligations(self.comparison.left, given, ignored)
        return [piece for piece in given if not obligations.met(piece)]

    def _probes(self, given: Iterable[Piece]) -> Iterator[Facts]:
        return (facts for piece in given for facts in probes(piece, self.comparison))

    def _refutation(self, data: Iterable[Facts]) -> Entailment | None:
        for facts in data:
            key = repr(facts)
            if key not in self._tried:
                self._tried[key] = counterexample(self.comparison, facts)
                if self._tried[key].holds is False:
                    return self._tried[key]
        return None

    def _search(self) -> Entailment:
        comparison, right = self.comparison, self.comparison.right
        if self._right.either and can_enumerate(comparison.view):
            outcome = over_class_sets(comparison, set())
            if outcome.holds is not None:
                return outcome
        attempts = [right.choosing(n) for n in range(2)] if self._right.either else [right.plain]
        for saturator in attempts:
            supports = Supports(comparison, saturator)
            suspects = (visible_part(data_of(tree), comparison) for tree in supports.suspects())
            if refuted := self._refutation(suspects):
                return refuted
            if supports.proved:
                return Entailment(True, method=comparison.games.hardest.value)
            if not supports.exhausted:
                break
        return self._left_open(supports)

    def _left_open(self, supports: Supports) -> Entailment:
        open_ = [outcome for outcome in self._tried.values() if outcome.holds is None]
        blocking = [*self._right.blame(supports.marks), *(a for o in open_ for a in o.blocking)]
        if any(outcome.reason == SIMULATIONS for outcome in open_):
            return Entailment(None, reason=SIMULATIONS)
        if not blocking and not supports.exhausted:
            return Entailment(None, reason=_NOT_ENDED)
        blocking = blocking or [*self._right.bounded_axioms, *self._left.bounded_axioms]
        if not blocking:
            return Entailment(None, reason=CHAINS)
        return Entailment(None, reason=OUTSIDE, blocking=tuple(dict.fromkeys(blocking)))

    def _with_context(self, inclusion: owl.Axiom) -> Comparison:
        def extended(theory: Theory) -> Reasoner:
            axioms = [*theory.axioms, inclusion]
            return Reasoner(Theory(theory.normaliser, axioms, self._budget), self._budget)

        comparison = self.comparison
        return Comparison(
            extended(self._left), extended(self._right), comparison.view, fast=comparison.fast
        )

    def _contexts_are_all(self) -> bool:
        visible = self.comparison.view.roles
        return is_ql(self.comparison.right, visible) and not unmatched_chains(
            self._left, self._right, visible
        )
