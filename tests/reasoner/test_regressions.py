"""Small cases that random search or a close reading showed to be hard."""

import pytest

from support.audit import Audit, checked
from support.notation import case

RULE = (
    "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))) "
    "Head(ObjectPropertyAtom(:s Variable(:x) Variable(:x))))"
)

# In each, left does not entail right.
SEPARABLE = {
    "a successor counts its parent": (
        "tbox",
        "Sub(:A Some(:g And(:B :C)))",
        "Sub(:A Some(:h And(Max(1 Inv(:h) :B) Some(Inv(:h) And(:B :C)))))",
        "ABC",
    ),
    "a visible loop beside a hidden one": (
        "tbox",
        "Sub(:A :G); Sub(:G Some(:s ⊤))",
        "Sub(:A :G); Sub(:G Some(:s And(Self(:r) Self(:h))))",
        "Ars",
    ),
    "a cycle of a transitive role that an infinite side never uses": (
        "kb",
        "Sub(⊤ Some(:s ⊤)); TransitiveObjectProperty(:r)",
        "Edge(:r _:x _:x)",
        "r",
    ),
    "a context turns a hidden loop into a clash": (
        "strong",
        "Sub(:A Some(:h Self(:r)))",
        "Sub(:A Some(:h And(:H Self(:r)))); Sub(And(:H Self(:s)) ⊥)",
        "Ars",
    ),
    "a value of one datatype in a range of another": (
        "tbox",
        "",
        "Sub(:A DataSomeValuesFrom(:d xsd:string)); DataPropertyRange(:d xsd:integer)",
        "A",
    ),
    "disjoint data properties with one value": (
        "kb",
        "Is(:A :a)",
        'Is(:A :a); DataPropertyAssertion(:d :a "1"^^xsd:int); DisjointDataProperties(:d :e); '
        'DataPropertyAssertion(:e :a "1.0"^^xsd:decimal)',
        "AB",
    ),
    "a value outside a defined datatype": (
        "tbox",
        "",
        'DatatypeDefinition(:small DataOneOf("1" "2")); DataPropertyRange(:d :small); '
        'Sub(:A DataHasValue(:d "3"))',
        "A",
    ),
    "a value of a narrower datatype": (
        "tbox",
        "",
        "Sub(:A DataSomeValuesFrom(:d xsd:int)); Sub(DataSomeValuesFrom(:d xsd:decimal) :B)",
        "AB",
    ),
}

# Nor in these, but they lie outside the complete fragments.
NOT_INSEPARABLE = {
    "a context merges two successors with hidden fillers": (
        "strong",
        "FunctionalObjectProperty(:f); Sub(:A Some(:r ⊤)); Sub(:B Some(:s ⊤))",
        "FunctionalObjectProperty(:f); Sub(:A Some(:r :G)); Sub(:B Some(:s :H)); "
        "DisjointClasses(:G :H)",
        "ABfrs",
    ),
    "a context merges two successors along hidden roles": (
        "strong",
        "FunctionalObjectProperty(:f); Sub(:A Some(:r ⊤)); Sub(:B Some(:s ⊤))",
        "FunctionalObjectProperty(:f); Sub(:A Some(:g ⊤)); Sub(:B Some(:h ⊤)); SubRole(:g :r); "
        "SubRole(:h :s); DisjointClasses(Some(Inv(:g) ⊤) Some(Inv(:h) ⊤))",
        "ABfrs",
    ),
    "an axiom names a made-up individual": (
        "tbox",
        "Sub(Some(:r ⊤) Has(:s <urn:insep:a>))",
        RULE,
        "rs",
    ),
    "a context gives a hidden element a second value": (
        "strong",
        "",
        'Sub(:A Some(:h DataHasValue(:d "1"))); Sub(:B DataHasValue(:d "2")); '
        "FunctionalDataProperty(:d)",
        "AB",
    ),
    "a context restricts a hidden element's values": (
        "strong",
        "",
        "Sub(:A Some(:h DataSomeValuesFrom(:d xsd:string))); "
        "Sub(:B DataAllValuesFrom(:d xsd:integer))",
        "AB",
    ),
    "a context gives a hidden element a second loop": (
        "strong",
        "",
        "Sub(:A Some(:h Self(:p))); Sub(:B Self(:q)); DisjointObjectProperties(:p :q)",
        "AB",
    ),
}


def audited(mode, *parts):
    pair = case(*parts)
    result = checked(pair, mode)
    Audit(pair, mode, with_hermit=True).run(result)
    return result.left_entails_right.holds


@pytest.mark.parametrize("name", SEPARABLE)
def test_is_refuted(name):
    assert audited(*SEPARABLE[name]) is False


def test_a_successor_keeps_its_fillers_when_its_own_successor_is_its_parent():
    left = (
        "SymmetricObjectProperty(:r); FunctionalObjectProperty(:r); Is(:C :a); "
        "Sub(:C Some(:r :B)); Sub(Some(:r :B) Some(:r Some(:r :B)))"
    )
    assert audited("kb", left, "Is(Some(:r :B) :a)", "Br") is True


def test_counting_on_a_reflexive_transitive_role_is_no_clash():
    left = (
        "Is(:A :a); Sub(:A Some(Inv(:r) :C)); Sub(:A Some(:r :A)); Sub(⊤ Some(:t :C)); "
        "Sub(:C Max(1 :t :C)); IrreflexiveObjectProperty(:r); SubRole(:r :t); "
        "ReflexiveObjectProperty(:t); TransitiveObjectProperty(:t)"
    )
    result = checked(case(left, "Is(:B :a)", "ABC"), "kb")
    assert not result.left.clash
    assert result.left_entails_right.holds is not True


def test_some_value_need_not_be_a_string():
    right = "Sub(:A DataSomeValuesFrom(:d rdfs:Literal)); Sub(DataSomeValuesFrom(:d xsd:string) :B)"
    assert audited("tbox", "", right, "AB") is True


@pytest.mark.parametrize("name", NOT_INSEPARABLE)
def test_is_not_proved(name):
    assert audited(*NOT_INSEPARABLE[name]) is not True
