"""What lies beyond HermiT is compiled away or left open, and never answered by guess."""

import random
from collections import Counter

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.referee.questions import consistent, entails
from insep_reasoner.saturation.bounds import Bounds
from support.data_ranges import RandomValues
from support.differential.referee import refereed
from support.generators import ontology
from support.notation import lines

PATH = "TransitiveObjectProperty(:r); Edge(:r :a :b); Edge(:r :b :c)"
X, Y = "Variable(:x)", "Variable(:y)"
DATE = "Is(DataSomeValuesFrom(:d xsd:date) :a)"
DIGITS = 'DataPropertyRange(:d DatatypeRestriction(xsd:string xsd:pattern "\\\\d+"))'
FEW = 'Is(DataMaxCardinality(1 :d DataUnionOf(xsd:boolean DataOneOf("1"^^xsd:int))) :a)'
RANGES = "DataPropertyRange(:d xsd:int); DataPropertyRange(:e xsd:string)"


def axioms(text):
    return ontology(lines(text)).axioms


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{PATH}; Is(All(:r :A) :a); Is(Not(:A) :c)", False),
        (f"{PATH}; Is(All(:r :A) :b); Is(Not(:A) :a)", True),
        ("SubRole(Chain(:r Inv(:s)) :t); Edge(:r :a :b); Edge(:s :c :b); Is(All(:t ⊥) :a)", False),
        ("SubRole(Chain(:r :s :r) :s); Edge(:r :a :b); Edge(:s :b :c)", None),
        (f"{PATH}; Is(Max(1 :r) :a); DifferentIndividuals(:b :c)", None),
        (f"{PATH}; Is(Max(1 :r) :a); Is(⊥ :b)", False),
        (f"{PATH}; DLSafeRule(Body(ObjectPropertyAtom(:r :a :c)) Head())", None),
        (f"Is(:A :a); DLSafeRule(Body(ClassAtom(:A {X})) Head())", False),
        (f"Is(:A _:a); DLSafeRule(Body(ClassAtom(:A {X})) Head())", True),
        (
            f"Is(DataHasValue(:d \"1\"^^xsd:int) :a); DLSafeRule(Body(DataPropertyAtom(:d {X} {Y}) "
            f"BuiltInAtom(:lessThan {Y} {Y})) Head())",
            None,
        ),
        ("Is(All(owl:topObjectProperty :A) :a); Is(Some(:r Not(:A)) :b)", False),
        ("Sub(⊤ ⊥)", False),
        ("DisjointClasses(:A :A); Is(:A :a)", False),
        (DATE, True),
        (f"{DATE}; DataPropertyRange(:d xsd:string)", None),
        (f'{DIGITS}; DataPropertyAssertion(:d :a "12")', True),
        (f'{DIGITS}; DataPropertyAssertion(:d :a "d")', False),
        (f"Is(DataMinCardinality(2 :d xsd:boolean) :a); {FEW}", False),
        (f"Is(DataMinCardinality(2 :d xsd:string) :a); {FEW}", True),
    ],
)  # fmt: skip
def test_consistency(text, expected):
    assert consistent(axioms(text), refereed(Budget())) is expected


@pytest.mark.parametrize(
    ("text", "axiom"),
    [
        ("SubRole(:r :s); TransitiveObjectProperty(:s)", "SubRole(Chain(:r :r) :s)"),
        ("SubRole(:r :s); DisjointObjectProperties(:s :t)", "DisjointObjectProperties(:r :t)"),
        ("SubDataPropertyOf(:d :e); SubDataPropertyOf(:e :f)", "SubDataPropertyOf(:d :f)"),
        (RANGES, "DisjointDataProperties(:d :e)"),
        ("Sub(:A :B); InverseFunctionalObjectProperty(:r)", "HasKey(:A (:r) ())"),
        ("Edge(:r :c :a); Edge(:r :c :b); FunctionalObjectProperty(:r)", "SameIndividual(:a :b)"),
    ],
)  # fmt: skip
def test_an_axiom_follows_only_with_its_last_premise(text, axiom):
    premises, (wanted,), budget = axioms(text), axioms(axiom), refereed(Budget())
    assert entails(premises, wanted, budget) is True
    assert entails(premises[:-1], wanted, budget) is False


def test_ranges_as_intervals_agree_with_the_bounds():
    outcomes = Counter()
    for seed in range(60):
        written = ontology(tuple(RandomValues(random.Random(seed)).axioms())).axioms
        both = (
            Bounds.of(Normaliser(), written, Budget()).consistent,
            consistent(written, refereed(Budget())),
        )
        assert None in both or both[0] == both[1], written
        outcomes[both] += 1
    assert min(outcomes[True, True], outcomes[False, False]) > 15
