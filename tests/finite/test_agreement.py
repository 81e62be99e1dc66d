"""On random inputs the proofs and the search never disagree, and the search misses no model."""

from collections import Counter
from itertools import chain, combinations, count, product

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.errors import CancelledError
from insep_reasoner.finite.checker import Checker
from insep_reasoner.finite.horn import unrestricted_answers
from insep_reasoner.finite.interpretation import Interpretation
from insep_reasoner.finite.proof.rounds import prove
from support.finite_cases import search_up_to
from support.finite_inputs import LOGICS, random_problem


def succeeds(attempt, problem, checks):
    done = count()
    try:
        return bool(attempt(problem, Budget(cancelled=lambda: next(done) > checks)))
    except CancelledError:
        return False


def horn(problem, budget):
    answers = unrestricted_answers(problem, budget)
    return answers.rows or answers.clash


@pytest.mark.parametrize("logic", LOGICS)
def test_exactly_one_side_succeeds(logic):
    outcomes = Counter()
    for seed in range(60):
        problem = random_problem(logic, seed)
        refuted = search_up_to(problem, 5) is not None
        proved = succeeds(prove, problem, 500 if refuted else 5_000)
        assert not (refuted and (proved or succeeds(horn, problem, 100))), seed
        outcomes[proved, refuted] += 1
    assert outcomes[False, False] <= 1
    assert min(outcomes[True, False], outcomes[False, True]) >= 10


def subsets(items):
    items = list(items)
    return [frozenset(c) for c in chain(*(combinations(items, n) for n in range(len(items) + 1)))]


def has_countermodel_of_two(problem):
    elements = (*problem.names, "other")[:2]
    classes = sorted(problem.signature.classes)
    (role,) = problem.signature.properties - problem.closures.keys()
    for pairs in subsets(product(elements, repeat=2)):
        for members in product(subsets(elements), repeat=len(classes)):
            extensions = dict(zip(classes, members, strict=True))
            candidate = Interpretation(elements, extensions, {role: pairs}, {})
            checker = Checker(problem, candidate, Budget())
            if not checker.unconfirmed() and not checker.matches():
                return True
    return False


@pytest.mark.parametrize("logic", LOGICS)
def test_the_search_finds_what_enumeration_finds(logic):
    problems = [random_problem(logic, seed) for seed in range(100, 130)]
    small = [p for p in problems if len(p.closures) == 1 and has_countermodel_of_two(p)]
    assert small
    for problem in small:
        assert len(search_up_to(problem, 2).elements) <= 2
