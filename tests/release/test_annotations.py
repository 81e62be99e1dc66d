"""Changed annotations and headers."""

import pytest

import insep
from insep.io.writing import save
from insep.terms.prefixes import local_name
from support.releases import obo_file, review, versions

OLD = """
SubClassOf(Annotation(rdfs:comment "surely") :Saw :Tool)
AnnotationAssertion(rdfs:label :Saw "saw"@en)
AnnotationAssertion(rdfs:comment :Saw "cuts")
AnnotationAssertion(Annotation(rdfs:seeAlso <urn:a>) rdfs:comment :Tool "helps")
AnnotationAssertion(rdfs:label :Tool "tool")
"""
NEW = OLD.replace("saw", "chisel").replace("urn:a", "urn:b").replace("surely", "maybe")
NEW += 'AnnotationAssertion(rdfs:comment :Saw "is struck")'


def changes(old, new):
    return [
        (local_name(each["subject"]), local_name(each["property"]), each["old"], each["new"])
        for each in insep.diff(old, new).to_dict()["annotations"]
    ]


@pytest.mark.parametrize("suffix", [".ofn", ".ttl", ".owl", ".owx"])
def test_every_syntax_has_the_same_changes(tmp_path, suffix):
    old, new = versions(tmp_path, OLD, NEW)
    document, saved = insep.load(new), tmp_path / f"saved{suffix}"
    save(saved, document.ontology.axioms, document)
    assert changes(new, saved) == []
    assert changes(old, saved) == [
        ("Saw", "comment", ["cuts"], ["cuts", "is struck"]),
        ("Saw", "label", ["saw@en"], ["chisel@en"]),
        ("Saw", "comment", ["surely"], ["maybe"]),
        ("Tool", "comment", ["helps"], ["helps"]),
    ]


def test_annotations_are_reported_and_change_no_verdict(tmp_path):
    result = review(tmp_path, OLD, NEW)
    assert (result.verdict, result.verdict_on("breaking")) == ("inseparable", "inseparable")
    for line in ['- label: "saw"@en', '+ comment: "helps" [seeAlso: <urn:b>]', "(on chisel SubC"]:
        assert line in result.to_text()
        assert line in result.to_markdown()


def test_a_loaded_document_keeps_its_annotations(tmp_path):
    files = versions(tmp_path, OLD, NEW)
    expected, loaded = (
        changes(*files),
        [insep.load(files[0]), insep.load(files[1], annotations=True)],
    )
    for file in files:
        file.unlink()
    assert changes(*loaded) == expected


def test_equal_lines_differ_where_their_prefixes_do(tmp_path):
    files = versions(tmp_path, *[OLD + "AnnotationAssertion(rdfs:seeAlso :Saw x:page)"] * 2)
    for file, namespace in zip(files, "ab", strict=True):
        file.write_text(f"Prefix(x:=<urn:{namespace}:>)\n{file.read_text()}")
    assert changes(*files) == [("Saw", "seeAlso", ["urn:a:page"], ["urn:b:page"])]


def test_a_header_in_turtle(tmp_path):
    for name, licence, imports in [("1", "by", ""), ("2", "zero", "; owl:imports <urn:up>")]:
        people = ['[ rdfs:label "A" ]', '[ rdfs:label "B" ]'][:: 1 if imports else -1]
        (tmp_path / f"{name}.ttl").write_text(
            "@prefix owl: <http://www.w3.org/2002/07/owl#> ."
            "@prefix d: <http://purl.org/dc/terms/> ."
            "@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> . <urn:A> a owl:Class ."
            f"<urn:o> a owl:Ontology ; owl:versionIRI <urn:o:{name}> ; d:license <urn:{licence}> ;"
            f"d:creator {', '.join(people)} {imports} .\n"
        )
    report = insep.diff(tmp_path / "1.ttl", tmp_path / "2.ttl", ignore_imports=True).to_dict()
    assert {each["subject"] for each in report["annotations"]} == {"urn:o"}
    assert [(each["old"], each["new"]) for each in report["annotations"]] == [
        (["urn:by"], ["urn:zero"]),
        ([], ["urn:up"]),
        (["urn:o:1"], ["urn:o:2"]),
    ]


def test_a_header_in_functional_syntax(tmp_path):
    files = versions(tmp_path, *(f'Annotation(owl:versionInfo "{n}") {OLD}' for n in "12"))
    assert changes(*files) == [("", "versionInfo", ["1"], ["2"])]


def test_cutting_obo_files_down_loses_no_change(tmp_path):
    same = 'id: XO:1\nname: tool\ndef: "Helps." []\nproperty_value: {}date "1999" xsd:string'
    saw = 'id: XO:2\nname: saw\nsynonym: "blade" EXACT []\nxref: W:1\nis_a: XO:1 {{source="{}"}}'
    old = obo_file(
        tmp_path / "old.obo",
        same.format("http://purl.org/dc/terms/"),
        saw.format("a") + '\ndef: "See http://purl.org/dc/terms/x." []',
        'id: XO:3\nproperty_value: d:x "1" xsd:string',
        header="data-version: 1\n",
    )
    new = obo_file(
        tmp_path / "new.obo",
        same.format("d:"),
        saw.format("b") + '\nsynonym: "cutter" EXACT [P:1]\ndef: "See d:x." []',
        'id: XO:3\nproperty_value: d:x "1" xsd:string',
        header="data-version: 2\nidspace: d http://purl.org/dc/terms/\n",
    )
    found = changes(old, new)
    assert found == changes(*(insep.load(file, annotations=True) for file in (old, new)))
    assert [name for subject, name, *_ in found if subject.startswith("XO_")] == [
        *("IAO_0000115", "hasExactSynonym", "source"),
        *("d_x", "x"),
    ]


def test_a_small_change_in_a_long_text_stands_out(tmp_path):
    texts = (f'AnnotationAssertion(rdfs:comment :Saw "{"a " * 200}{w}{" z" * 200}")' for w in "bc")
    text = review(tmp_path, *(OLD + each for each in texts)).to_text()
    (line,) = [line for line in text.splitlines() if " a c z " in line]
    assert len(line) < 120
