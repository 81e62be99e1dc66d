"""Builds the source archive and, from it, the wheel, the way an installer does."""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
RDF_XML = """<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns="urn:x:">
<A rdf:about="urn:x:a"/></rdf:RDF>"""


def build(project, target, output, environment=None):
    command = [sys.executable, "-m", "hatchling", "build", "-t", target, "-d", output]
    return subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder = tmp_path_factory.mktemp("sdist")
    done = build(ROOT, "sdist", folder)
    assert done.returncode == 0, done.stderr
    with tarfile.open(next(folder.glob("*.tar.gz"))) as archive:
        archive.extractall(folder / "unpacked", filter="data")
    return next((folder / "unpacked").iterdir())


@pytest.fixture(scope="module")
def installed(sources, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    done = build(sources, "wheel", folder)
    assert done.returncode == 0, done.stderr
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "site é")
    return folder / "site é"


def test_the_wheel_reads_rdf_xml_outside_the_checkout(installed, tmp_path):
    (tmp_path / "a.owl").write_text(RDF_XML)
    script = (
        "from insep.io import jvm, loading;"
        "print(jvm.bundled_jars()[0].parents[2].samefile(__import__('sys').argv[1]));"
        "print(loading.load('a.owl').ontology.axioms)"
    )
    done = subprocess.run(
        [sys.executable, "-c", script, installed],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(installed)},
        capture_output=True,
        text=True,
    )
    expected = "True\n(ClassAssertion(type='urn:x:A', individual='urn:x:a'),)\n"
    assert (done.stdout, done.stderr) == (expected, "")


def test_the_wheel_hands_out_its_jars_without_maven(installed, tmp_path):
    command = [sys.executable, "-m", "insep", "jars", tmp_path]
    subprocess.run(command, cwd=tmp_path, env={"PYTHONPATH": str(installed)}, check=True)
    for name, entry in {
        "insep-core.jar": "META-INF/services/org.insep.InseparabilityChecker",
        "insep.jar": "META-INF/services/org.obolibrary.robot.Command",
        "insep-protege.jar": "plugin.xml",
    }.items():
        with zipfile.ZipFile(tmp_path / name) as jar:
            assert {entry, "org/insep/shaded/py4j/Gateway.class"} <= set(jar.namelist())


def test_every_bundled_jar_has_a_notice(installed):
    notice = next(installed.glob("*.dist-info/licenses/NOTICE")).read_text()
    names = {re.sub(r"-[\d.-]+(jre)?$", "", jar.stem) for jar in installed.glob("insep/jars/*.jar")}
    assert names - set(re.split(r"[\s,]+", notice)) == {"insep-core"}


@pytest.mark.parametrize(
    ("present", "message"), [("mvn", "no JDK was found"), ("javac", "Maven was not found")]
)
def test_a_missing_tool_is_named(sources, tmp_path, present, message):
    (tmp_path / present).symlink_to(shutil.which(present))
    done = build(sources, "wheel", tmp_path, {"PATH": str(tmp_path)})
    assert done.returncode != 0
    assert message in done.stderr
    assert "Traceback" not in done.stderr
