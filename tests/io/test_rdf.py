"""RDF that OWL API alone would read as a smaller ontology, or as another one."""

import pytest

from insep.io.errors import ParseError
from insep.io.functional import parse_axioms
from insep.io.loading import load, load_sides

SOME = "a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B"


@pytest.mark.parametrize(
    ("turtle", "message"),
    [
        ("", "no triples"),
        (":A rdfs:subClassOf :B", "line 6: .*end of file"),
        (":A owl:unionOf ( :B .", "missing"),
        (":a :p .", "missing"),
        (":A rdfs:subClassOf x:B .", "line 6: .*prefix 'x'"),
        (":A owl:unionOf [ rdf:first :B ] .", "list is broken"),
        (":A owl:unionOf _:l . _:l rdf:first :B ; rdf:rest _:l .", "cyclic"),
        (":A rdfs:subClassOf _:x . _:x owl:complementOf _:x .", "contain themselves"),
    ],
)
def test_malformed_rdf_is_refused(write, turtle, message):
    with pytest.raises(ParseError, match=r"bad\.ttl.*" + message):
        load(write("bad.ttl", turtle))


def test_an_exponential_expression_is_refused(write):
    levels = "".join(
        f"_:e{n} owl:unionOf (_:e{n + 1} [ owl:complementOf _:e{n + 1} ]) ." for n in range(45)
    )
    with pytest.raises(ParseError, match="repeats shared blank nodes"):
        load(write("bomb.ttl", f":A rdfs:subClassOf _:e0 . {levels} _:e45 owl:complementOf :B ."))


@pytest.mark.parametrize("depth", [101, 100_000])
def test_deep_nesting_is_refused(write, depth):
    turtle = f":A rdfs:subClassOf {'[ owl:complementOf ' * depth} :B {']' * depth} ."
    with pytest.raises(ParseError, match="nested"):
        load(write("deep.ttl", turtle))


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (":r rdfs:subPropertyOf :s .", "SubObjectPropertyOf(:r :s)"),
        (":r rdfs:domain :A .", "ObjectPropertyDomain(:r :A)"),
        (":a :r :b .", "ObjectPropertyAssertion(:r :a :b)"),
        (':a :d "x" .', 'DataPropertyAssertion(:d :a "x")'),
        (
            ":d rdfs:subPropertyOf :e . :e rdfs:range xsd:string .",
            "SubDataPropertyOf(:d :e) DataPropertyRange(:e xsd:string)",
        ),
        (f":A rdfs:subClassOf [ {SOME} ] .", "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"),
        (
            "[] a owl:AllDisjointProperties ; owl:members (:r :s) .",
            "DisjointObjectProperties(:r :s)",
        ),
    ],
)
def test_undeclared_properties_get_the_kind_of_their_use(write, turtle, expected):
    document = load(write("bare.ttl", turtle))
    assert set(document.ontology.axioms) == set(parse_axioms(expected))
    assert "undeclared" in document.warnings[0]


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (':A a owl:Class ; :curator :bob ; :note "x" .', ""),
        (':name rdfs:subPropertyOf rdfs:label . :a :name "x" .', ""),
        (':a <http://purl.org/dc/terms/title> "x" .', ""),
        (":A owl:equivalentClass :B .", "EquivalentClasses(:A :B)"),
        (
            ":A owl:unionOf _:l . :B owl:unionOf [ rdf:first :E ; rdf:rest _:l ] ."
            "_:l rdf:first :C ; rdf:rest (:D) .",
            "EquivalentClasses(:A ObjectUnionOf(:C :D))"
            "EquivalentClasses(:B ObjectUnionOf(:C :D :E))",
        ),
        (
            ":d a owl:DatatypeProperty . :A rdfs:subClassOf [ owl:onProperty :d ; "
            "owl:allValuesFrom :T ] .",
            "SubClassOf(:A DataAllValuesFrom(:d :T))",
        ),
        (":a owl:differentFrom :a .", "ClassAssertion(owl:Nothing :a)"),
        ("[] a owl:AllDifferent ; owl:distinctMembers (:a) .", "SameIndividual(:a :a)"),
        (
            ":r a owl:ObjectProperty ; owl:propertyDisjointWith :r .",
            "DisjointObjectProperties(:r :r)",
        ),
        ("PREFIX x: <http://example.org/> x:a a x:A .", "ClassAssertion(:A :a)"),
        ("@base <http://example.org/o> . <#a> a <A> .", "ClassAssertion(:A :o#a)"),
        (
            r':d a owl:DatatypeProperty . :a :d "1\n2\u00e9"@en-GB .',
            'DataPropertyAssertion(:d :a "1\n2é"@en-gb)',
        ),
        (
            ":r a owl:ObjectProperty . [ a :A ] :r [ a :B ] .",
            "ClassAssertion(:A _:b1) ClassAssertion(:B _:b2) ObjectPropertyAssertion(:r _:b1 _:b2)",
        ),
        (f"_:{'x' * 50} a :A .", "ClassAssertion(:A _:b1)"),
    ],
)
def test_readings_that_need_no_warning(write, turtle, expected):
    document = load(write("plain.ttl", turtle))
    assert set(document.ontology.axioms) == set(parse_axioms(expected))
    assert document.warnings == ()


@pytest.mark.parametrize("order", [list, reversed])
@pytest.mark.parametrize(
    ("name", "declarations"),
    [
        (
            "o.ofn",
            "Declaration(ObjectProperty(:r)) Declaration(DataProperty(:d)) "
            "Declaration(AnnotationProperty(:n))",
        ),
        (
            "o.ttl",
            ":r a owl:ObjectProperty . :d a owl:DatatypeProperty . :n a owl:AnnotationProperty .",
        ),
        (
            "o.omn",
            "Prefix: : <http://example.org/> Ontology: ObjectProperty: r "
            "DataProperty: d AnnotationProperty: n\n",
        ),
    ],
)
def test_data_takes_its_kinds_from_the_ontology_beside_it(write, order, name, declarations):
    files = [write(name, declarations), write("data.ttl", ':a :r :b ; :d "x" ; :n :c .')]
    document = load(list(order(files)))
    expected = 'ObjectPropertyAssertion(:r :a :b) DataPropertyAssertion(:d :a "x")'
    assert document.ontology.axioms == parse_axioms(expected)
    assert document.warnings == ()


def test_shared_data_is_read_in_the_light_of_each_side(write):
    data = write("data.ttl", ":a :p :b .")
    logical = write("logical.ofn", "Declaration(ObjectProperty(:p))")
    also = write("also.ofn", "SymmetricObjectProperty(:p)")
    note = write("note.ofn", "Declaration(AnnotationProperty(:p))")
    first, second, third = load_sides([[logical, data], [note, data], [data, also]])
    assert first.ontology.abox == parse_axioms("ObjectPropertyAssertion(:p :a :b)")
    assert second.ontology.abox == ()
    assert third.ontology.abox[0] is first.ontology.abox[0]


def test_blank_nodes_of_two_files_stay_apart(write):
    document = load([write("a.ttl", "_:x a :A ."), write("b.ttl", "_:x a :B .")])
    assert len(document.ontology.signature.individuals) == 2
