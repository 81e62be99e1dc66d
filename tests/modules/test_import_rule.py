"""`insep module` as the import rule of an ontology project."""

import shutil

import pytest

import insep
from support.commands import ROOT, ontology_file, shell
from support.manual import blocks

TOOLS = ROOT / "examples" / "imports" / "tools.obo"
OBO = "http://purl.obolibrary.org/obo/"


def module_of(tmp_path, axioms, seeds, **options):
    return insep.extract_module(ontology_file(tmp_path / "up.ofn", axioms), seeds, **options)


def test_the_rule_of_the_manual(tmp_path):
    (tmp_path / "Makefile").write_text(blocks(ROOT / "docs" / "module.md", "make")[0])
    for folder in "mirror", "imports":
        (tmp_path / folder).mkdir()
    insep.extract_module(TOOLS, "all", kind="locality").save(
        tmp_path / "mirror" / "tools.owl", iri=OBO + "xo.owl"
    )
    shutil.copy(TOOLS.with_name("tools_terms.txt"), tmp_path / "imports")
    (tmp_path / "seed.txt").write_text("# none yet\n")
    finished = shell("make imports/tools_import.owl", tmp_path)
    assert finished.returncode == 0, finished.stderr
    made = insep.load(tmp_path / "imports" / "tools_import.owl")
    assert made.iri == OBO + "my/imports/tools_import.owl"
    assert {"tool", "hammer", "mallet", "handle"} <= set(made.labels.values())
    assert insep.check(TOOLS, made, mode="terms").verdict == "inseparable"


def test_ancestors(tmp_path):
    axioms = """
        SubClassOf(:A ObjectUnionOf(:X :Y)) SubClassOf(:X :B) SubClassOf(:Y :B) SubClassOf(:Z :A)
        SubObjectPropertyOf(:r :s) ObjectPropertyDomain(:s :C) ObjectPropertyRange(:r :D)
        SubDataPropertyOf(:d :e) DataPropertyDomain(:e :E)"""
    found = module_of(tmp_path, axioms, ["A", "r", "d"], mode="terms", ancestors=True)
    declared = found.document.ontology.declared
    names = declared.classes | declared.properties | declared.data_properties
    assert {name[-1] for name in names} == set("ABCDErsde")
    assert len(found.axioms) == 8


def test_an_empty_module_says_why(tmp_path):
    found = module_of(tmp_path, "SubClassOf(:A :B)", ["A"])
    assert "--ancestors adds the terms above them" in found.to_text()
    nothing = module_of(tmp_path, "SubClassOf(:A :B)", ["C"], ignore_missing_terms=True)
    assert "no term was found, so the module is empty" in nothing.warnings
    assert nothing.to_dict()["why_empty"] == "the ontology has none of the terms"


def test_an_empty_term_file_alone_needs_leave(tmp_path):
    (empty := tmp_path / "none.txt").write_text("# none yet\n")
    assert module_of(tmp_path, "SubClassOf(:A :B)", [empty, "A", "B"]).axioms
    assert not module_of(tmp_path, "SubClassOf(:A :B)", [empty], ignore_missing_terms=True).axioms
    with pytest.raises(insep.InsepError, match="there is no term in this file"):
        module_of(tmp_path, "SubClassOf(:A :B)", [empty])


@pytest.mark.parametrize(
    "options",
    [
        {"seeds": ["Rex"]},
        {"seeds": ["Rex"], "mode": "terms"},
        {"seeds": None, "individuals": "Rex"},
    ],
)
def test_an_individual_as_a_seed(tmp_path, options):
    axioms = """AnnotationAssertion(rdfs:label :rex "Rex") SubClassOf(:Dog :Animal)
        ClassAssertion(:Dog :rex) ClassAssertion(:Dog :fido)"""
    text = module_of(tmp_path, axioms, **options).to_functional()
    assert "ClassAssertion(:Dog :rex)" in text and '"Rex"' in text
    assert "fido" not in text and "Animal" not in text


def test_an_annotation_property_as_a_seed(tmp_path):
    axioms = 'Declaration(AnnotationProperty(:p)) AnnotationAssertion(rdfs:label :p "source")'
    text = module_of(tmp_path, f"{axioms} SubClassOf(:A :B)", ["source"]).to_functional()
    assert "Declaration(AnnotationProperty(:p))" in text and '"source"' in text


def test_the_header_of_an_obo_module(tmp_path):
    found = insep.extract_module(TOOLS, ["hammer", "handle", "has part"], mode="terms")
    found.save(tmp_path / "m.obo", iri="http://example.org/imports/xo_import.owl")
    header = (tmp_path / "m.obo").read_text().partition("[Term]")[0]
    assert 'subsetdef: slim "Small set"' in header
    assert 'synonymtypedef: ABBR "abbreviation"' in header
    assert "http://example.org/licence" in header and "releases/2026-01-01" in header


@pytest.mark.parametrize("iri", [None, OBO + "yo/imports/xo_import.owl"])
def test_obo_output_keeps_iris_that_are_no_identifiers(tmp_path, iri):
    link = f"ObjectSomeValuesFrom(<{OBO}xo#part_of> <http://example.org/o#B>)"
    axioms = f"SubClassOf(:A_1 {link}) SubClassOf(ObjectIntersectionOf(:A_1 <{OBO}XO_3>) {link})"
    found = module_of(tmp_path, axioms, "all", kind="locality")
    found.save(tmp_path / "m.obo", iri=iri)
    assert insep.load(tmp_path / "m.obo").ontology.axiom_set == set(found.axioms)
    assert "id: http://example.org/A_1" in (tmp_path / "m.obo").read_text()
