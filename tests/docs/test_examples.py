"""The manual's examples do what it says. Those for Java, ROBOT and git run with their own tests."""

import re

import pytest

from support.commands import ROOT, shell
from support.manual import PAGES, README, blocks

TRANSCRIPTS = [
    pytest.param(*transcript.split("\n", 1), id=f"{page.name}:{transcript[:20]}")
    for page in PAGES
    for block in blocks(page, "console")
    for transcript in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
]
PROGRAMS = [pytest.param(code, id=page.name) for page in PAGES for code in blocks(page, "python")]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """Examples write files, so they run outside the checkout."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(("command", "output"), TRANSCRIPTS)
def test_commands(command, output, folder):
    finished = shell(command, folder)
    assert finished.stderr + finished.stdout == output


@pytest.mark.parametrize("code", PROGRAMS)
def test_python(code):
    assert "assert " in code
    exec(code, {})


def test_the_commands_of_the_readme(folder):
    commands = re.findall(r"^insep .*", "".join(blocks(README, "sh")), re.MULTILINE)
    assert [shell(command, folder).returncode for command in commands] == [1, 1, 0]
    assert "lost answers" in (folder / "diff.html").read_text(encoding="utf-8")
    assert "SubClassOf(:EBike" in (folder / "module.ofn").read_text(encoding="utf-8")
