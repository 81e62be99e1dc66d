"""`insep jars`. The other tests here use what it writes."""

import zipfile
from pathlib import Path

from support.commands import INSEP
from support.java_programs import run


def test_install_puts_each_plugin_where_its_host_looks(tmp_path):
    done = run([*INSEP, "jars", "--install"], HOME=str(tmp_path))
    expected = [
        tmp_path / ".robot/plugins/insep.jar",
        tmp_path / ".Protege/plugins/insep-protege.jar",
    ]
    assert list(map(Path, done.stdout.splitlines())) == expected
    assert set(tmp_path.rglob("*.jar")) == set(expected)


def test_a_plugin_of_another_version_that_shadows_the_new_one(tmp_path):
    assert run([*INSEP, "jars", "--install"], HOME=str(tmp_path)).returncode == 0
    for entry, warned in (("META-INF/built-today", False), ("org/insep/Gone.class", True)):
        with zipfile.ZipFile(tmp_path / ".robot/plugins/insep.jar", "a") as jar:
            jar.writestr(entry, "")
        done = run([*INSEP, "jars", "build"], tmp_path, HOME=str(tmp_path))
        assert (done.returncode, "ROBOT prefers it" in done.stderr) == (0, warned)


def test_it_needs_a_place_that_can_be_a_folder(tmp_path):
    (tmp_path / "taken").touch()
    for arguments, message in [([], "name a FOLDER"), (["taken"], "cannot be made a folder")]:
        done = run([*INSEP, "jars", *arguments], tmp_path)
        assert done.returncode == 2
        assert message in done.stderr
