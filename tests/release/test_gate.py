"""`--fail-on breaking`."""

from random import Random

import pytest

import insep
from insep.cli import run
from support.commands import ontology_file
from support.releases import local, obsolete, review, versions

TOOLS = "SubClassOf(:Hammer :Tool) SubClassOf(:Saw :Tool) "
MALLET = "SubClassOf(:Mallet :Hammer) "
APART = TOOLS + "DisjointClasses(:Hammer :Saw) "
BOTH = "SubClassOf(:Odd :Hammer) SubClassOf(:Odd :Saw) "
DATA = "ClassAssertion(:Hammer :h) "
HOLDS = "SubClassOf(:Kit ObjectHasValue(:has :h)) SubClassOf(:Kit ObjectAllValuesFrom(:has :Saw)) "
RULE = "DLSafeRule(Body(ClassAtom(:Saw Variable(:x))) Head(ClassAtom(owl:Nothing Variable(:x))))"

RELEASES = {
    "the same": (TOOLS, TOOLS, 0),
    "a gain": (TOOLS, TOOLS + "SubClassOf(:Hammer :Saw)", 0),
    "a new term": (TOOLS, TOOLS + MALLET, 0),
    "a loss": (TOOLS, "SubClassOf(:Hammer :Tool) Declaration(Class(:Saw))", 1),
    "a deletion": (TOOLS + MALLET, TOOLS, 1),
    "a deleted data property": (TOOLS + "Declaration(DataProperty(:d))", TOOLS, 1),
    "a property of another kind": (
        TOOLS + "Declaration(ObjectProperty(:d))",
        TOOLS + "Declaration(DataProperty(:d))",
        1,
    ),
    "an obsoletion": (TOOLS + MALLET, TOOLS + obsolete("Mallet", "Hammer"), 0),
    "the deletion of an obsolete term": (TOOLS + obsolete("Mallet"), TOOLS, 0),
    "a mark that says false": (
        TOOLS + MALLET,
        TOOLS + obsolete("Mallet").replace("true", "false"),
        1,
    ),
    "an obsoletion that moves its subclass": (
        TOOLS + MALLET + "SubClassOf(:Gavel :Mallet)",
        TOOLS + obsolete("Mallet") + "SubClassOf(:Gavel :Hammer)",
        0,
    ),
    "an obsoletion that strands its subclass": (
        "SubClassOf(:Mallet :Z) SubClassOf(:Gavel :Mallet)",
        obsolete("Mallet") + "Declaration(Class(:Gavel)) Declaration(Class(:Z))",
        1,
    ),
    "an obsoletion that strands data": (
        TOOLS + MALLET + "ClassAssertion(:Mallet :m)",
        TOOLS + obsolete("Mallet") + "ClassAssertion(:Mallet :m)",
        1,
    ),
    "an obsolete individual": (
        TOOLS + DATA + "ClassAssertion(:Hammer :g)",
        TOOLS + DATA + 'AnnotationAssertion(owl:deprecated :g "true"^^xsd:boolean)',
        0,
    ),
    "an inconsistency": (APART + DATA, APART + DATA + "ClassAssertion(:Saw :h)", 1),
    "an unsatisfiable class": (TOOLS + BOTH, APART + BOTH, 1),
    "a new unsatisfiable class": (APART, APART + BOTH, 1),
    "one that was unsatisfiable": (APART + BOTH, APART + BOTH + MALLET, 0),
    "a class that the data empties": (APART + HOLDS, APART + HOLDS + DATA, 1),
    "a rule that only named instances break": (TOOLS, TOOLS + RULE, 0),
}


@pytest.mark.parametrize("command", ["diff", "check"])
@pytest.mark.parametrize(("old", "new", "status"), RELEASES.values(), ids=RELEASES)
def test_status(tmp_path, command, old, new, status):
    files = list(map(str, versions(tmp_path, old, new)))
    assert run([command, *files, "--fail-on", "breaking"]) == status
    assert run([command, *files, "--fail-on", "none"]) == 0


@pytest.mark.parametrize("options", [{"mode": "kb"}, {"mode": "tbox"}, {"signature": ["Tool"]}])
@pytest.mark.parametrize("name", ["an inconsistency", "an unsatisfiable class", "a deletion"])
def test_no_mode_or_signature_hides_what_breaks(tmp_path, name, options):
    files = versions(tmp_path, *RELEASES[name][:2])
    for task in (insep.diff, insep.check):
        assert task(*files, **options).verdict_on("breaking") == "separable"


def test_a_new_unsatisfiable_class_is_explained_and_its_axioms_are_not_idle(tmp_path):
    result = review(tmp_path, APART, APART + BOTH + "SubClassOf(:Odder :Odd)")
    report = result.to_dict()
    assert result.verdict == "inseparable"
    assert local(report["newly_unsatisfiable"]) == ["Odd", "Odder"]
    assert [len(each["because"]) for each in report["breaking"]["unsatisfiable"]] == [3, 4]
    assert report["checks"][0]["added_without_effect"] == []
    assert "no effect" not in result.to_text()


@pytest.mark.parametrize("command", ["diff", "check"])
def test_lost_warns_of_an_incoherent_release(tmp_path, capsys, command):
    files = versions(tmp_path, *RELEASES["an inconsistency"][:2])
    assert run([command, *map(str, files), "--fail-on", "lost"]) == 0
    assert "inconsistent. --fail-on lost does not stop that" in capsys.readouterr().err


def test_a_downstream_user_is_told_that_a_deletion_is_elsewhere(tmp_path):
    for terms, elsewhere in ((["Saw", "Tool"], True), (["Saw", "Mallet"], False), (None, False)):
        text = review(tmp_path, TOOLS + MALLET, TOOLS, signature=terms).to_text()
        assert ("none of these is among the terms that you chose" in text) == elsewhere


@pytest.mark.parametrize("last", ["SubClassOf(:Saw :Tool)", "DisjointClasses(:C100 :Saw)"])
def test_many_classes_outside_the_signature(tmp_path, last):
    chain = " ".join(f"SubClassOf(:C{number} :C{number + 1})" for number in range(300))
    old = f"{chain} SubClassOf(:C2 :Saw) SubClassOf(:Hammer :Tool)"
    report = review(tmp_path, old, f"{old} {last}", signature=["Hammer"]).to_dict()
    assert local(report["newly_unsatisfiable"]) == ["C0", "C1", "C2"] * ("Disjoint" in last)


def test_an_open_question_is_no_pass(tmp_path):
    files = list(map(str, versions(tmp_path, TOOLS, TOOLS + MALLET)))
    assert run(["diff", *files, "--fail-on", "breaking", "--timeout", "1e-9"]) == 3
    assert run(["diff", *files, "--fail-on", "none", "--timeout", "1e-9"]) == 0


def test_only_the_ontologys_own_terms_must_stay(tmp_path):
    for name, imported in [("old", "SubClassOf(:Tool <urn:up:Thing>)"), ("new", "")]:
        (tmp_path / name).mkdir()
        ontology_file(tmp_path / name / "up.ofn", f"Declaration(Class(:Tool)) {imported}")
        uses = "SubClassOf(:Saw <urn:up:Thing>)" * bool(imported)
        ontology_file(tmp_path / name / "edit.ofn", f"Import(<urn:up>) {TOOLS} {uses}")
        (tmp_path / name / "catalog-v001.xml").write_text(
            '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
            '<uri name="urn:up" uri="up.ofn"/></catalog>'
        )
    files = tmp_path / "old" / "edit.ofn", tmp_path / "new" / "edit.ofn"
    result = insep.diff(*files)
    assert result.to_dict()["terms"]["deleted"] == ["urn:up:Thing"]
    assert result.verdict_on("breaking") == "inseparable"
    named = insep.diff(*files, namespaces=["urn:up:", ":"], ignore_missing_terms=True)
    assert named.verdict_on("breaking") == "separable"


@pytest.mark.parametrize("seed", range(60))
def test_the_shortcuts_agree_with_asking_about_every_class(tmp_path, seed):
    random = Random(seed)

    def axiom(names):
        a, b, c = (f":{name}" for name in random.sample(names, 3))
        return random.choice(
            [
                *[f"SubClassOf({a} {b})"] * 3,
                f"DisjointClasses({a} {b})",
                f"SubClassOf({a} ObjectSomeValuesFrom(:r {b}))",
                f"SubClassOf({a} ObjectUnionOf({b} {c}))",
                f"ObjectPropertyDomain(:r {a})",
            ]
        )

    def empty(path):
        classes = insep.load(path).ontology.signature.classes
        instances = {name: [f"ClassAssertion(<{name}> <urn:a>)"] for name in classes}
        asked = {
            c: insep.query(path, "ASK { ?x a <urn:B> }", axioms=a) for c, a in instances.items()
        }
        return {name for name, answer in asked.items() if answer.verdict == "inconsistent"}

    axioms = [axiom("ABCDE") for _ in range(5)]
    added = [axiom("ABCDEFG") for _ in range(4)]
    old, new = versions(tmp_path, " ".join(axioms), " ".join(axioms[1:] + added))
    expected = sorted(empty(new) - empty(old))
    for task in (insep.diff, insep.check):
        assert task(old, new, fail_on="breaking").to_dict()["newly_unsatisfiable"] == expected
