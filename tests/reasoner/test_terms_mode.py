"""`terms` mode, and the embedding along paths that its checks and modules rest on."""

import pytest

import insep
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.diff import diff
from insep_reasoner.tasks.module import extract_module
from support.audit import Audit
from support.commands import ontology_file
from support.generators import EX, Case, ontology


def some(sub, role, filler):
    return f"SubClassOf(:{sub} ObjectSomeValuesFrom(:{role} :{filler}))"


def checked(left, right, names, mode="terms"):
    case = Case(tuple(left), tuple(right), tuple(names))
    result = check(ontology(left), ontology(right), case.signature, mode, budget=Budget())
    Audit(case, mode).run(result)
    return result


def test_what_needs_two_assertions_is_no_difference():
    disjoint = ["DisjointClasses(:A :B)"]
    assert checked([], disjoint, "AB").verdict == "inseparable"
    assert checked([], disjoint, "AB", "tbox").verdict == "separable"


def test_a_witness_has_the_one_assertion():
    found = checked([], ["ObjectPropertyRange(:r :B)"], "rB").left_entails_right.witness
    assert [render(axiom) for axiom in found.data] == [
        f"ObjectPropertyAssertion(<{EX}r> <urn:insep:a> <urn:insep:b>)"
    ]


def test_diff_lists_the_direct_changes_only():
    old = ["SubClassOf(:A :B)", "SubClassOf(:B :C)", "DisjointClasses(:C :D)"]
    case = Case((), (), tuple("ABCD"))
    found = diff(ontology(old), ontology(old[:1]), case.signature, "terms", budget=Budget())
    assert [(c.term, c.direct) for c in found.lost] == [(EX + "A", True), (EX + "B", True)]
    assert not found.undecided


TRANSITIVE = "TransitiveObjectProperty(:r)"
THROUGH_S = "SubObjectPropertyOf(ObjectPropertyChain(:s :r) :r)"
MODULES = {
    "an edge that a path which climbs implies": (
        [TRANSITIVE, "InverseObjectProperties(:r :s)", some("A", "s", "D"), some("A", "r", "B")],
        [some("D", "r", "B")],
        "ABrs",
    ),
    "a hidden link that leads to nothing": (
        [THROUGH_S, some("A", "s", "D"), some("D", "r", "B")],
        [some("A", "s", "E"), some("E", "s", "E")],
        "ABr",
    ),
    "transitivity on an endless path": ([TRANSITIVE, some("A", "r", "A")], [], "Ar"),
    "a union whose cases share no visible class": (
        [some("A", "r", "D")],
        ["SubClassOf(:D ObjectUnionOf(:B :C))"],
        "ABCr",
    ),
    "endlessly many elements that lead to a nominal": (
        [some("A", "r", "A")],
        ["SubClassOf(:A ObjectHasValue(:s :o))", "FunctionalObjectProperty(:s)"],
        "Ar",
    ),
}


@pytest.mark.parametrize("name", MODULES)
def test_a_module_is_proved_minimal(name):
    needed, spare, names = MODULES[name]
    whole, signature = ontology([*spare, *needed]), Case((), (), tuple(names)).signature
    module = extract_module(whole, signature, "query", ["terms"], budget=Budget())
    assert set(module.axioms) == ontology(needed).axiom_set
    assert not module.undecided
    assert checked(needed, [*spare, *needed], names).verdict == "inseparable"


def test_an_unknown_verdict_comes_with_that_of_terms_mode(tmp_path):
    # A rule with a built-in is guarded wherever it might apply, which takes two classes.
    body = "ClassAtom(:A Variable(:x)) ClassAtom(:B Variable(:x)) BuiltInAtom(:odd Variable(:v))"
    rule = f"DLSafeRule(Body({body}) Head(ClassAtom(:D Variable(:x)))) SubClassOf(:A :C)"
    left, right = (
        ontology_file(tmp_path / name, f"{axioms} Declaration(Class(:B)) Declaration(Class(:D))")
        for name, axioms in [("left.ofn", "SubClassOf(:A :C)"), ("right.ofn", rule)]
    )
    result = insep.check(left, right, signature=["A", "B", "C", "D"])
    (found,) = result.to_dict()["checks"]
    assert (found["verdict"], found["terms_verdict"]) == ("unknown", "inseparable")
    assert "(terms mode), which says less, nothing is gained" in result.to_text()


def test_an_edge_to_an_individual_is_more_than_one_to_some_element():
    left = (
        "SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :E))",
        "SubObjectPropertyOf(:r :s)",
    )
    right = *left, "SubClassOf(:E ObjectHasValue(:s :o))"
    witness = checked(left, right, "As").left_entails_right.witness
    assert [name for _, name in witness.answer] == [f"{EX}o"]
