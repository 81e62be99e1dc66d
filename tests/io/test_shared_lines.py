"""Reading equal lines of two sides once gives what reading each side alone gives."""

import pytest

from insep.io.loading import load, load_sides
from support.commands import ontology_file

SOME = "SubClassOf(:A ObjectSomeValuesFrom(:r :B))"


def read_together(*paths):
    documents = load_sides(paths)
    for path, document in zip(paths, documents, strict=True):
        alone = load(path)
        assert document.ontology.axioms == alone.ontology.axioms
        assert document.ontology.signature == alone.ontology.signature
        assert document.blank_nodes == alone.blank_nodes
    return [document.ontology.axioms for document in documents]


@pytest.mark.parametrize("text", [SOME, "SubClassOf(:A :B)"])
def test_an_equal_line_is_one_axiom(tmp_path, text):
    left, right = read_together(*(ontology_file(tmp_path / name, text) for name in "lr"))
    assert left[0] is right[0]


@pytest.mark.parametrize(
    "text",
    [
        f"{SOME} SubClassOf(:C ObjectComplementOf(:D))",
        SOME.replace(" ", "\n"),
        f"{SOME}\nDeclaration( Class(:C) )",
        "ClassAssertion(ObjectComplementOf(:A) _:x)",
    ],
)
def test_other_lines_are_read_in_full(tmp_path, text):
    read_together(*(ontology_file(tmp_path / name, text) for name in "lr"))


def test_a_line_depends_on_its_prefixes(tmp_path):
    paths = [ontology_file(tmp_path / name, SOME) for name in "lr"]
    paths[1].write_text(paths[1].read_text().replace("example.org", "example.com"))
    left, right = read_together(*paths)
    assert left != right
