"""The summary by itself: each kind of rule beside an edit that it hides, and one that it shows."""

import random
from collections import Counter
from contextlib import suppress

import pytest

from insep_reasoner.axioms.expressions import THING
from insep_reasoner.axioms.model import ClassAssertion
from insep_reasoner.comparing.pairs import LEFT, TBoxes
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.errors import LimitError
from insep_reasoner.methods import assertion_summary, summary
from insep_reasoner.methods.table import METHODS
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import assertions_of
from insep_reasoner.tbox.single_assertions import among_individuals
from support.audit import Audit
from support.differential.trial import Steps
from support.families import knotted, sprawling
from support.generators import Case, ontology


def direction(case, steps=100_000):
    workspace = Workspace(case.signature, Steps(steps))
    return TBoxes(workspace, ontology(case.left), ontology(case.right), "tbox").direction(LEFT)


def holds(shared, added, names, dropped=()):
    outcome = summary.attempt(direction(Case((*shared, *dropped), (*shared, *added), tuple(names))))
    return outcome and outcome.holds


def some(sub, role, filler):
    return f"SubClassOf({sub} ObjectSomeValuesFrom({role} {filler}))"


def rule(variable):
    x, y = f"Variable(:{variable}1)", f"Variable(:{variable}2)"
    body = f"ClassAtom(:A {x}) ObjectPropertyAtom(:r {x} {y})"
    return f"DLSafeRule(Body({body}) Head(ClassAtom(:B {y})))"


UNION = "ObjectPropertyDomain(:r ObjectUnionOf(:A :B))"


def test_a_new_domain_is_harmless_where_the_edges_start_in_it():
    shared = UNION, some(":A", ":h", ":H"), "SubClassOf(:A :C)"
    assert holds(shared, ["ObjectPropertyDomain(:h :C)"], "ABCr") is True
    assert holds(shared, ["ObjectPropertyDomain(:h :C)"], "ABChr") is False


def test_a_new_clash_is_harmless_where_left_clashes_too():
    shared = UNION, "SubClassOf(:A :G)", "SubClassOf(:B :H)"
    assert holds([*shared, "DisjointClasses(:A :B)"], ["DisjointClasses(:G :H)"], "ABr") is True
    assert holds(shared, ["DisjointClasses(:G :H)"], "ABr") is False


def test_another_option_is_taken_if_the_first_leads_to_a_doubt():
    shared = some(":G", ":h", ":B"), some(":H", ":h", ":J"), some(":H", ":h", ":K")
    assert holds(shared, ["SubClassOf(:A ObjectUnionOf(:G :H))"], "ABr") is True
    assert not holds([*shared, "SubClassOf(:K :B)"], ["SubClassOf(:A ObjectUnionOf(:G :H))"], "ABr")


def test_the_parent_can_be_the_image_of_a_successor():
    assert holds([UNION, some(":A", ":h", ":H")], [some(":H", ":g", ":A")], "ABr") is True
    assert holds([UNION, some(":B", ":h", ":H")], [some(":H", ":g", ":A")], "ABr") is False


def test_the_image_of_a_successor_may_be_anywhere_in_the_model():
    shared = UNION, some(":A", ":h", ":H"), some(":H", ":h", ":G"), some(":A", ":g", ":K")
    shared += "SubClassOf(:J :C)", some(":J", ":r", ":B")
    added = [some(":G", ":g", ":J")]
    assert holds([*shared, some(":K", ":g", ":J")], added, "ABCr") is True
    assert holds([*shared, some(":L", ":g", ":J")], added, "ABCr") is False


def test_the_image_of_a_successor_may_be_an_individual_of_left():
    added = [some(":A", ":h", ":B")]
    assert holds(["SubClassOf(ObjectOneOf(:a) :B)"], added, "AB") is True
    assert holds(["SubClassOf(ObjectOneOf(:a) :G)"], added, "AB") is False


def test_an_image_is_picked_for_what_lies_below_it():
    shared = some(":A", ":h", ":H"), some(":A", ":g", ":G"), "SubClassOf(:J :H)"
    added = some(":A", ":h", ":J"), some(":J", ":r", ":B")
    assert holds([*shared, some(":G", ":r", ":B")], added, "ABr") is True
    assert holds([*shared, some(":G", ":r", ":K")], added, "ABr") is False


def test_a_detour_through_a_new_successor_loses_nothing():
    shared = UNION, "SubClassOf(:A :G)", "SubClassOf(:B :H)"
    added = some(":C", ":h", ":J"), "DisjointClasses(:K :L)"
    added += tuple(f"SubClassOf(:{a} ObjectAllValuesFrom(:h :{b}))" for a, b in ("GK", "HL"))
    assert holds([*shared, "DisjointClasses(:A :B)"], added, "ABCr") is True
    assert holds(shared, added, "ABCr") is False


def test_more_cases_are_told_apart_where_that_leaves_a_doubt():
    names = [f"A{n}" for n in range(8)]
    shared = ["SubClassOf(:B :H)", *(f"SubClassOf(:{name} :G)" for name in names)]
    shared += (f"DisjointClasses(:{name} :B)" for name in names[1:])
    added = ["DisjointClasses(:G :H)"]
    assert holds([*shared, "DisjointClasses(:A0 :B)"], added, ["B", *names]) is True
    assert holds(shared, added, ["B", *names]) is False


def test_a_new_chain_matters_only_if_its_links_meet():
    chain = "SubObjectPropertyOf(ObjectPropertyChain(:g :h) :r)"
    shared = UNION, some(":A", ":g", ":G")
    assert holds([*shared, some(":B", ":h", ":H")], [chain], "ABr") is True
    assert holds([*shared, some(":G", ":h", ":H")], [chain], "ABr") is False


def test_one_successor_serves_for_all_under_a_new_limit():
    shared = UNION, some(":A", ":h", ":G"), some(":A", ":h", ":H")
    added = ["FunctionalObjectProperty(:h)"]
    assert holds(shared, added, "ABr") is True
    assert holds([*shared, "DisjointClasses(:G :H)"], added, "ABr") is False


def test_a_shared_limit_merges_a_successor_with_an_individual():
    shared = "FunctionalObjectProperty(:r)", some(":A", ":r", ":H"), "SubClassOf(:B :J)"
    assert holds(shared, ["SubClassOf(:H :G)"], "ABr") is True
    assert not holds(shared, ["SubClassOf(:H :G)", "DisjointClasses(:G :J)"], "ABr")


def test_successors_that_must_differ_are_not_merged():
    shared = [some(":A", ":h", ":H"), "SubClassOf(:H ObjectOneOf(:a))"]
    assert holds(shared, ["SubClassOf(:A ObjectMinCardinality(2 :h :G))"], "Ar") is True
    assert not holds(shared, ["SubClassOf(:A ObjectMinCardinality(2 :h :H))"], "Ar")


def test_a_witness_may_assert_something_of_a_nominal():
    shared = "SubClassOf(:A ObjectHasValue(:h :a))", "ObjectPropertyRange(:h :H)"
    assert holds(shared, ["DisjointClasses(:H :B)"], "AB") is False


def test_a_rule_is_shared_whatever_its_variables_are_called():
    assert holds([UNION], [rule("x")], "ABr", [rule("y")]) is True
    assert not holds([UNION], [rule("x")], "ABr")


def test_a_new_data_range_must_leave_a_value():
    shared = [UNION, "SubClassOf(:A DataSomeValuesFrom(:d xsd:integer))"]
    assert holds(shared, ["DataPropertyRange(:d xsd:decimal)"], "ABr") is True
    assert holds(shared, ["DataPropertyRange(:d xsd:string)"], "ABr") is False


@pytest.mark.parametrize("family", [knotted, sprawling])
def test_no_oracle_or_other_method_objects(family):
    others = [method for method in METHODS if method.name != "summary"]
    verdicts = Counter()
    for seed in range(120):
        case = family(random.Random(seed), "tbox")
        outcome = summary.attempt(direction(case))
        verdicts[outcome and outcome.holds] += 1
        if outcome and outcome.holds:
            audit, again = Audit(case, "tbox", with_hermit=False, samples=1), direction(case, 2_000)
            audit.direction(*audit.sides, outcome)
            again.methods = others
            try:
                assert again.decide().holds is not False, case
            except LimitError:
                verdicts["unchecked"] += 1
    assert verdicts[True] - verdicts["unchecked"] > 20
    assert verdicts[False] > 20


@pytest.mark.parametrize("family", [knotted, sprawling])
def test_no_oracle_or_other_method_objects_on_one_assertion(family):
    others = [method for method in METHODS if method.name != "assertion summary"]
    verdicts = Counter()
    for seed in range(60):
        case = family(random.Random(seed), "tbox")
        asked = direction(case)
        comparison, terms = asked.comparison, asked.assertions.terms
        facts = next(asked.assertions.of(terms[seed % len(terms)]))
        facts = among_individuals(facts, comparison.left.theory, comparison.right.theory)
        sides = Bounds(comparison.left, facts), Bounds(comparison.right, facts)
        question = OnData("data", comparison, sides, EVERYTHING, others)
        outcome = assertion_summary.attempt(question)
        verdicts[outcome and outcome.holds] += 1
        if outcome:
            audit = Audit(case, "terms", with_hermit=False, samples=1)
            data = assertions_of(facts, comparison.right.theory.vocabulary)
            data += [ClassAssertion(THING, name) for name in facts.concepts]
            audit.on_data(*audit.sides, tuple(data), outcome)
            with suppress(LimitError):
                assert question.decide().holds is not False, case
    assert min(verdicts[True], verdicts[None]) > 5


@pytest.mark.parametrize("last, expected", [(":J", True), (":B", False)])
def test_it_goes_on_where_a_limit_stopped_it(last, expected):
    shared = UNION, some(":A", ":h", ":H"), some(":H", ":h", ":G"), "TransitiveObjectProperty(:h)"
    added = "SubClassOf(:A ObjectAllValuesFrom(:h :K))", "FunctionalObjectProperty(:g)"
    added += some(":K", ":g", ":L"), f"SubClassOf(:L {last})"
    stops = 0
    for steps in range(0, 200, 3):
        asked = direction(Case(shared, (*shared, *added), tuple("ABr")))
        budget = asked.comparison.budget
        budget.limit = budget.taken + steps
        try:
            summary.attempt(asked)
        except LimitError:
            stops += 1
        budget.limit = 100_000
        assert summary.attempt(asked).holds is expected
    assert stops > 10
