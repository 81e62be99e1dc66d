"""`forget --mode terms`, and the options that choose what stays."""

import random

import pytest

import insep
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget
from insep_reasoner.results import Entailment
from insep_reasoner.tasks.forget import Target, construct
from support.audit import Audit
from support.commands import ROOT, ontology_file
from support.differential.ontologies import releases
from support.generators import Case, ontology

CARS = ROOT / "examples" / "cars"
HAND = """SubClassOf(:Thumb :Digit) SubClassOf(:Digit ObjectSomeValuesFrom(:partOf :Hand))
    SubClassOf(:Digit :Organ) SubClassOf(:LeftThumb :Thumb) SubClassOf(:Hand :Organ)"""


def said(result):
    return {render(axiom, lambda iri: iri.rpartition("/")[2]) for axiom in result.axioms}


@pytest.mark.parametrize(
    ("terms", "keep"),
    [(["Digit"], False), (["Thumb", "LeftThumb", "Hand", "Organ", "partOf"], True)],
)
def test_a_link_that_is_inherited_through_a_dropped_class(tmp_path, terms, keep):
    result = insep.forget(ontology_file(tmp_path / "o.ofn", HAND), terms, mode="terms", keep=keep)
    assert (result.verdict, result.warnings) == ("found", ())
    assert said(result) == {
        "SubClassOf(LeftThumb Thumb)",
        "SubClassOf(Hand Organ)",
        "SubClassOf(Thumb Organ)",
        "SubClassOf(Thumb ObjectSomeValuesFrom(partOf Hand))",
    }


def test_what_cannot_be_said_is_shown(tmp_path):
    result = insep.forget(ontology_file(tmp_path / "o.ofn", HAND), ["partOf"], mode="terms")
    assert result.verdict == "none-found"
    assert "Hand" in result.to_dict()["witness"]["sparql"]


def test_a_candidate_that_lost_a_link_is_invalid(tmp_path):
    slim = ontology_file(tmp_path / "s.ofn", "SubClassOf(:LeftThumb :Thumb)")
    whole = ontology_file(tmp_path / "o.ofn", HAND)
    assert insep.forget(whole, ["Digit"], mode="terms", verify=slim).verdict == "invalid"


def test_no_oracle_objects_to_a_slim():
    found = 0
    for seed in range(40):
        case = releases()(random.Random(seed), "tbox")
        case = Case(case.left, (), tuple({*case.names, *"rst"}))
        outcome = construct(ontology(case.left), Target(case.signature, mode="terms"), Budget())
        if outcome.status == "found":
            found += 1
            audit, sides = Audit(case, "terms"), (ontology(case.left).tbox, outcome.result.axioms)
            audit.direction(*sides, Entailment(True))
            audit.direction(*sides[::-1], Entailment(True))
    assert found >= 30


def test_individuals_can_be_chosen():
    def individuals(result):
        return {name.rpartition("#")[2] for name in result.document.ontology.signature.individuals}

    cars, mapping = CARS / "cars.ofn", CARS / "mapping.ofn"
    one = insep.exchange(cars, mapping, individuals=["hr15de"], nulls=True)
    assert {name for name in individuals(one) if not name.startswith("_:")} == {"hr15de"}
    none = insep.forget(cars, every_individual=True, nulls=True)
    assert individuals(none) and all(name.startswith("_:") for name in individuals(none))
