"""Keeps one comment on the pull request for each ontology. Failing at that fails no job."""

from __future__ import annotations

import hashlib
import json
import os
from collections.abc import Iterator
from http.client import HTTPException
from itertools import count
from pathlib import Path
from typing import Any
from urllib.error import HTTPError
from urllib.request import Request, urlopen

_PAGE = 100
_SECONDS = 30


def call(method: str, path: str, body: str | None = None) -> Any:
    data = None if body is None else json.dumps({"body": body}).encode()
    headers = {"Accept": "application/vnd.github+json", "Content-Type": "application/json"}
    request = Request(os.environ["GITHUB_API_URL"] + path, data, headers, method=method)
    request.add_unredirected_header("Authorization", f"Bearer {os.environ['TOKEN']}")
    with urlopen(request, timeout=_SECONDS) as response:
        return json.load(response)


def comments(path: str) -> Iterator[Any]:
    for page in count(1):
        found = call("GET", f"{path}?per_page={_PAGE}&page={page}")
        yield from found
        if len(found) < _PAGE:
            return


def is_ours(comment: Any) -> bool:
    """Anybody can copy the marker. The token of a workflow or an app is a bot's, and no user's."""
    author = comment["user"] or {}
    if author.get("type") == "Bot":
        return True
    try:
        return bool(author.get("login") == call("GET", "/user")["login"])
    except HTTPError:
        return False


def publish(number: int, ontology: str, report: str) -> None:
    issues = f"/repos/{os.environ['GITHUB_REPOSITORY']}/issues"
    marker = f"<!-- insep {hashlib.sha256(ontology.encode()).hexdigest()[:16]} -->\n"
    thread = f"{issues}/{number}/comments"
    marked = (each for each in comments(thread) if (each["body"] or "").startswith(marker))
    if earlier := next(filter(is_ours, marked), None):
        call("PATCH", f"{issues}/comments/{earlier['id']}", marker + report)
    else:
        call("POST", thread, marker + report)


def main() -> None:
    event = json.loads(Path(os.environ["GITHUB_EVENT_PATH"]).read_bytes())
    if "pull_request" not in event:
        return
    report = Path(os.environ["REPORT"]).read_text(encoding="utf-8")
    try:
        publish(event["pull_request"]["number"], os.environ["ONTOLOGY"], report)
    except (OSError, HTTPException, ValueError) as error:
        problem = " ".join(str(error).split())
        if isinstance(error, HTTPError) and error.code in (403, 404):
            problem = "the token may not write to pull requests, as is usual on a fork's"
        print(f"::warning::insep made no comment: {problem}. The report is in the job's summary.")


if __name__ == "__main__":
    main()
