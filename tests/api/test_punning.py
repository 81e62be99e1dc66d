"""An input whose classes, properties and individuals share IRIs gives the results of one without.

`check`, `diff` and `module` meet random puns in the differential test.
"""

import random
from collections import Counter

import pytest

import insep
from insep.io.document import Document
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Query, Variable
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.finite.entailment import finitely_entails
from insep_reasoner.tasks.forget import after_forgetting, construct
from insep_reasoner.tasks.query import certain_answers
from support.differential.punning import Punning
from support.finite_inputs import LOGICS, random_problem
from support.generators import EX, EXTRAS, HORN, QL, Generator, ontology, signature
from support.notation import lines

# They keep the order within each kind, so that ties are broken alike.
PUNS = (
    *(("property", *pair) for pair in zip("rstuvw", "ABCWXY", strict=True)),
    *(("data property", *pair) for pair in zip("de", "CD", strict=True)),
    *(("individual", *pair) for pair in zip("abc", "ABC", strict=True)),
)


def random_lines(seed, logic):
    generator = Generator(random.Random(seed), logic)
    return [generator.axiom() for _ in range(6)] + [generator.assertion() for _ in range(3)]


@pytest.mark.parametrize("logic", [QL, HORN | set(EXTRAS)], ids=["ql", "any"])
def test_forget(logic):
    seen = Counter()
    for seed in range(30):
        punning, source = Punning(PUNS), random_lines(seed, logic)
        gone = signature(random.Random(seed).sample("ABCrst", 2))
        gone |= Signature(individuals=frozenset([EX + "b"][: seed % 2]))
        plain, punned = (
            construct(given, after_forgetting(given, names, nulls=False), Budget())
            for given, names in [
                (ontology(source), gone),
                (punning.ontology(source), punning.signature(gone)),
            ]
        )
        assert punned.status == plain.status, seed
        if plain.result:
            assert punning.undone(punned.result.axioms) == plain.result.axioms, seed
        seen[plain.status] += 1
    assert seen["found"] >= 15


def test_exchange():
    mapping = [f"SubClassOf(:{old} :{new})" for old, new in zip("ABC", "WXY", strict=True)]
    mapping += [f"SubObjectPropertyOf(:{old} :{new})" for old, new in zip("rs", "uv", strict=True)]
    found = 0
    for seed in range(30):
        punning, inputs = Punning(PUNS), (random_lines(seed, HORN | {"transitive"}), mapping)
        plain = insep.exchange(*(Document(ontology(given)) for given in inputs))
        punned = insep.exchange(*(Document(punning.ontology(given)) for given in inputs))
        assert (punned.verdict, punning.undone(punned.axioms)) == (plain.verdict, plain.axioms)
        found += plain.verdict == "found"
    assert found >= 15


def test_query():
    x, y = Variable("x"), Variable("y")
    query = Query((x,), ((ObjectPropertyAtom(EX + "r", x, y),), (ClassAtom(EX + "B", x),)))
    answered = 0
    for seed in range(60):
        punning, source = Punning(PUNS), random_lines(seed, HORN | set(EXTRAS))
        plain = certain_answers(ontology(source), query, Budget())
        punned = certain_answers(punning.ontology(source), punning.done(query), Budget())
        assert {a for (a,) in punned.rows} == punning.individuals(a for (a,) in plain.rows), seed
        assert (punned.complete, bool(punned.clash)) == (plain.complete, bool(plain.clash)), seed
        answered += bool(plain.rows)
    assert answered >= 15


@pytest.mark.parametrize("logic", LOGICS[:2])
def test_finite_entailment(logic):
    seen = Counter()
    for seed in range(6):
        punning, problem = Punning(PUNS), random_problem(logic, seed)
        plain = finitely_entails(problem.ontology, problem.query, problem.closures, Budget())
        punned = finitely_entails(
            Ontology(punning.done(problem.ontology.axioms)),
            punning.done(problem.query),
            {star: EX + "AB"["rs".index(base[-1])] for star, base in problem.closures.items()},
            Budget(),
        )
        assert punned.verdict == plain.verdict, seed
        seen[plain.verdict] += 1
    assert len(seen) == 2


def test_a_class_and_a_property_with_one_iri_count_as_two_terms():
    left, right = document("Sub(:A :B); Sub(:H Some(:H :A))"), document("Sub(:A :B)")
    assert insep.check(left, right).to_dict()["signature"]["left_only"] == 2


def document(text, declared=""):
    return Document(Ontology(ontology(lines(text)).axioms, signature(declared)))


@pytest.mark.parametrize("mode", ["tbox", "strong"])
def test_a_hidden_class_is_not_taken_for_a_private_property(mode):
    left = document("Sub(:A :H)", "B")
    right = document("Sub(:A :H); Sub(:H :B); TransitiveObjectProperty(:H)")
    assert insep.check(left, right, signature=["A", "B"], mode=mode).verdict == "separable"
    gained = insep.diff(left, right, signature=["A", "B"]).to_dict()["gained"]
    assert {entry["term"] for entry in gained} == {EX + "A", EX + "B"}


def test_a_shared_class_is_not_taken_for_a_private_property():
    shared = "Sub(:A DataSomeValuesFrom(:d rdfs:Literal))"
    right = document(f"{shared}; DataPropertyDomain(:d :B); TransitiveObjectProperty(:B)")
    assert insep.check(document(shared, "B"), right).verdict == "separable"


def test_a_module_keeps_the_axioms_about_a_punned_class():
    needed = "Sub(And(:A :B) :H); Sub(:H :E); Sub(And(:H :F) :D)"
    module = insep.extract_module(
        document(f"{needed}; TransitiveObjectProperty(:H)", "r"), [*"ABDEFr"]
    )
    assert module.minimal
    assert set(module.axioms) == ontology(lines(needed)).axiom_set
