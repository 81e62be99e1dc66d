import pytest

import insep
from support.commands import NEW, OLD, ontology_file


@pytest.fixture
def pair(tmp_path):
    def write(left, right):
        return ontology_file(tmp_path / "l.ofn", left), ontology_file(tmp_path / "r.ofn", right)

    return write


def modes(result):
    return [(check["mode"], check["verdict"]) for check in result.to_dict()["checks"]]


def test_every_public_name_exists():
    assert all(getattr(insep, name).__name__ == name for name in insep.__all__)


def test_paths_lists_and_documents_agree():
    report = insep.check(OLD, NEW).to_dict()
    assert insep.check([str(OLD)], insep.load(NEW)).to_dict() == report
    assert report["signature"] == {
        "classes": 6,
        "properties": 2,
        "data_properties": 0,
        "individuals": None,
        "left_only": 0,
        "right_only": 0,
    }


def test_default_modes_follow_the_data(pair):
    assert modes(insep.check(OLD, NEW)) == [("tbox", "separable"), ("kb", "separable")]
    bare = pair("SubClassOf(:A :B) SubClassOf(:A :C)", "SubClassOf(:B :A)")
    assert modes(insep.check(*bare)) == [("tbox", "separable")]
    assert insep.check(*bare).to_dict()["signature"]["left_only"] == 1


def test_kb_mode_without_data_says_what_it_means(pair):
    result = insep.check(*pair("SubClassOf(:A :B)", "SubClassOf(:B :A)"), mode="kb")
    assert result.verdict == "inseparable"
    assert "neither side has an assertion" in result.warnings[0]
    assert "of which there is none" in result.to_text()


@pytest.mark.parametrize(
    ("individuals", "verdict"),
    [(None, "separable"), (["b"], "separable"), (["a"], "inseparable"), ([], "inseparable")],
)
def test_chosen_individuals(pair, individuals, verdict):
    files = pair("ClassAssertion(:A :a) ClassAssertion(:A :b)", "ClassAssertion(:A :a)")
    assert insep.check(*files, mode="kb", individuals=individuals).verdict == verdict


def test_choosing_individuals_in_vain_is_pointed_out():
    assert "no effect" in insep.check(OLD, NEW, mode="tbox", individuals=[]).warnings[0]


@pytest.mark.parametrize("mode", ["kb", "tbox"])
def test_witness_replays(mode):
    witness = insep.check(OLD, NEW, mode=mode).to_dict()["checks"][0]["right_entails_left"][
        "witness"
    ]
    old, new = (
        insep.query(side, witness["sparql"], axioms=witness["data"], mode=mode).to_dict()["answers"]
        for side in (OLD, NEW)
    )
    assert witness["answer"] in old
    assert witness["answer"] not in new


def test_the_example_differs_in_no_atomic_query():
    for name in ["Bicycle", "EBike", "CargoEBike", "Wheel", "Battery", "Hazardous"]:
        old, new = (insep.query(side, f"SELECT ?x {{ ?x a :{name} }}").rows for side in (OLD, NEW))
        assert old == new


def test_time_running_out_while_loading_is_unknown():
    result = insep.check(OLD, NEW, timeout=1e-9)
    assert result.verdict == "unknown"
    assert result.to_dict()["signature"] is None
    assert "while loading" in result.to_text()


def test_a_budget_cancels_and_hears_of_progress():
    stages = []
    budget = insep.Budget(
        cancelled=lambda: bool(stages), progress=lambda *state: stages.append(state)
    )
    with pytest.raises(insep.CancelledError):
        insep.check(insep.load(OLD), insep.load(NEW), budget=budget)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"mode": "abox"}, "mode must be one of kb, tbox, strong"),
        ({"timeout": 0}, "positive"),
        ({"timeout": float("nan")}, "positive"),
        ({"timeout": 1, "budget": insep.Budget()}, "not both"),
        ({"signatur": ["A"]}, "no option called 'signatur'"),
        ({"signature": []}, "signature is empty"),
    ],
)
def test_bad_arguments(arguments, message):
    with pytest.raises(insep.InsepError, match=message):
        insep.check(OLD, NEW, **arguments)


def test_an_import_is_unsafe_if_a_context_can_show_it(tmp_path):
    disjoint = "SubClassOf(:A :X) SubClassOf(:B :Y) DisjointClasses(:X :Y) SubClassOf(:C :X)"
    imported = ontology_file(tmp_path / "import.ofn", disjoint)
    assert "Verdict: safe" in insep.safe_import(imported, ["A", "C"]).to_text()
    assert "Verdict: not safe" in insep.safe_import(imported, ["A", "B"]).to_text()
    assert insep.safe_import(imported, namespaces=":").verdict == "separable"
    with pytest.raises(insep.InsepError, match="name the terms"):
        insep.safe_import(imported)
