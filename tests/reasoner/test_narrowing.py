"""`diff` on the part that the edits concern is `diff` on the whole."""

import os
from random import Random

import pytest

import insep
from insep_reasoner.budget import Budget
from insep_reasoner.difference.narrowing import narrowed
from insep_reasoner.tasks import diff as task
from support.commands import ontology_file
from support.generators import EX, ontology, signature
from support.notation import lines

SEEDS = int(os.environ.get("INSEP_NARROWING_SEEDS", 60))


def sparse_versions(rng):
    """Few axioms for so many classes, so that much can be left out."""
    size, with_chains = rng.randint(10, 30), rng.random() < 0.25

    def name():
        return f":C{rng.randrange(size)}"

    def some():
        filler = rng.choice([name] * 8 + [both, some, lambda: "owl:Thing"])()
        return f"ObjectSomeValuesFrom(:{rng.choice('rs')} {filler})"

    def both():
        return f"ObjectIntersectionOf({name()} {some()})"

    def axiom():
        return rng.choice(
            [
                *[f"SubClassOf({name()} {name()})", f"SubClassOf({name()} {some()})"] * 8,
                *[f"EquivalentClasses({name()} {both()})"] * 8,
                *[f"SubClassOf({both()} {name()})", f"SubClassOf({some()} {name()})"] * 2,
                f"DisjointClasses({name()} :D)",
                f"SubClassOf({name()} :D)",
                f"ObjectPropertyRange(:s {name()})",
                f"ObjectPropertyDomain(:r {name()})",
                "SubObjectPropertyOf(:r :s)",
                f"ClassAssertion({name()} :a)",
            ]
        )

    shared = [axiom() for _ in range(size * 2 // 3)]
    shared += ["TransitiveObjectProperty(:s)"] * with_chains
    return [ontology(shared + [axiom() for _ in range(rng.randint(0, 2))]) for _ in range(2)]


def findings(sides, shared):
    return [
        (
            each.check.left_entails_right.holds,
            each.check.right_entails_left.holds,
            [
                {(change.term, change.direct, change.unsatisfiable) for change in changes}
                for changes in (each.lost, each.gained)
            ],
            each.undecided,
        )
        for each in task.diff_modes(*sides, shared, ["tbox", "kb"], budget=Budget())
    ]


def test_the_same_verdicts_and_terms_as_on_the_whole(monkeypatch):
    smaller = 0
    for seed in range(SEEDS):
        left, right = sides = sparse_versions(Random(seed))
        shared = (left.signature & right.signature).vocabulary()
        if narrowed(sides, shared, Budget())[1] == shared:
            continue
        smaller += 1
        found = findings(sides, shared)
        with monkeypatch.context() as patch:
            patch.setattr(task, "narrowed", lambda *question: question[:2])
            assert found == findings(sides, shared), seed
    assert smaller > SEEDS // 2


@pytest.mark.parametrize(
    ("shared", "names"),
    [
        ("Sub(:A :B); Sub(:X :Y); InverseObjectProperties(:r :s)", "ABXYrs"),
        ("Sub(:A :B); Sub(:X :Y)", "ABX"),
        ("Sub(:A :B); Sub(:X :Y); ObjectPropertyRange(:r :B)", "ABXYr"),
    ],
    ids=["inverse", "hidden name", "any edge leads to the edit"],
)
def test_it_leaves_alone_what_its_argument_does_not_cover(shared, names):
    sides = ontology(lines(shared)), ontology(lines(f"{shared}; Sub(:B :C)"))
    assert narrowed(sides, signature(names), Budget()) == (sides, signature(names))


def test_the_gate_sees_a_loss_that_needs_a_class_beyond_the_narrowed_part(tmp_path):
    shared = "Sub(:X :H); Sub(:K :L); Sub(:B :L)"
    old = lines(f"{shared}; SubClassOf(ObjectIntersectionOf(:H :K) :B)")
    new = [*lines(shared), 'AnnotationAssertion(owl:deprecated :H "true"^^xsd:boolean)']
    files = [
        ontology_file(tmp_path / f"{at}.ofn", "\n".join(text)) for at, text in enumerate((old, new))
    ]
    sides = [insep.load(file).ontology for file in files]
    assert EX + "X" not in narrowed(sides, signature("XHKLB"), Budget())[1].classes
    assert insep.diff(*files).verdict_on("breaking") == "separable"
