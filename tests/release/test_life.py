"""Added, deleted and obsolete terms."""

import pytest

import insep
from insep.io.writing import save
from support.commands import ontology_file
from support.releases import EX, OBO, local, obo_file, obsolete, review

TOOLS = "SubClassOf(:Hammer :Tool) "
MALLET = TOOLS + "SubClassOf(:Mallet :Hammer) "


@pytest.mark.parametrize("suffix", [".ofn", ".ttl", ".owl", ".owx", ".omn"])
@pytest.mark.parametrize(
    "mark",
    [
        f"<{OBO}IAO_0100001> :Mallet :Hammer",
        f'<{OBO}IAO_0100001> :Mallet "{EX}Hammer"',
        "<http://purl.org/dc/terms/isReplacedBy> :Mallet :Hammer",
        f'<http://www.geneontology.org/formats/oboInOwl#hasAlternativeId> :Hammer "{EX}Mallet"',
    ],
    ids=["iri", "string", "dcterms", "alt_id"],
)
def test_each_mark_in_each_syntax(tmp_path, mark, suffix):
    old = ontology_file(tmp_path / "old.ofn", MALLET)
    marked = f"{TOOLS} SubClassOf(:Mallet owl:Thing) AnnotationAssertion({mark})"
    document, new = insep.load(ontology_file(tmp_path / "m.ofn", marked)), tmp_path / f"new{suffix}"
    save(new, document.ontology.axioms, document)
    terms = insep.diff(old, new).to_dict()["terms"]
    assert terms["obsoleted"] == [{"term": EX + "Mallet", "replaced_by": [EX + "Hammer"]}]
    assert insep.check(old, new).verdict_on("breaking") == "inseparable"


@pytest.mark.parametrize(
    "stanzas",
    [
        ["id: XO:2\nis_a: XO:1\nalt_id: XO:3"],
        ["id: XO:2\nis_a: XO:1", "id: XO:3\nis_obsolete: true\nreplaced_by: XO:2"],
    ],
    ids=["merged", "obsoleted"],
)
def test_obo(tmp_path, stanzas):
    old = obo_file(tmp_path / "o.obo", "id: XO:1", "id: XO:2\nis_a: XO:1", "id: XO:3\nis_a: XO:2")
    result = insep.diff(old, obo_file(tmp_path / "n.obo", "id: XO:1", *stanzas))
    obsoleted = [{"term": OBO + "XO_3", "replaced_by": [OBO + "XO_2"]}]
    assert result.to_dict()["terms"] == {"added": [], "deleted": [], "obsoleted": obsoleted}
    assert "replaced by XO:2, which gives all its answers" in result.to_text()
    assert (result.verdict_on("lost"), result.verdict_on("breaking")) == (
        "separable",
        "inseparable",
    )


def test_an_alt_id_that_clashes_with_a_live_term_does_not_excuse_its_losses(tmp_path):
    kept = "id: XO:1", "id: XO:2\nalt_id: XO:3", "id: XO:3\nname: dust\nis_a: XO:1"
    old = obo_file(tmp_path / "o.obo", *kept, "id: XO:4\nis_a: XO:3\nis_a: XO:1")
    report = insep.diff(old, obo_file(tmp_path / "n.obo", *kept, "id: XO:4\nis_a: XO:1")).to_dict()
    assert (report["breaking"]["lost"], report["obsolete_in_use"]) == (True, [])


def test_the_opening_tells_the_losses_that_nobody_misses(tmp_path):
    old, new = "SubClassOf(:Gavel :Mallet)", "Declaration(Class(:Gavel))" + obsolete("Mallet")
    assert "1 class lost answers about obsolete terms" in review(tmp_path, old, new).to_text()
    old, new = TOOLS + "SubClassOf(:Hammer owl:Nothing)", TOOLS
    assert "Meaning:     1 class no longer unsatisfiable" in review(tmp_path, old, new).to_text()


def test_what_a_replacement_does_not_give(tmp_path):
    kept = TOOLS + "SubClassOf(:Wooden :Made) SubClassOf(:Gavel :Tool) SubClassOf(:Maul :Hammer) "
    kept += "SubClassOf(:Axe ObjectSomeValuesFrom(:has :Head)) "
    old = kept + (
        "SubClassOf(:Mallet :Hammer) SubClassOf(:Mallet :Wooden) SubClassOf(:Gavel :Mallet) "
        "SubClassOf(:Maul :Mallet) SubClassOf(:Mallet ObjectSomeValuesFrom(:has :Head))"
    )
    text = review(tmp_path, old, kept + obsolete("Mallet", "Hammer")).to_text()
    assert text.split("Obsoleted terms: 1\n")[1].split("\n\n")[0].splitlines() == [
        "  Mallet, replaced by Hammer",
        "    not true of Hammer: SubClassOf Wooden",
        "    not true of Hammer: SubClassOf has some Head",
        "    not under Hammer: Gavel",
    ]


def test_what_the_replacement_of_a_property_does_not_give(tmp_path):
    kept = (
        "Declaration(Class(:Tool)) Declaration(ObjectProperty(:p)) Declaration(ObjectProperty(:q))"
    )
    new = f"{kept} AnnotationAssertion(<{OBO}IAO_0100001> :p :q)"
    text = review(tmp_path, f"{kept} ObjectPropertyDomain(:p :Tool)", new).to_text()
    assert "not true of q: given [a p b]: a Type Tool" in text


def test_a_replacement_that_lacks_a_value(tmp_path):
    kept = TOOLS + "Declaration(DataProperty(:d)) "
    old = kept + 'SubClassOf(:Mallet :Hammer) SubClassOf(:Mallet DataHasValue(:d "soft"))'
    text = review(tmp_path, old, kept + obsolete("Mallet", "Hammer")).to_text()
    assert "not true of Hammer: SubClassOf d " in text


@pytest.mark.parametrize(
    ("kept", "line"),
    [("", "not true of q: p some rdfs:Literal SubClassOf Tool"), (":q", "gives all its answers")],
)
def test_the_replacement_of_a_data_property(tmp_path, kept, line):
    both = TOOLS + "DataPropertyRange(:p xsd:int) DataPropertyRange(:q xsd:int) "
    new = f"{both} AnnotationAssertion(<{OBO}IAO_0100001> :p :q)"
    new += f"DataPropertyDomain({kept} :Tool)" * bool(kept)
    assert line in review(tmp_path, f"{both} DataPropertyDomain(:p :Tool)", new).to_text()


@pytest.mark.parametrize(
    ("rest", "note"), [("", "has no such class"), (obsolete("Maul"), "is itself obsolete")]
)
def test_a_replacement_that_cannot_stand_in(tmp_path, rest, note):
    text = review(tmp_path, MALLET, TOOLS + obsolete("Mallet", "Maul") + rest).to_text()
    assert note in text
    assert "gives all its answers" not in text


def test_axioms_of_one_sided_terms_are_content(tmp_path):
    result = review(
        tmp_path, MALLET, TOOLS + "SubClassOf(:Saw :Tool) Declaration(DataProperty(:d))"
    )
    report = result.to_dict()
    assert [local(report["terms"][key]) for key in ("added", "deleted")] == [
        ["Saw", "d"],
        ["Mallet"],
    ]
    assert local(report["term_details"][0]["parents"]) == ["Tool"]
    (check,) = report["checks"]
    assert check["removed_without_effect"] == check["added_without_effect"] == []
    assert report["added_content"] == [f"SubClassOf(<{EX}Saw> <{EX}Tool>)"]
    for form in (result.to_text(), result.to_markdown(), result.to_html()):
        assert ":Saw, under Tool" in form
        assert "no effect" not in form


def test_an_obsolete_term_in_use_or_asked_for(tmp_path):
    use = "SubClassOf(:Kit ObjectSomeValuesFrom(:has :Mallet)) "
    new = MALLET + use + obsolete("Mallet", "Hammer")
    result = review(tmp_path, MALLET + use, new)
    (entry,) = result.to_dict()["obsolete_in_use"]
    assert (entry["term"], len(entry["axioms"])) == (EX + "Mallet", 1)
    seeds = tmp_path / "new.ofn", ["Mallet", "Tool"]
    for warned in (result, insep.extract_module(*seeds), insep.safe_import(*seeds)):
        (warning,) = warned.warnings
        assert warning.startswith("Mallet is")
        assert warning.endswith("obsolete (deprecated), replaced by Hammer")
    assert review(tmp_path, new, new).warnings == ()
