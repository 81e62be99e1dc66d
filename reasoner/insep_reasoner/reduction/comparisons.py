"""A comparison whose signature has data properties, as one whose signature has none.

A direction is asked in up to three forms. The translation gives witnesses, and proofs if all values
are fresh. If some are cramped or hazy, a proof must also preserve their classes: then each can take
the value of its image in a model of left. Last, the originals are asked as they are, where the
methods count values, but only some proofs hold (see `directions.method`).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import replace
from functools import cached_property, partial

from insep_reasoner.axioms.atoms import DataPropertyAtom, Variable
from insep_reasoner.axioms.data_use import (
    AboutValuesOnly,
    data_properties_of,
    definitions_in,
    groups_of,
)
from insep_reasoner.axioms.expressions import Literal
from insep_reasoner.axioms.model import DataPropertyAssertion
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import LEFT, RIGHT, Pair, pair_of
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.reasons import UNCONFIRMED, VALUES
from insep_reasoner.errors import LimitError
from insep_reasoner.reduction.changes import Changes
from insep_reasoner.reduction.hazy_edits import HazyEdits
from insep_reasoner.reduction.replay import Originals
from insep_reasoner.reduction.survey import NoReductionError
from insep_reasoner.reduction.translation import Reduction
from insep_reasoner.reduction.witnesses import Restorer
from insep_reasoner.results import Check, Difference, Entailment, Mode, Side, Witness

_MAIN_SHARE = 0.8
"""Of the time limit. The rest is for replays and the other forms."""


class Comparisons:
    """`diff` runs `pairs` within `main_part`, and passes its results through `differences`.

    In the end, `originals` have the outcomes too.
    """

    def __init__(
        self,
        sides: tuple[Ontology, Ontology],
        signature: Signature,
        modes: Sequence[Mode],
        individuals: frozenset[str] | None,
        budget: Budget,
        *,
        fast: bool = False,
        listing: bool = False,
    ) -> None:
        self._sides, self._signature, self._individuals = sides, signature, individuals
        self._modes, self._budget, self._fast = modes, budget, fast
        self._probing = listing
        self.is_translated = not self._are_untouched and self._reduction is not None
        self.pairs = self._pairs(for_proof=False) if self.is_translated else self.originals

    @cached_property
    def originals(self) -> list[Pair]:
        workspace = Workspace(self._signature, self._budget, fast=self._fast)
        return [pair_of(workspace, *self._sides, mode, self._individuals) for mode in self._modes]

    def main_part(self) -> AbstractContextManager[None]:
        return self._budget.limited(_MAIN_SHARE) if self.is_translated else nullcontext()

    def run(self) -> list[Check]:
        with self.main_part():
            self._budget.take_turns(job for pair in self.pairs for job in pair.jobs())
        return self._checks([pair.result() for pair in self.pairs])

    def decide(self, side: int) -> Entailment:
        """One direction, in the first mode."""
        with self.main_part():
            found = _decided(self.pairs[0], side)
        return self._entailment(self._modes[0], side, found)

    def differences(self, found: Sequence[Difference]) -> list[Difference]:
        if not self._signature.data_properties:
            return list(found)
        with self._budget.limited(0.5):
            checks = self._checks([each.check for each in found])
        restored = list(map(self._difference, found, checks))
        self._settle([each.check for each in restored])
        return restored

    def _checks(self, found: Sequence[Check]) -> list[Check]:
        if not self._signature.data_properties:
            return list(found)
        outcomes = [[check.left_entails_right, check.right_entails_left] for check in found]
        final = [list(both) for both in outcomes]

        def job(at: int, side: int) -> None:
            final[at][side] = self._entailment(found[at].mode, side, outcomes[at][side])

        # Verdicts are mostly quick to confirm, which leaves the time to the open directions.
        places = [(at, side) for at in range(len(found)) for side in (LEFT, RIGHT)]
        places.sort(key=lambda place: outcomes[place[0]][place[1]].holds is None)
        self._budget.take_turns(partial(job, *place) for place in places)
        checks = [
            Check(check.mode, left, right, self._side(check, LEFT), self._side(check, RIGHT))
            for check, (left, right) in zip(found, final, strict=True)
        ]
        self._settle(checks)
        return checks

    def _settle(self, checks: Sequence[Check]) -> None:
        for pair, check in zip(self.originals, checks, strict=True):
            pair.settle(LEFT, check.left_entails_right)
            pair.settle(RIGHT, check.right_entails_left)

    def _difference(self, found: Difference, check: Check) -> Difference:
        if not (self.is_translated and self._reduction):
            complete = found.indirect_complete and self._are_untouched
            return replace(found, check=check, indirect_complete=complete)
        restorers = [self._restorer(check.mode, side) for side in (LEFT, RIGHT)]
        return Changes(self._reduction, self._replays(check.mode), restorers).restored(found, check)

    @cached_property
    def _are_untouched(self) -> bool:
        """Whether the data properties touch no class or individual, and no edit touches them."""
        if not self._signature.data_properties:
            return True
        asserted = (
            a for side in self._sides for a in side.abox if type(a) is DataPropertyAssertion
        )
        if any(axiom.property in self._signature.data_properties for axiom in asserted):
            return False
        left, right = ([a for a in side.axioms if data_properties_of(a)] for side in self._sides)
        linked = {n for g in groups_of(self._signature.data_properties, left + right) for n in g}
        about = [
            {axiom for axiom in axioms if not linked.isdisjoint(data_properties_of(axiom))}
            for axioms in (left, right)
        ]
        definitions = [definitions_in(side.tbox) if about[0] else () for side in self._sides]
        return (
            about[0] == about[1]
            and definitions[0] == definitions[1]
            and all(isinstance(axiom, AboutValuesOnly) for axiom in about[0])
        )

    @cached_property
    def _reduction(self) -> Reduction | None:
        sides = [s if "kb" in self._modes else Ontology(s.tbox, s.declared) for s in self._sides]
        with suppress(NoReductionError, LimitError):
            return Reduction(sides, self._signature, self._budget)
        return None

    def _pairs(self, *, for_proof: bool) -> list[Pair]:
        assert self._reduction
        probing = self._probing and not for_proof
        try:
            (left, right), signature = self._reduction.question(
                for_proof=for_proof, probing=probing
            )
        except LimitError:
            if for_proof:
                raise
            self.is_translated = False
            return self.originals
        workspace = Workspace(
            signature, self._budget, fast=self._fast, groups=self._reduction.roles
        )
        chosen = self._reduction.chosen(self._individuals)
        return [pair_of(workspace, left, right, mode, chosen) for mode in self._modes]

    @cached_property
    def _for_proof(self) -> list[Pair]:
        return self._pairs(for_proof=True)

    def _replays(self, mode: Mode) -> Originals:
        return Originals(self._sides, self._budget, own_data=mode == "kb")

    def _restorer(self, mode: Mode, giver: int) -> Restorer:
        assert self._reduction
        return Restorer(self._reduction, self._replays(mode), giver)

    def _entailment(self, mode: Mode, side: int, found: Entailment) -> Entailment:
        """The first verdict of any form; without one, the first reason."""
        if not self._signature.data_properties:
            return found
        still_open, for_terms = None, False
        try:
            for outcome in self._outcomes(mode, side, found):
                if outcome.holds and outcome.method == "inconsistency" and mode == "kb":
                    outcome = self._beside_a_clash(side, outcome)
                if outcome.holds is not None:
                    return outcome
                still_open = still_open or outcome
                for_terms |= outcome.holds_for_terms
        except LimitError as limit:
            still_open = Entailment(None, reason=str(limit))
        return replace(still_open or Entailment(None, reason=VALUES), holds_for_terms=for_terms)

    def _outcomes(self, mode: Mode, side: int, found: Entailment) -> Iterator[Entailment]:
        at = self._modes.index(mode)
        if not self.is_translated:
            yield found
            # With no object property to join individuals by, a shared value may show a difference.
            needs_link = found.holds is None and not self._signature.properties
            if found.reason != VALUES and not needs_link:
                return
        if not (reduction := self._reduction):
            return
        if found.holds is None:
            # If it ran out of time, it goes on.
            pairs = self.pairs if self.is_translated else self._pairs(for_proof=False)
            found = _decided(pairs[at], side)
        elif found.holds and _includes(self._sides[side], self._sides[1 - side], mode):
            yield found
        if reduction.is_loose(mode):
            found = replace(found, holds_for_terms=False)
        if not (found.holds and reduction.is_loose(mode)):
            yield self._restored(mode, side, found)
        # Where it is open, this form may do better: it has no probes and asks for no literals.
        if reduction.is_loose("tbox") or (self._probing and reduction.elements.probes):
            proof = _decided(self._for_proof[at], side)
            if proof.holds is False:
                proof = self._restored(mode, side, replace(proof, witness=None))
            yield replace(proof, blocking=reduction.blamed(proof.blocking) or proof.blocking)
        if self.is_translated:
            yield _decided(self.originals[at], side)

    def _restored(self, mode: Mode, side: int, found: Entailment) -> Entailment:
        assert self._reduction
        if found.holds is not False:
            return replace(found, blocking=self._reduction.blamed(found.blocking))
        if witness := found.witness and self._restorer(mode, 1 - side).restored(found.witness):
            constraints = self._reduction.originals(witness.constraints, 1 - side)
            return replace(found, witness=replace(witness, constraints=constraints))
        if mode == "kb" and self._replays(mode).gives(1 - side, Witness("inconsistency")):
            return self._beside_a_clash(side, Entailment(None, reason=VALUES))
        hazy = HazyEdits(self._reduction, self._replays(mode), 1 - side, mode)
        if clash := next(filter(None, map(hazy.clash, hazy.by_property)), None):
            return Entailment(False, clash, method="inconsistency")
        suspects = tuple(a for group in self._reduction.groups for a in group.usage.axioms)
        theirs = self._sides[side].axiom_set
        blocking = tuple(axiom for axiom in suspects if axiom not in theirs) or suspects
        return Entailment(None, reason=UNCONFIRMED, blocking=blocking)

    def _beside_a_clash(self, side: int, if_both: Entailment) -> Entailment:
        """If only the other side is inconsistent, it alone gives a value that nobody mentions."""
        atom = DataPropertyAtom(min(self._signature.data_properties), Variable("x0"), _UNHEARD_OF)
        replays = self._replays("kb")
        if replays.gives(side, Witness("inconsistency")):
            return if_both
        if replays.gives(side, witness := Witness("query", (atom,))) is False:
            return Entailment(False, witness, method="inconsistency")
        return Entailment(None, reason=VALUES)

    def _side(self, check: Check, side: int) -> Side:
        mode, found = check.mode, (check.left, check.right)[side]
        if not (self.is_translated and self._reduction):
            return found
        clash = self._reduction.originals(found.clash, side)
        found = Side(self._reduction.originals(found.unsupported, side), clash)
        if clash or not any(group.usage.separates for group in self._reduction.groups):
            return found
        # Only the originals know that there are too few values.
        with suppress(LimitError):
            replays, witness = self._replays(mode), Witness("inconsistency")
            if replays.gives(side, witness):
                return replace(found, clash=replays.explanation(side, witness, ())[0])
        return found


_UNHEARD_OF = Literal("any text")


def _includes(left: Ontology, right: Ontology, mode: Mode) -> bool:
    return left.axiom_set.issuperset(right.axioms if mode == "kb" else right.tbox)


def _decided(pair: Pair, side: int) -> Entailment:
    pair.decide(side)
    return pair.outcomes[side]
