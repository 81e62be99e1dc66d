"""What the GitHub Action needs around it: a runner for its steps, and the API for comments."""

import json
import os
import re
import subprocess
import sys
import tempfile
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import parse_qs, urlsplit

import yaml

from support.commands import ROOT

ACTION = yaml.safe_load((ROOT / "action.yml").read_text(encoding="utf-8"))
BOT = {"login": "github-actions[bot]", "type": "Bot"}


class Comments(BaseHTTPRequestHandler):
    """Those of pull request 7 of o/r. Only the token `writer` may change them."""

    def do_GET(self):
        url = urlsplit(self.path)
        if url.path != "/repos/o/r/issues/7/comments":
            return self.reply(403, {})
        size, page = (int(parse_qs(url.query)[name][0]) for name in ("per_page", "page"))
        return self.reply(200, self.server.comments[size * (page - 1) : size * page])

    def do_POST(self):
        comments = self.server.comments
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        if self.headers["Authorization"] != "Bearer writer":
            return self.reply(403, {"message": "Resource not accessible by integration"})
        if (self.command, self.path) == ("POST", "/repos/o/r/issues/7/comments"):
            comments.append({"id": len(comments), "user": BOT} | body)
        else:
            assert self.command == "PATCH"
            comments[int(self.path.removeprefix("/repos/o/r/issues/comments/"))] |= body
        return self.reply(200, {})

    def do_PATCH(self):
        self.do_POST()

    def reply(self, status, content):
        self.send_response(status)
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

    def log_message(self, *_):
        pass


@contextmanager
def api():
    with ThreadingHTTPServer(("127.0.0.1", 0), Comments) as server:
        server.comments = []
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        try:
            yield server
        finally:
            server.shutdown()


def run_action(checkout, event, server, inputs, *, install=False):
    """Runs the steps of action.yml that are scripts. Unless asked to `install`, it leaves this
    environment where an earlier use of the action would have left its own."""
    temp = Path(tempfile.mkdtemp(dir=checkout.parent))
    if not install:
        (home := temp / "insep-environment").mkdir()
        (home / "package").write_text(str(ROOT))
        (home / "bin").mkdir()
        (home / "bin/python").write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
        (home / "bin/python").chmod(0o755)
    (temp / "event").write_text(json.dumps(event))
    (temp / "summary").touch()
    known = {"steps.python.outputs.python-path": sys.executable, "github.token": "writer"}

    def expand(text):
        return re.sub(r"\$\{\{ (\S+) }}", lambda found: known[found[1]], text)

    for name, each in ACTION["inputs"].items():
        known[f"inputs.{name}"] = inputs.get(name, expand(each.get("default", "")))
    runner = {
        "GITHUB_ACTION_PATH": str(ROOT),
        "GITHUB_API_URL": f"http://127.0.0.1:{server.server_port}",
        "GITHUB_EVENT_PATH": str(temp / "event"),
        "GITHUB_OUTPUT": str(temp / "output"),
        "GITHUB_REPOSITORY": "o/r",
        "GITHUB_STEP_SUMMARY": str(temp / "summary"),
        "RUNNER_TEMP": str(temp),
    }
    local = {"no_proxy": ",".join(filter(None, ["127.0.0.1", os.environ.get("no_proxy")]))}
    status, log = 0, ""
    for step in (step for step in ACTION["runs"]["steps"] if "run" in step):
        condition = (
            re.fullmatch(r"\$\{\{ (\S+) == '(\w+)' }}", step["if"]) if "if" in step else None
        )
        if status or (condition and known[condition[1]] != condition[2]):
            continue
        (temp / "output").write_text("")
        done = subprocess.run(
            ["bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step["run"]],
            cwd=checkout,
            env=os.environ | runner | local | {k: expand(v) for k, v in step["env"].items()},
            capture_output=True,
            text=True,
            timeout=900,
        )
        status, log = done.returncode, log + done.stdout + done.stderr
        for line in (temp / "output").read_text().splitlines():
            name, _, value = line.partition("=")
            known[f"steps.{step['id']}.outputs.{name}"] = value
    outputs = {name: expand(each["value"]) for name, each in ACTION["outputs"].items()}
    return SimpleNamespace(
        status=status, log=log, summary=(temp / "summary").read_text(), outputs=outputs
    )
