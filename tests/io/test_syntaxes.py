"""Recognition by content, and the faults peculiar to each syntax."""

import gzip

import pytest

from insep.io.errors import ReadError
from insep.io.functional import parse_axioms
from insep.io.loading import load

OBO = "http://purl.obolibrary.org/obo/"
RDF = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
  xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:owl="http://www.w3.org/2002/07/owl#">
{}</rdf:RDF>"""
OWX = '<Ontology xmlns="http://www.w3.org/2002/07/owl#">\n{}</Ontology>'
ENTITIES = (
    f'<?xml version="1.0" encoding="UTF-8"?>\n<!-- <b> -->\n<!DOCTYPE x [<!ENTITY o "{OBO}">]>\n'
)
SAMPLES = {
    "functional": f"""# note\nPrefix(:=<{OBO}>)\nOntology(
        AnnotationAssertion(rdfs:label :X_1 "café")
        SubClassOf(:X_1 :X_2))""",
    "rdf/xml": ENTITIES
    + RDF.format("""<owl:Class rdf:about="&o;X_1"><rdfs:label>café</rdfs:label>
        <rdfs:subClassOf rdf:resource="&o;X_2"/></owl:Class>"""),
    "turtle": f"""@prefix : <{OBO}> .\n@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
        :X_1 rdfs:label "café" ; rdfs:subClassOf :X_2 .""",
    "owl/xml": ENTITIES
    + OWX.format("""<SubClassOf><Class IRI="&o;X_1"/><Class IRI="&o;X_2"/></SubClassOf>
        <AnnotationAssertion><AnnotationProperty IRI="http://www.w3.org/2000/01/rdf-schema#label"/>
        <IRI>&o;X_1</IRI><Literal>café</Literal></AnnotationAssertion>"""),
    "manchester": f"""Prefix: : <{OBO}>\nOntology:\nClass: X_2
        Class: X_1 Annotations: rdfs:label "café" SubClassOf: X_2\n""",
    "obo": "format-version: 1.2\n\n[Term]\nid: X:2\n\n[Term]\nid: X:1\nname: café\n"
    'def: "long" []\nis_a: X:2 ! parent\n',
}
SAVINGS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "padded": lambda text: f"\n\n{text}\n\n".encode(),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("syntax", SAMPLES)
def test_content_decides(write, syntax, saving):
    document = load(write("my onto é#1.txt", SAVINGS[saving](SAMPLES[syntax])))
    assert document.ontology.axioms == parse_axioms(f"SubClassOf(<{OBO}X_1> <{OBO}X_2>)")
    assert document.labels[OBO + "X_1"] == "café"
    assert document.warnings == ()


@pytest.mark.parametrize("syntax", SAMPLES)
def test_iris_need_not_be_ascii(write, syntax):
    text = SAMPLES[syntax].replace("X_2", "X_é猫").replace("X:2", f"{OBO}X_é猫")
    document = load(write("o", text))
    assert document.ontology.axioms == parse_axioms(f"SubClassOf(<{OBO}X_1> <{OBO}X_é猫>)")


@pytest.mark.parametrize("clause", ["is_a: X:é", "relationship: près X:2"])
def test_obo_identifiers_that_owl_api_would_merge_are_refused(write, clause):
    text = f"[Term]\nid: X:1 ! café\n{clause}\n"
    with pytest.raises(ReadError, match=r"line 3: .* outside ASCII"):
        load(write("o.obo", text))


@pytest.mark.parametrize("syntax", SAMPLES)
def test_undeclared_latin_1_is_refused_with_its_line(write, syntax):
    with pytest.raises(ReadError, match=r"line \d.*UTF-8"):
        load(write("o", SAMPLES[syntax].encode("latin-1")))


@pytest.mark.parametrize("syntax", SAMPLES)
def test_a_file_cut_in_its_last_axiom_is_refused(write, syntax):
    text = SAMPLES[syntax]
    with pytest.raises(ReadError, match="cut"):
        load(write("cut", text[: max(text.rfind("X_2"), text.rfind("X:2")) + 2]))


def laughs(root):
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    return f'<!DOCTYPE x [<!ENTITY e0 "ha">{levels}]>{root}'


REFUSED = {
    "is empty": " \n",
    "empty but for comments": "# nothing\n",
    "not an ontology.*error: not found": "error: not found",
    "not an ontology.*404": "404: Not Found",
    "web page": "<!DOCTYPE html>\n<html lang='en'><body>Sign in</body></html>",
    "Git LFS": "version https://git-lfs.github.com/spec/v1\noid sha256:0\n",
    "lacks Ontology": "SubClassOf(:A :B)",
    "root is <project>": '<?xml version="1.0"?><project></project>',
    "no triples": RDF.format(""),
    "RDF/XML: XML entities expand": laughs(RDF.format('<owl:Class rdf:about="a:&e10;"/>')),
    "OWL/XML: XML entities expand": laughs(OWX.format("<Import>&e10;</Import>")),
    "external entities": '<!DOCTYPE x [<!ENTITY more SYSTEM "more.xml">]>' + RDF.format("&more;"),
    "line 2.*<SubclassOf> is not an element": OWX.format("<SubclassOf/>"),
    "needs 2 operand": OWX.format("<SubClassOf>" + '<Class IRI="a:A"/>' * 3 + "</SubClassOf>"),
    "nested": OWX.format("<SubClassOf>" + "<ObjectComplementOf>" * 100_000),
    "line 3.*unexpected 'B'": "Prefix: : <a:>\nOntology:\nClass: A SubClassOf: B",
    "looks truncated": "Prefix: : <a:>\nOntology:\nClass: A\nObjectProperty: ",
    "no stanza": "format-version: 1.2\n",
    r"line 3.*\[Instance\]": "[Term]\nid: X:1\n[Instance]\nid: X:2\n[Term]\nid: X:3\n",
    "line 3.*tag separator": "[Term]\nid: X:1\nnonsense\n",
    "cannot be read as OBO": "ontology: x\nowl-axioms: Ontology(SubClassOf(<a:A>\n",
}


@pytest.mark.parametrize("message", REFUSED)
def test_refusals_name_the_file_and_the_cause(write, message):
    with pytest.raises(ReadError, match=r"bad\.owl.*" + message):
        load(write("bad.owl", REFUSED[message]))


@pytest.mark.parametrize("syntax", ["manchester", "obo"])
def test_without_an_end_mark_an_unfinished_line_is_pointed_out(write, syntax):
    (warning,) = load(write("open", SAMPLES[syntax].rstrip())).warnings
    assert "is the file complete?" in warning


def test_a_file_may_use_entities_heavily(write):
    classes = "".join(f'<owl:Class rdf:about="&o;X_{n}"/>' for n in range(70_000))
    document = load(write("big.owl", ENTITIES + RDF.format(classes)))
    assert len(document.ontology.declared.classes) == 70_000


def test_obo_chains_and_embedded_axioms_are_kept(write):
    text = """ontology: x
owl-axioms: Ontology(SubClassOf(<a:A> <a:B>))

[Typedef]
id: X:1
holds_over_chain: X:2 X:3
intersection_of: X:2
intersection_of: X:3
"""
    document = load(write("x.obo", text))
    chain = f"SubObjectPropertyOf(ObjectPropertyChain(<{OBO}X_2> <{OBO}X_3>) <{OBO}X_1>)"
    assert document.ontology.axioms == parse_axioms(f"SubClassOf(<a:A> <a:B>) {chain}")
    assert "cannot express the intersection_of" in document.warnings[0]


def test_manchester_may_use_names_declared_beside_it(write):
    header = "Prefix: : <http://example.org/>\nOntology:\n"
    files = [
        write("data.omn", header + "Individual: a Types: A"),
        write("middle.omn", header + "Class: A SubClassOf: r some B"),
        write("top.ttl", ":r a owl:ObjectProperty . :B a owl:Class ."),
    ]
    expected = "SubClassOf(:A ObjectSomeValuesFrom(:r :B)) ClassAssertion(:A :a)"
    assert load(files).ontology.axioms == parse_axioms(expected)
