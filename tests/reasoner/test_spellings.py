"""Every way of writing a Horn axiom gets the same, definite verdicts."""

import pytest

from support.audit import checked
from support.notation import case

# The axioms of a group say the same.
GROUPS = [
    [
        "Sub(:A :B)",
        "Sub(Not(:B) Not(:A))",
        "Sub(⊤ Or(Not(:A) :B))",
        "Sub(And(:A Not(:B)) ⊥)",
        "DisjointClasses(:A Not(:B))",
        "EquivalentClasses(:A And(:A :B))",
        "EquivalentClasses(:B Or(:A :B))",
        "Sub(Not(Not(:A)) Or(:B ⊥))",
    ],
    ["Sub(:A :C); Sub(:B :C)", "Sub(Or(:A :B) :C)", "Sub(Not(:C) And(Not(:A) Not(:B)))"],
    ["Sub(And(:A :B) :C)", "Sub(:A Or(Not(:B) :C))", "Sub(Not(:C) Not(And(:A :B)))"],
    ["DisjointClasses(:A :B)", "Sub(:A Not(:B))", "Sub(And(:A :B) ⊥)", "Sub(⊤ Not(And(:B :A)))"],
    [
        "Sub(:A Some(:r :B))",
        "Sub(:A Min(1 :r :B))",
        "Sub(:A Not(All(:r Not(:B))))",
        "Sub(:A Not(Max(0 :r :B)))",
        "Sub(All(:r Not(:B)) Not(:A))",
    ],
    [
        "Sub(Some(:r :A) :B)",
        "Sub(Min(1 :r :A) :B)",
        "Sub(:A All(Inv(:r) :B))",
        "Sub(Not(:B) All(:r Not(:A)))",
        "Sub(:A Max(0 Inv(:r) Not(:B)))",
        "Sub(⊤ Or(:B All(:r Not(:A))))",
    ],
    [
        "ObjectPropertyRange(:r :A)",
        "ObjectPropertyDomain(Inv(:r) :A)",
        "Sub(⊤ All(:r :A))",
        "Sub(Some(Inv(:r) ⊤) :A)",
        "Sub(ObjectMinCardinality(1 Inv(:r)) :A)",
        "Sub(Some(:r Not(:A)) ⊥)",
    ],
    [
        "Sub(And(:A Some(:r :B)) ⊥)",
        "Sub(:A All(:r Not(:B)))",
        "Sub(:A Max(0 :r :B))",
        "Sub(:A ObjectExactCardinality(0 :r :B))",
        "DisjointClasses(:A Some(:r :B))",
    ],
    [
        "Sub(And(:A :B) All(:r :C))",
        "Sub(:A Or(Not(:B) All(:r :C)))",
        "Sub(And(:A :B Some(:r Not(:C))) ⊥)",
    ],
    ["Sub(Some(:r Or(:A :B)) :C)", "Sub(Some(:r :A) :C); Sub(Some(:r :B) :C)"],
    [
        "InverseObjectProperties(:r :s)",
        "EquivalentObjectProperties(:r Inv(:s))",
        "SubRole(:r Inv(:s)); SubRole(Inv(:s) :r)",
    ],
    ["SymmetricObjectProperty(:r)", "SubRole(Inv(:r) :r)", "InverseObjectProperties(:r :r)"],
    ["AsymmetricObjectProperty(:r)", "DisjointObjectProperties(:r Inv(:r))"],
    [
        "Sub(Some(:r ⊤) ⊥)",
        "SubRole(:r owl:bottomObjectProperty)",
        "Sub(⊤ All(:r ⊥))",
        "ObjectPropertyRange(:r ⊥)",
    ],
    ["TransitiveObjectProperty(:r)", "SubRole(Chain(Inv(:r) Inv(:r)) Inv(:r))"],
    ["ReflexiveObjectProperty(:r)", "Sub(⊤ Self(Inv(:r)))"],
    ["Sub(:A :B); Sub(:B :A)", "EquivalentClasses(:A :B)", "EquivalentClasses(Not(:A) Not(:B))"],
]
ASSERTIONS = [
    ["Edge(:r :a :b)", "Edge(Inv(:r) :b :a)", "Is(Has(:r :b) :a)"],
    ["Is(:A :a); Is(:B :a)", "Is(And(:A :B) :a)", "Is(Not(Or(Not(:A) Not(:B))) :a)"],
    ["Is(Some(:r :A) :a)", "Is(Min(1 :r :A) :a)", "Edge(:r :a _:x); Is(:A _:x)"],
]
DATA = (
    "Is(:A :a); Is(:B :b); Is(:A :c); Is(:B :c); "
    "Edge(:r :a :b); Edge(:r :b :a); Edge(:r :a :c); Edge(:r :c :d)"
)


def directions(left, right, mode):
    result = checked(case(left, right, "ABCrs"), mode)
    return result.left_entails_right.holds, result.right_entails_left.holds


def spellings(groups):
    return [(group[0], other) for group in groups for other in group[1:]]


@pytest.mark.parametrize(("plain", "other"), spellings(GROUPS))
def test_axioms(plain, other):
    for mode in "tbox", "strong":
        assert directions(plain, other, mode) == (True, True)
        assert directions("", other, mode) == (False, True)
    assert directions(f"{plain}; {DATA}", f"{other}; {DATA}", "kb") == (True, True)
    assert directions(DATA, f"{other}; {DATA}", "kb") == (False, True)


@pytest.mark.parametrize(("plain", "other"), spellings(ASSERTIONS))
def test_assertions(plain, other):
    assert directions(plain, other, "kb") == (True, True)
    assert directions("", other, "kb") == (False, True)
