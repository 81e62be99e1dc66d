"""The steps of action.yml, on shallow clones of a real repository."""

import subprocess
from pathlib import Path
from types import SimpleNamespace

import pytest

from support.commands import ontology_file
from support.github import api, run_action

FILE = "my tools.ofn"
TOOLS = "SubClassOf(:Hammer :Tool) SubClassOf(:Saw :Tool)"


def git(folder, *arguments):
    settings = ["-c", "user.name=t", "-c", "user.email=t@example.org", "-c", "commit.gpgsign=false"]
    command = ["git", "-C", folder, *settings, *arguments]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout.strip()


@pytest.fixture(scope="module")
def origin(tmp_path_factory):
    """Two branches that left `start`, the trial merge of one, and `main`, which has moved on."""
    folder, commits = tmp_path_factory.mktemp("origin"), {}

    def commit(branch, parent, axioms):
        git(folder, "checkout", "-qb", branch, *parent)
        ontology_file(folder / FILE, axioms)
        git(folder, "add", ".")
        git(folder, "commit", "-qm", branch)
        commits[branch] = git(folder, "rev-parse", "HEAD")

    git(folder, "init", "-q")
    gap = "\n" * 8
    commit("start", [], f"{TOOLS}{gap}")
    commit("deletes", ["start"], f"SubClassOf(:Hammer :Tool){gap}")
    commit("adds", ["start"], f"{TOOLS} SubClassOf(:Axe :Tool){gap}")
    commit("main", ["start"], f"{TOOLS}{gap}SubClassOf(:File :Tool)")
    git(folder, "checkout", "-qb", "merge")
    git(folder, "merge", "-q", "deletes")
    return SimpleNamespace(folder=folder, **commits)


@pytest.fixture
def server():
    with api() as started:
        yield started


@pytest.fixture
def act(origin, server, tmp_path):
    def execute(branch, head=None, event=None, **inputs):
        if not (checkout := tmp_path / branch).exists():
            git(tmp_path, "clone", "-q", "--depth=1", "-b", branch, origin.folder.as_uri(), branch)
        request = {"number": 7, "base": {"sha": origin.main}, "head": {"sha": head}}
        inputs = {"ontology": FILE} | {k.replace("_", "-"): v for k, v in inputs.items()}
        event = {"pull_request": request} if event is None else event
        return run_action(checkout, event, server, inputs)

    return execute


def test_one_comment_follows_the_pull_request(act, origin, server):
    server.comments += [{"id": at, "user": None, "body": "+1"} for at in range(100)]
    failed = act("merge", origin.deletes)
    assert (failed.status, failed.outputs["status"]) == (1, "1")
    assert "**Terms:** 1 deleted\n" in failed.summary
    assert Path(failed.outputs["report"]).read_text() == failed.summary
    ours = server.comments[100]
    assert ours["body"].endswith(failed.summary)
    copy = server.comments[0] = {"id": 0, "user": {"login": "x"}, "body": ours["body"]}
    # With the head checked out, the term that main has added since is not missed.
    passed = act("adds", origin.adds)
    assert passed.status == 0, passed.log
    assert ("nothing breaks" in ours["body"], "nothing breaks" in copy["body"]) == (True, False)
    assert len(server.comments) == 101


@pytest.mark.parametrize(("branch", "status"), [("deletes", 1), ("adds", 0)])
def test_a_forks_token_gives_the_same_status(act, origin, server, branch, status):
    done = act(branch, getattr(origin, branch), token="reader")
    assert (done.status, server.comments) == (status, [])
    assert "::warning::insep made no comment: the token may not write" in done.log
    assert done.summary.startswith("## insep diff")


def test_a_push_and_a_named_base(act, origin, server):
    assert act("deletes", event={"before": origin.start}).status == 1
    assert act("adds", event={}, base="main", fail_on="none").summary.count("1 deleted") == 1
    assert server.comments == []


@pytest.mark.parametrize(("allowed", "status"), [("false", 3), ("true", 0)])
def test_unknown(act, origin, server, allowed, status):
    done = act("adds", origin.adds, timeout="1e-9", allow_unknown=allowed, comment="false")
    assert (done.status, done.outputs["status"], server.comments) == (status, "3", [])


@pytest.mark.parametrize(
    ("branch", "inputs", "message"),
    [
        ("main", {}, "lacks the pull request's changes"),
        ("adds", {"arguments": "-t '$(exit) Sow'"}, "$(exit) Sow"),
        ("adds", {"arguments": "-t 'Saw"}, "`arguments` cannot be read"),
        ("adds", {"base": "absent"}, "git fetch"),
    ],
)
def test_an_error_fails_the_job_and_is_told(act, origin, server, branch, inputs, message):
    done = act(branch, origin.adds, allow_unknown="true", **inputs)
    assert done.status == 2
    assert message in done.summary
    assert message in server.comments[0]["body"]
