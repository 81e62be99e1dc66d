import random

import pytest

from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Query, Variable
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.query import certain_answers
from support import families, hermit
from support.bounded_game import query_of
from support.generators import EX, EXTRAS, ontology
from support.notation import lines
from support.queries import audit_answers, random_query

X, Y, Z = map(Variable, "xyz")


def audited(family, number, *, with_hermit=False):
    for seed in range(number):
        rng = random.Random(seed)
        given = ontology(family(rng, "kb").left)
        query = random_query(rng, given.axioms)
        answers = certain_answers(given, query, Budget())
        audit_answers(given.axioms, query, answers, with_hermit=with_hermit)
        yield given, query, answers


@pytest.mark.parametrize(
    "family", [families.horn, families.restricted, families.tangled_with_blanks]
)
def test_horn_answers_are_those_of_the_chase(family):
    found = [answers for _, _, answers in audited(family, 150)]
    assert all(answers.complete for answers in found)
    assert 15 < sum(bool(answers.rows) for answers in found) < 135


def test_hermit_agrees_on_boolean_queries():
    agreed = set()
    for given, query, answers in audited(families.horn, 120):
        if not query.answer and len(query.branches) == 1 and not answers.clash:
            truth = hermit.entails(given.axioms, *query_of(query.branches[0]))
            assert truth in (None, bool(answers.rows))
            agreed.add(truth)
    assert {True, False} <= agreed


@pytest.mark.parametrize("feature", EXTRAS)
def test_other_constructs_never_contradict_the_oracles(feature):
    found = [answers for _, _, answers in audited(families.beyond(feature), 15, with_hermit=True)]
    assert sum(answers.complete for answers in found) >= 10


def answers_of(text, answer, *branches):
    return certain_answers(ontology(lines(text)), Query(answer, branches), Budget())


def test_a_cycle_among_anonymous_elements_needs_a_chain():
    triangle = tuple(ObjectPropertyAtom(EX + "r", *ends) for ends in [(X, Y), (Y, Z), (X, Z)])
    text = "Is(:A :a); Sub(:A Some(:r :A))"
    assert answers_of(text, (X,), triangle).rows == ()
    assert answers_of(text + "; TransitiveObjectProperty(:r)", (X,), triangle).rows == (
        (EX + "a",),
    )


def test_a_union_that_holds_only_by_cases_is_not_denied():
    branches = [(ClassAtom(EX + name, X),) for name in "AB"]
    answers = answers_of("Is(Or(:A :B) :a)", (X,), *branches)
    assert answers.rows or not answers.complete
