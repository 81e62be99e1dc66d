"""Finds the commit that a change starts from, and fetches it if the checkout lacks it."""

from __future__ import annotations

import subprocess
from typing import Any


class BaseError(Exception):
    """There is no revision to compare with."""


def base_commit(named: str, event: dict[str, Any]) -> str:
    if named:
        return _fetched(named)
    if request := event.get("pull_request"):
        return _start_of(request["base"]["sha"], request["head"]["sha"])
    before = event.get("merge_group", {}).get("base_sha") or event.get("before", "")
    if not before.strip("0"):
        raise BaseError("this event has no earlier commit; name one with the input `base`")
    return _fetched(before)


def _start_of(base: str, head: str) -> str:
    """What the target branch has gained since must not look as if the pull request removed it."""
    # Unlike rev-parse, this knows the parents in a shallow clone too.
    header = _git("cat-file", "commit", "HEAD").split("\n\n")[0]
    parents = [line.split()[1] for line in header.splitlines() if line.startswith("parent ")]
    if parents[1:] == [head]:  # GitHub's trial merge, which is checked out by default
        return _fetched(parents[0])
    if _is_shallow():
        _git("fetch", "--quiet", "--no-tags", "--unshallow", "origin", base, head)
    if _run("merge-base", "--is-ancestor", head, "HEAD").returncode != 0:
        raise BaseError("the checkout lacks the pull request's changes; check out its head")
    return _git("merge-base", _fetched(base), "HEAD")


def _fetched(revision: str) -> str:
    found = _run("rev-parse", "--verify", "--quiet", "--end-of-options", f"{revision}^{{commit}}")
    if found.returncode == 0:
        return found.stdout.strip()
    depth = ["--depth=1"] * _is_shallow()
    _git("fetch", "--quiet", "--no-tags", *depth, "--", "origin", revision.removeprefix("origin/"))
    return _git("rev-parse", "FETCH_HEAD^{commit}")


def _is_shallow() -> bool:
    return _git("rev-parse", "--is-shallow-repository") == "true"


def _git(*arguments: str) -> str:
    done = _run(*arguments)
    if done.returncode != 0:
        raise BaseError(f"git {' '.join(arguments)} failed: {done.stderr.strip()}")
    return done.stdout.strip()


def _run(*arguments: str) -> subprocess.CompletedProcess[str]:
    command = ["git", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
