"""Takes the probes that the bounds leave open to the referee, as long as that stays cheap."""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms.model import Axiom, SubPropertyChainOf
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.directions.refereeing import Hearing, tries_for
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.methods import refereed_models, refereed_tightening, refereed_witnesses
from insep_reasoner.referee.questions import gives, is_present
from insep_reasoner.results import Entailment, Witness, negated
from insep_reasoner.saturation.bounds import Bounds

MAX_WORK = 300_000
"""For one direction: the axioms of the right side, times the number of appeals."""
MAX_MODULE = 2_000
MAX_CHAINS = 20
"""Each question spells the chains out, which for those of RO takes half a minute for one probe."""
_COST_OF_A_LARGE_MODULE = 8
"""In appeals. It takes long to find, and the next probe's is seldom smaller."""
_ATTEMPTS = refereed_tightening.attempt, refereed_models.attempt, refereed_witnesses.on_data


class Appeals:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._work = 0
        self._failures = 0
        """Beyond the successes."""

    def outcome(self, question: OnData) -> Entailment | None:
        if (hearing := self._hearing(question)) is None:
            return None
        found = next(filter(None, (attempt(question) for attempt in _ATTEMPTS)), None)
        found = found or hearing.by_atoms()
        if found is None and hearing.settled.left.consistent is False:
            found = Entailment(True)
        self._failures += -1 if found else 1
        return found

    def refutes(self, left: Bounds, right: Bounds, witness: Witness) -> bool | None:
        """Whether left, with its data, lacks the witness's answer."""
        hearing = self._hearing(OnData("data", self._comparison, (left, right), EVERYTHING, ()))
        if hearing is None:
            return None
        is_given = gives(hearing.sides[0], witness, self._comparison.budget)
        self._failures += is_given is None
        return negated(is_given)

    def _hearing(self, question: OnData) -> Hearing | None:
        self._work += len(self._comparison.right.theory.axioms)
        is_spent = self._work > MAX_WORK or self._failures > tries_for(self._comparison)
        if is_spent or not is_present(self._comparison.budget):
            return None
        hearing = Hearing.of(question)
        hearing.cuts_data = False  # A witness is shown with the whole probe.
        if all(map(_is_small, hearing.sides)):
            return hearing
        self._work += _COST_OF_A_LARGE_MODULE * len(self._comparison.right.theory.axioms)
        return None


def _is_small(module: Sequence[Axiom]) -> bool:
    chains = sum(type(axiom) is SubPropertyChainOf for axiom in module)
    return len(module) <= MAX_MODULE and chains <= MAX_CHAINS
