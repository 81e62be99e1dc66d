import pytest

from insep.terms.files import Term, TermError
from insep.terms.prefixes import OBO, Prefixes
from insep.terms.selection import Scope, Selection, Selector
from insep_reasoner.axioms.signature import Signature

EX, OTHER, CELL = "http://e.org/o#", "http://other.org/", OBO + "CL_0000000"
BOTH = Signature(
    frozenset({EX + "Car", EX + "Twin", OTHER + "Twin", CELL}),
    frozenset({EX + "part"}),
    frozenset({EX + "weight"}),
)
LEFT = BOTH | Signature(frozenset({EX + "Old"}), individuals=frozenset({EX + "herbie", "_:n"}))
RIGHT = BOTH | Signature(frozenset({EX + "New"}))
SHARED = BOTH.classes | BOTH.properties
LABELS = [{EX + "part": "has part", CELL: "célula"}, {EX + "part": "has component"}]


def selector(given=None, **options):
    prefixes = Prefixes([{"": EX, "v": EX}, {"v": OTHER}], given)
    return Selector(LEFT, RIGHT, LABELS, prefixes, **options)


def select(terms, namespaces=(), given=None):
    chosen = selector(given).signature(Selection(terms, namespaces))
    assert chosen == chosen.vocabulary()
    return chosen.classes | chosen.properties


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        (None, SHARED),
        ("left", SHARED | {EX + "Old"}),
        ("right", SHARED | {EX + "New"}),
        ("all", SHARED | {EX + "Old", EX + "New"}),
        ([Scope.SHARED, "New"], SHARED | {EX + "New"}),
        ("Old", {EX + "Old"}),
        ([EX + "Car", f"<{EX}Car>", ":Car", "v:Car", " Car ", "owl:Thing"], {EX + "Car"}),
        (["has part", "'has  part'", "“has component”"], {EX + "part"}),
        (["CL:0000000", "obo:CL_0000000", "CL_0000000", "ce\u0301lula"], {CELL}),
    ],
)
def test_ways_to_choose(terms, expected):
    assert select(terms) == expected


def test_given_prefixes_win():
    assert select(["v:Twin"], given={"v": OTHER}) == {OTHER + "Twin"}


def test_namespaces_cut_the_scope_and_terms_add_to_it():
    assert select(None, [OTHER, "CL"]) == {OTHER + "Twin", CELL}
    assert select(["Old"], "CL:") == {EX + "Old", CELL}
    assert select("right", [":N"]) == {EX + "New"}
    with pytest.raises(TermError, match="namespace 'GO'"):
        select(None, ["CL", "GO"])


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ([], "the signature is empty"),
        (["owl:Thing"], "the signature is empty"),
        (["Twin"], "ambiguous: it may be :Twin or <http://other.org/Twin>"),
        (["v:Twin"], "ambiguous"),
        (["has prat"], "did you mean :part (has part)?"),
        (["http://wrong.org/car"], "did you mean :Car"),
        (["CL:000000"], "did you mean CL:0000000"),
        (["herbie"], "is an individual"),
        ([f"zz{number}" for number in range(9)], "and 4 more"),
    ],
)
def test_refusals(terms, message):
    with pytest.raises(TermError) as refusal:
        select(terms)
    assert message in str(refusal.value)


def test_a_missing_term_is_located_or_left_out_with_a_warning(tmp_path):
    (tmp_path / "t.txt").write_text("Car\nBoat\n")
    with pytest.raises(TermError, match=r"t\.txt:2: 'Boat' names no class"):
        select(tmp_path / "t.txt")
    lenient = selector(ignore_missing=True)
    assert lenient.signature(Selection(tmp_path / "t.txt")).classes == {EX + "Car"}
    assert "'Boat'" in lenient.warnings[0]


def test_individuals_may_be_on_one_side_but_not_blank():
    assert selector().individuals([Term("herbie")]) == {EX + "herbie"}
    for text in ["_:n", "Car"]:
        with pytest.raises(TermError, match="individual"):
            selector().individuals([Term(text)])


@pytest.mark.parametrize("iri", [CELL, EX + "Car", OTHER + "Twin", OBO + "cl#x", OBO + "v_1"])
def test_shortened_iris_can_be_typed_back(iri):
    prefixes = Prefixes([{"": EX, "v": EX}, {"v": OTHER}])
    short = prefixes.shorten(iri)
    assert short == f"<{iri}>" or prefixes.expansions(short) == [iri]
