"""The proofs and the search together."""

from itertools import count

import pytest

from insep_reasoner.axioms.atoms import Query, Variable
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.errors import CancelledError, UnsupportedError
from insep_reasoner.finite import logics
from insep_reasoner.finite.entailment import finitely_entails
from insep_reasoner.finite.horn import unrestricted_answers
from support.finite_cases import EX, problem

CHAIN = "is(:A :a) sub(:A some(:r :A)) "
# Only infinite models: r is injective, and a has no predecessor.
INFINITE = CHAIN + "InverseFunctionalObjectProperty(:r) is(only(inv(:r) owl:Nothing) :a)"
# Its smallest counter-model is past the limit of the search.
HUGE = ("is(min(100000 :r) :a)", "?x a :B")


def decide(axioms, pattern, budget=None):
    asked = problem(axioms, pattern)
    return finitely_entails(asked.ontology, asked.query, asked.closures, budget)


@pytest.mark.parametrize(
    ("axioms", "pattern", "method"),
    [
        (CHAIN, ":a :r+ [ a :A ]", "horn"),
        ("is(:A :a)", ":a :r* [ a :A ]", "horn"),
        ("edge(:r :a :b) edge(:rs :b :c)", ":a :rs :c", "horn"),
        ("is(some(:rs :B) :a) is(not(:B) :a)", ":a :r+ [ a :B ]", "type-elimination"),
        (CHAIN, "?x :r ?y . ?y :r* ?x", "decomposition"),
    ],
)
def test_the_method_is_reported(axioms, pattern, method):
    found = decide(axioms, pattern)
    assert (found.verdict, found.method, found.inconsistent) == ("entailed", method, False)


@pytest.mark.parametrize("pattern", [":a :r+ :a", ":a :r* :b", "?x :r* :a . ?x :r* :b"])
def test_a_path_of_no_steps_joins_no_two_names(pattern):
    assert decide("is(:A :a) is(:A :b)", pattern).verdict == "not-entailed"


@pytest.mark.parametrize("axioms", ["is(owl:Nothing :a)", "SameIndividual(:a :b)"])
def test_an_ontology_without_a_model_is_reported(axioms):
    found = decide(axioms, "?x a :B")
    assert (found.verdict, found.inconsistent) == ("entailed", True)


def test_a_count_over_a_closure_is_kept_from_the_horn_reasoner():
    axioms = "sub(:A some(inv(:r) :C)) sub(owl:Thing some(:rs :C)) sub(:C max(1 :rs :C)) "
    asked = problem(CHAIN + axioms + "IrreflexiveObjectProperty(:r)", "?x a :B")
    answers = unrestricted_answers(asked, Budget())
    assert not answers.rows and not answers.clash


def test_no_counter_model_up_to_some_size_is_not_a_proof():
    found = decide(INFINITE, "?x a :B")
    assert found.verdict == "unknown"
    assert found.size_reached >= 3
    assert "neither ALCOI+ nor ALCOQ+" in found.reason
    assert len(found.blocking) == 2


def test_a_candidate_that_cannot_be_confirmed_is_not_a_counter_model():
    found = decide(
        'DataPropertyAssertion(:age :a "1"^^xsd:gDay) DataPropertyRange(:age xsd:int)', "?x a :B"
    )
    assert (found.verdict, found.countermodel) == ("unknown", None)
    assert [type(axiom).__name__ for axiom in found.blocking] == ["DataPropertyRange"]


def test_the_time_limit_gives_unknown_with_the_size_reached():
    found = decide(*HUGE, Budget(0.5))
    assert found.verdict == "unknown"
    assert "time limit" in found.reason
    assert found.size_reached is not None


@pytest.mark.parametrize("after", [0, 3, 30])
def test_cancellation(after):
    checks = count()
    with pytest.raises(CancelledError):
        decide(*HUGE, Budget(cancelled=lambda: next(checks) >= after))


def test_many_individuals():
    axioms = CHAIN + " ".join(f"edge(:r :a{n} :a{n + 1})" for n in range(60)) + " edge(:r :a60 :a)"
    assert decide(axioms, "?x :r ?x").verdict == "not-entailed"
    assert decide(axioms, ":a0 :r+ ?x . ?x :r+ ?x").verdict == "entailed"


def test_a_query_with_too_long_a_cycle_is_unknown():
    found = decide(CHAIN, " . ".join(f"?x{n} :r ?x{(n + 1) % 70}" for n in range(70)))
    assert (found.verdict, found.reason) == (
        "unknown",
        "more than 60 atoms of the query lie on or between cycles",
    )


def test_answer_variables_and_circular_closures_are_refused():
    with pytest.raises(UnsupportedError, match="ASK"):
        finitely_entails(Ontology(), Query((Variable("x"),), ()))
    with pytest.raises(UnsupportedError, match="circle"):
        finitely_entails(Ontology(), Query((), ()), {EX + "r": EX + "s", EX + "s": EX + "r"})


@pytest.mark.parametrize(
    ("axioms", "outside"),
    [
        ("sub(:A some(inv(:rs) one(:a))) sub(:A min(1 :r)) sub(:A max(0 :r :B))", 0),
        ("sub(:A max(2 :rs :B)) edge(inv(:r) :a :b)", 0),
        ("InverseObjectProperties(:r :t) sub(:A some(:t :A))", 0),
        ("TransitiveObjectProperty(:rs) SubObjectPropertyOf(:r :rs)", 0),
        ("sub(:A min(2 :r)) sub(:A some(inv(:s) :B)) sub(:A :B)", 2),
        ("SubObjectPropertyOf(:r :s) sub(:A ObjectHasSelf(:r)) sub(:A :B)", 2),
    ],
)
def test_the_axioms_outside_the_two_logics(axioms, outside):
    assert len(logics.outside(problem(axioms, ""), Budget())) == outside
