"""Which terms must stay, and which belong to other ontologies."""

import pytest

import insep
from support.releases import OBO, review

PREFIXES = f"""
Prefix(o:=<http://example.org/o#>) Prefix(more:=<http://example.org/more#>)
Prefix(foaf:=<http://xmlns.com/foaf/0.1/>) Prefix(obo:=<{OBO}>) Prefix(moved:=<https://new.example/>)
"""
TOOLS = "SubClassOf(o:Hammer o:Tool) SubClassOf(o:Saw o:Tool) "
CELLS = "SubClassOf(obo:CL_2 obo:CL_1) SubClassOf(obo:CL_3 obo:CL_1) "
KEPT_GO = "SubClassOf(obo:GO_1 obo:GO_2) SubClassOf(obo:CL_2 obo:GO_3) "

# What both versions have, what only the old one has, and whether that breaks.
RELEASES = {
    "a foreign superclass": (TOOLS, "SubClassOf(o:Tool foaf:Agent)", False),
    "a foreign declaration": (TOOLS, "Declaration(DataProperty(foaf:name))", False),
    "a mapping": (TOOLS, "EquivalentClasses(foaf:Agent o:Tool)", False),
    "another ID space": (CELLS + KEPT_GO, "SubClassOf(obo:CL_3 obo:GO_4)", False),
    "an own root": (TOOLS, "SubClassOf(o:Tool o:Thing)", True),
    "an own declaration": (CELLS, "Declaration(Class(obo:CL_9))", True),
    "a second namespace of the host": (TOOLS, "SubClassOf(o:Tool more:Thing)", True),
    "a foreign term with an axiom": (TOOLS, "SubClassOf(foaf:Agent o:Tool)", True),
    "a foreign term with a label": (
        TOOLS,
        'SubClassOf(o:Tool foaf:Agent) AnnotationAssertion(rdfs:label foaf:Agent "agent")',
        True,
    ),
    "a second ID space": (
        CELLS + "SubClassOf(obo:CP_1 obo:CL_1)",
        "Declaration(Class(obo:CP_2))",
        True,
    ),
    "nothing but declarations": ("Declaration(Class(o:A))", "Declaration(Class(foaf:B))", True),
}


def compare(folder, old, new, iri=""):
    for name, axioms in (("old", old), ("new", new)):
        (folder / f"{name}.ofn").write_text(f"{PREFIXES} Ontology({iri}\n{axioms})")
    return insep.diff(folder / "old.ofn", folder / "new.ofn")


@pytest.mark.parametrize(("kept", "gone", "breaks"), RELEASES.values(), ids=RELEASES)
def test_what_may_go(tmp_path, kept, gone, breaks):
    result = compare(tmp_path, kept + gone, kept)
    assert result.to_dict()["breaking"]["holds"] is breaks
    assert [each["own"] for each in result.to_dict()["term_details"]] == [breaks]
    checked = insep.check(tmp_path / "old.ofn", tmp_path / "new.ofn")
    assert checked.verdict_on("breaking") == result.verdict_on("breaking")


def test_the_ontologys_iri_claims_a_namespace_that_copied_terms_outnumber(tmp_path):
    old = TOOLS + "SubClassOf(o:Saw obo:XO_1) SubClassOf(o:Axe o:Tool)"
    report = compare(tmp_path, old, TOOLS, f"<{OBO}xo/xo-base.owl>").to_dict()
    own, copied = report["breaking"]["reasons"]
    assert own == "1 term was deleted without being obsoleted: XO:1"
    assert copied.startswith("1 term outside the main namespace was deleted")
    assert f"--namespace {OBO}XO_" in copied


def test_a_moved_namespace_breaks_with_all_its_terms(tmp_path):
    old = TOOLS + "SubClassOf(o:Tool ObjectSomeValuesFrom(o:madeBy foaf:Agent))"
    report = compare(tmp_path, old, old.replace("o:", "moved:")).to_dict()
    assert (report["breaking"]["holds"], len(report["breaking"]["deleted"])) == (True, 4)


def test_foreign_terms_are_told_as_such(tmp_path):
    old, new = (
        f"SubClassOf(:Saw :Tool) SubClassOf(:Tool <http://xmlns.com/foaf/0.1/{name}>)"
        for name in ("Agent", "Image")
    )
    result = review(tmp_path, old, new)
    assert "of other ontologies, 1 newly mentioned, 1 no longer mentioned" in result.to_text()
    for form in (result.to_text(), result.to_markdown(), result.to_html()):
        assert "Terms of other ontologies, no longer mentioned" in form
        assert "- Tool SubClassOf Agent" in form
        assert "Deleted terms" not in form
