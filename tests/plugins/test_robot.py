"""The plugin in a real ROBOT."""

import gzip
import json
import re
import shlex
import shutil
import zipfile
from pathlib import Path

import pytest

import insep
from support import catalogs, jvm
from support.commands import INSEP, NEW, OLD, ROOT, ontology_file
from support.java_programs import ENVIRONMENT, java, run
from support.releases import obsolete, versions

BIKES = "http://example.org/bikes#"
MAIN = "org.obolibrary.robot.CommandLineInterface"


@pytest.fixture(scope="module")
def tools(tmp_path_factory):
    """A folder with the `robot` command and the plugin."""
    folder = tmp_path_factory.mktemp("robot")
    command = java(jvm.class_path("robot", Path(__file__).parent / "hosts" / "pom.xml"), MAIN)
    (folder / "robot").write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
    (folder / "robot").chmod(0o755)
    assert run([*INSEP, "jars", folder]).returncode == 0
    return folder


@pytest.fixture
def robot(tools, tmp_path):
    shutil.copy(OLD, tmp_path)
    shutil.copy(NEW, tmp_path)

    def execute(arguments, **environment):
        environment["ROBOT_PLUGINS_DIRECTORY"] = str(tools)
        return run([tools / "robot", *shlex.split(arguments)], tmp_path, **environment)

    return execute


def test_separable_fails_the_build_after_the_report_is_written(robot, tmp_path):
    done = robot("insep:check --left old.ofn --right new.ofn -o report.json convert -o never.owl")
    assert done.returncode == 1
    assert "the verdict is separable" in done.stdout
    assert json.loads((tmp_path / "report.json").read_text()) == insep.check(OLD, NEW).to_dict()
    assert not (tmp_path / "never.owl").exists()


def test_a_plugin_of_another_version_is_warned_of(tools, tmp_path):
    with zipfile.ZipFile(shutil.copy(tools / "insep.jar", tmp_path), "a") as jar:
        jar.writestr("org/insep/Gone.class", "")
    command = [tools / "robot", "insep:check", "--left", OLD, "--right", OLD]
    done = run(command, ROBOT_PLUGINS_DIRECTORY=str(tmp_path), HOME=str(tmp_path))
    assert done.returncode == 0
    assert f"another version of insep; run `insep jars {tmp_path}`" in done.stderr


def test_a_second_value_does_not_go_unnoticed(robot):
    done = robot(f"insep:check -l {OLD} -r {OLD} -t e-bike -t wheel --right new.ofn")
    assert done.returncode == 0
    assert done.stderr.count("takes one value") == 1
    assert "--right takes one value, so 'new.ofn' is left out" in done.stderr


def test_a_chain_passes_through_comparisons_and_goes_on_with_the_module(robot, tmp_path):
    (tmp_path / "terms.txt").write_text("b:EBike # by ROBOT's prefix\n\nb:hasPart\n")
    terms = "--term-file terms.txt --term b:Hazardous --mode tbox"
    done = robot(
        f"--prefix 'b: {BIKES}' merge --input old.ofn"
        " insep:diff --right new.ofn --fail-on gained --output report.md"
        " insep:diff --left new.ofn --fail-on none --format text"
        f" insep:module {terms} --output-iri urn:module --output module.owl"
        f" insep:check --left old.ofn {terms}"
        " convert --output chained.ofn"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "lost answers" in (tmp_path / "report.md").read_text()
    assert done.stdout.index("gained answers") < done.stdout.index("Verdict: inseparable")
    expected = insep.extract_module(OLD, ["EBike", "hasPart", "Hazardous"], mode="tbox").axioms
    for name in ("module.owl", "chained.ofn"):
        module = insep.load(tmp_path / name)
        assert (set(module.ontology.axioms), module.iri) == (set(expected), "urn:module")
        assert module.labels[f"{BIKES}Battery"] == "battery"


def test_an_import_module_in_terms_mode(robot, tmp_path):
    shutil.copy(OLD.parent / "imports" / "tools.obo", tmp_path)
    done = robot(
        "insep:module --input tools.obo --term mallet --mode terms --ancestors true"
        " --output module.ofn insep:check --left tools.obo --mode terms"
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert "(terms mode): inseparable" in done.stdout
    text = (tmp_path / "module.ofn").read_text()
    assert text.count("SubClassOf(") == 2
    assert "example.org/licence" in text and "releases/2026-01-01" in text


def test_a_catalog_finds_imports_and_unknown_fails_unless_allowed(robot, tmp_path):
    (tmp_path / "top.ofn").write_text("Ontology(<urn:top> Import(<urn:part>))")
    (tmp_path / "imports.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="urn:part" uri="old.ofn"/></catalog>'
    )
    hurried = "--right new.ofn --timeout 0.000001"
    done = robot(
        "insep:check --left top.ofn --left-catalog imports.xml --right old.ofn"
        f" insep:check --left old.ofn {hurried} --allow-unknown true"
        f" insep:check --left old.ofn {hurried}"
    )
    assert re.findall(r"Verdict: (\w+)", done.stdout) == ["inseparable", "unknown", "unknown"]
    assert done.returncode == 1
    assert "the verdict is unknown" in done.stdout


@pytest.mark.parametrize(
    ("arguments", "environment", "message"),
    [
        ("insep:module -i old.ofn -t EBike -t nowhere:X", {}, "'nowhere:X' names no class"),
        ("insep:diff --left old.ofn", {}, "give --left and --right"),
        ("insep:check -l old.ofn -r new.ofn", {"INSEP_EXECUTABLE": "absent"}, "Install the Python"),
    ],
    ids=["term", "side", "python"],
)
def test_a_mistake_stops_the_build_and_is_named(robot, arguments, environment, message):
    done = robot(arguments, **environment)
    assert done.returncode == 1
    assert message in done.stdout


def test_the_makefile_of_the_manual(tools, tmp_path):
    manual = (ROOT / "docs" / "robot.md").read_text(encoding="utf-8")
    (tmp_path / "Makefile").write_text(re.search(r"```make\n(.*?)```", manual, re.DOTALL)[1])
    shutil.copy(NEW, tmp_path / "previous.ofn")
    shutil.copy(OLD, tmp_path / "edit.ofn")
    done = run(["make", "release.owl"], tmp_path, PATH=f"{tools}:{ENVIRONMENT['PATH']}")
    assert done.returncode == 0, done.stdout + done.stderr
    assert "gained answers" in (tmp_path / "changes.md").read_text()
    assert insep.check(tmp_path / "release.owl", OLD).verdict == "inseparable"


def test_imports_are_found_as_on_the_command_line(robot, tmp_path):
    files = [catalogs.lay_out(tmp_path / name, each) for name, each in catalogs.ORDER.items()]
    for name in catalogs.IMPORTERS:
        files.append(catalogs.lay_out(tmp_path / name, importer=name, imported="right/x.ofn"))
    files.append(tmp_path / "main.obo" / "main.obo.gz")
    files[-1].write_bytes(gzip.compress(files[-1].with_suffix("").read_bytes()))
    (tmp_path / "right").mkdir()
    (tmp_path / "right" / "x.ofn").write_text(catalogs.WRONG)  # in the working directory
    (tmp_path / "expected.ofn").write_text(catalogs.RIGHT)
    done = robot(
        "".join(f"insep:check -l {file} -r expected.ofn --fail-on none " for file in files)
        + "insep:module -i main.obo/main.obo -t A -t B -o module.ofn"
    )
    assert done.returncode == 0, done.stdout[-1000:] + done.stderr
    verdicts = dict(zip(files, re.findall(r"Verdict: (\w+)", done.stdout), strict=False))
    assert verdicts == dict.fromkeys(files, "inseparable")
    assert insep.check(tmp_path / "module.ofn", tmp_path / "expected.ofn").verdict == "inseparable"


def test_doubtful_imports_are_reported(robot, tmp_path):
    catalogs.lay_out(tmp_path, catalogs.uri("wrong") + catalogs.uri("right"))
    (tmp_path / "twice.ofn").write_text("Ontology(Import(<right/x.ofn>) Import(<sub/main.ofn>))")
    catalogs.lay_out(tmp_path / "sub", imported="right/x.ofn")
    done = robot("insep:check -l main.ofn -r right/x.ofn insep:check -l twice.ofn -r right/x.ofn")
    assert f"lists <{catalogs.IRI}> more than once" in done.stderr
    assert re.findall(r"Verdict: (\w+)", done.stdout) == ["inseparable"]
    assert (done.returncode, "but OWL API has taken" in done.stdout) == (1, True)


def test_the_gate_and_the_review_are_those_of_the_command_line(robot, tmp_path):
    kept = 'Annotation(rdfs:comment "{}") SubClassOf(:Hammer :Tool) '
    old, new = versions(
        tmp_path,
        kept.format(1) + "SubClassOf(:Mallet :Hammer) SubClassOf(:Saw :Tool)",
        kept.format(2) + obsolete("Mallet", "Hammer") + "SubClassOf(:Cutter :Tool)",
    )
    (tmp_path / "map.tsv").write_text("Saw\tCutter\n")
    sides = "--left old.ofn --right new.ofn --fail-on breaking"
    done = robot(
        f"insep:diff {sides} --rename Saw=Cutter -o report.json"
        f" insep:check {sides} --renames map.tsv insep:check {sides}"
    )
    assert done.returncode == 1
    assert re.findall(r"Breaking: +(\w+)", done.stdout) == ["no", "yes"]
    assert "the release is breaking: 1 term was deleted" in done.stdout
    expected = insep.diff(old, new, renames="Saw=Cutter").to_dict()
    assert json.loads((tmp_path / "report.json").read_text()) == expected


def test_the_terms_of_an_import_are_not_the_ontologys_own(robot, tmp_path):
    versions(tmp_path, "Import(<urn:up>) SubClassOf(:A :B) SubClassOf(:A :Up)", "SubClassOf(:A :B)")
    ontology_file(tmp_path / "up.ofn", "<urn:up> Declaration(Class(:Up))")
    (tmp_path / "catalog-v001.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<uri name="urn:up" uri="up.ofn"/></catalog>'
    )
    done = robot("insep:diff --left old.ofn --right new.ofn --fail-on breaking")
    assert done.returncode == 0, done.stdout
    assert "- imports: <urn:up>" in done.stdout
