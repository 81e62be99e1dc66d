"""RDF that says nothing in OWL 2 loads, and RDF with no meaning in it is set aside."""

import pytest
import rdflib

import insep
from insep.io.errors import ParseError
from insep.io.functional import parse_axioms
from insep.io.loading import load

EX = "http://example.org/"
SOME = "a owl:Restriction ; owl:onProperty :r ; owl:someValuesFrom :B"
KEPT = (
    ":r a owl:ObjectProperty . :d a owl:DatatypeProperty . :n a owl:AnnotationProperty . "
    ":A a owl:Class ; rdfs:subClassOf :B . :B a owl:Class .\n"
)
DAML = "http://www.daml.org/2001/03/daml+oil#"
SWRL = "@prefix swrl: <http://www.w3.org/2003/11/swrl#> . "
REIFIED = "[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:subClassOf ;"


@pytest.mark.parametrize(
    ("turtle", "count", "cause"),
    [
        (':A rdfs:subClassOf [ owl:onProperty :r ; :note "x" ] .', 3, "no filler"),
        (":A rdfs:subClassOf [ owl:someValuesFrom :B ] .", 2, "no owl:onProperty"),
        (f":A rdfs:subClassOf [ {SOME} , :C ] .", 5, "more than one filler"),
        (f":A rdfs:subClassOf [ {SOME} ; owl:onProperty :s ] .", 5, "more than one owl:onProperty"),
        (f":A owl:unionOf ( [ {SOME} ] [ owl:onProperty :r ] ) .", 9, "no filler"),
        (f"[ {SOME} ; owl:hasValue :a ] rdfs:subClassOf :A .", 5, "more than one"),
        (f"[ {SOME} ] rdfs:subclassOf :A .", 4, "rdfs:subclassOf is not in the vocabulary"),
        (f"_:x {SOME} , :C . :A rdfs:subClassOf _:x . {REIFIED} owl:annotatedTarget _:x .", 5, ""),
        (f"{REIFIED} rdfs:comment 1 .", 3, "no owl:annotatedTarget"),
        (':A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality "two" ] .', 3, "natural number"),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:qualifiedCardinality 1 ] .", 3, "onClass"),
        (":A rdfs:subClassOf [ owl:onProperty :r ; owl:cardinality 1 ; owl:onClas :B ] .", 4, ""),
        (":A rdfs:subClassOf [ owl:onProperty [] ; owl:hasValue :a ] .", 3, "for a property"),
        (":A rdfs:subClassOf [ owl:onProperty :n ; owl:cardinality 1 ] .", 3, "wrong kind"),
        ("[ owl:qualifiedCardinality 1 ] .", 1, "no owl:onProperty"),
        (":A rdfs:subClassOf [] .", 1, "no class expression"),
        (':A rdfs:subClassOf "B" .', 1, "a literal stands"),
        (":r a owl:TransitivProperty .", 1, "TransitivProperty is not in the vocabulary"),
        (":A owl:sameClassAs :B .", 1, "sameClassAs is not in the vocabulary"),
        (f":A rdfs:subClassOf [ <{DAML}onProperty> :r ; <{DAML}toClass> :B ] .", 3, "forerunner"),
        (f":R {SOME} .", 3, "must be a blank node"),
        (':A owl:unionOf ( :B "C" ) .', 5, "holds a literal"),
        (":A owl:unionOf :B .", 1, "not a list"),
        (':A owl:oneOf ( "a" ) .', 3, "owl:oneOf must list"),
        (":A owl:hasKey ( :r :n ) .", 5, "may have only"),
        (":d rdfs:range [ a owl:Class ; owl:unionOf ( :A xsd:date ) ] .", 7, "a class as an oper"),
        (
            ":d rdfs:range [ owl:onDatatype xsd:int ; "
            "owl:withRestrictions ( [ xsd:minInclusive 1 ; xsd:maxInclusive 2 ] ) ] .",
            7,
            "exactly one facet",
        ),
        (":d owl:equivalentProperty :r .", 1, "fits no axiom"),
        (':a :r "b" .', 1, "object property has a literal"),
        (":a :d :b .", 1, "not a literal"),
        (":a :r [ owl:complementOf :A ] .", 2, "where an individual is needed"),
        ("[] a owl:NegativePropertyAssertion ; owl:sourceIndividual :a ; :note 1 .", 2, "has no"),
        (f"{SWRL} [] a swrl:Imp ; swrl:body ( [ a swrl:ClassAtom ] ) .", 5, "no swrl:classPred"),
    ],
)
def test_the_whole_statement_is_set_aside_and_nothing_else(write, turtle, count, cause):
    path = write("bad.ttl", KEPT + turtle)
    document = load(path)
    assert document.ontology.axioms == parse_axioms("SubClassOf(:A :B)")
    (entry,) = document.set_aside
    assert (entry.count, entry.line) == (count, 7)
    assert cause in entry.cause
    assert load(path, notes=False).set_aside == (entry,)
    with pytest.raises(ParseError, match=rf"(?s)bad\.ttl, line 7: .*{cause}.*--strict"):
        load(path, strict=True)


@pytest.mark.parametrize(
    ("turtle", "expected"),
    [
        (f"[ {SOME} ] . [ owl:unionOf ( :A [ owl:onProperty :d ; owl:hasValue 1 ] ) ] .", ""),
        ("[ owl:onDatatype xsd:int ; owl:withRestrictions ( [ xsd:minInclusive 1 ] ) ] .", ""),
        (":A :n [ owl:unionOf ( :A :B ) ] .", ""),
        (":n owl:equivalentProperty rdfs:label , :m ; a owl:FunctionalProperty .", ""),
        (":n rdfs:domain [ owl:unionOf ( :A :B ) ] ; rdfs:range [ owl:complementOf :A ] .", ""),
        ("[] a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty rdfs:label .", ""),
        ("xsd:dateTimeStamp rdfs:subClassOf rdfs:Literal .", ""),
        (
            "[ owl:inverseOf :r ] . _:x owl:onProperty _:i ; owl:allValuesFrom :A . "
            "_:i owl:inverseOf :r . :B rdfs:subClassOf _:x .",
            "SubClassOf(:B ObjectAllValuesFrom(ObjectInverseOf(:r) :A))",
        ),
        (
            f"_:x {SOME} . [ owl:complementOf _:x ] . :B rdfs:subClassOf _:x .",
            "SubClassOf(:B ObjectSomeValuesFrom(:r :B))",
        ),
        (
            ":T a rdfs:Datatype ; owl:onDatatype xsd:string ; "
            'owl:withRestrictions ( [ xsd:pattern "a+" ] ) .',
            'DatatypeDefinition(:T DatatypeRestriction(xsd:string xsd:pattern "a+"))',
        ),
        (':T a rdfs:Datatype ; owl:oneOf ( "a" ) .', 'DatatypeDefinition(:T DataOneOf("a"))'),
        (
            ":d rdfs:range _:u . :A rdfs:subClassOf [ owl:onProperty :d ; owl:allValuesFrom _:u ] ."
            "_:u a owl:Class ; owl:unionOf ( :T xsd:int ) .",
            "DataPropertyRange(:d DataUnionOf(:T xsd:int))"
            "SubClassOf(:A DataAllValuesFrom(:d DataUnionOf(:T xsd:int)))",
        ),
    ],
)
def test_what_says_nothing_or_is_plain_passes_even_strictly(write, turtle, expected):
    document = load(write("fine.ttl", KEPT + turtle), strict=True)
    assert set(document.ontology.axioms) == set(parse_axioms(f"SubClassOf(:A :B) {expected}"))


def test_a_side_has_one_warning_however_it_is_put_together(write):
    first = write("a.ttl", KEPT + ':B rdfs:subClassOf "x" .\n:A rdfs:subClassOf "y" .')
    second = write("b.ttl", ":C rdfs:subClassOf [ owl:onProperty :r ] .")
    for side in ([first, second], [load(first), second]):
        (warning,) = load(side).warnings
        assert warning.startswith(f"{first}, line 7: set aside 4 triples")
        assert f"<{EX}B>" in warning


def test_the_text_does_not_depend_on_the_syntax(write, tmp_path):
    turtle = write("a.ttl", f':A owl:unionOf ( :C [ {SOME} , :C ; rdfs:comment "a\\nb"@en ] ) .')
    rdflib.Graph().parse(turtle).serialize(tmp_path / "a.rdf", format="xml")
    (first,), (second,) = load(turtle).set_aside, load(tmp_path / "a.rdf").set_aside
    assert (first.turtle, first.count) == (second.turtle, second.count)
    assert second.line > 1


TRIPLES = """
:A owl:equivalentClass _:a . _:a owl:intersectionOf _:l . _:l rdf:first :B . _:l rdf:rest _:m .
_:m rdf:first _:b . _:m rdf:rest rdf:nil . _:b owl:onProperty _:i . _:i owl:inverseOf :r .
_:b owl:maxQualifiedCardinality 1 . _:b owl:onClass :B .
"""


@pytest.mark.parametrize("value", [None, '"x"', "[]", ":z"])
def test_no_lost_or_changed_triple_goes_unnoticed(write, value):
    def read(triples):
        try:
            document = load(write("a.ttl", KEPT + "".join(f"{t} . " for t in triples)))
        except ParseError as error:
            assert "list is broken" in str(error)
            return None
        return document.ontology.axioms, document.set_aside

    triples = [each.strip() for each in TRIPLES.split(" .")[:-1]]
    whole = read(triples)
    assert (len(whole[0]), whole[1]) == (2, ())
    for triple in triples:
        changed = [f"{triple.rpartition(' ')[0]} {value}"] if value else []
        assert read([each for each in triples if each != triple] + changed) != whole, triple


CREDITS = {
    "a.ttl": "<x:o> a owl:Ontology ; :by _:x , ( [ a :P ] ) . :r a owl:ObjectProperty . "
    '_:x a :P ; :r :page ; :at [ a :O ; :name "x" ] . :P a owl:Class . ',
    "a.ofn": "Annotation(:by _:x) ClassAssertion(:P _:x) ObjectPropertyAssertion(:r _:x :page) "
    'AnnotationAssertion(:at _:x _:y) ClassAssertion(:O _:y) DataPropertyAssertion(:name _:y "x") ',
}
USES = {
    "a.ttl": [":a :r _:x .", ":P rdfs:seeAlso _:x ."],
    "a.ofn": [
        "ObjectPropertyAssertion(:r :a _:x)",
        "Declaration(Class(:P)) AnnotationAssertion(rdfs:seeAlso :P _:x)",
    ],
}


@pytest.mark.parametrize("name", CREDITS)
@pytest.mark.parametrize("annotations", [False, True])
def test_blank_nodes_that_only_annotate_the_ontology_are_no_data(write, name, annotations):
    options = {"annotations": annotations, "notes": False}
    document = load(write(name, CREDITS[name]), **options)
    assert (document.ontology.axioms, document.warnings) == ((), ())
    for use in USES[name]:
        used = load(write(name, CREDITS[name] + use), **options).ontology
        assert {EX + "P", EX + "O"} <= {getattr(a, "type", None) for a in used.abox}


def test_credits_are_no_data_in_a_syntax_that_java_reads(write):
    text = (
        f"Prefix: : <{EX}>\nOntology: <x:o>\nAnnotations: by _:x\nAnnotationProperty: by\n"
        "Class: P\nIndividual: _:x\nTypes: P\n"
    )
    assert load(write("a.omn", text), notes=False).ontology.axioms == ()


@pytest.mark.parametrize("name", CREDITS)
def test_a_changed_credit_is_a_changed_annotation(write, name):
    text = CREDITS[name] + ("Declaration(Class(:P))" if name == "a.ofn" else "")
    result = insep.diff(write(name, text), write(f"b{name}", text.replace(":page", ":site")))
    assert result.verdict == "inseparable"
    assert [change["property"] for change in result.to_dict()["annotations"]] == [EX + "by"]


def test_a_blank_node_is_not_taken_for_an_expression_of_another_file(write):
    schema = write("o.ttl", "[ owl:complementOf :A ] rdfs:subClassOf :B .")
    assert len(load([schema, write("data.ttl", "[ :p :b ] .")]).ontology.abox) == 1


def test_labels_are_trimmed(write):
    document = load(write("a.ttl", ':A a owl:Class ; rdfs:label """\n  House\n  cat """ .'))
    assert document.labels == {EX + "A": "House cat"}
