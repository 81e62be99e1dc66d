"""The role automata accept exactly the paths between whose ends the chase derives the role."""

import random
from itertools import product

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.saturation.theory import Theory
from support.chase import Chase
from support.generators import EX, Generator, ontology
from support.notation import lines

ROLES = ":r", ":s", ":t", "ObjectInverseOf(:r)", "ObjectInverseOf(:s)", "ObjectInverseOf(:t)"


def theory_of(axioms):
    return Theory(Normaliser(), ontology(axioms).axioms, Budget())


def accepts(theory, name, edges):
    state = theory.automata.start(theory.vocabulary.role(name))
    for edge in edges:
        state = state and theory.automata.step(
            state, theory.roles.label(theory.vocabulary.role(edge.property))
        )
    return bool(state and state.accepting)


def role_box(rng):
    generator = Generator(rng, {"inverse", "hierarchy", "transitive", "chains"})
    drawn = (generator.axiom() for _ in range(8))
    return [axiom for axiom in drawn if axiom.startswith(("SubObject", "Transitive"))]


def test_an_accepted_path_implies_the_role_and_a_derived_edge_has_one():
    accepted = 0
    for seed in range(500):
        rng = random.Random(seed)
        axioms = role_box(rng)
        theory = theory_of(axioms)
        path = rng.choices(ROLES, [4, 4, 4, 1, 1, 1], k=rng.choice([2, 2, 3]))
        data = [f"ObjectPropertyAssertion({role} :a{i} :a{i + 1})" for i, role in enumerate(path)]
        edges, chase = ontology(data).axioms, Chase(ontology([*axioms, *data]).axioms)
        # A derivation may walk back and forth, which only the absence of inverses rules out.
        one_way = not theory.roles.irregular and not any("Inverse" in axiom for axiom in axioms)
        for name in EX + "r", EX + "s", EX + "t":
            derived = (0, len(path)) in chase.pairs((name, True))
            found = accepts(theory, name, edges)
            assert derived == found if one_way else derived >= found, (axioms, path, name)
            accepted += found
    assert accepted > 15


def test_prefixes_suffixes_and_transitivity_combine():
    axioms = lines(
        "SubRole(Chain(:s :r) :r); SubRole(Chain(:r :t) :r); TransitiveObjectProperty(:r)"
    )
    theory = theory_of(axioms)
    for path in product("rst", repeat=4):
        data = [f"ObjectPropertyAssertion(:{role} :a{i} :a{i + 1})" for i, role in enumerate(path)]
        derived = (0, 4) in Chase(ontology([*axioms, *data]).axioms).pairs((EX + "r", True))
        assert accepts(theory, EX + "r", ontology(data).axioms) == derived, path


@pytest.mark.parametrize(
    ("text", "irregular"),
    [
        ("SubRole(Chain(:r :s) :r); SubRole(Chain(:s :r) :r)", 0),
        ("SubRole(Chain(:s :r :s) :r)", 1),
        ("SubRole(Chain(:r :s) :s); SubRole(Chain(:s :r) :r)", 2),
        ("SubRole(Chain(:r :s) :t); SubRole(:t :r)", 1),
    ],
)
def test_irregular_chains_are_recognised(text, irregular):
    assert len(theory_of(lines(text)).roles.irregular) == irregular
