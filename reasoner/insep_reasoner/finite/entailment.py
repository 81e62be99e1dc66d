"""Deciding finite entailment: the proofs, with the search for a counter-model alongside."""

from __future__ import annotations

import time
from collections.abc import Mapping
from contextlib import closing, suppress
from dataclasses import dataclass
from itertools import count
from typing import Literal, TypeAlias

from insep_reasoner.axioms.atoms import Query
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.errors import CancelledError, LimitError
from insep_reasoner.finite import logics
from insep_reasoner.finite.horn import unrestricted_answers
from insep_reasoner.finite.interpretation import Interpretation
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.proof.rounds import prove
from insep_reasoner.finite.search.sizes import Search

__all__ = ["FiniteEntailment", "finitely_entails"]

Verdict: TypeAlias = Literal["entailed", "not-entailed", "unknown"]

_TURN = 0.02
_CHECKS_FOR_CONSISTENCY = 1_000
_HORN_CHECKS = 100
_HORN_CHECKS_PER_AXIOM = 4
_HORN_SECOND_ATTEMPT = 50
_PASSES_OUTSIDE = 1
_ROUNDS_OUTSIDE = 4


@dataclass(frozen=True, slots=True)
class FiniteEntailment:
    verdict: Verdict
    method: str | None = None
    """`horn`, `type-elimination` or `decomposition` for a proof, `search` for a counter-model."""
    countermodel: Interpretation | None = None
    inconsistent: bool = False
    """The ontology was found to have no finite model, so it entails every query."""
    reason: str | None = None
    size_reached: int | None = None
    """If unknown: there is no counter-model with this many elements or fewer."""
    blocking: tuple[Axiom, ...] = ()
    """If unknown: the axioms outside ALCOI⁺ and ALCOQ⁺."""


def finitely_entails(
    ontology: Ontology,
    query: Query,
    closures: Mapping[str, str] | None = None,
    budget: Budget | None = None,
) -> FiniteEntailment:
    """Does the Boolean `query` hold in every finite model in which distinct names are distinct?

    `closures` maps each property that stands for some `r*` to that `r`. The problem is
    2ExpTime-complete for ALCOI⁺ and ALCOQ⁺ (the paper's theorem 1); a limit gives `unknown`.
    Raises `UnsupportedError` for a query with answer variables.

    >>> from insep_reasoner.axioms.atoms import ClosureAtom, Variable
    >>> from insep_reasoner.axioms.expressions import THING, ObjectSomeValuesFrom
    >>> from insep_reasoner.axioms.model import SubClassOf
    >>> serial = Ontology([SubClassOf(THING, ObjectSomeValuesFrom("r", THING))])
    >>> cycle = ClosureAtom("r", Variable("x"), Variable("x"), reflexive=False)
    >>> finitely_entails(serial, Query((), ((cycle,),))).verdict
    'entailed'
    """
    problem = Problem(ontology, query, closures or {})
    budget = budget or Budget()
    try:
        race = _Race(problem, budget)
    except LimitError as error:
        return FiniteEntailment("unknown", reason=str(error), size_reached=0)
    with closing(race.search):
        try:
            return race.run()
        except LimitError as error:
            return race.unknown(str(error))


class _Race:
    """The search takes its turns whenever the proofs check their budget.

    At most one side can succeed and neither sees the other, so timing never changes the result.
    """

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self._problem, self._budget = problem, budget
        self._outside = logics.outside(problem, budget)
        # Outside the two logics there may be neither proof nor counter-model to wait for.
        is_bounded = bool(self._outside) and budget.timeout is None
        self._rounds = _ROUNDS_OUTSIDE if is_bounded else None
        self.search = Search(problem, budget, _PASSES_OUTSIDE if is_bounded else None)
        self._next_turn = 0.0
        self._no_proof = "no proof was found"

    def run(self) -> FiniteEntailment:
        with suppress(CancelledError):
            if (proved := self._prove(Budget(cancelled=self._take_turn))) is not None:
                return proved
        while self.search.is_running:
            self._budget.check()
            self.search.step()
        if self.search.countermodel is not None:
            return FiniteEntailment("not-entailed", "search", self.search.countermodel)
        self._budget.check()
        no_model = self.search.failure or "no counter-model was found"
        return self.unknown(", and ".join(dict.fromkeys((self._no_proof, no_model))))

    def unknown(self, reason: str) -> FiniteEntailment:
        blocking = tuple(self.search.unconfirmed or self._outside)
        if blocking:
            reason = f"the ontology is in neither ALCOI+ nor ALCOQ+; {reason}"
        return FiniteEntailment(
            "unknown", reason=reason, size_reached=self.search.refuted, blocking=blocking
        )

    def _prove(self, budget: Budget) -> FiniteEntailment | None:
        """The Horn reasoner can be slow on cyclic queries, so its first attempt is a short one."""
        checks = _HORN_CHECKS + _HORN_CHECKS_PER_AXIOM * len(self._problem.ontology.axioms)
        if (proved := self._horn(budget, checks)) is not None:
            return proved
        try:
            method = prove(self._problem, budget, self._rounds)
        except LimitError as error:
            self._no_proof = str(error)
        else:
            if method is not None:
                return FiniteEntailment("entailed", method, inconsistent=self._is_inconsistent())
        return self._horn(budget, _HORN_SECOND_ATTEMPT * checks)

    def _horn(self, budget: Budget, checks: int) -> FiniteEntailment | None:
        with suppress(LimitError):
            answers = unrestricted_answers(self._problem, _at_most(checks, budget))
            if answers.rows or answers.clash:
                inconsistent = bool(answers.clash) or self._is_inconsistent()
                return FiniteEntailment("entailed", "horn", inconsistent=inconsistent)
        return None

    def _take_turn(self) -> bool:
        """True if the proofs should stop."""
        if time.monotonic() >= self._next_turn:
            end = time.monotonic() + _TURN
            try:
                self._budget.check()
                while self.search.is_running and time.monotonic() < end:
                    self.search.step()
            except LimitError:
                return True
            if self.search.countermodel is not None:
                return True
            self._next_turn = time.monotonic() + _TURN
        return False

    def _is_inconsistent(self) -> bool:
        """A short attempt; False says nothing."""
        alone = Problem(self._problem.ontology, Query((), ()), self._problem.closures)
        with suppress(LimitError):
            return prove(alone, _at_most(_CHECKS_FOR_CONSISTENCY, self._budget)) is not None
        return False


def _at_most(checks: int, budget: Budget) -> Budget:
    """A limit in steps and not in seconds, so that the outcome is always the same."""
    done = count()

    def check() -> bool:
        budget.check()
        if next(done) > checks:
            raise LimitError("the attempt is over")
        return False

    return Budget(cancelled=check)
