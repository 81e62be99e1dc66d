"""Random knowledge bases: results against independent oracles, non-existence against a search."""

import random
from collections import Counter
from itertools import permutations

import pytest

from insep_reasoner.axioms.expressions import NOTHING, THING, is_blank
from insep_reasoner.axioms.model import ClassAssertion, SubClassOf
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.interpolation.construction import construct
from insep_reasoner.interpolation.target import in_ql
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.forget import after_forgetting
from support.audit import Oracle
from support.bounded_game import as_query, query_of
from support.chase import Chase
from support.generators import ELH, EX, EXTRAS, FULL_QL, HORN, QL, Generator, ontology, signature

SEEDS = 40


def problem(seed, logic, kept=None, **choices):
    rng = random.Random(seed)
    generator = Generator(rng, logic)
    lines = [generator.axiom() for _ in range(rng.randint(3, 9))]
    lines += [generator.assertion() for _ in range(rng.randint(1, 4))]
    source = ontology(lines)
    kept = kept or [name for name in "ABCDrst" if rng.random() < 0.65] or "Ar"
    hidden = frozenset(EX + name for name in "abc" if rng.random() < 0.15)
    source = Ontology(source.axioms, signature(kept))
    forgotten = source.signature.objects() - signature(kept) | Signature(individuals=hidden)
    return source, after_forgetting(source, forgotten, **{"nulls": False, **choices})


def every_ql_axiom(names):
    """All but the negative ones, which give a consistent knowledge base no answer."""
    classes = [f":{name}" for name in names if name.isupper()]
    properties = [f":{name}" for name in names if name.islower()]
    roles = [*properties, *(f"ObjectInverseOf({name})" for name in properties)]
    basic = [*classes, *(f"ObjectSomeValuesFrom({role} owl:Thing)" for role in roles)]
    qualified = [f"ObjectSomeValuesFrom({role} {name})" for role in roles for name in classes]
    lines = [f"SubClassOf({a} {b})" for a in [*basic, "owl:Thing"] for b in basic + qualified]
    lines += [f"SubObjectPropertyOf({r} {s})" for r in properties for s in roles if r != s]
    return ontology([*lines, *(f"ReflexiveObjectProperty({r})" for r in properties)]).axioms


def exists_by_search(source, target, names):
    """The paper's procedure: the entailed facts with each TBox in turn, less hopeless branches."""

    def compared(axioms):
        chosen = target.names.individuals
        return check(
            source, Ontology(axioms), target.names, "kb", individuals=chosen, budget=Budget()
        )

    def sound(axioms):
        return compared(axioms).left_entails_right.holds

    individuals = [f"<{name}>" for name in sorted(target.names.individuals)]
    atoms = [f"ClassAssertion(:{n} {a})" for n in names if n.isupper() for a in individuals]
    atoms += [
        f"ObjectPropertyAssertion(:{n} {a} {b})"
        for n in names
        if n.islower()
        for a in individuals
        for b in individuals
    ]
    facts = [fact for fact in ontology(atoms).axioms if sound([fact])]
    # An individual may also take part through anonymous neighbours alone.
    present = [f"ClassAssertion(owl:Thing {a})" for a in individuals]
    roles = [r for n in names if n.islower() for r in (f":{n}", f"ObjectInverseOf(:{n})")]
    for line, name in zip(present, individuals, strict=True):
        edges = [f"ClassAssertion(ObjectSomeValuesFrom({r} owl:Thing) {name})" for r in roles]
        if any(sound([edge]) for edge in ontology(edges).axioms):
            facts += ontology([line]).axioms
    pending = [(facts, every_ql_axiom(names))]
    while pending:
        taken, rest = pending.pop()
        rest = [axiom for axiom in rest if sound([*taken, axiom])]
        both = compared([*taken, *rest])
        if both.verdict == "inseparable":
            return True
        if both.right_entails_left.holds:
            # Some axiom must apply to `taken`, or else `rest` would have changed nothing.
            first = next(axiom for axiom in rest if applies(axiom, taken))
            rest.remove(first)
            pending += [(taken, rest), ([*taken, first], rest)]
    return False


def applies(axiom, axioms):
    if not isinstance(axiom, SubClassOf):
        return True
    return not Chase([*axioms, SubClassOf(axiom.sub, NOTHING)]).grow().consistent


def audit(source, target, result):
    """The result's shape, and its answers by the chase and the bounded game."""
    used = signature_of(result.axioms)
    blanks = frozenset(filter(is_blank, used.individuals))
    assert used - Signature(individuals=blanks) <= target.names
    assert target.nulls or not blanks
    assert target.language == "horn" or all(map(in_ql, result.axioms))

    def oracle(side):
        members = [ClassAssertion(THING, name) for name in sorted(side.signature.individuals)]
        return Oracle([*side.axioms, *members])

    for ours, theirs in permutations([oracle(source), oracle(result)]):
        query = as_query(Chase(theirs.axioms).grow(20, 4), target.names, target.names.individuals)
        assert ours.gives(*query, expected=True) is not False


@pytest.mark.parametrize("names", ["Ar", "ABr", "rs"])
def test_existence_in_ql_agrees_with_trying_every_tbox(names):
    seen = Counter()
    for seed in range(SEEDS if names == "Ar" else SEEDS // 4):
        source, target = problem(seed, QL | {"reflexive"}, names, language="ql")
        outcome = construct(source, target, Budget())
        expected = "found" if exists_by_search(source, target, names) else "none-exists"
        assert outcome.status == expected, seed
        seen[expected] += 1
    assert len(seen) == 2


@pytest.mark.parametrize(
    ("logic", "language", "nulls", "least"),
    [
        (FULL_QL, "ql", False, 0.7),
        (QL, "ql", True, 0.9),
        (ELH, "horn", True, 0.9),
        (HORN, "horn", False, 0.8),
        (HORN | set(EXTRAS), "horn", False, 0.8),
    ],
    ids=["ql", "ql-nulls", "elh-nulls", "horn", "beyond"],
)
def test_results_have_the_right_names_and_answers(logic, language, nulls, least):
    seen = Counter()
    for seed in range(300, 300 + SEEDS):
        source, target = problem(seed, logic, language=language, nulls=nulls)
        outcome = construct(source, target, Budget())
        seen[outcome.status] += 1
        if outcome.status == "found":
            audit(source, target, outcome.result)
    assert seen["found"] >= least * SEEDS
    assert not seen["none-exists" if nulls else "none-found"] or language == "horn"


def test_the_witness_of_non_existence_is_an_answer_of_the_input():
    witnesses = 0
    for seed in range(3 * SEEDS):
        source, target = problem(seed, QL, language="ql")
        if witness := construct(source, target, Budget()).witness:
            witnesses += 1
            assert signature_of(witness.atoms).vocabulary() <= target.names
            query = query_of(witness.atoms, witness.answer)
            assert Oracle(source.axioms).gives(*query, expected=True)
    assert witnesses > 5
