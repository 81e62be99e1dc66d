import pytest

import insep
from support.commands import NEW, OLD, QUERY, ontology_file

MULE, SWIFT = (f"http://example.org/bikes#{name}" for name in ("mule", "swift"))


def test_select():
    assert insep.query(OLD, QUERY).to_dict() == {
        "schema": 1,
        "verdict": "complete",
        "holds": True,
        "variables": ["product"],
        "answers": [{"product": MULE}],
        "warnings": [],
    }
    assert insep.query(NEW, QUERY).rows == ()
    either = "SELECT * { ?x :poweredBy|:hasPart [] }"
    assert insep.query(NEW, either).rows == ((MULE,), (SWIFT,))


def test_ask():
    ask = "ASK { :mule :hasPart/a :Battery }"
    assert [insep.query(side, ask).to_text() for side in (OLD, NEW)] == ["yes\n", "no\n"]


def test_tbox_mode_replaces_the_data():
    added = ["ClassAssertion(<http://example.org/bikes#EBike> <urn:a>)"]
    assert insep.query(OLD, QUERY, axioms=added).rows == ((MULE,), ("urn:a",))
    assert insep.query(OLD, QUERY, axioms=added, mode="tbox").rows == (("urn:a",),)


def test_an_inconsistent_ontology_is_not_shown_as_having_no_answer(tmp_path):
    result = insep.query(
        ontology_file(tmp_path / "o.ofn", "ClassAssertion(owl:Nothing :a)"), "ASK {}"
    )
    assert (result.verdict, result.holds, result.to_dict()["answers"]) == (
        "inconsistent",
        True,
        None,
    )
    assert "a Type owl:Nothing" in result.to_text()


def test_time_running_out_is_not_no():
    result = insep.query(OLD, "ASK { ?x a :Wheel }", timeout=1e-9)
    assert (result.verdict, result.holds) == ("unknown", None)


def test_unknown_names_get_a_warning():
    (warning,) = insep.query(OLD, "ASK { ?x a :Wheeel }").warnings
    assert "no class <http://example.org/bikes#Wheeel>" in warning


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("ASK { ?x :weight :b }", "is a data property"),
        ("ASK { ?x rdfs:subClassOf :A }", "vocabulary of OWL or RDF"),
        ("ASK { ?x a owl:Class }", "vocabulary of OWL or RDF"),
        ("q.rq", "pass the file as Path"),
    ],
)
def test_refusals(tmp_path, query, message):
    ontology = ontology_file(tmp_path / "o.ofn", "DataPropertyDomain(:weight :A)")
    with pytest.raises(insep.InsepError, match=message):
        insep.query(ontology, query)
