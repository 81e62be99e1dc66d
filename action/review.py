"""Runs `insep diff`, and writes the job's summary and the step's outputs.

It succeeds whatever the outcome, so that the comment is made before the gate ends the job.
"""

from __future__ import annotations

import json
import os
import secrets
import shlex
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

from base import BaseError, base_commit

ERROR = 2
_MESSAGE_CHARACTERS = 4_000


def compare(report: Path) -> tuple[int, str]:
    """The exit status and the messages."""
    given = os.environ
    if not given["ONTOLOGY"]:
        return ERROR, "the input `ontology` is missing"
    try:
        further = shlex.split(given["ARGUMENTS"])
    except ValueError as error:
        return ERROR, f"the input `arguments` cannot be read: {error}"
    try:
        base = base_commit(given["BASE"], json.loads(Path(given["GITHUB_EVENT_PATH"]).read_bytes()))
    except BaseError as error:
        return ERROR, str(error)
    # Without -I, a file in the checkout could stand in for one of Python's modules.
    command = [sys.executable, "-I", "-X", "utf8", "-m", "insep", "diff", "--rev", base]
    command += ["--fail-on", given["FAIL_ON"], "--format", "markdown", "--output", str(report)]
    command += ["--timeout", given["TIMEOUT"]] * bool(given["TIMEOUT"])
    command += [*further, "--", given["ONTOLOGY"]]
    done = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", errors="replace"
    )
    if done.returncode in (0, 1, 3) and report.exists():
        return done.returncode, done.stderr
    return ERROR, done.stderr or f"insep ended with status {done.returncode}, and wrote no report"


def append(variable: str, text: str) -> None:
    with open(os.environ[variable], "a", encoding="utf-8") as file:
        file.write(text)


def main() -> None:
    report = Path(tempfile.mkdtemp(dir=os.environ["RUNNER_TEMP"]), "insep.md")
    status, messages = compare(report)
    if status == ERROR:
        # Indented, it is a code block whatever it says.
        shown = textwrap.indent(messages[-_MESSAGE_CHARACTERS:].strip(), " " * 4)
        report.write_text(f"## insep diff: error\n\n{shown}\n", encoding="utf-8")
    # Messages quote the files, and the runner would obey a line that looks like a command.
    pause = secrets.token_hex(16)
    sys.stdout.buffer.write(f"::stop-commands::{pause}\n{messages}\n::{pause}::\n".encode())
    append("GITHUB_STEP_SUMMARY", report.read_text(encoding="utf-8"))
    append("GITHUB_OUTPUT", f"status={status}\nreport={report}\n")


if __name__ == "__main__":
    main()
