import json

import pytest

import insep
from insep.io.errors import ParseError
from insep.io.functional import parse_axioms
from insep.io.loading import load

EX = "http://example.org/"
OBO = "http://purl.obolibrary.org/obo/"
NODES = [
    *({"id": f"ex:{name}", "type": "CLASS"} for name in "AB"),
    *({"id": f"ex:{name}", "type": "INDIVIDUAL"} for name in "ab"),
    *({"id": f"ex:{name}", "type": "PROPERTY"} for name in "rs"),
]
SOME = {"propertyId": "ex:r", "fillerId": "ex:C"}
DEFINITION = {"definedClassId": "ex:A", "genusIds": ["ex:B"], "restrictions": [SOME]}


def graphs(nodes=NODES, **fields):
    return json.dumps({"@context": {"ex": EX}, "graphs": [{"nodes": nodes, **fields}]}, indent=1)


def edge(text):
    names = (word if len(word) > 1 else f"ex:{word}" for word in text.split())
    return dict(zip(("sub", "pred", "obj"), names, strict=True))


def test_every_kind_of_axiom(write):
    edges = ["A is_a B", "A r B", "r subPropertyOf s", "r inverseOf s", "a type A", "a r b"]
    ranges = {"domainClassIds": ["ex:A"], "rangeClassIds": ["ex:B"]}
    text = graphs(
        edges=[edge(each) | {"meta": {"xrefs": [{"val": "x"}]}} for each in edges],
        logicalDefinitionAxioms=[DEFINITION],
        equivalentNodesSets=[{"nodeIds": ["ex:B", "X:1"]}],
        domainRangeAxioms=[{"predicateId": "ex:r", "allValuesFromEdges": [edge("B r A")]} | ranges],
        propertyChainAxioms=[{"predicateId": "ex:s", "chainPredicateIds": ["ex:s", "ex:r"]}],
        futureAxioms=[],
    )
    document = load(write("a.json", text), strict=True)
    expected = f"""
        SubClassOf(:A :B) SubClassOf(:A ObjectSomeValuesFrom(:r :B)) SubObjectPropertyOf(:r :s)
        InverseObjectProperties(:r :s) ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)
        EquivalentClasses(:A ObjectIntersectionOf(:B ObjectSomeValuesFrom(:r :C)))
        EquivalentClasses(:B <{OBO}X_1>) ObjectPropertyDomain(:r :A) ObjectPropertyRange(:r :B)
        SubClassOf(:B ObjectAllValuesFrom(:r :A)) SubObjectPropertyOf(ObjectPropertyChain(:s :r) :s)
    """
    assert set(document.ontology.axioms) == set(parse_axioms(expected))
    (warning,) = document.warnings
    assert "cannot hold disjointness" in warning


def test_a_release_is_reviewed_with_its_annotations(write):
    def version(name, **meta):
        node = {"id": "ex:C", "type": "CLASS", "lbl": "sea", "meta": meta}
        return write(name, graphs([*NODES, node, {"id": OBO + "IAO_0100001", "type": "PROPERTY"}]))

    replaced = [{"pred": OBO + "IAO_0100001", "val": EX + "B", "valType": "unknown to insep"}]
    old = version("old.json", definition={"val": "Water.", "xrefs": ["W:1"]})
    new = version("new.json", deprecated=True, basicPropertyValues=replaced)
    assert load(new).labels == {EX + "C": "sea"}
    assert load(new).ontology.signature.properties == {EX + "r", EX + "s"}
    report = insep.diff(old, new).to_dict()
    assert report["terms"]["obsoleted"] == [{"term": EX + "C", "replaced_by": [EX + "B"]}]
    (definition,) = (c for c in report["annotations"] if c["property"] == OBO + "IAO_0000115")
    assert "W:1" in definition["removed_values"][0]


@pytest.mark.parametrize("broken", [None, {"propertyId": "ex:r"}])
def test_a_definition_with_a_lost_restriction_is_set_aside(write, broken):
    definition = DEFINITION | {"restrictions": [SOME, broken]}
    document = load(write("a.json", graphs(logicalDefinitionAxioms=[definition])))
    assert document.ontology.axioms == ()
    assert [entry.term for entry in document.set_aside] == [EX + "A"]


REFUSED = {
    "truncated": graphs()[:-20],
    '"disjointAxioms" is unknown': graphs(disjointAxioms=[{"ids": ["ex:A", "ex:B"]}]),
    r"graphs\[0\]\.edges\[0\] does not fit.*obj": graphs(edges=[{"sub": "ex:A", "pred": "is_a"}]),
    "Duplicate field 'nodes'": graphs(edges=[]).replace('"edges"', '"nodes"'),
    "Trailing": graphs() + graphs(),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_damaged_file_is_refused(write, message):
    with pytest.raises(ParseError, match=rf"a\.json, line \d+: .*{message}"):
        load(write("a.json", REFUSED[message]))
