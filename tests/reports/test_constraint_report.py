"""Reports say that a constraint was added or dropped, before they show the witness."""

import pytest

import insep

COVER = "SubClassOf(:A ObjectUnionOf(:B :C))"


@pytest.fixture
def sides(tmp_path):
    def written(name, axioms):
        terms = [f"Declaration(Class(:{each}))" for each in "ABC"]
        body = "\n".join([*terms, "Declaration(ObjectProperty(:r))", axioms])
        path = tmp_path / f"{name}.ofn"
        path.write_text(f"Prefix(:=<http://example.org/>)\nOntology(\n{body}\n)", encoding="utf-8")
        return path

    return lambda *both: [written(*side) for side in zip(("old", "new"), both, strict=True)]


@pytest.mark.parametrize("task", [insep.check, insep.diff])
def test_added_and_dropped(task, sides):
    old, new = sides("", COVER)
    added, dropped = task(old, new).to_text(), task(new, old).to_text()
    assert "A constraint was added or tightened" in added and "weakened" not in added
    assert "A constraint was dropped or weakened" in dropped and "tightened" not in dropped
    assert "A SubClassOf B or C" in added


def test_a_witness_without_cases_names_its_constraint_too(sides):
    result = insep.check(*sides("DisjointClasses(:A :B)", f"DisjointClasses(:A :B) {COVER}"))
    gained = result.to_dict()["checks"][0]["left_entails_right"]
    assert gained["method"] != "cases"
    assert [text.count("ObjectUnionOf") for text in gained["witness"]["constraints"]] == [1]


def test_a_plain_edit_beside_a_shared_constraint_is_not_called_one(sides):
    assert "constraint" not in insep.check(*sides(COVER, f"{COVER} SubClassOf(:B :A)")).to_text()
