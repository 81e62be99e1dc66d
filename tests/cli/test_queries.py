"""Several queries, SPARQL's formats for results, and queries as tests."""

import io
import json

import pytest
from rdflib import Literal, URIRef
from rdflib.query import Result

import insep
from insep.cli import run
from support.commands import ontology_file

FUELS = """SubClassOf(:Biofuel :Renewable) ClassAssertion(:Biofuel :b) Declaration(Class(:Fossil))
DataPropertyAssertion(:note :b "a, \\"b\\"\tc\\\\\nd") DataPropertyAssertion(:note :b "größe"@de)
DataPropertyAssertion(:note :b "5"^^xsd:integer)"""
QUERIES = {
    "renewable.rq": "SELECT ?x { ?x a :Renewable }",
    "more/fossil.sparql": "ASK { :b a :Fossil }",
    "._renewable.rq": "\0",
    "README.md": "No query.",
}


@pytest.fixture
def query(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    ontology_file(tmp_path / "o.ofn", FUELS)
    ontology_file(tmp_path / "clash.ofn", "SubClassOf(:Biofuel owl:Nothing)")
    (tmp_path / "cq" / "more").mkdir(parents=True)
    for name, text in QUERIES.items():
        (tmp_path / "cq" / name).write_text(text)
    (tmp_path / "notes.rq").write_text("SELECT ?x ?note { ?x :note ?note }")
    return lambda line: (run(["query", "o.ofn", *line.split()]), *capsys.readouterr())


@pytest.mark.parametrize("named", ["-q cq", "-q cq/more/fossil.sparql --query cq/renewable.rq"])
def test_every_query_is_answered(query, named):
    text = "cq/more/fossil.sparql:\nno\n\ncq/renewable.rq:\n?x\nhttp://example.org/b\n1 answer\n"
    assert query(named) == (0, text, "")
    report = json.loads(query(f"{named} --format json")[1])
    assert [(each["query"], each["holds"]) for each in report["queries"]] == [
        ("cq/more/fossil.sparql", False),
        ("cq/renewable.rq", True),
    ]


@pytest.mark.parametrize(("suffix", "form"), [("csv", "csv"), ("tsv", "tsv"), ("srj", "json")])
def test_another_library_reads_the_results(query, tmp_path, suffix, form):
    assert query(f"-q notes.rq -o out.{suffix}") == (0, "", "")
    rows = Result.parse(io.BytesIO((tmp_path / f"out.{suffix}").read_bytes()), format=form)
    notes = {
        Literal('a, "b"\tc\\\nd'),
        Literal("größe", lang="de"),
        Literal("5", datatype="http://www.w3.org/2001/XMLSchema#integer"),
    }
    expected = {Literal(str(note)) for note in notes} if form == "csv" else notes
    assert {(row.x, row.note) for row in rows} == {
        (URIRef("http://example.org/b"), note) for note in expected
    }


def test_a_folder_of_results(query, tmp_path):
    assert query("-q cq --format csv --output-dir out") == (0, "", "")
    assert (tmp_path / "out/renewable.csv").read_bytes() == b"x\r\nhttp://example.org/b\r\n"
    assert (tmp_path / "out/more/fossil.csv").read_bytes() == b"_askResult\r\nfalse\r\n"


@pytest.mark.parametrize(
    ("line", "status", "message"),
    [
        ("-q cq/renewable.rq --expect answers", 0, ""),
        ("-q cq/more --expect none", 0, ""),
        ("-q cq --expect answers", 1, "fossil.sparql: expected an answer"),
        ("-q cq --expect none", 1, "renewable.rq: expected no answer"),
        ("-q cq --expect none --timeout 1e-9", 3, ""),
        ("-q cq --expect answers --data clash.ofn", 1, "inconsistent"),
        ("-q notes.rq --format csv --timeout 1e-9", 3, "there may be further answers"),
        ("-q notes.rq -o a.csv --data clash.ofn", 2, "inconsistent"),
        ("-q cq -o a.csv", 2, "give --output-dir"),
        ("-q cq -o cq/renewable.rq", 2, "is an input"),
        ("-q cq -q cq/README.md --output-dir a.csv", 2, "README.md:"),
        ("-q cq -q ./renewable.rq --output-dir a.csv", 2, "the results of both"),
    ],
)
def test_status_and_message(query, tmp_path, line, status, message):
    found, _, complaints = query(line)
    assert (found, message in complaints) == (status, True)
    assert not (tmp_path / "a.csv").exists()


def test_python(tmp_path):
    path = ontology_file(tmp_path / "o.ofn", FUELS)
    results = insep.query_all(path, ["ASK { :b a :Renewable }", "ASK { :b a :Fossil }"])
    assert {name: each.holds for name, each in results.items()} == {
        "<query 1>": True,
        "<query 2>": False,
    }
    with pytest.raises(insep.InsepError, match=r"has no \.rq or \.sparql file"):
        insep.query_all(path, tmp_path)
