"""Small edits outside Horn: each method by itself, against the chase and HermiT."""

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import LEFT, pair_of
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.methods.table import METHODS
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.diff import diff
from support.audit import Audit, checked
from support.differential.referee import refereed
from support.differential.trial import Steps
from support.generators import EX, ontology
from support.notation import case

RECURSIVE = (
    "Sub(:A :{0}); Sub(Some(:r :{0}) :{0}); Sub(Some(Inv(:r) :{0}) :{0}); Sub(And(:{0} :C) :B)"
)
SPLIT = "DisjointUnion(:A :{0} :{1}); Sub(:{0} Some(:r :B)); Sub(:{1} Some(:r :C))"
ONE_MOTHER = "Sub(:A ObjectExactCardinality(1 :m :B)); SubRole(:m :r)"
STATUS = "Sub(:A Some(:p :P)); ObjectPropertyDomain(:p :B); DisjointUnion(:P :Q :R)"
BETWEEN = "SubRole(:r :h); SubRole(:h :s)"
TRANSITIVE, CHAIN = "TransitiveObjectProperty(:h)", "SubRole(Chain(:r :s) :t)"
ALONG_PATHS = f"SubRole(:r :h); {TRANSITIVE}; Sub(Some(:h :A) :B)"
VALUED = 'Sub(:A DataHasValue(:d "x")); FunctionalDataProperty(:d)'
THREE = "Sub(:A Min(3 :r ⊤))"
X, Y, Z = (f"Variable(:{name})" for name in "xyz")
RULE = (
    f"DLSafeRule(Body(ObjectPropertyAtom(:r {X} {Y}) ObjectPropertyAtom(:s {Y} {Z}))"
    f" Head(ObjectPropertyAtom(:t {X} {Z})))"
)
SIBLINGS = (
    f"DLSafeRule(Body(ObjectPropertyAtom(:r {X} {Z}) ObjectPropertyAtom(:r {Y} {Z})"
    f" DifferentIndividualsAtom({X} {Y})) Head(ObjectPropertyAtom(:s {X} {Y})))"
)


def adding(shared, edit, names):
    return case(shared, f"{shared}; {edit}", names)


def keyed(values):
    return adding(f"Sub(:A DataSomeValuesFrom(:d {values}))", "HasKey(:A () (:d))", "AB")


PROVED = [
    ("renaming", case(RECURSIVE.format("H"), RECURSIVE.format("K"), "ABCr")),
    ("renaming", case(SPLIT.format("H", "K"), SPLIT.format("Q", "P"), "ABCr")),
    ("renaming", case(SPLIT.format("H", "K"), SPLIT.format("P", "Q") + "; Sub(:N :P)", "ABCr")),
    ("extension", case("Sub(:A Some(:r :B))", ONE_MOTHER, "ABr")),
    ("extension", case("Sub(:A :B)", STATUS + "; FunctionalObjectProperty(:p)", "ABr")),
    ("extension", case("Sub(:A :B)", "Sub(:A Has(:p :o)); ObjectPropertyDomain(:p :B)", "ABr")),
    (
        "extension",
        case("Sub(All(:r :B) :A)", "EquivalentClasses(:P All(:r :B)); Sub(:P :A)", "ABr"),
    ),
    ("extension", keyed("xsd:string")),
    ("extension", adding("Sub(:A Some(:h :B))", "Sub(:A Max(2 :h :B))", "ABr")),
    ("extension", adding("Sub(:A :B)", f"{VALUED}; DataPropertyDomain(:d :B)", "AB")),
    ("extension", case("Sub(Some(:r Or(:A :B)) :B)", ALONG_PATHS, "ABr")),
    ("copies", case("Sub(:A Min(2 :r Or(:B :C)))", "Sub(:A Min(3 :r Or(:B :C)))", "ABCr")),
    ("hidden edges", adding(f"{BETWEEN}; TransitiveObjectProperty(:r)", TRANSITIVE, "rs")),
    ("hidden edges", adding("SubRole(:r :h); Sub(Some(:h ⊤) Or(:A :B))", TRANSITIVE, "ABr")),
    ("named paths", case(RULE, CHAIN, "rst")),
    ("class sets", adding("Sub(:B :A); Sub(:C :A)", "Sub(:A Or(:B :C))", "ABC")),
]
REFUTED = [
    ("renaming", case(RECURSIVE.format("H"), RECURSIVE.format("K") + "; Sub(:K :C)", "ABCr")),
    ("paths", adding(BETWEEN, TRANSITIVE, "rs")),
    ("paths", adding("SubRole(:r :h); Sub(Some(:h :A) :B)", TRANSITIVE, "ABr")),
    ("paths", adding("Sub(:A Some(:h :B))", "SubRole(Chain(:r :h) :s)", "ABrs")),
    ("constraints", adding("", "Sub(:A Or(:B :C))", "ABCr")),
    ("constraints", adding("", "Sub(:A Or(:B :C :D :E))", "ABCDEr")),
    ("constraints", adding("", "Sub(:A Some(:r Or(:B :C)))", "ABCr")),
    ("constraints", adding("Sub(:A Or(:B :C :D))", "Sub(:A Or(:B :C))", "ABCDr")),
    ("constraints", adding("Sub(:H Or(:B :C))", "Sub(:A :H)", "ABCr")),
    ("constraints", adding("Sub(:A :H)", "Sub(:H Or(:B :C))", "ABCr")),
    ("constraints", adding("", "Sub(:A All(:r Or(:B :C)))", "ABCr")),
    ("constraints", adding("", "Sub(And(:C All(:r :B)) :A)", "ABCr")),
    ("constraints", adding("", "Sub(:A Max(2 :r :B))", "ABr")),
    ("constraints", adding("Sub(Min(3 :r :B) :A)", "Sub(Min(2 :r :B) :A)", "ABr")),
    ("constraints", adding("", "Sub(:A ObjectOneOf(:o :u))", "Ar")),
    ("constraints", adding("", "Sub(:A ObjectOneOf(:o :u))", "AB")),
    ("constraints", adding("", "HasKey(:A (:r) ())", "Ar")),
    ("constraints", adding("", SIBLINGS, "rs")),
]
NEAR_MISSES = [
    ("extension", case("Sub(:A Some(:r :B))", ONE_MOTHER + "; SubRole(:m :s)", "ABrs")),
    ("extension", case("Sub(:A Some(:r :B))", ONE_MOTHER + "; Sub(Some(Inv(:m) ⊤) :C)", "ABCr")),
    ("extension", case("", "Sub(:A Has(:p :o)); Sub(:B Has(:p :u)); Sub(⊤ Max(1 :p ⊤))", "ABr")),
    ("extension", keyed('DataOneOf("x")')),
    ("extension", case("", f"{VALUED}; DataPropertyDomain(:d :B)", "AB")),
    ("extension", case("", f'{VALUED}; Sub(:B DataHasValue(:d "y"))', "AB")),
    ("extension", case("Sub(Some(:r :A) :B)", ALONG_PATHS, "ABr")),
    ("extension", adding("Sub(:A Some(:h :B)); Sub(:A Some(:h :C))", "Sub(⊤ Max(1 :h ⊤))", "ABC")),
    ("copies", adding("SubRole(:r :s); Sub(:A And(Some(:r ⊤) Max(2 :s ⊤)))", THREE, "Ar")),
    ("copies", adding("Sub(:A Some(:r ⊤)); Sub(Some(Inv(:r) ⊤) ObjectOneOf(:o))", THREE, "Ar")),
    ("hidden edges", adding(BETWEEN, TRANSITIVE, "rs")),
    ("hidden edges", adding("ObjectPropertyRange(:h :A)", "SubRole(Chain(:r :s) :h)", "Ars")),
    ("named paths", adding(f"{RULE}; Sub(:A Some(:s ⊤))", CHAIN, "Arst")),
]


def alone(name, pair):
    (method,) = (method for method in METHODS if method.name == name)
    sides = ontology(pair.left), ontology(pair.right)
    question = pair_of(Workspace(pair.signature, Budget()), *sides, "tbox", None)
    return method.attempt(question.direction(LEFT))


@pytest.mark.parametrize(
    ("name", "pair", "holds"), [(*p, True) for p in PROVED] + [(*r, False) for r in REFUTED]
)
def test_a_method_alone_gives_a_verdict_that_the_oracles_accept(name, pair, holds):
    outcome = alone(name, pair)
    assert outcome.holds is holds
    audit = Audit(pair, "tbox", with_hermit=not holds, samples=3)
    audit.direction(*audit.sides, outcome)


@pytest.mark.parametrize(("name", "pair"), NEAR_MISSES)
def test_a_proof_does_not_stretch_to_a_real_difference(name, pair):
    assert alone(name, pair) is None
    assert checked(pair, "tbox").left_entails_right.holds is not True


def test_a_key_on_a_visible_data_property_shows_on_two_individuals_with_one_value():
    sides = [ontology(lines) for lines in ([], ["HasKey(:A () (:d))"])]
    signature = ontology(["HasKey(:A () (:d))", "SubClassOf(:B :B)"]).signature
    witness = check(*sides, signature, "tbox", budget=Budget()).left_entails_right.witness
    assert len({axiom.value for axiom in witness.data if hasattr(axiom, "value")}) == 1
    assert witness.constraints == sides[1].axioms


@pytest.mark.parametrize("edit", ["HasKey(:A () (:d))", "SubClassOf(:A DataMaxCardinality(2 :d))"])
def test_a_constraint_on_values_shows_with_no_other_term(edit):
    sides = ontology([]), ontology([edit])
    found = check(*sides, sides[1].signature, "tbox", budget=refereed(Budget()))
    assert found.left_entails_right.holds is False


def test_shared_values_can_turn_a_union_into_an_answer():
    """A B shares a value with a C, given an A that shares one with each."""
    sides = [ontology(lines) for lines in ([], ["SubClassOf(:A ObjectUnionOf(:B :C))"])]
    signature = sides[1].signature | ontology(["FunctionalDataProperty(:d)"]).signature
    assert check(*sides, signature, "tbox", budget=Budget()).verdict == "separable"


def test_a_search_that_cannot_end_stops_by_itself():
    alternating = (
        "Sub(:A :K); Sub(Some(:r :K) :L); Sub(Some(:r :L) :K); Sub(Some(Inv(:r) Or(:K :L)) :K)"
    )
    pair = case(f"{alternating}; Sub(And(Or(:K :L) :C) :B)", RECURSIVE.format("H"), "ABCr")
    sides, steps = (ontology(pair.left), ontology(pair.right)), Steps(10**7)
    question = pair_of(Workspace(pair.signature, steps), *sides, "tbox", None)
    direction = question.direction(LEFT)
    direction.methods = [method for method in METHODS if method.name != "summary"]
    outcome = direction.decide()
    assert outcome.holds is None and "does not end" in outcome.reason
    direction.methods = METHODS
    assert direction.decide().method == "summary"


def test_diff_lists_a_constraint_beside_another_edit():
    pair = adding("", "Sub(:A Or(:B :C)); Sub(:D :E)", "ABCDEr")
    sides = ontology(pair.left), ontology(pair.right)
    found = diff(*sides, pair.signature, "tbox", budget=Budget())
    causes = {change.term: change.cause for change in found.gained}
    assert causes[EX + "A"] == sides[1].axioms[:1] and causes[EX + "D"] == sides[1].axioms[1:]
    assert not found.added_unattributed
