"""The paper's car examples from the command line, and mappings."""

import json

import pytest

import insep
from insep.cli import run
from support.commands import ROOT, ontology_file, shell

CARS = ROOT / "examples" / "cars"
FORGET = ["forget", CARS / "cars.ofn", "-T", CARS / "kinds.txt"]
FORGET_ENGINE = [*FORGET, "--individual", "hr15de"]
EXCHANGE = ["exchange", CARS / "cars.ofn", CARS / "mapping.ofn"]


@pytest.fixture
def command(capsys):
    def call(*arguments):
        status = run([*map(str, arguments), "--format", "json"])
        captured = capsys.readouterr()
        return status, json.loads(captured.out) if captured.out else captured.err

    return call


@pytest.mark.parametrize(
    ("task", "papers"),
    [(FORGET, "without-kinds.ofn"), (FORGET_ENGINE, "without-kinds-and-engine.ofn")],
)
def test_forgetting_gives_the_papers_results(command, tmp_path, task, papers):
    assert command(*task, "-o", tmp_path / "out.ofn")[0] == 0
    ours = insep.load(tmp_path / "out.ofn")
    assert ours.ontology.axiom_set == insep.load(CARS / papers).ontology.axiom_set
    assert "Nissan Note" in ours.labels.values()


@pytest.mark.parametrize(
    ("flags", "papers", "name"),
    [([], "solution.ofn", "out.ofn"), (["--nulls"], "solution-with-nulls.ofn", "out.ttl")],
)
def test_solutions_are_as_small_as_the_papers(command, tmp_path, flags, papers, name):
    status, report = command(*EXCHANGE, *flags, "-o", tmp_path / name)
    assert (status, report["checks"][0]["verdict"]) == (0, "inseparable")
    assert report["result"]["axioms"] <= len(insep.load(CARS / papers).ontology.axioms)
    assert command(*EXCHANGE, *flags, "--verify", tmp_path / name)[1]["verdict"] == "valid"


@pytest.mark.parametrize(
    ("task", "candidate", "status", "forbidden", "separable"),
    [
        (FORGET, "without-kinds.ofn", 0, 0, False),
        (FORGET, "without-kinds-and-engine.ofn", 1, 0, True),
        (FORGET, "cars.ofn", 1, 4, False),
        (FORGET_ENGINE, "without-kinds-and-engine.ofn", 0, 0, False),
        (FORGET_ENGINE, "without-kinds.ofn", 1, 1, False),
        (EXCHANGE, "solution.ofn", 0, 0, False),
        (EXCHANGE, "solution-with-nulls.ofn", 1, 0, True),
        ([*EXCHANGE, "--nulls"], "solution.ofn", 0, 0, False),
        ([*EXCHANGE, "--nulls"], "solution-with-nulls.ofn", 0, 0, False),
    ],
)
def test_candidates(command, task, candidate, status, forbidden, separable):
    found, report = command(*task, "--verify", CARS / candidate)
    assert (found, len(report["forbidden_names"])) == (status, forbidden)
    directions = [report["checks"][0][d] for d in ("left_entails_right", "right_entails_left")]
    assert any(direction["witness"] for direction in directions) == separable


def test_without_a_result_the_output_file_is_left_alone(command, tmp_path):
    (out := tmp_path / "out.ofn").write_text("before")
    task = ["forget", CARS / "cars.ofn", "-t", "Hybrid", "-t", "poweredBy", "-o", out]
    status, report = command(*task)
    assert (status, report["verdict"]) == (1, "none-exists")
    status, report = command(*task, "--timeout", "1e-9")
    assert (status, report["verdict"]) == (3, "none-found")
    assert out.read_text() == "before"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["-o", "out.ofn", "--verify", CARS / "cars.ofn"], "not both"),
        (["-o", "nowhere/out.ofn"], "no folder"),
        (["--verify", CARS / "cars.ofn", "--language", "ql"], "for constructing"),
    ],
)
def test_bad_options(command, flags, message):
    status, error = command(*FORGET, *flags)
    assert status == 2
    assert message in error


def test_the_same_bytes_on_every_run(tmp_path):
    line = "insep exchange examples/cars/cars.ofn examples/cars/mapping.ofn"
    for seed in 1, 2:
        assert shell(f"PYTHONHASHSEED={seed} {line} -o {tmp_path}/{seed}.ofn").returncode == 0
    assert (tmp_path / "1.ofn").read_bytes() == (tmp_path / "2.ofn").read_bytes()
    assert "fleet:HybridCar" in (tmp_path / "1.ofn").read_text()


def exchanged(folder, source, mapping, **options):
    files = ontology_file(folder / "s.ofn", source), ontology_file(folder / "m.ofn", mapping)
    return insep.exchange(*files, **options)


@pytest.mark.parametrize(
    ("mapping", "options", "classes", "warned"),
    [
        ("SubClassOf(:A :X) SubClassOf(:Unused :Y)", {}, "XY", False),
        ("EquivalentClasses(:A :X) Declaration(Class(:Y)) Declaration(Class(:B))", {}, "XY", False),
        ("SubClassOf(:A :X) SubClassOf(:C :B)", {}, "BX", True),
        ("SubClassOf(:A :X) SubClassOf(:A :B)", {}, "X", False),
        ("SubClassOf(:A :X) SubClassOf(:A :Y)", {"signature": ["B", "Y"]}, "BY", False),
    ],
)
def test_the_target_vocabulary(tmp_path, mapping, options, classes, warned):
    result = exchanged(tmp_path, "SubClassOf(:A :B) ClassAssertion(:A :a)", mapping, **options)
    assert sorted(name[-1] for name in result.document.ontology.signature.classes) == list(classes)
    assert bool(result.warnings) == warned


def test_a_mapping_to_nothing_is_an_error(tmp_path):
    with pytest.raises(insep.InsepError, match="target vocabulary is empty"):
        exchanged(tmp_path, "ClassAssertion(:A :a)", "")


def test_values_and_transitivity_are_carried_over(tmp_path):
    text = exchanged(
        tmp_path,
        "TransitiveObjectProperty(:r) SubClassOf(:A ObjectSomeValuesFrom(:r :A)) "
        'ClassAssertion(:A :a) DataPropertyAssertion(:d :a "1")',
        "SubObjectPropertyOf(:r :s) SubClassOf(:A :X) SubDataPropertyOf(:d :e)",
    ).to_functional()
    assert "TransitiveObjectProperty(:s)" in text
    assert 'DataPropertyAssertion(:e :a "1"' in text
