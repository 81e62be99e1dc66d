"""`diff` leaves nothing open that HermiT can settle."""

import pytest

import insep
from support.commands import ontology_file
from support.generators import EX
from support.notation import lines

# No finite structure is a model of this: infinitely many elements lead to one individual.
ENDLESS = "Sub(:A Some(:p :A)); Sub(:A Has(:r :o))"


@pytest.fixture
def differ(tmp_path):
    def run(old, new):
        declared = [f"Declaration(Class(:{name}))" for name in "ABCDE"]
        sides = [
            ontology_file(tmp_path / name, "\n".join([*declared, *lines(text)]))
            for name, text in (("old.ofn", old), ("new.ofn", new))
        ]
        return insep.diff(*sides, mode="tbox").to_dict()

    return run


def direct(entries):
    return [entry["term"].removeprefix(EX) for entry in entries if entry["direct"]]


def test_a_probe_without_a_known_model_gets_its_witness_and_cause(differ):
    found = differ(ENDLESS, f"{ENDLESS}; Sub(:A :B)")
    assert (direct(found["gained"]), found["undecided"]) == (["A"], [])
    assert found["gained"][0]["because"] == [f"SubClassOf(<{EX}A> <{EX}B>)"]


def test_an_edit_that_adds_nothing_to_a_probe_is_no_direct_change(differ):
    shared = f"{ENDLESS}; Sub(:B :A); Sub(:B All(:p :B))"
    found = differ(shared, f"{shared}; Sub(And(:A Some(:p :B)) :B)")
    assert found["verdict"] == "separable"
    assert (direct(found["gained"]), found["undecided"]) == ([], [])


def test_new_classes_are_told_satisfiable_or_not(differ):
    # Each case of the union contradicts the count, which no lower bound sees.
    crowded = "Sub(:C Min(3 :s Or(:D :E))); Sub(:C Max(1 :s :D)); Sub(:C Max(1 :s :E))"
    found = differ(ENDLESS, f"{ENDLESS}; Sub(:A :B); {crowded}")
    assert found["newly_unsatisfiable"] == [EX + "C"]
    assert found["breaking"]["undecided_classes"] == []
    (change,) = (entry for entry in found["gained"] if entry["term"] == EX + "C")
    assert len(change["because"]) == 3


def test_a_witness_holds_on_the_whole_probe_though_the_sides_differ_without_it(differ):
    shared = f"{ENDLESS}; Sub(:A Some(:s :B)); Sub(:A Some(:s :C))"
    found = differ(shared, f"{shared}; Sub(⊤ Some(:s And(:B :C)))")
    (change,) = (entry for entry in found["gained"] if entry["term"] == EX + "A")
    assert {EX + "B", EX + "C"} <= {atom[0] for atom in change["witnesses"][0]["atoms"]}
