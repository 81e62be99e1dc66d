"""`insep entails` and `insep.entails`, on files."""

import json
import os
import subprocess

import pytest

import insep
from insep.io.writing import save
from support.commands import INSEP, ontology_file

CHAIN = "ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(:r :A))"
CLOSURE = (
    "Declaration(ObjectProperty(:r)) Declaration(ObjectProperty(:star)) "
    "AnnotationAssertion(<urn:insep:closureOf> :star {})"
)
BOUNDED = f"{CHAIN} SubClassOf(:A ObjectMaxCardinality(1 :star :A)) "
CYCLE, LOOP = "ASK { ?x :r ?y . ?y :r* ?x }", "ASK { ?x :r ?x }"


def run(tmp_path, axioms, query, *options, hash_seed="0"):
    path = ontology_file(tmp_path / "o.ofn", axioms)
    return subprocess.run(
        [*INSEP, "entails", path, "--query", "-", *options],
        input=query,
        capture_output=True,
        text=True,
        env={**os.environ, "PYTHONHASHSEED": hash_seed},
        timeout=120,
    )


def test_entailed(tmp_path):
    finished = run(tmp_path, CHAIN, CYCLE, "--finite", "--format", "json")
    report = json.loads(finished.stdout)
    assert finished.returncode == 0
    assert (report["schema"], report["verdict"], report["countermodel"]) == (1, "entailed", None)


def test_the_counter_model_is_written_as_an_ontology(tmp_path):
    written = tmp_path / "model.ofn"
    finished = run(tmp_path, CHAIN, LOOP, "--finite", "--format", "json", "--countermodel", written)
    countermodel = json.loads(finished.stdout)["countermodel"]
    assert finished.returncode == 1
    assert countermodel["size"] == 2
    assert len(insep.load(written).ontology.axioms) == len(countermodel["axioms"])
    assert insep.entails(written, "ASK { :a :r/:r :a }").verdict == "entailed"
    assert insep.entails([written, tmp_path / "o.ofn"], LOOP).verdict == "not-entailed"


def test_unknown(tmp_path):
    axioms = "ClassAssertion(ObjectMinCardinality(100000 :r) :a)"
    finished = run(tmp_path, axioms, LOOP, "--finite", "--timeout", "1")
    assert finished.returncode == 3
    assert finished.stdout.startswith("unknown: the time limit of 1 s was reached")


@pytest.mark.parametrize(
    ("query", "options", "message"),
    [
        (LOOP, [], "give --finite"),
        ("SELECT ?x { ?x :r ?x }", ["--finite"], "ASK"),
        (LOOP, ["--finite", "--countermodel", "missing/model.ofn"], "no folder"),
    ],
)
def test_errors(tmp_path, query, options, message):
    finished = run(tmp_path, CHAIN, query, *options)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert message in finished.stderr


def test_the_same_input_gives_the_same_bytes(tmp_path):
    axioms = f"{CHAIN} SubClassOf(:A ObjectMinCardinality(3 :s ObjectUnionOf(:B :C)))"
    outputs = {
        run(tmp_path, axioms, LOOP, "--finite", "--format", "html", hash_seed=seed).stdout
        for seed in "12"
    }
    assert len(outputs) == 1
    assert "drawGraph(countermodel" in outputs.pop()


def test_a_label_stays_text_in_the_page(tmp_path):
    label = 'AnnotationAssertion(rdfs:label :A "</script><img src=x>")'
    page = insep.entails(ontology_file(tmp_path / "o.ofn", CHAIN + label), LOOP).to_html()
    assert "<img" not in page
    assert "&lt;img src=x&gt;" in page


@pytest.mark.parametrize("value", [":r", '"http://example.org/r"^^xsd:anyURI'])
def test_the_annotation_makes_a_property_a_closure(tmp_path, value):
    annotated = ontology_file(tmp_path / "o.ofn", BOUNDED + CLOSURE.format(value))
    assert insep.entails(annotated, LOOP).verdict == "entailed"
    assert insep.entails(insep.load(annotated), LOOP).verdict == "entailed"
    assert insep.entails(ontology_file(annotated, BOUNDED), LOOP).verdict == "not-entailed"


@pytest.mark.parametrize("suffix", [".owl", ".ttl", ".owx", ".omn"])
def test_the_annotation_is_read_in_other_syntaxes(tmp_path, suffix):
    document = insep.load(ontology_file(tmp_path / "o.ofn", BOUNDED + CLOSURE.format(":r")))
    save(tmp_path / f"o{suffix}", document.ontology.axioms, document)
    query = "PREFIX : <http://example.org/> " + LOOP
    assert insep.entails(tmp_path / f"o{suffix}", query).verdict == "entailed"


def test_the_annotation_property_needs_no_declaration_in_turtle(tmp_path):
    (tmp_path / "o.ttl").write_text(
        "@prefix : <http://example.org/> . @prefix owl: <http://www.w3.org/2002/07/owl#> .\n"
        ":r a owl:ObjectProperty . :star a owl:ObjectProperty ; <urn:insep:closureOf> :r .\n"
        ":a :star :b ."
    )
    assert insep.entails(tmp_path / "o.ttl", "ASK { :a :r+ :b }").verdict == "entailed"


@pytest.mark.parametrize(
    ("annotations", "message"),
    [
        (CLOSURE.format('"r"'), "not the IRI of an object property"),
        (CLOSURE.format(":A"), "not an object property"),
        (CLOSURE.format(":r") + CLOSURE.format(":s"), "both"),
        (CLOSURE.format(":star"), "circle"),
    ],
)
def test_a_bad_annotation_is_refused(tmp_path, annotations, message):
    with pytest.raises(insep.InsepError, match=message):
        insep.entails(ontology_file(tmp_path / "o.ofn", BOUNDED + annotations), LOOP)


def test_only_a_counter_model_can_be_saved(tmp_path):
    result = insep.entails(ontology_file(tmp_path / "o.ofn", CHAIN), CYCLE)
    with pytest.raises(insep.InsepError, match="no counter-model"):
        result.save_countermodel(tmp_path / "model.ofn")
