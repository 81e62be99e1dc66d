import json

import pytest
import rdflib

from insep.io.errors import ParseError, UnresolvedImportError
from insep.io.functional import parse_axioms
from insep.io.loading import load
from insep.io.writing import save
from support.catalogs import catalog

EX = "http://example.org/"
CONTEXT = {
    "@vocab": EX,
    "ex": EX,
    "owl": str(rdflib.OWL),
    "rdfs": str(rdflib.RDFS),
    "xsd": str(rdflib.XSD),
    "parent": {"@id": "rdfs:subClassOf", "@type": "@vocab"},
}
NODE = {"@id": "ex:A", "parent": "B"}
AXIOMS = parse_axioms("SubClassOf(:A :B)")


def document(*nodes, context=CONTEXT):
    return json.dumps({"@context": context, "@graph": nodes})


@pytest.mark.parametrize("context", [None, CONTEXT])
def test_it_gives_the_axioms_of_the_same_triples_in_turtle(every_construct, tmp_path, context):
    axioms = every_construct.ontology.tbox
    save(turtle := tmp_path / "a.ttl", axioms)
    graph = rdflib.Graph().parse(turtle)
    graph.serialize(tmp_path / "a.json", format="json-ld", context=context)
    graph.serialize(turtle, format="nt", encoding="utf-8")
    assert load(tmp_path / "a.json").ontology.axioms == load(turtle).ontology.axioms


@pytest.mark.parametrize(
    ("node", "expected"),
    [
        ({"@id": "ex:g", "@graph": [NODE]}, "SubClassOf(:A :B)"),
        ({"@id": "ex:B", "@reverse": {"rdfs:subClassOf": {"@id": "ex:A"}}}, "SubClassOf(:A :B)"),
        ({"@id": "ex:B", "@included": [NODE]}, "SubClassOf(:A :B)"),
        ({"@id": "_:x", "r": {"@id": "_:x"}}, "ObjectPropertyAssertion(:r _:b1 _:b1)"),
        *(
            ({"@id": "ex:a", "d": value}, f"DataPropertyAssertion(:d :a {literal})")
            for value, literal in [
                (True, '"true"^^xsd:boolean'),
                (2.0, '"2"^^xsd:integer'),
                (0.1 + 0.2, '"0.30000000000000004"^^xsd:double'),
                ({"@value": 'é"\\\n😀', "@language": "fr"}, '"é\\"\\\\\n😀"@fr'),
                ({"@value": "yes", "@type": "xsd:boolean"}, '"yes"^^xsd:boolean'),
            ]
        ),
    ],
)
def test_forms_of_json_ld(write, node, expected):
    read = load(write("a.json", document(node)))
    assert read.ontology.axioms == parse_axioms(expected)
    assert read.prefixes["ex"] == EX


def test_what_is_left_out_is_named(write):
    context = {key: value for key, value in CONTEXT.items() if key != "@vocab"} | {"note": None}
    node = {"@id": "ex:A", "parnet": "ex:B", "note": 1, "rdfs:subClassOf": "ex:B"}
    read = load(write("a.json", document(node, context=context)))
    assert [(entry.line, entry.term) for entry in read.set_aside] == [(None, EX + "A")]
    assert read.warnings[-1].endswith("keys that no context defines: 'parnet'")


def test_a_remote_context_is_fetched_only_on_request(write, server):
    context = write("www/context.json", json.dumps({"@context": CONTEXT}))
    iri = f"{server.url}/context.json"
    for reference in (iri, {"@version": 1.1, "@import": iri}, {"x": {"@id": EX, "@context": iri}}):
        with pytest.raises(UnresolvedImportError, match=f"context <{iri}> is unresolved"):
            load(write("a.json", document(NODE, context=reference)), ignore_imports=True)
    path = write("a.json", document(NODE, context=iri))
    mapped = write("map.xml", catalog(f'<uri name="{iri}" uri="{context.as_uri()}"/>'))
    assert load(path, catalog=mapped).ontology.axioms == AXIOMS
    beside = write("b.json", document(NODE, context="www/context.json"))
    assert load(beside).ontology.axioms == AXIOMS
    assert server.requests == []
    assert load(path, fetch_imports=True).ontology.axioms == AXIOMS
    assert server.requests == ["/context.json"]


REFUSED = {
    "line 1, column .*truncated": document(NODE)[:-2],
    "no triples; does it lack its @context": '{"name": "x"}',
    "'ex:A' has the key 'parent' twice": document(NODE).replace('"B"', '"B", "parent": "C"'),
    "prefix of 'rdfs:subClassOf'": document({"@id": EX, "rdfs:subClassOf": 1}, context={}),
    '"@id" value must a string|"@id" value must be a string': document({"@id": 1, "r": 1}),
    "nested too deeply": '{"a:r":' * 5_000 + "1" + "}" * 5_000,
}


@pytest.mark.parametrize("message", REFUSED)
def test_damaged_json_ld_is_refused(write, message):
    with pytest.raises(ParseError, match=rf"a\.json.*({message})"):
        load(write("a.json", REFUSED[message]))
