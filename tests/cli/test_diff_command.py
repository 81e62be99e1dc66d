"""`insep diff` from end to end."""

import pytest

import insep
from insep.cli import run
from support.commands import NEW, OLD

BIKES = "http://example.org/bikes#"


def test_the_example_has_one_cause():
    report = insep.diff(OLD, NEW).to_dict()
    lost = {(entry["mode"], entry["term"].removeprefix(BIKES)) for entry in report["lost"]}
    assert {("tbox", "EBike"), ("tbox", "CargoEBike"), ("kb", "mule")} <= lost
    assert report["gained"] == report["undecided"] == []
    edit = f"SubClassOf(<{BIKES}EBike> ObjectSomeValuesFrom(<{BIKES}hasPart> <{BIKES}Battery>))"
    assert [finding["cause"] for finding in report["findings"]] == [[edit], [edit]]


@pytest.mark.parametrize(
    ("name", "start"),
    [("d.txt", "Breaking:"), ("d.json", "{"), ("d.md", "## insep diff"), ("d.html", "<!DOCTYPE")],
)
@pytest.mark.parametrize(("timeout", "status"), [("60", 1), ("1e-9", 3)])
def test_formats(tmp_path, name, start, timeout, status):
    arguments = ["diff", OLD, NEW, "--timeout", timeout, "-o", tmp_path / name]
    assert run(list(map(str, arguments))) == status
    assert (tmp_path / name).read_text(encoding="utf-8").startswith(start)
