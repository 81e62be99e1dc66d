"""Small cases in which it is easy for `diff` to claim too much."""

import pytest

from support.diff_audit import DiffAudit, diffed
from support.differential.trial import Steps
from support.generators import EX, ontology
from support.notation import case, lines

VALUE = 'Sub(:A DataHasValue(:d "5"^^xsd:integer))'
RULE = (
    "DLSafeRule(Body(DataPropertyAtom(:d Variable(:x) Variable(:v))) "
    "Head(ClassAtom(:B Variable(:x))))"
)


def audited(left, right, names, mode="tbox"):
    pair = case(left, right, names)
    result = diffed(pair, mode)
    DiffAudit(pair, mode, with_hermit=True, samples=1).run(result)
    return result


def terms(entries):
    return {entry.term.removeprefix(EX) for entry in entries}


def axioms(text):
    return ontology(lines(text)).axiom_set


def test_a_guarded_rule_on_the_way_does_not_hide_a_term():
    result = audited(f"{VALUE}; {RULE}", f"{VALUE}; {RULE}; Sub(:B :C)", "ABC")
    assert terms(result.gained) >= set("BC")
    assert "A" in terms(result.gained + result.undecided)


def test_a_witness_keeps_the_data_that_makes_two_individuals_one():
    only = "ObjectAllValuesFrom(:r ObjectMaxCardinality(1 ObjectInverseOf(:r)))"
    result = audited("Sub(:A :B)", f"Sub(:A ObjectIntersectionOf(:B {only}))", "ABr")
    assert "B" in terms(result.gained)


def test_the_universal_property_does_not_hide_a_term():
    result = audited("", "ObjectPropertyDomain(owl:topObjectProperty :C)", "AC")
    assert terms(result.gained + result.undecided) == set("AC")


def test_a_cause_is_not_also_without_effect():
    result = audited("Sub(:B :X); Sub(:X :C)", "Sub(:A :B); Sub(:B :C)", "AC")
    assert set(result.gained[0].cause) == axioms("Sub(:A :B); Sub(:B :C)")
    assert not result.added_without_effect


@pytest.mark.parametrize("names", ["ABC", "ABCh"])
def test_a_reason_that_rules_out_a_case_stays_only_if_the_witness_needs_it(names):
    """Some C exists in either case. Only an answer about the instance depends on which."""
    cases, disjoint = "Sub(:A Or(:B Some(:h :B)))", "DisjointClasses(:A :B)"
    result = audited(f"{cases}; {disjoint}", f"{cases}; {disjoint}; Sub(:B :C)", names)
    (change,) = (change for change in result.gained if change.term == EX + "A")
    also = disjoint if change.witnesses[0].answer else ""
    assert change.minimal
    assert set(change.because) == axioms(f"{cases}; Sub(:B :C); {also}")


def test_a_difference_that_needs_no_data_is_listed_under_its_own_terms():
    result = audited("", "EquivalentClasses(:A ObjectOneOf(:o))", "AB")
    assert terms(result.gained) == {"A"}


def test_an_individual_is_listed_for_what_its_neighbour_gains():
    result = audited("Edge(:r :a :b)", "Edge(:r :a :b); Is(:C :b)", "Cr", "kb")
    direct = {change.term.removeprefix(EX): change.direct for change in result.gained}
    assert direct == {"C": True, "a": False, "b": True}


def test_both_ends_of_an_edge_that_a_chain_derives_change_directly():
    shared = "TransitiveObjectProperty(:r); Edge(:r :a :c)"
    result = audited(shared, f"{shared}; Edge(:r :b :a)", "r", "kb")
    direct = {change.term.removeprefix(EX) for change in result.gained if change.direct}
    assert direct == {"r", "a", "b", "c"}


@pytest.mark.parametrize("mode", ["kb", "tbox"])
def test_the_witness_of_the_check_is_a_finding_wherever_a_limit_falls(mode):
    shared = "Is(:A :a); Sub(:A :B); Sub(:C :B)"
    pair, whole = case(shared, f"{shared}; Sub(:B Some(:r :C))", "ABCr"), Steps()
    diffed(pair, mode, whole)
    results = [diffed(pair, mode, Steps(limit)) for limit in range(0, whole.taken, 3)]
    separable = [result for result in results if result.check.verdict == "separable"]
    assert all(result.gained for result in separable)
    earliest = separable[0]
    assert earliest.undecided
    assert earliest.gained[0].witnesses == (earliest.check.left_entails_right.witness,)
    DiffAudit(pair, mode, cut_off=True).run(earliest)


INVERSE = "InverseObjectProperties(:r :s)"
# Left's axioms, right's, the signature, and the mode if it is not tbox.
ONCE_WRONG = {
    "instances that only a guarded axiom gives": (f"{VALUE}; {RULE}", "", "AB"),
    "instances that only an irregular chain gives": (
        f"SubRole(:s :t); SubRole(Chain(:s :r) :r); {INVERSE}", "SubRole(:s :t)", "st",
    ),
    "a witness that no probe finds is not direct": (
        "EquivalentClasses(:C Some(:r :E)); Sub(Some(:r :C) :F)",
        "EquivalentClasses(:C Some(:r :E))", "EFr",
    ),
    "a term whose probe stays open is not indirect": (
        "", f"{INVERSE}; TransitiveObjectProperty(:r); SubRole(Chain(:s :r) :r)", "r",
    ),
    "a reason that only makes a chain regular": (
        "",
        f"{INVERSE}; SubRole(Chain(:r :s) :r); SubRole(:r :s);"
        "EquivalentClasses(:E And(:F Some(:r :G))); EquivalentClasses(:C And(:E Some(:s :F)))",
        "CE",
    ),
    "a neighbour's edge that only a chain derives": (
        "Edge(:r :b :c); Edge(:r :c :a)",
        "Edge(:r :b :c); Edge(:r :c :a); TransitiveObjectProperty(:r)", "r", "kb",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", ONCE_WRONG)
def test_no_oracle_objects(name):
    audited(*ONCE_WRONG[name])


def test_a_filler_s_change_through_a_rule_is_not_inherited_by_an_anonymous_successor():
    shared = "Sub(:A Some(:r :B)); Sub(:B :H)"
    rule = "DLSafeRule(Body(ClassAtom(:G Variable(:x))) Head(ClassAtom(:C Variable(:x))))"
    result = audited(f"{shared}; {rule}", f"{shared}; {rule}; Sub(:H :G)", "ABCr")
    assert [change.term[-1] for change in result.gained] == ["B", "C"]


def test_a_rule_can_join_a_probe_to_an_individual_that_only_one_side_names():
    body = "ClassAtom(:A Variable(:x)) ClassAtom(:B Variable(:y))"
    rule = f"DLSafeRule(Body({body}) Head(ClassAtom(:C Variable(:y))))"
    result = audited(rule, f"{rule}; Sub(ObjectOneOf(:o) :P); Sub(:P :A)", "ABC")
    assert "B" in [entry.term[-1] for entry in (*result.gained, *result.undecided)]
