"""Turns a part that does not embed into a confirmed witness."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from insep_reasoner.entailment.embedding import DEPTH_WITH_CHAINS, Embedding
from insep_reasoner.entailment.reasons import CHAINS, OUTSIDE, SIMULATIONS
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.results import MAX_WITNESS_ATOMS, Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.witnesses.atoms import witness_of
from insep_reasoner.witnesses.shortening import shortened
from insep_reasoner.witnesses.shrinking import Shrinker, TooLargeError

_PARTS_TRIED = 8


class Comparison(Embedding):
    anchored = False
    """Whether witnesses are made for reading: tied to their answer, and with short paths."""

    def refute(
        self, left: Bounds, against: Materialisation, right: Materialisation, scope: Scope
    ) -> Entailment:
        """False with a witness; True if `right` embeds into `against`; otherwise open."""
        challenges = self.challenges(right, self.view, scope)
        outcome = self.first_witness(self.lost(against, challenges), left, against, right)
        if outcome.holds and not challenges.complete:
            return Entailment(None, reason=CHAINS)
        return outcome

    def first_witness(
        self,
        lost: Iterable[tuple[Conjunction, bool | None]],
        left: Bounds,
        against: Materialisation,
        right: Materialisation | None,
    ) -> Entailment:
        """`right` is None if it is inconsistent, and so gives every answer."""
        outcome = None
        for part, won in islice(lost, _PARTS_TRIED):
            if won is None:
                outcome = outcome or Entailment(None, reason=SIMULATIONS)
                continue
            method = self.games.hardest.value
            witness = self._witness(part, against)
            if witness is None and not (against.violations or self.left_has_paths):
                return Entailment(False, witness_too_large=True, method=method)
            if witness is not None and self.confirms(witness, left, right):
                if self.anchored and self.right.theory.roles.chains:
                    witness = shortened(witness, lambda w: self.confirms(w, left, right))
                return Entailment(False, witness, method=method)
            if left.exact or (self.left_has_paths and witness is None):
                outcome = Entailment(None, reason=CHAINS)
            else:
                outcome = Entailment(None, reason=OUTSIDE, supported_part=False)
        return outcome or Entailment(True, method=self.games.hardest.value)

    def confirms(self, witness: Witness, left: Bounds, right: Materialisation | None) -> bool:
        """Whether the evaluator finds the answer in `right`, and misses it in a model of `left`.

        `right` is None if it is known to give the answer.
        """

        def given_by(side: Materialisation) -> bool | None:
            return self.answerer(side).holds(witness.atoms, dict(witness.answer))

        return (right is None or given_by(right) is True) and (
            any(given_by(model) is False for model in left.models())
            or (left.is_refuted is not None and left.is_refuted(witness))
        )

    def _witness(self, part: Conjunction, against: Materialisation) -> Witness | None:
        """None if no query of a size worth showing fails."""
        shrinker = Shrinker(self.answerer(against), self.patterns, self.right.theory)
        deepest = DEPTH_WITH_CHAINS if self.left_has_paths else MAX_WITNESS_ATOMS
        query = shrinker.shallowest(part, deepest)
        if query is None:
            return None
        try:
            query = shrinker.shrink(query, anchored=self.anchored)
        except TooLargeError:
            return None
        return witness_of(query, self.left.theory.vocabulary)
