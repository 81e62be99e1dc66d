"""Modules of random ontologies are subsets, inseparable and minimal, by `check` and the chase."""

import random
from itertools import combinations

import pytest

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.module import extract_module
from support.audit import Audit, checked
from support.generators import ELH, EX, EXTRAS, FULL_QL, HORN, QL, Case, Generator
from support.generators import ontology as ontology_of
from support.generators import signature as signature_from

SEEDS = range(25)
ANYTHING = HORN | set(EXTRAS)


def drawn(seed, logic, *, assertions=0, names="ABCDrst", axioms=9):
    rng = random.Random(seed)
    generator = Generator(rng, logic, individuals=(":a", ":b", ":c", ":d", "_:x"))
    lines = [generator.axiom() for _ in range(rng.randint(3, axioms))]
    lines += [generator.assertion() for _ in range(assertions)]
    return ontology_of(lines), tuple(rng.sample(names, rng.randint(2, 4)))


def lines_of(axioms, individuals=()):
    declared = (f"ClassAssertion(owl:Thing <{name}>)" for name in sorted(individuals))
    return (*map(render, axioms), *declared)


def verdict(lines, whole, names, mode, chosen):
    case = Case(lines, lines_of(whole.axioms), names, chosen)
    result = checked(case, mode)
    Audit(case, mode, samples=6).run(result)
    return result.verdict


def assert_minimal_module(whole, names, mode, chosen=None, *, complete=True):
    individuals = None if chosen is None else frozenset(EX + name for name in chosen)
    kind = "strong" if mode == "strong" else "query"
    module = extract_module(
        whole, signature_from(names), kind, [mode], individuals=individuals, budget=Budget()
    )
    assert set(module.axioms) <= whole.axiom_set
    found = verdict(lines_of(module.axioms, module.individuals), whole, names, mode, chosen)
    assert found == "inseparable" if complete else found != "separable"
    assert not (complete and module.undecided)
    assert bool(module.reason) == bool(module.undecided)
    for axiom in set(module.axioms) - set(module.undecided):
        rest = lines_of((other for other in module.axioms if other != axiom), module.individuals)
        found = verdict(rest, whole, names, mode, chosen)
        assert found == "separable" if complete else found != "inseparable", axiom


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize(("logic", "mode"), [(ELH, "tbox"), (QL, "tbox"), (QL, "strong")])
def test_over_all_data(logic, mode, seed):
    assert_minimal_module(*drawn(seed, logic), mode)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("chosen", [None, ("a", "b"), ()])
def test_with_own_data(chosen, seed):
    assert_minimal_module(*drawn(seed, HORN - {"bottom"}, assertions=9, axioms=6), "kb", chosen)


@pytest.mark.parametrize("seed", SEEDS)
def test_with_data_that_may_clash(seed):
    assert_minimal_module(*drawn(seed, HORN, assertions=6), "kb")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("mode", ["kb", "tbox"])
def test_outside_the_supported_logic(mode, seed):
    whole, names = drawn(seed, ANYTHING, assertions=4 * (mode == "kb"), axioms=6)
    assert_minimal_module(whole, names, mode, complete=False)


@pytest.mark.parametrize("seed", SEEDS)
def test_classes_alone(seed):
    whole, names = drawn(seed, HORN | {"union", "nominals", "rules"}, names="ABCD")
    assert_minimal_module(whole, names, "tbox", complete=False)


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
