"""Large, deep and hard input ends in a verdict or in `unknown`, never in a crash or a hang."""

import os
import subprocess
import sys
from itertools import count
from pathlib import Path

import pytest

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.errors import CancelledError
from insep_reasoner.tasks.check import check
from support.audit import checked
from support.families import binary_counter
from support.generators import EX, ontology, signature
from support.notation import case

LONG = 100_000


def against_no_end(bits):
    left = "Is(:A :a); Sub(⊤ Some(:r ⊤)); Is(:End :b); Edge(:r :b :b)"
    return case(left, binary_counter(bits), ["r", "End"], ("a",))


def test_a_witness_can_be_exponentially_long():
    witness = checked(against_no_end(5), "kb").left_entails_right.witness
    assert len(witness.atoms) == 2**5


def test_the_time_limit_stops_an_exponential_structure():
    outcome = checked(against_no_end(40), "kb", timeout=0.3).left_entails_right
    assert outcome.holds is None
    assert "time limit" in outcome.reason


@pytest.mark.parametrize("mode", ["kb", "tbox", "strong"])
def test_cancelling_stops_an_exponential_structure(mode):
    pair, polls = against_no_end(40), count()
    budget = Budget(cancelled=lambda: next(polls) > 40)
    with pytest.raises(CancelledError):
        check(ontology(pair.left), ontology(pair.right), signature(["A", "r"]), mode, budget=budget)


def test_a_witness_past_the_limit_is_flagged(monkeypatch):
    monkeypatch.setattr("insep_reasoner.witnesses.shrinking.MAX_WITNESS_ATOMS", 20)
    outcome = checked(against_no_end(5), "kb").left_entails_right
    assert (outcome.holds, outcome.witness, outcome.witness_too_large) == (False, None, True)


def directions(left, right, names, mode):
    result = check(Ontology(left), Ontology(right), signature(names), mode, budget=Budget())
    return result.left_entails_right.holds, result.right_entails_left.holds


def path(prefix, length):
    edge = owl.ObjectPropertyAssertion
    return [edge(EX + "r", f"{prefix}{i}", f"{prefix}{i + 1}") for i in range(length)]


def test_a_long_chain_of_subclasses():
    chain = [owl.SubClassOf(f"{EX}A{i}", f"{EX}A{i + 1}") for i in range(LONG)]
    fact = owl.ClassAssertion(EX + "A0", EX + "a")
    assert directions([fact], [fact, *chain], [f"A{LONG}"], "kb") == (False, True)


def test_a_class_travels_along_a_long_chain_of_individuals():
    data = [*path(EX + "a", LONG), owl.ClassAssertion(EX + "A", EX + "a0")]
    rule = owl.SubClassOf(EX + "A", ex.ObjectAllValuesFrom(EX + "r", EX + "A"))
    goal = owl.ClassAssertion(EX + "A", f"{EX}a{LONG}")
    assert directions([*data, rule], [goal], "A", "kb") == (True, False)


def test_a_long_chain_of_existentials():
    length = 3 * sys.getrecursionlimit()
    some = [ex.ObjectSomeValuesFrom(EX + "r", f"{EX}A{i + 1}") for i in range(length)]
    chain = [owl.SubClassOf(f"{EX}A{i}", successor) for i, successor in enumerate(some)]
    loop = owl.SubClassOf(EX + "A0", ex.ObjectHasSelf(EX + "r"))
    fact = owl.ClassAssertion(EX + "A0", EX + "a")
    assert directions([fact, loop], [fact, *chain], ["A0", "r"], "kb") == (True, False)


def test_a_long_list_of_blank_nodes():
    length = 3 * sys.getrecursionlimit()
    lists = [
        [owl.ObjectPropertyAssertion(EX + "s", EX + "a", f"{prefix}0"), *path(prefix, length)]
        for prefix in ("_:x", "_:y")
    ]
    assert directions(*lists, "rs", "kb") == (True, True)


@pytest.mark.parametrize("mode", ["kb", "tbox", "strong"])
@pytest.mark.parametrize(
    "template",
    [
        "Sub(:A {} :B {})".format("Some(:r " * (ex.MAX_NESTING - 1), ")" * (ex.MAX_NESTING - 1)),
        "Sub({} :A {} :B)".format("Some(:r " * (ex.MAX_NESTING - 1), ")" * (ex.MAX_NESTING - 1)),
        "Sub(:A {} :B {})".format("All(:r " * (ex.MAX_NESTING - 1), ")" * (ex.MAX_NESTING - 1)),
        "Sub(:A {} :B {})".format("Some(:r And(:A " * 49, "))" * 49),
        "Sub(:A {} :B {})".format("Not(Not(" * 49, "))" * 49),
        "Sub(:A And(:B {} :B {}))".format("Or(:C All(:r " * 49, "))" * 49),
    ],
    ids=["some", "some on the left", "only", "some and", "not", "or only"],
)
def test_nesting_at_the_limit(template, mode):
    data = "Is(:A :a); Edge(:r :a :a)"
    result = checked(case(data, f"{data}; {template}", "ABr"), mode)
    assert (result.left_entails_right.holds, result.right_entails_left.holds) == (False, True)


def test_nested_exact_cardinalities_are_refused_at_once():
    nested = "ObjectExactCardinality(1 :r " * 99 + ":B" + ")" * 99
    outcome = checked(case("", f"Sub(:A {nested})", "ABr"), "tbox").left_entails_right
    assert "nested too deeply" in outcome.reason


@pytest.mark.parametrize(("second", "clashes"), [("C1", True), ("C1024", True), ("C0", False)])
def test_thousands_of_disjoint_classes(second, clashes):
    disjoint = "DisjointClasses({})".format(" ".join(f":C{i}" for i in range(3000)))
    data = f"Is(:C0 :a); Is(:{second} :a)"
    outcome = checked(case(data, f"{data}; {disjoint}", ["C7"]), "kb").left_entails_right
    assert outcome.holds is not clashes


def test_a_long_chain_of_datatype_definitions():
    aliases = ";".join(f"DatatypeDefinition(:t{i} :t{i + 1})" for i in range(2000))
    right = f'{aliases}; DataPropertyRange(:d :t0); DataPropertyAssertion(:d :a "1")'
    assert checked(case("Is(⊤ :a)", right, "A"), "kb").left_entails_right.blocking


RESULTS = """
import random
from support import families
from support.audit import checked
for seed in range(40):
    for family, mode in [
        (families.restricted, "kb"), (families.tangled_with_blanks, "kb"),
        (families.beyond(), "kb"), (families.elh, "tbox"), (families.full_ql, "strong"),
    ]:
        print(checked(family(random.Random(seed), mode), mode))
"""


def test_results_do_not_depend_on_the_hash_seed():
    def results(seed):
        environment = {**os.environ, "PYTHONHASHSEED": seed}
        command, tests = [sys.executable, "-c", RESULTS], Path(__file__).parents[1]
        return subprocess.check_output(command, cwd=tests, env=environment, text=True).splitlines()

    first = results("1")
    assert len(first) == 200
    assert results("2") == first
