"""Files that are built to exhaust a reader are refused, and import cycles end."""

import gzip
import json

import pytest

from support.capped import MEGABYTE, insep, refusal
from support.commands import OLD

DEEP = 100_000
OWL = "http://www.w3.org/2002/07/owl#"
RDF_XML = (
    f'<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="{OWL}">'
    '<Class rdf:about="a:A">{}</Class></rdf:RDF>'
)


def nested(opening, core, closing):
    return opening * DEEP + core + closing * DEEP


def functional():
    return f"Ontology(SubClassOf(<a:A> {nested('ObjectComplementOf(', '<a:B>', ')')}))"


def owl_xml():
    deep = nested("<ObjectComplementOf>", '<Class IRI="a:B"/>', "</ObjectComplementOf>")
    return f'<Ontology xmlns="{OWL}"><SubClassOf><Class IRI="a:A"/>{deep}</SubClassOf></Ontology>'


def flat_triples():
    links = "".join(f"_:e{n} <{OWL}complementOf> _:e{n + 1} .\n" for n in range(DEEP))
    return f"<a:A> <{OWL}equivalentClass> _:e0 .\n{links}_:e{DEEP} <{OWL}complementOf> <a:B> .\n"


NESTED = {
    "deep.ofn": functional,
    "deep.owx": owl_xml,
    "deep.owl": lambda: RDF_XML.format(
        nested("<complementOf><Class>", "", "</Class></complementOf>")
    ),
    "deep.ttl": lambda: (
        f"<a:A> <{OWL}equivalentClass> {nested(f'[ <{OWL}complementOf> ', '<a:B>', ']')} .\n"
    ),
    "deep.nt": flat_triples,
    "deep.omn": lambda: (
        f"Ontology:\nClass: <a:B>\nClass: <a:A> SubClassOf: {nested('not (', '<a:B>', ')')}\n"
    ),
    "deep.obo": lambda: f"ontology: x\nowl-axioms: {functional()}\n\n[Term]\nid: X:1\n",
}


@pytest.mark.parametrize("name", NESTED)
def test_deep_nesting(tmp_path, name):
    (path := tmp_path / name).write_text(NESTED[name]())
    message = refusal("check", path, OLD)
    assert name in message and "nested" in message


def test_deep_nesting_in_a_query(tmp_path):
    (path := tmp_path / "deep.rq").write_text("ASK " + nested("{", "?x a <a:A>", "}"))
    assert "nested" in refusal("query", OLD, "-q", path)


@pytest.mark.parametrize("place", ["ontology", "terms", "query", "catalog"])
def test_a_gzip_bomb(tmp_path, place):
    (bomb := tmp_path / "bomb.gz").write_bytes(gzip.compress(b" " * 8 * MEGABYTE) * 512)
    arguments = {
        "ontology": ["check", bomb, OLD],
        "terms": ["check", OLD, OLD, "-T", bomb],
        "query": ["query", OLD, "-q", bomb],
        "catalog": ["check", OLD, OLD, "--catalog", bomb],
    }
    assert "bomb.gz: unpacks to more than" in refusal(*arguments[place], megabytes=200)


ENTITIES = {
    "exponential": (
        '<!ENTITY e0 "ha">' + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(12)),
        "&e12;",
    ),
    "quadratic": (f'<!ENTITY e "{"x" * DEEP}">', "&e;" * DEEP),
}


@pytest.mark.parametrize("growth", ENTITIES)
def test_entity_expansion(tmp_path, growth):
    entities, use = ENTITIES[growth]
    body = RDF_XML.format(f"<versionInfo>{use}</versionInfo>")
    (path := tmp_path / "laughs.owl").write_text(f"<!DOCTYPE x [{entities}]>{body}")
    assert "XML entities expand" in refusal("check", path, OLD)


@pytest.mark.parametrize("growth", ENTITIES)
def test_entity_expansion_in_a_catalog(tmp_path, growth):
    entities, use = ENTITIES[growth]
    path = tmp_path / "laughs.xml"
    path.write_text(f'<!DOCTYPE x [{entities}]><catalog><uri name="{use}" uri="x"/></catalog>')
    assert "laughs.xml" in refusal("check", OLD, OLD, "--catalog", path, megabytes=200)


def test_a_long_import_cycle(tmp_path):
    files = [tmp_path / f"{n}.ofn" for n in range(2000)]
    for n, path in enumerate(files):
        imported = files[(n + 1) % len(files)].as_uri()
        path.write_text(f"Ontology(<a:o{n}> Import(<{imported}>) ClassAssertion(<a:A> <a:i{n}>))")
    (query := tmp_path / "all.rq").write_text("SELECT ?x { ?x a <a:A> }")
    done = insep("query", files[0], "-q", query, "--format", "json")
    assert len(json.loads(done.stdout)["answers"]) == len(files)
