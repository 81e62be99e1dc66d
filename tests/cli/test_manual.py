"""The manual's examples do what it says."""

import re

import pytest

from support.commands import ROOT, shell


def blocks(page, language):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


SESSIONS = [
    pytest.param(*session.split("\n", 1), id=f"{page}:{session[:20]}")
    for page in ["check.md", "diff.md", "query.md", "terms.md"]
    for block in blocks(page, "console")
    for session in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
]


@pytest.mark.parametrize(("command", "output"), SESSIONS)
def test_commands(command, output):
    finished = shell(command)
    assert finished.stderr + finished.stdout == output


@pytest.mark.parametrize("code", blocks("python.md", "python"), ids=["tour", "budget"])
def test_python(code, monkeypatch):
    monkeypatch.chdir(ROOT)
    assert "assert " in code
    exec(code, {})
