"""What values mean for consistency, comparisons and finite entailment."""

import random
from collections import Counter

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.finite.entailment import finitely_entails
from insep_reasoner.locality.syntactic import Locality
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.saturation.bounds import Bounds
from support import hermit
from support.audit import checked
from support.data_ranges import RandomValues, literal, restricted
from support.finite_cases import problem
from support.generators import ontology
from support.notation import case, lines

SOME_STRING = "Sub(:A DataMinCardinality(1 :d)); Sub(:A DataAllValuesFrom(:d xsd:string))"
AS_URI = "DatatypeDefinition(xsd:string xsd:anyURI)"
AS_TIME = "DatatypeDefinition(xsd:string xsd:time)"


def bounds(text):
    return Bounds.of(Normaliser(), ontology(lines(text)).axioms, Budget())


def at_least(number, values):
    return f"Is(DataMinCardinality({number} :d {values}) :a)"


def has(*texts):
    return "; ".join(f"DataPropertyAssertion(:d :a {literal(text)})" for text in texts)


def test_consistency_agrees_with_hermit():
    outcomes = Counter()
    for seed in range(200):
        written = RandomValues(random.Random(seed)).axioms()
        found = bounds(";".join(written)).consistent
        expected = hermit.consistent(ontology(tuple(written)).axioms)
        assert None in (found, expected) or found == expected, written
        outcomes[found, expected] += 1
    assert min(outcomes[True, True], outcomes[False, False]) > 50
    assert outcomes[True, True] + outcomes[False, False] > 190


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (at_least(3, "xsd:boolean"), False),
        (at_least(256, "xsd:byte"), True),
        (at_least(257, "xsd:byte"), False),
        (at_least(10**9, "xsd:string"), None),
        (at_least(1, restricted("float", maxInclusive="NaN|float")), False),
        (at_least(1, restricted("float", minExclusive="INF|float")), False),
        (at_least(1, restricted("anyURI", maxLength="0|int")), True),
        (at_least(2, "DataIntersectionOf(rdf:PlainLiteral DataComplementOf(xsd:string))"), True),
        (at_least(2, restricted("decimal", minExclusive="9" * 400 + "|integer")), True),
        (at_least(1, restricted("string", minLength="9" * 400 + "|integer")), None),
        (at_least(2, restricted("token", maxLength="0|int")), False),
        (at_least(1, "DataIntersectionOf(xsd:Name DataComplementOf(xsd:token))"), False),
        (at_least(1, "xsd:date"), True),
        (has("0|double", "-0|double") + "; FunctionalDataProperty(:d)", False),
        (has("NaN|float", " NaN|float") + "; FunctionalDataProperty(:d)", True),
        (
            at_least(1, restricted("integer", minInclusive="1|int", maxExclusive="2|int"))
            + '; DisjointDataProperties(:d :e); DataPropertyAssertion(:e :a "1"^^xsd:int)',
            False,
        ),
        (has("x|int") + "; FunctionalDataProperty(:d)", True),
        (has("x|int", "1|int") + "; FunctionalDataProperty(:d)", None),
        (has("1.0|integer") + "; DataPropertyRange(:d xsd:integer)", None),
        (has("a|token") + '; NegativeDataPropertyAssertion(:d :a "a")', False),
        (f"Is(:A :a); {SOME_STRING}; {AS_URI}", True),
        (f"Is(:A :a); {SOME_STRING}; {AS_URI}; {AS_TIME}", True),
        (f"Is(:A :a); {SOME_STRING}; DataPropertyRange(:d xsd:anyURI)", False),
        (f"Is(:A :a); {SOME_STRING}; DataPropertyRange(:d xsd:anyURI); {AS_URI}", None),
        (f"{SOME_STRING}; DataPropertyRange(:d xsd:anyURI); {AS_URI}", True),
        (at_least(1, ":t") + "; DatatypeDefinition(:t DataComplementOf(:t))", None),
        (at_least(1, "xsd:int") + "; DatatypeDefinition(:t DataComplementOf(:t))", True),
        (
            at_least(1, "xsd:int") + "; DatatypeDefinition(xsd:int DataComplementOf(rdfs:Literal))",
            None,
        ),
        (at_least(3, "rdfs:Literal") + "; DatatypeDefinition(rdfs:Literal xsd:boolean)", None),
    ],
    ids=lambda value: str(value)[-60:],
)
def test_consistency(text, expected):
    assert bounds(text).consistent is expected


@pytest.mark.parametrize(
    ("value", "facet", "expected"),
    [
        ("1e39|float", {"maxExclusive": "INF|float"}, "inseparable"),
        ("1e38|float", {"maxExclusive": "INF|float"}, "separable"),
        ("1e-50|float", {"minExclusive": "0|float"}, "inseparable"),
        ("1e-45|float", {"minExclusive": "0|float"}, "separable"),
    ],
)
def test_a_float_is_rounded_before_it_is_compared(value, facet, expected):
    right = (
        f"Is(:A :a); {has(value)}; Sub(DataSomeValuesFrom(:d {restricted('float', **facet)}) :B)"
    )
    assert checked(case("Is(:A :a)", right, "AB"), "kb").verdict == expected


def test_a_redefinition_is_reported_and_leaves_other_answers_definite():
    old = (
        f"{SOME_STRING}; {AS_URI}; {AS_TIME}; DataPropertyRange(:e xsd:anyURI); "
        "Sub(:B DataSomeValuesFrom(:e xsd:string))"
    )
    result = checked(case(old, f"{old}; Sub(:A :B)", "AB"), "tbox")
    assert result.left_entails_right.witness.kind == "query"
    assert set(ontology((AS_URI, AS_TIME)).axioms) <= set(result.left.unsupported)


def test_no_proof_rests_on_a_redefinition_that_only_one_side_has():
    new = f"{SOME_STRING}; {AS_URI}"
    outcome = checked(case(f"{new}; {AS_TIME}", new, "A"), "tbox").right_entails_left
    assert outcome.holds is None
    assert set(ontology((AS_TIME,)).axioms) <= set(outcome.blocking)


def test_only_the_axioms_about_an_open_value_are_blamed():
    culprits = f"{SOME_STRING}; DataPropertyRange(:d xsd:anyURI); {AS_URI}"
    others = "Sub(:A DataSomeValuesFrom(:e xsd:int)); DatatypeDefinition(xsd:long xsd:int)"
    blocking = bounds(f"Is(:A :a); {culprits}; {others}").blocking()
    assert set(blocking) == set(ontology(lines(culprits)).axioms)


@pytest.mark.parametrize(("datatype", "local"), [("xsd:int", True), ("xsd:error", False)])
def test_locality_takes_only_built_in_datatypes_to_have_values(datatype, local):
    (axiom,) = ontology(lines(f"Sub(⊤ DataSomeValuesFrom(:d {datatype}))")).axioms
    assert Locality(set(), outside=True).is_local(axiom) is local


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        (["1|byte", "01|integer"], "not-entailed"),
        (["x|int"], "unknown"),
        (["1.5|decimal"], "entailed"),
    ],
)
def test_a_finite_counter_model_is_checked_by_value(values, expected):
    axioms = f"{has(*values)} FunctionalDataProperty(:d) DataPropertyRange(:d xsd:int)"
    asked = problem(axioms.replace(";", ""), ":a a :B")
    assert finitely_entails(asked.ontology, asked.query, asked.closures, None).verdict == expected
