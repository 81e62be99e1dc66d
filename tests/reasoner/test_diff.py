"""What `diff` lists, and how it explains it, on small examples."""

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.errors import CancelledError, UnsupportedError
from support.diff_audit import DiffAudit, diffed
from support.generators import EX, ontology
from support.notation import case, lines


def edited(mode, shared, added, names):
    """The audited difference that some axioms make. Removing them must make the reverse one."""
    old, new = shared, f"{shared}; {added}"
    pair = case(old, new, names)
    result, reverse = diffed(pair, mode), diffed(case(new, old, names), mode)
    DiffAudit(pair, mode, with_hermit=True, samples=1).run(result)
    assert not result.lost
    assert terms(reverse.lost) == terms(result.gained)
    return result


def terms(entries):
    return "".join(entry.term.removeprefix(EX) for entry in entries)


def change(result, name):
    return next(found for found in result.gained if found.term == EX + name)


def axioms(text):
    return ontology(lines(text)).axiom_set


# The shared axioms, the added ones, the signature, and the terms that gain answers.
OVER_ALL_DATA = {
    "a subsumption reaches up and down": (
        "Sub(:A :B); Sub(:C :D); Sub(:E :D)", "Sub(:B :C)", "ABCDE", "ABCD",
    ),
    "only a query with an existential tells": (
        "Sub(:A :B); Sub(:D :C)", "Sub(:B Some(:r :C))", "ABDr", "AB",
    ),
    "a change to a filler": ("Sub(:A Some(:r :H))", "Sub(:H :B)", "ABCr", "A"),
    "a premise that no single assertion meets": ("", "Sub(And(:A :B) :C)", "ABCD", "C"),
    "instances carry over to a defined class": (
        "Sub(Some(:r :B) :C); Sub(And(:C :D) :E)", "Sub(:A :B)", "ABCDEr", "ABCE",
    ),
    "instances carry over along a chain": (
        "SubRole(Chain(:s :t) :u)", "SubRole(:r :s)", "rstu", "rsu",
    ),
    "a loop through an anonymous element": (
        "SubRole(Chain(:r Inv(:r)) :s)", "Sub(:A Some(:r ⊤))", "As", "As",
    ),
    "a shared disjunction that the edit does not touch": (
        "Sub(:A Or(:B :C))", "Sub(:D :E)", "ABCDE", "DE",
    ),
    "a new clash rules out a case": (
        "Sub(:A Or(:B Some(:s :C))); Sub(:B Some(:r :H))", "Sub(:H ⊥)", "ACs", "A",
    ),
}  # fmt: skip

ON_DATA = {
    "a class and its instances": ("Is(:A :a); Is(:A :b); Is(:C :c)", "Sub(:A :B)", "ABC", "Bab"),
    "an anonymous successor": ("Is(:A :a); Is(:B :b)", "Sub(:A Some(:r :B))", "ABr", "a"),
    "every end of a derived edge": (
        "Edge(:r :a :b); Edge(:r :b :c); Edge(:r :c :d)", "TransitiveObjectProperty(:r)", "r",
        "abcdr",
    ),
    "equal individuals": (
        "SameIndividual(:a :b); Is(:A :a)", "Sub(:A Some(:r :A))", "r", "ab",
    ),
    "a second name for an end of an edge": ("Edge(:r :b :c)", "SameIndividual(:a :b)", "r", "acr"),
    "individuals linked by a blank node": (
        "Edge(:r :a _:x); Edge(:r :b _:x)", "Is(:A _:x)", "Ar", "Aab",
    ),
    "an instance in every case": (
        "Is(:A :a); Sub(:A Or(:B :C)); Sub(:B :D)", "Sub(:C :D)", "D", "Da",
    ),
}  # fmt: skip


@pytest.mark.parametrize("name", OVER_ALL_DATA)
def test_lists_the_affected_terms_over_all_data(name):
    *pair, expected = OVER_ALL_DATA[name]
    result = edited("tbox", *pair)
    assert (terms(result.gained), terms(result.undecided)) == (expected, "")


@pytest.mark.parametrize("name", ON_DATA)
def test_lists_the_affected_terms_on_the_data(name):
    *pair, expected = ON_DATA[name]
    assert terms(edited("kb", *pair).gained) == expected


def test_the_cause_is_the_edit_among_the_reasons():
    result = edited("tbox", "Sub(:A :H); Sub(:G :B); Sub(:A :C)", "Sub(:H :G)", "ABC")
    assert set(change(result, "A").because) == axioms("Sub(:A :H); Sub(:H :G); Sub(:G :B)")
    assert set(change(result, "A").cause) == axioms("Sub(:H :G)")


def test_reasons_on_data_include_assertions():
    result = edited("kb", "Edge(:r :a :b); Is(:B :b); Is(:C :a)", "Sub(Some(:r :B) :A)", "ABC")
    expected = axioms("Edge(:r :a :b); Is(:B :b); Sub(Some(:r :B) :A)")
    assert set(change(result, "a").because) == expected


def test_unsatisfiable_terms_are_flagged():
    shared = "Sub(:A :B); Sub(:A :C); Sub(:D Some(:s :A)); ObjectPropertyRange(:r :A)"
    result = edited("tbox", shared, "DisjointClasses(:B :C)", "ABCDrs")
    assert terms(found for found in result.gained if found.unsatisfiable) == "ADr"


def test_a_class_that_excludes_one_individual_is_satisfiable():
    result = edited("tbox", "", "Sub(And(ObjectOneOf(:o) :A) ⊥)", "A")
    assert [found.unsatisfiable for found in result.gained] == [False]


@pytest.mark.parametrize("mode", ["kb", "tbox"])
def test_entailed_and_unused_axioms_are_without_effect(mode):
    harmless = "Sub(:A :C); Sub(:H :A)"
    result = edited(mode, "Is(:A :a); Sub(:A :B); Sub(:B :C)", f"{harmless}; Sub(:C :D)", "ABCD")
    assert set(result.added_without_effect) == axioms(harmless)
    assert not result.added_unattributed


def test_a_second_way_to_a_change_is_not_called_harmless():
    result = edited("tbox", "Sub(:A :G); Sub(:A :H)", "Sub(:G :B); Sub(:H :B)", "AB")
    assert not result.added_without_effect
    blamed = {axiom for found in result.gained for axiom in found.cause}
    assert blamed | set(result.added_unattributed) == axioms("Sub(:G :B); Sub(:H :B)")


def test_no_time_leaves_every_term_undecided():
    result = diffed(case("", "Sub(:A Some(:r :B))", "ABr"), "tbox", Budget(0))
    assert result.check.verdict == "unknown"
    assert terms(result.undecided) == "ABr"
    assert all("time limit" in entry.reason for entry in result.undecided)


def test_cancelling_is_not_taken_for_a_limit():
    with pytest.raises(CancelledError):
        diffed(case("", "Sub(:A :B)", "AB"), "tbox", Budget(cancelled=lambda: True))


def test_strong_mode_is_refused():
    with pytest.raises(UnsupportedError, match="use check"):
        diffed(case("", "Sub(:A :B)", "AB"), "strong")


def test_an_indirect_change_in_elh_is_listed_however_large_its_data():
    chain = [f"EquivalentClasses(:D{n + 1} Some(:r :D{n}))" for n in range(40)]
    names = ["A", "r", *(f"D{n}" for n in range(41))]
    result = diffed(case("; ".join(chain), "; ".join([*chain, "Sub(:A :D0)"]), names), "tbox")
    assert result.indirect_complete
    assert len(result.gained) == 42
    assert len(change(result, "D40").witnesses[0].data) == 41
    assert [found.term for found in result.gained if found.direct] == [EX + "A"]


def test_a_class_that_left_gives_anyway_on_all_such_data_is_not_listed():
    shared = "EquivalentClasses(:D Some(:r :B)); Sub(Some(:r :A) :D); Sub(Some(:s :B) :E)"
    assert terms(edited("tbox", shared, "Sub(:A :B)", "ABDErs").gained) == "ABE"


def test_an_edit_that_applies_only_in_one_case_leaves_the_class_above_it_unchanged():
    shared = "Sub(:A Some(:r :E)); Sub(:E Or(:M :U)); Sub(:E Or(:C :Z)); Sub(:C Some(:r :E))"
    result = edited("tbox", shared, "Sub(:M :S)", "ACEMSUZr")
    assert (terms(result.gained), terms(result.undecided)) == ("MS", "")


def test_versions_share_the_nodes_that_no_edit_touches():
    pair = case("Sub(:A Some(:r :B)); Sub(:C Some(:r :D))", "", "ABCDEr")
    old, new = ontology(pair.left), ontology([*pair.left, *lines("Sub(:D :E)")])
    workspace = Workspace(pair.signature, Budget())
    sides = [side.plain.structure for side in workspace.versions(old.axioms, new.axioms)]

    def is_shared(name):
        concept = workspace.normaliser.vocabulary.concept(EX + name)
        return sides[0].node({concept}) is sides[1].node({concept})

    assert list(filter(is_shared, "ABCDE")) == list("ABE")


def test_a_probe_takes_over_the_witness_that_all_options_of_its_union_have_gained():
    shared = (
        "ObjectPropertyDomain(:s Or(:A :B)); SubRole(:t :s); TransitiveObjectProperty(:r);"
        "Sub(:A Some(:r :C)); Sub(:B Some(:r :A))"
    )
    result = edited("tbox", shared, "Sub(:C :D)", "ABCDrst")
    assert not result.undecided
    assert change(result, "s").direct
    assert axioms("SubRole(:t :s); ObjectPropertyDomain(:s Or(:A :B))") < {
        *change(result, "t").because
    }


def test_an_instance_that_left_has_by_cases_is_neither_a_change_nor_undecided():
    shared = "Sub(:A Or(:B :C)); Sub(And(:A :C) ⊥); Sub(:D :B)"
    result = edited("tbox", shared, "Sub(:A :D)", "ABCD")
    assert (terms(result.gained), result.undecided) == ("AD", ())
