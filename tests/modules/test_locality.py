"""Locality modules, against OWL API's own extractor."""

import random

import pytest

import insep
from insep.io.writing import to_functional
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import star_module
from insep_reasoner.locality.owlapi import owlapi_star_module
from support.generators import EXTRAS, HORN, Generator, ontology, signature
from support.jvm import owl_ontology
from support.locality import star_by_owlapi


@pytest.mark.parametrize("seed", range(150))
def test_equals_owl_api(seed):
    rng = random.Random(seed)
    generator = Generator(rng, HORN | set(EXTRAS), "ABCDEFGHIJKL", "pqrstu")
    lines = [generator.axiom() for _ in range(14)] + [generator.assertion() for _ in range(4)]
    theirs = owl_ontology(to_functional(ontology(lines).axioms))
    whole = insep.load(theirs).ontology
    names = rng.sample(sorted(whole.signature.vocabulary().predicates()), 3)
    ours = owlapi_star_module(whole.axioms, names, Budget())
    assert set(ours) == star_by_owlapi(theirs, [name.iri for name in names])


def test_only_owl_api_keeps_a_rule_that_cannot_fire():
    axioms = ontology(
        ["DLSafeRule(Body(ClassAtom(:C Variable(:x))) Head(ClassAtom(:D Variable(:x))))"]
    ).axioms
    assert star_module(axioms, signature("A").predicates(), Budget()) == []
    assert owlapi_star_module(axioms, signature("A").predicates(), Budget()) == list(axioms)


def test_a_key_that_owl_api_leaves_out_is_added_with_a_warning():
    whole = ontology(["HasKey(:A (:r) ())"])
    assert owlapi_star_module(whole.axioms, signature("Ar").predicates(), Budget()) == []
    result = insep.extract_module(insep.Document(whole), ["A", "r"], kind="locality")
    assert result.axioms == whole.axioms
    assert "added 1 axiom to OWL API's STAR module" in result.warnings[0]


def test_an_inequality_that_changes_no_answer_stays_out():
    whole = ontology(["ClassAssertion(:A :a)", "DifferentIndividuals(:b :c)"])
    result = insep.extract_module(insep.Document(whole), ["A"], kind="locality")
    assert Ontology(result.axioms).axiom_set == ontology(["ClassAssertion(:A :a)"]).axiom_set
    assert not result.warnings and not result.minimal
