"""The model checker, on the interpretation a -r-> b -r-> c, b -s-> b, with A = {a, b}, B = {c}."""

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.finite.checker import Checker
from insep_reasoner.finite.interpretation import Interpretation
from support.finite_cases import EX, problem

a, b, c = (EX + name for name in "abc")
MODEL = Interpretation(
    (a, b, c),
    {EX + "A": frozenset({a, b}), EX + "B": frozenset({c})},
    {EX + "r": frozenset({(a, b), (b, c)}), EX + "s": frozenset({(b, b)})},
    {"_:x": c},
)
AGE = 'DataPropertyAssertion(:age :a "1") '

# A true axiom and a false one.
AXIOMS = [
    ("sub(:A some(:r owl:Thing))", "sub(:A some(:r :A))"),
    ("sub(:B only(inv(:r) :A))", "sub(:A only(:r :A))"),
    ("sub(:A some(:rs :B))", "sub(:B some(:rs :A))"),
    ("is(min(2 :rs :A) :a)", "is(min(3 :rs :A) :a)"),
    ("is(max(2 inv(:rs) :A) :c)", "is(max(1 inv(:rs) :A) :c)"),
    ("is(ObjectExactCardinality(3 :rs) :a)", "is(ObjectExactCardinality(2 :rs) :a)"),
    ("is(ObjectHasValue(:r :b) :a)", "is(ObjectHasValue(:r :c) :a)"),
    ("is(ObjectHasSelf(:s) :b)", "is(ObjectHasSelf(:r) :b)"),
    ("is(min(3 owl:topObjectProperty) :c)", "is(some(owl:bottomObjectProperty owl:Thing) :a)"),
    ("EquivalentClasses(:B one(:c) not(:A))", "EquivalentClasses(:B or(:A :B))"),
    ("DisjointClasses(:A :B)", "DisjointClasses(:A and(:A one(:b)))"),
    ("DisjointUnion(:A one(:a) one(:b))", "DisjointUnion(:A :A one(:b))"),
    ("SubObjectPropertyOf(:s :rs)", "SubObjectPropertyOf(:s :r)"),
    ("SubObjectPropertyOf(ObjectPropertyChain(:r :s) :r)", "TransitiveObjectProperty(:r)"),
    ("EquivalentObjectProperties(:s inv(:s))", "EquivalentObjectProperties(:r :s)"),
    ("InverseObjectProperties(:s :s)", "InverseObjectProperties(:r :r)"),
    ("DisjointObjectProperties(:r :s)", "DisjointObjectProperties(:r :rs)"),
    ("ObjectPropertyDomain(:r :A)", "ObjectPropertyRange(:r :A)"),
    ("ObjectPropertyRange(:s :A)", "ObjectPropertyDomain(:s :B)"),
    ("FunctionalObjectProperty(:r)", "FunctionalObjectProperty(:rs)"),
    ("InverseFunctionalObjectProperty(:r)", "InverseFunctionalObjectProperty(:rs)"),
    ("ReflexiveObjectProperty(:rs)", "ReflexiveObjectProperty(:s)"),
    ("IrreflexiveObjectProperty(:r)", "IrreflexiveObjectProperty(:s)"),
    ("SymmetricObjectProperty(:s)", "SymmetricObjectProperty(:r)"),
    ("AsymmetricObjectProperty(:r)", "AsymmetricObjectProperty(:s)"),
    ("edge(:rs :a _:x)", "edge(:r :a _:x)"),
    ("NegativeObjectPropertyAssertion(:r :a :c)", "NegativeObjectPropertyAssertion(:rs :a :c)"),
    ("SameIndividual(:c _:x)", "SameIndividual(:a :b)"),
    ("DifferentIndividuals(:a :b _:x)", "DifferentIndividuals(:c _:x)"),
    (AGE + "DataPropertyDomain(:age :A)", AGE + "DataPropertyDomain(:age :B)"),
    (AGE + "DataPropertyRange(:age xsd:string)", AGE + "DataPropertyRange(:age xsd:integer)"),
    (AGE + 'is(DataHasValue(:age "1") :a)', AGE + 'is(DataHasValue(:age "1") :b)'),
    (AGE + "is(DataMaxCardinality(1 :age) :a)", AGE + "is(DataMinCardinality(2 :age) :a)"),
    (AGE + "SubDataPropertyOf(:size :age)", AGE + "SubDataPropertyOf(:age :size)"),
    (
        AGE + "FunctionalDataProperty(:age)",
        AGE + 'DataPropertyAssertion(:age :a "2") FunctionalDataProperty(:age)',
    ),
]
# A query with a match and one without.
QUERIES = [
    ("?x :r ?y . ?y a :B", "?x :s ?y . ?y a :B"),
    (":a :r+ :c", ":c :r+ :a"),
    ("?x :r* ?x", "?x :r+ ?x"),
    ("?x :s ?x", "?x :r ?x"),
    ("?x :rs+ ?x", "?x :r ?y . ?y :r* ?x"),
    ("?x :r ?y . ?y :r ?z . ?x :r+ ?z", "?x :r ?y . ?y :r ?z . ?x :r ?z"),
    ("{ :a a :B } UNION { :c a :B }", "{ :a a :B } UNION { :b a :B }"),
]


@pytest.mark.parametrize(("true", "false"), AXIOMS)
def test_axioms(true, false):
    assert Checker(problem(true, ""), MODEL, Budget()).unconfirmed() == []
    assert len(Checker(problem(false, ""), MODEL, Budget()).unconfirmed()) == 1


@pytest.mark.parametrize(("matched", "unmatched"), QUERIES)
def test_queries(matched, unmatched):
    assert Checker(problem("", matched), MODEL, Budget()).matches()
    assert not Checker(problem("", unmatched), MODEL, Budget()).matches()
