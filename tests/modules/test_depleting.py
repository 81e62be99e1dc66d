"""Depleting modules of random ontologies. The differential test covers the other kinds."""

import random
from itertools import combinations

import pytest

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.module import extract_module
from support.generators import EXTRAS, FULL_QL, HORN, QL, Generator
from support.generators import ontology as ontology_of
from support.generators import signature as signature_from

SEEDS = range(25)
ANYTHING = HORN | set(EXTRAS)


def drawn(seed, logic, axioms):
    rng = random.Random(seed)
    generator = Generator(rng, logic, individuals=(":a", ":b", ":c", ":d", "_:x"))
    lines = [generator.axiom() for _ in range(rng.randint(3, axioms))]
    return ontology_of(lines), tuple(rng.sample("ABCDrst", rng.randint(2, 4)))


def strongly(left, right, signature):
    return check(Ontology(left), Ontology(right), signature, "strong", budget=Budget()).verdict


def is_depleting(module, whole, signature):
    rest = [axiom for axiom in whole.axioms if axiom not in module]
    return strongly([], rest, signature | signature_of(module)) == "inseparable"


@pytest.mark.parametrize("seed", SEEDS)
def test_the_depleting_module_is_the_least_of_all(seed):
    whole, names = drawn(seed, QL, axioms=6)
    signature = signature_from(names[:2])
    module = extract_module(whole, signature, "depleting", ["strong"], budget=Budget())
    subsets = (s for size in range(len(whole.axioms) + 1) for s in combinations(whole.axioms, size))
    depleting = [set(subset) for subset in subsets if is_depleting(subset, whole, signature)]
    assert set(module.axioms) == set.intersection(*depleting) == depleting[0]
    assert not module.undecided


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("logic", [FULL_QL, ANYTHING], ids=["data", "anything"])
def test_a_depleting_module_is_a_strong_one(logic, seed):
    whole, names = drawn(seed, logic, axioms=7)
    signature = signature_from(names[:2])
    module = extract_module(whole, signature, "depleting", ["strong"], budget=Budget())
    assert is_depleting(module.axioms, whole, signature)
    assert strongly(module.axioms, whole.axioms, signature) == "inseparable"
