"""Properties that RDF does not type, and literals that OWL API would alter."""

import pytest

import insep
from insep.io.functional import parse_axioms
from insep.io.loading import load, load_sides

EX = "http://example.org/"
BARE = ":p a rdf:Property . :q a rdf:Property . "


@pytest.mark.parametrize("new", [BARE, ":p a owl:ObjectProperty . :a :q :b ."])
def test_an_rdf_property_is_a_shared_term(write, new):
    old = write("old.ttl", BARE + ":p rdfs:subPropertyOf :q .")
    assert insep.check(old, write("new.ttl", new), mode="tbox").verdict == "separable"


@pytest.mark.parametrize(
    ("turtle", "objects", "data"),
    [
        ("", "pq", ""),
        (':a :p "x" .', "q", "p"),
        (":p a owl:AnnotationProperty .", "q", ""),
        (':A a owl:Class ; :p "x" .', "q", ""),
    ],
)
def test_the_kind_of_an_rdf_property(write, turtle, objects, data):
    signature = load(write("a.ttl", BARE + turtle)).ontology.signature
    assert signature.properties == {EX + name for name in objects}
    assert signature.data_properties == {EX + name for name in data}


@pytest.mark.parametrize("order", [1, -1])
def test_an_untyped_property_takes_its_kind_from_the_other_side(write, order):
    bare = write("bare.ttl", BARE + ":p rdfs:subPropertyOf :q ; rdfs:domain :A .")
    typed = write("typed.ttl", BARE + ":p a owl:DatatypeProperty .")
    first, second = load_sides([bare, typed][::order])[::order]
    expected = "SubDataPropertyOf(:p :q) DataPropertyDomain(:p :A)"
    assert set(first.ontology.axioms) == set(parse_axioms(expected))
    assert first.sources == (str(bare),)
    assert any("as on the other side" in warning for warning in first.warnings)
    assert not first.ontology.signature.properties | second.ontology.signature.properties


@pytest.mark.parametrize(("axioms", "deleted"), [("", []), (":p rdfs:domain :A .", [EX + "p"])])
def test_only_an_unused_property_follows_the_other_side_to_annotations(write, axioms, deleted):
    common = BARE + ":A a owl:Class . "
    sides = common + axioms, common + ":p rdfs:subPropertyOf rdfs:label ."
    result = insep.diff(write("old.ttl", sides[0]), write("new.ttl", sides[1]))
    assert result.to_dict()["terms"]["deleted"] == deleted


def test_a_kind_that_its_own_side_shows_is_kept(write):
    sides = write("a.ttl", BARE + ":a :p :b ."), write("b.ttl", ":p a owl:DatatypeProperty .")
    assert EX + "p" in load_sides(sides)[0].ontology.signature.properties


LITERALS = (
    '"yes"^^xsd:boolean "1f"^^xsd:float "1e39"^^xsd:float "-0"^^xsd:double "0.0"^^xsd:double '
    '"\u0661"^^xsd:integer "1.5"^^xsd:float'
)
TURTLE = f":d a owl:DatatypeProperty ; rdfs:range [ a rdfs:Datatype ; owl:oneOf ({LITERALS}) ] ."
MANCHESTER = (
    f"Prefix: : <{EX}>\nOntology:\nDataProperty: d\nRange: {{{LITERALS.replace(' ', ',')}}}\n"
)


@pytest.mark.parametrize(("name", "text"), [("a.ttl", TURTLE), ("a.omn", MANCHESTER)])
def test_a_literal_keeps_its_meaning_in_java(write, name, text):
    (expected,) = parse_axioms(f"DataPropertyRange(:d DataOneOf({LITERALS}))")
    assert load(write(name, text)).ontology.axioms == (expected,)
