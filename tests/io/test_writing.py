import os

import pytest

from insep.io.errors import WriteError
from insep.io.functional import parse, parse_axioms
from insep.io.loading import load
from insep.io.writing import save, to_functional
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Signature

EX = "http://example.org/"
(A_IS_B,) = parse_axioms("SubClassOf(:A :B)")


@pytest.mark.parametrize("suffix", ["ofn", "owl", "ttl", "owx", "omn", "obo", "ttl.gz"])
def test_every_construct_comes_back(tmp_path, every_construct, suffix):
    axioms = every_construct.ontology.axioms
    if suffix == "omn":
        beyond = ("BuiltInAtom", "SubObjectPropertyOf(ObjectInverseOf")
        axioms = tuple(a for a in axioms if not any(text in render(a) for text in beyond))
    first, second = tmp_path / f"first.{suffix}", tmp_path / f"second.{suffix}"
    save(first, axioms, every_construct)
    save(second, axioms, every_construct)
    read = load(first)
    assert read.ontology.axioms == axioms
    assert read.labels[EX + "A"] in ('an "A"', "Äpfel")
    assert A_IS_B in read.all_annotations().of_axioms
    assert first.read_bytes() == second.read_bytes()


def test_only_what_concerns_the_terms_comes_along(every_construct):
    assert to_functional(
        [A_IS_B], every_construct, terms=Signature(frozenset({EX + "Unused"}))
    ) == (
        """\
Prefix(:=<http://example.org/>)
Prefix(rdfs:=<http://www.w3.org/2000/01/rdf-schema#>)
Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)
Ontology(

Declaration(Class(:A))
Declaration(Class(:B))
Declaration(Class(:Unused))
Declaration(AnnotationProperty(:note))

SubClassOf(Annotation(Annotation(:note "nested") :note "because") :A :B)

AnnotationAssertion(Annotation(:note :source) :note :B "a definition")
AnnotationAssertion(rdfs:label :A "an \\"A\\""@en)
AnnotationAssertion(rdfs:label :A "Äpfel"@de)
AnnotationAssertion(rdfs:label :note "note")
AnnotationPropertyDomain(:note :A)
AnnotationPropertyRange(:note xsd:string)
Declaration(Annotation(rdfs:comment "declared") Class(:Unused))
SubAnnotationPropertyOf(:note rdfs:comment)
)
"""
    )
    unrelated = parse(to_functional(parse_axioms("SubClassOf(:C :D)"), every_construct))
    assert unrelated.annotations.statements == []


@pytest.mark.parametrize("suffix", ["ofn", "owl"])
def test_annotations_are_read_again_when_needed(tmp_path, every_construct, monkeypatch, suffix):
    save(tmp_path / f"o.{suffix}", [A_IS_B], every_construct)
    monkeypatch.chdir(tmp_path)
    light = load([load(f"o.{suffix}")])
    monkeypatch.chdir(tmp_path.parent)
    assert light.annotations is None
    assert to_functional([A_IS_B], light) == to_functional([A_IS_B], every_construct)


@pytest.mark.parametrize(
    "text",
    [
        "EquivalentClasses(ObjectHasSelf(:r) ObjectHasSelf(:s))",
        "FunctionalObjectProperty(ObjectInverseOf(:r))",
    ],
)
def test_a_loss_is_named_and_nothing_is_written(write, tmp_path, text):
    path = write("module.omn", "old")
    (axiom,) = parse_axioms(text)
    with pytest.raises(WriteError) as raised:
        save(path, [A_IS_B, axiom])
    assert f"would\n  lose {render(axiom)}\nNothing was written" in str(raised.value)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["module.omn"])


def test_another_spelling_is_no_loss(tmp_path):
    axioms = parse_axioms(
        """EquivalentClasses(:A :B :C) ObjectPropertyAssertion(ObjectInverseOf(:r) :a :b)
        ClassAssertion(:A _:x) DataPropertyAssertion(:d :a "1"^^xsd:double)"""
    )
    save(tmp_path / "o.owl", axioms)
    assert load(tmp_path / "o.owl").ontology.signature.classes == {EX + name for name in "ABC"}


@pytest.mark.parametrize("suffix", ["ofn", "owl", "ttl", "owx", "omn", "obo"])
def test_an_empty_module_can_be_read(tmp_path, suffix):
    save(tmp_path / f"empty.{suffix}", [])
    assert load(tmp_path / f"empty.{suffix}").ontology.axioms == ()


def test_an_unknown_ending_is_refused(tmp_path):
    with pytest.raises(WriteError, match=r"\.jsonld names no syntax"):
        save(tmp_path / "o.jsonld", [A_IS_B])
