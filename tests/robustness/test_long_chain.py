"""Every task copes with 100,000 subclasses in a row."""

import json

import pytest

from support.capped import insep
from support.commands import ontology_file

LONG = 100_000
FIRST, LAST = (f"http://example.org/C{n}" for n in (0, LONG))
ENDS = "-t", "C0", "-t", f"C{LONG}"


@pytest.fixture(scope="module")
def chains(tmp_path_factory):
    """The chain, and the chain without its first link."""
    folder = tmp_path_factory.mktemp("chain")
    links = [f"SubClassOf(:C{n} :C{n + 1})" for n in range(LONG)]
    return (
        ontology_file(folder / "whole.ofn", "\n".join(links)),
        ontology_file(folder / "cut.ofn", "\n".join(["Declaration(Class(:C0))", *links[1:]])),
    )


def report(statuses, *arguments):
    done = insep(*arguments, "--format", "json", seconds=300)
    assert done.returncode in statuses, done.stderr
    return json.loads(done.stdout)


def test_check(chains):
    [check] = report([1], "check", *chains)["checks"]
    assert check["left_entails_right"]["holds"] is True
    assert check["right_entails_left"]["holds"] is False


def test_diff(chains):
    found = report([1], "diff", *chains, *ENDS)
    explained = {entry["term"]: len(entry["because"]) for entry in found["lost"]}
    assert explained == {FIRST: LONG, LAST: LONG}
    assert found["gained"] == found["undecided"] == []


def test_module(chains):
    assert report([0], "module", chains[0], *ENDS, "--timeout", 10)["size"] == LONG


def test_query(chains, tmp_path):
    (query := tmp_path / "last.rq").write_text(f"SELECT ?x {{ ?x a <{LAST}> }}")
    found = report([0], "query", chains[0], "-q", query, "--axiom", "ClassAssertion(:C0 :a)")
    assert found["answers"] == [{"x": "http://example.org/a"}]
