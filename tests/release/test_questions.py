"""`diff --query`."""

import pytest

from insep.cli import run
from insep.release.questions import only_in
from insep_reasoner.results import Answers
from support.releases import EX, obsolete, review, versions

DATA = "ClassAssertion(:Wood :w) ClassAssertion(:Wind :n) Declaration(Class(:Green)) "
WOOD, WIND = "SubClassOf(:Wood :Green) ", "SubClassOf(:Wind :Green) "
GREEN = "SELECT ?x { ?x a :Green }"


def test_rows_are_shown_in_every_form(tmp_path):
    asked = [GREEN, "ASK { :w a :Green }", "SELECT ?x { ?x a :Wind }"]
    result = review(tmp_path, DATA + WOOD, DATA + WIND, queries=asked)
    assert [(q["lost"]["rows"], q["gained"]["rows"]) for q in result.to_dict()["questions"]] == [
        ([{"x": EX + "w"}], [{"x": EX + "n"}]),
        ([{}], []),
        ([], []),
    ]
    for form in (result.to_text(), result.to_markdown(), result.to_html()):
        for line in ("2 questions lost rows", "- ?x = :w", "+ ?x = :n", "was yes, is now no"):
            assert line in form


@pytest.mark.parametrize(
    ("old", "new", "failing"),
    [
        (WOOD, "", {"any", "lost", "breaking"}),
        ("", WOOD, {"any", "gained"}),
        (WOOD, obsolete("Green"), {"any", "lost", "breaking"}),
        (WOOD, WOOD, set()),
    ],
)
def test_rows_count_for_the_gate_whatever_the_signature(tmp_path, old, new, failing):
    (tmp_path / "green.rq").write_text(GREEN)
    files = *versions(tmp_path, DATA + old, DATA + new), "--query", tmp_path
    for gate in ("any", "lost", "gained", "breaking", "none"):
        assert run(["diff", *map(str, files), "-t", "Wind", "--fail-on", gate]) == (gate in failing)


def test_values_are_compared_not_spellings(tmp_path):
    old, new = (
        " ".join(f'DataPropertyAssertion(:d :w "{number}"^^xsd:{kind})' for number in numbers)
        for kind, numbers in (("integer", ["1", "2"]), ("decimal", ["1.0", "3.0"]))
    )
    result = review(tmp_path, old, new, queries="SELECT ?v { :w :d ?v }")
    (row,) = result.to_dict()["questions"][0]["lost"]["rows"]
    assert row["v"].startswith('"2"')


def test_a_question_follows_a_rename_and_is_warned_of_a_typo(tmp_path):
    old, new = DATA + WOOD, (DATA + WOOD).replace("Green", "Clean")
    asked = [GREEN.replace("Green", name) for name in ("Clean", "Claen")]
    result = review(tmp_path, old, new, queries=asked, renames="Green=Clean")
    assert result.verdict_on("any") == "inseparable"
    assert result.warnings == (f"<query 2>: the ontology has no class <{EX}Claen>",)


def test_the_comparison_settles_a_question_whose_rows_are_open(tmp_path, monkeypatch):
    unsure = Answers((), complete=False, reason="too hard")
    monkeypatch.setattr("insep_reasoner.tasks.query.certain_answers", lambda *_: unsure)
    union = "SELECT ?x { { ?x a :Green } UNION { ?x a :Wind } }"
    result = review(tmp_path, DATA, DATA + WOOD, queries=[GREEN, union])
    found = [(q["lost"]["holds"], q["gained"]["holds"]) for q in result.to_dict()["questions"]]
    assert found == [(False, None), (None, None)]
    assert result.verdict_on("breaking") == result.verdict_on("lost") == "unknown"
    assert "open: whether <query 2> loses rows: too hard" in result.to_text()


ONE, NONE = Answers((("urn:a",),)), Answers(())
SOME, OPEN = (Answers(each.rows, False, "too hard") for each in (ONE, NONE))
CLASH = Answers((), clash=("any axiom",))


@pytest.mark.parametrize(
    ("ours", "theirs", "holds"),
    [
        (ONE, OPEN, None),
        (ONE, SOME, False),
        (SOME, NONE, True),
        (SOME, ONE, None),
        (NONE, OPEN, False),
        (OPEN, CLASH, False),
        (CLASH, ONE, True),
        (CLASH, SOME, None),
    ],
)
def test_a_row_is_lost_only_with_a_proof(ours, theirs, holds):
    assert only_in(ours, theirs, boolean=False).holds is holds
