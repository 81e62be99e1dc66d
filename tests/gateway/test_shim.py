"""The built jar in real Java hosts. java/ has the programs and the JUnit tests that run here."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from support import jvm
from support.commands import INSEP, NEW, OLD, ROOT, ontology_file
from support.gateway import eventually
from support.java_programs import ENVIRONMENT, compile_java, core_jar, java, run

BOTH = pytest.mark.parametrize("owlapi", ["owlapi4", "owlapi5"])
MANUAL = (ROOT / "docs" / "java.md").read_text(encoding="utf-8")
PAIRS = [
    ("SubClassOf(:A :B) SubClassOf(:B :C)", "SubClassOf(:A :C)"),
    ("SubClassOf(:A :B) DisjointClasses(:B :Ç)", "SubClassOf(:A :B) SubClassOf(:Ç :Ç)"),
    ("SubClassOf(:A ObjectUnionOf(:B :C))", "SubClassOf(:A ObjectUnionOf(:B :C :D))"),
    (
        "ClassAssertion(:A :a) SubClassOf(:A ObjectSomeValuesFrom(ObjectInverseOf(:r) :A))",
        "ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :a)",
    ),
    ("ClassAssertion(:A :a) SubClassOf(:A owl:Nothing)", "ClassAssertion(:A :a)"),
]


@pytest.fixture(scope="module")
def class_paths(tmp_path_factory):
    """The sources are compiled for each version, as a host is; the jar is the same."""
    paths = {}
    for owlapi in ("owlapi4", "owlapi5"):
        folder = tmp_path_factory.mktemp(owlapi)
        example = folder / "Example.java"
        example.write_text(re.search(r"```java\n(.*?)```", MANUAL, re.DOTALL)[1])
        paths[owlapi] = [folder, core_jar(), *jvm.class_path(owlapi), *jvm.class_path("junit")]
        compile_java([example, *Path(__file__).parent.glob("java/*.java")], paths[owlapi], folder)
    return paths


@pytest.mark.parametrize(
    ("owlapi", "suite"),
    [("owlapi4", "TasksTest"), ("owlapi5", "TasksTest"), ("owlapi4", "LifecycleTest")],
)
def test_junit(class_paths, owlapi, suite):
    launcher = "org.junit.platform.console.ConsoleLauncher"
    options = ["--fail-if-no-tests", "--disable-banner", "--disable-ansi-colors"]
    done = run(java(class_paths[owlapi], launcher, "execute", *options, "--select-class", suite))
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stderr == ""


@BOTH
def test_java_gets_the_verdicts_and_witnesses_of_the_command_line(class_paths, owlapi, tmp_path):
    copy = tmp_path / "old.ofn"
    copy.write_bytes(OLD.read_bytes())
    pairs = [(copy, NEW)] + [
        (ontology_file(tmp_path / f"l{n}.ofn", left), ontology_file(tmp_path / f"r{n}.ofn", right))
        for n, (left, right) in enumerate(PAIRS)
    ]
    done = run(java(class_paths[owlapi], "Reports", *(file for pair in pairs for file in pair)))
    assert (done.returncode, done.stderr) == (0, "")
    for left, right in pairs:
        printed = run([*INSEP, "check", left, right, "--format", "json"]).stdout
        assert json.loads(Path(f"{left}.json").read_bytes()) == json.loads(printed)


@BOTH
def test_the_example_of_the_manual(class_paths, owlapi):
    done = run(java(class_paths[owlapi], "Example", "examples/old.ofn", "examples/new.ofn"))
    assert (done.stdout, done.stderr) == (re.search(r"```text\n(.*?)```", MANUAL, re.DOTALL)[1], "")


def is_running(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True)
    return state.stdout.strip()[:1] not in ("", "Z")


def test_a_killed_host_takes_its_busy_gateway_along(class_paths):
    command = java(class_paths["owlapi4"], "CarelessHost", "busy")
    with subprocess.Popen(command, env=ENVIRONMENT, stdout=subprocess.PIPE) as host:
        try:
            gateway = int(host.stdout.readline())
            assert is_running(gateway)
        finally:
            host.kill()
    eventually(lambda: not is_running(gateway))


def test_a_host_that_never_closes_still_exits(class_paths):
    gateway = int(run(java(class_paths["owlapi4"], "CarelessHost")).stdout)
    eventually(lambda: not is_running(gateway))
