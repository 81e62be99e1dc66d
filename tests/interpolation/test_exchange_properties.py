"""Random sources under random mappings, held against the chase."""

import random
from collections import Counter

import pytest

import insep
from insep.io.document import Document
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from support.audit import Oracle
from support.bounded_game import as_query
from support.chase import Chase
from support.generators import HORN, QL, Generator, ontology


@pytest.mark.parametrize("logic", [QL, HORN | {"transitive"}], ids=["ql", "horn"])
@pytest.mark.parametrize("nulls", [False, True])
def test_solutions_give_the_answers_of_source_and_mapping(logic, nulls):
    seen = Counter()
    for seed in range(20):
        rng = random.Random(seed)
        generator = Generator(rng, logic)
        lines = [generator.axiom() for _ in range(5)] + [generator.assertion() for _ in range(3)]
        inclusions = [f"SubClassOf(:{name} :{rng.choice('WXYZ')})" for name in "ABC"]
        inclusions += [f"SubObjectPropertyOf(:{name} :{rng.choice('uvw')})" for name in "rst"]
        source, mapping = ontology(lines), ontology(inclusions)
        result = insep.exchange(Document(source), Document(mapping), nulls=nulls)
        seen[result.verdict] += 1
        if result.verdict == "found":
            solution = result.document.ontology
            names = solution.declared
            assert (
                signature_of(solution.axioms).vocabulary() <= mapping.signature - source.signature
            )
            sides = Ontology(source.axioms + mapping.axioms), solution
            for ours, theirs in sides, sides[::-1]:
                query = as_query(Chase(with_members(theirs)).grow(20, 4), names, names.individuals)
                assert Oracle(with_members(ours)).gives(*query, expected=True), seed
    assert seen["found"] >= 12


def with_members(side):
    members = [f"ClassAssertion(owl:Thing <{name}>)" for name in side.declared.individuals]
    return side.axioms + ontology(sorted(members)).axioms
