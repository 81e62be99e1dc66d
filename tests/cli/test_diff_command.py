"""`insep diff` from end to end, and the recipes for git in the manual."""

import json
import re
import shutil

import pytest

import insep
from insep.cli import run
from support.commands import NEW, OLD, ROOT, ontology_file, shell

BIKES = "http://example.org/bikes#"


def test_the_example_has_one_cause():
    report = insep.diff(OLD, NEW).to_dict()
    lost = {(entry["mode"], entry["term"].removeprefix(BIKES)) for entry in report["lost"]}
    assert {("tbox", "EBike"), ("tbox", "CargoEBike"), ("kb", "mule")} <= lost
    assert report["gained"] == report["undecided"] == []
    edit = f"SubClassOf(<{BIKES}EBike> ObjectSomeValuesFrom(<{BIKES}hasPart> <{BIKES}Battery>))"
    assert [finding["cause"] for finding in report["findings"]] == [[edit], [edit]]


@pytest.mark.parametrize(
    ("name", "start"),
    [("d.txt", "Left:"), ("d.json", "{"), ("d.md", "## insep diff"), ("d.html", "<!DOCTYPE")],
)
@pytest.mark.parametrize(("timeout", "status"), [("60", 1), ("1e-9", 3)])
def test_formats(tmp_path, name, start, timeout, status):
    arguments = ["diff", OLD, NEW, "--timeout", timeout, "-o", tmp_path / name]
    assert run(list(map(str, arguments))) == status
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)


@pytest.fixture
def repository(tmp_path):
    """Two commits. The second changes the example, and a file that src/ontology.owl imports."""
    (tmp_path / "src").mkdir()
    shutil.copy(ROOT / "examples" / "diff-revision.sh", tmp_path)
    ontology_file(tmp_path / "src" / "ontology.owl", "Import(<urn:core>) SubClassOf(:A :B)")
    (tmp_path / "src" / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="urn:core" uri="../core.ofn"/></catalog>'
    )
    commit = "git init -q && git add . && git -c user.name=t -c user.email=t@t commit -qm edit"
    for example, core in [(OLD, "SubClassOf(:B :C)"), (NEW, "SubClassOf(:C :B)")]:
        shutil.copy(example, tmp_path / "ontology.owl")
        ontology_file(tmp_path / "core.ofn", core)
        assert shell(commit, tmp_path).returncode == 0
    return tmp_path


def recipe(start):
    return re.search(f"^{start}.*", (ROOT / "docs" / "ci.md").read_text(), re.MULTILINE)[0]


def test_difftool_recipe(repository):
    assert "e-bike SubClassOf 'has part' some" in shell(recipe("git difftool"), repository).stdout


def test_revision_recipe_uses_the_old_imports(repository):
    assert shell(recipe("sh diff-revision.sh"), repository).returncode == 1
    assert "- B SubClassOf C" in (repository / "report.md").read_text()
    assert shell("git status --porcelain", repository).stdout == "?? report.md\n"
    same = shell("sh ../diff-revision.sh HEAD ontology.owl --format json", repository / "src")
    assert (same.returncode, json.loads(same.stdout)["verdict"]) == (0, "inseparable")


@pytest.mark.parametrize("arguments", ["", "nonsense src/ontology.owl", "HEAD absent.owl"])
def test_revision_recipe_fails_as_an_error(repository, arguments):
    assert shell(f"sh diff-revision.sh {arguments}", repository).returncode == 2
