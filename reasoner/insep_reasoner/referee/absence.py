"""Adds to the reason for an open result that the referee was wanted, and could not run."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from insep_reasoner.budget import Budget
from insep_reasoner.results import Answers, Check, Difference, Entailment, Undecided

R = TypeVar("R", Answers, Entailment, Undecided)


def excused(reason: str, budget: Budget) -> str:
    absence = budget.referee and budget.referee.absence
    return f"{reason} ({absence})" if absence and absence not in reason else reason


def noted(result: R, budget: Budget) -> R:
    return replace(result, reason=excused(result.reason, budget)) if result.reason else result


def noted_check(check: Check, budget: Budget) -> Check:
    return replace(
        check,
        left_entails_right=noted(check.left_entails_right, budget),
        right_entails_left=noted(check.right_entails_left, budget),
    )


def noted_difference(difference: Difference, budget: Budget) -> Difference:
    undecided = tuple(noted(entry, budget) for entry in difference.undecided)
    return replace(difference, check=noted_check(difference.check, budget), undecided=undecided)
