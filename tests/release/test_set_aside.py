"""Triples without a meaning are in every report, and a difference in them passes no gate."""

import pytest

import insep
from support.commands import shell

HEAD = """\
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
:eats a owl:ObjectProperty . :Cat rdfs:subClassOf :Pet . :Dog rdfs:subClassOf :Pet . :tom a :Cat .
"""
FAULT = ":Cat rdfs:subClassOf [ owl:onProperty :eats ] ."
ASK = "ASK { ?x a :Pet }"


@pytest.fixture
def files(tmp_path):
    texts = {
        "clean": "",
        "faulty": FAULT,
        "same": "\n_:x owl:onProperty :eats . :Cat rdfs:subClassOf _:x .",
        "other": FAULT.replace("Cat", "Dog"),
        "whole": FAULT.replace("]", "; owl:someValuesFrom :Pet ]"),
    }
    for name, text in texts.items():
        (tmp_path / f"{name}.ttl").write_text(HEAD + text)
    return lambda name: tmp_path / f"{name}.ttl"


@pytest.mark.parametrize("task", [insep.check, insep.diff])
@pytest.mark.parametrize(
    ("left", "right", "verdict", "sides"),
    [
        ("faulty", "same", "inseparable", ["both"]),
        ("clean", "faulty", "unknown", ["right"]),
        ("faulty", "clean", "unknown", ["left"]),
        ("faulty", "other", "unknown", ["right", "left"]),
    ],
)
def test_gates_pass_only_if_both_set_aside_the_same(files, task, left, right, verdict, sides):
    result = task(files(left), files(right))
    assert {result.verdict_on(gate) for gate in ("any", "lost", "gained", "breaking")} == {verdict}
    report = result.to_dict()
    assert {report["verdict"], *(check["verdict"] for check in report["checks"])} == {verdict}
    assert [entry["side"] for entry in report["set_aside"]] == sides


def test_a_damaged_axiom_is_a_loss(files):
    result = insep.diff(files("whole"), files("faulty"))
    assert result.verdict_on("breaking") == "separable"
    assert result.verdict_on("gained") == "unknown"


def test_renames_apply_to_what_is_set_aside(files, tmp_path):
    moved = tmp_path / "moved.ttl"
    moved.write_text(files("faulty").read_text().replace("example.org", "example.com"))
    renames = {"http://example.org/": "http://example.com/"}
    assert insep.check(files("faulty"), moved, renames=renames).verdict == "inseparable"


TASKS = {
    "check": lambda path, **more: insep.check(path, path, **more),
    "diff": lambda path, **more: insep.diff(path, path, **more),
    "safe_import": lambda path, **more: insep.safe_import(path, ["Dog"], **more),
    "module": lambda path, **more: insep.extract_module(path, ["Cat", "Pet"], **more),
    "forget": lambda path, **more: insep.forget(path, ["Dog"], **more),
    "query": lambda path, **more: insep.query(path, ASK, **more),
    "entails": lambda path, **more: insep.entails(path, ASK, **more),
}


@pytest.mark.parametrize("task", TASKS.values(), ids=TASKS)
def test_every_report_lists_them_and_strict_refuses(files, task):
    result = task(files("faulty"))
    (entry,) = result.to_dict()["set_aside"]
    assert (entry["term"], entry["line"], entry["count"]) == ("http://example.org/Cat", 5, 2)
    assert sum("no meaning" in warning for warning in result.warnings) == 1
    for form in ("text", "markdown", "html"):
        if hasattr(result, f"to_{form}"):
            assert FAULT in getattr(result, f"to_{form}")()
    with pytest.raises(insep.InsepError, match="line 5"):
        task(files("faulty"), strict=True)


@pytest.mark.parametrize("task", ["module", "forget"])
def test_a_written_file_says_that_it_was_made_without_them(files, task, tmp_path):
    TASKS[task](files("faulty")).save(tmp_path / "out.owl")
    assert "Made without 2 triples" in (tmp_path / "out.owl").read_text()
    assert "Made without" not in TASKS[task](files("clean")).to_functional()


def test_a_candidate_or_an_import_with_such_triples_is_not_approved(files, tmp_path):
    candidate = tmp_path / "candidate.ttl"
    text = HEAD.replace(":Dog rdfs:subClassOf :Pet .", "")
    for extra, verdict in (("", "valid"), (FAULT, "unknown")):
        candidate.write_text(text + extra)
        assert insep.forget(files("clean"), ["Dog"], verify=candidate).verdict == verdict
    assert insep.safe_import(files("clean"), ["Dog"]).verdict == "inseparable"
    assert insep.safe_import(files("faulty"), ["Dog"]).verdict == "unknown"


def test_the_command_line_refuses_with_strict(files, tmp_path):
    done = shell("insep diff clean.ttl faulty.ttl --strict", tmp_path)
    assert done.returncode == 2
    assert "faulty.ttl, line 5: the restriction has no filler" in done.stderr
