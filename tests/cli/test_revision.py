"""`--rev`, and the recipes for git in the manual."""

import hashlib
import json
import re
import shutil

import pytest

from insep.cli import run
from support.catalogs import catalog
from support.commands import NEW, OLD, ROOT, ontology_file, shell

KEPT, LOST = "SubClassOf(:B :C)", "SubClassOf(:C :B)"
COMMIT = "git init -q && git add -A && git -c user.name=t -c user.email=t@t commit -qm edit"


def sh(script, folder="."):
    done = shell(script, folder)
    assert done.returncode == 0, done.stderr


def map_core(path, target):
    path.write_text(catalog(f'<uri name="urn:core" uri="{target}"/>'))


@pytest.fixture
def repository(tmp_path, monkeypatch):
    """One commit, in which src/ontology.owl imports core.ofn. Since then, that has lost KEPT."""
    top = tmp_path / "my répo"
    (top / "src").mkdir(parents=True)
    monkeypatch.chdir(top)
    ontology_file(top / "src" / "ontology.owl", "Import(<urn:core>) SubClassOf(:A :B)")
    map_core(top / "src" / "catalog-v001.xml", "../core.ofn")
    map_core(top / "absolute.xml", (top / "core.ofn").as_uri())
    shutil.copy(OLD, top / "ontology.owl")
    ontology_file(top / "core.ofn", KEPT)
    (top / "linked.ofn").symlink_to(top / "core.ofn")
    (top / "current").symlink_to("src")
    sh(COMMIT)
    shutil.copy(NEW, top / "ontology.owl")
    ontology_file(top / "core.ofn", LOST)
    return top


@pytest.fixture
def lost(capsys):
    """The axioms that `diff --rev HEAD` blames for lost answers."""

    def lost(*arguments):
        status = run(["diff", "--rev", "HEAD", *arguments, "--fail-on", "lost", "--format", "json"])
        output, errors = capsys.readouterr()
        assert status in (0, 1), errors
        causes = {axiom for entry in json.loads(output)["lost"] for axiom in entry["because"]}
        assert bool(causes) == status
        return {re.sub(r"<\S*/(\w+)>", r":\1", axiom) for axiom in causes}

    return lost


@pytest.fixture
def refusal(capsys):
    def refusal(*arguments):
        assert run(["check", *arguments]) == 2
        output, errors = capsys.readouterr()
        assert (output, "internal error" in errors) == ("", False)
        return errors

    return refusal


def recipe(start):
    return re.search(f"^{start}.*", (ROOT / "docs" / "ci.md").read_text(), re.MULTILINE)[0]


def test_the_recipes(repository):
    sh(COMMIT)
    assert "e-bike SubClassOf 'has part' some" in shell(recipe("git difftool"), ".").stdout
    assert shell(recipe("insep diff --rev"), ".").returncode == 1
    report = (repository / "report.md").read_text()
    assert "- B SubClassOf C" in report and "HEAD~1:src/ontology.owl" in report.replace("\\", "")
    assert shell("git status --porcelain", ".").stdout == "?? report.md\n"


@pytest.mark.parametrize(
    ("arguments", "status"),
    [("HEAD src/ontology.owl --catalog src/catalog-v001.xml --fail-on lost", 1), ("HEAD", 2)],
)
def test_the_script(repository, arguments, status):
    assert shell(f"sh {ROOT}/examples/diff-revision.sh {arguments}", ".").returncode == status


@pytest.mark.parametrize(
    ("folder", "arguments"),
    [
        (".", "src/ontology.owl"),
        ("src", "ontology.owl --catalog catalog-v001.xml"),
        (".", "src/ontology.owl --catalog absolute.xml"),
        (".", "src/ontology.owl --left-catalog absolute.xml"),
        (".", "current/ontology.owl"),
        (".", "linked.ofn"),
        ("..", "shortcut/src/ontology.owl"),
        ("..", "shortcut.ofn"),
    ],
)
def test_every_way_into_the_repository_leads_to_the_revision(
    repository, lost, monkeypatch, folder, arguments
):
    (repository.parent / "shortcut").symlink_to(repository)
    (repository.parent / "shortcut.ofn").symlink_to(repository / "core.ofn")
    monkeypatch.chdir(folder)
    monkeypatch.setenv("GIT_DIR", ".git")  # as in a hook
    assert KEPT in lost(*arguments.split())


def test_the_old_catalog_and_a_file_that_is_gone(repository, lost):
    (repository / "core.ofn").rename("other.ofn")
    map_core(repository / "src" / "catalog-v001.xml", "../other.ofn")
    assert KEPT in lost("src/ontology.owl", "--catalog", "src/catalog-v001.xml")
    ontology_file(repository / "other.ofn", KEPT)
    assert not lost("src/ontology.owl")


def test_data_is_current_but_what_it_imports_is_not(repository, lost):
    ontology_file(repository / "data.ofn", "Import(<core.ofn>) ClassAssertion(:B :b)")
    assert KEPT in lost("src/ontology.owl", "--data", "data.ofn", "--mode", "kb")


def test_relative_iris_are_the_same_on_both_sides(repository, lost):
    triple = "<{}> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <{}> .\n"
    (repository / "a.ttl").write_text(triple.format("B", "C"))
    sh(COMMIT)
    (repository / "a.ttl").write_text(triple.format("C", "B"))
    assert lost("a.ttl") == {KEPT}


def test_a_submodule_is_read_at_its_recorded_commit(repository, lost, refusal):
    (repository / "sub").mkdir()
    ontology_file(repository / "sub" / "core.ofn", KEPT)
    sh(COMMIT, "sub")
    map_core(repository / "src" / "catalog-v001.xml", "../sub/core.ofn")
    sh(COMMIT)
    ontology_file(repository / "sub" / "core.ofn", LOST)
    sh(COMMIT, "sub")
    assert KEPT in lost("src/ontology.owl")
    shutil.rmtree("sub/.git")
    assert "HEAD:sub: this submodule is not" in refusal("--rev", "HEAD", "src/ontology.owl")


def test_git_lfs_is_read_from_the_local_store(repository, lost, refusal):
    content = ontology_file(repository / "core.ofn", KEPT).read_bytes()
    digest = hashlib.sha256(content).hexdigest()
    (repository / "core.ofn").write_text(
        f"version https://git-lfs.github.com/spec/v1\noid sha256:{digest}\nsize {len(content)}\n"
    )
    sh(COMMIT)
    ontology_file(repository / "core.ofn", LOST)
    assert "git lfs fetch" in refusal("--rev", "HEAD", "core.ofn")
    (folder := repository / ".git/lfs/objects" / digest[:2] / digest[2:4]).mkdir(parents=True)
    (folder / digest).write_bytes(content)
    assert lost("core.ofn") == {KEPT}


def test_a_partial_clone_fetches_nothing(repository, refusal):
    sh(f"{COMMIT} && git config uploadpack.allowFilter true")
    sh(f"git clone -q --filter=blob:none {repository.as_uri()} ../clone")
    assert "is not in this clone" in refusal("--rev", "HEAD~1", "../clone/core.ofn")


def test_a_renamed_file_is_named(repository, lost, refusal):
    sh("git mv src/ontology.owl src/new.owl")
    assert "give both names: src/ontology.owl src/new.owl" in refusal("--rev=HEAD", "src/new.owl")
    assert KEPT in lost("src/ontology.owl", "src/new.owl")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("core.ofn", "Missing argument 'RIGHT'"),
        ("--rev nonsense core.ofn", "'nonsense' is not a revision"),
        ("--rev= core.ofn", "'' is not a revision"),
        ("--rev=--all core.ofn", "'--all' is not a revision"),
        ("--rev HEAD..HEAD core.ofn", "is not a revision"),
        ("--rev HEAD new.xml", "new.xml: there is no such file at revision HEAD"),
        ("--rev HEAD src", "src: there is no such file at revision HEAD"),
        ("--rev HEAD core.ofn --catalog new.xml", "new.xml: there is no such file at revision"),
        ("--rev HEAD src/ontology.owl --catalog ../c.xml", "maps it to HEAD:new.xml, which is not"),
        ("--rev HEAD ../c.xml", "cannot be taken from git"),
    ],
)
def test_mistakes_are_errors(repository, refusal, arguments, message):
    map_core(repository / "new.xml", "core.ofn")
    map_core(repository.parent / "c.xml", repository / "new.xml")
    assert message in refusal(*arguments.split())


def test_links_that_lead_nowhere_in_the_revision(repository, refusal):
    (repository / "out.ofn").symlink_to(OLD)
    (repository / "loop.ofn").symlink_to("loop.ofn")
    sh(COMMIT)
    assert "leads out of the repository" in refusal("--rev", "HEAD", "out.ofn")
    assert "no such file at revision" in refusal("--rev", "HEAD", "loop.ofn")


def test_without_git(repository, refusal, monkeypatch):
    monkeypatch.setenv("PATH", "")
    assert "git cannot be run" in refusal("--rev", "HEAD", "core.ofn")


def test_a_json_ld_file_is_read_with_the_context_of_its_revision(repository, lost):
    def define(name):
        link = {"@id": f"http://www.w3.org/2000/01/rdf-schema#{name}", "@type": "@id"}
        context = {"@base": "http://example.org/", "parent": link}
        (repository / "context.json").write_text(json.dumps({"@context": context}))

    kind = "http://www.w3.org/2002/07/owl#Class"
    nodes = [{"@id": "B", "@type": kind, "parent": "C"}, {"@id": "C", "@type": kind}]
    inline = {"@base": "http://example.org/"}
    document = {"@context": ["context.json", inline], "@graph": nodes}
    (repository / "a.jsonld").write_text(json.dumps(document))
    define("subClassOf")
    sh(COMMIT)
    define("seeAlso")
    assert lost("a.jsonld") == {KEPT}
