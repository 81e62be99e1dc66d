"""`--rename`, `--renames`, and the advice to use them."""

import json
import re
import shlex

import pytest

import insep
from insep.cli import run
from support.releases import EX, obo_file, review, versions

PUMPS = (
    "SubClassOf(:Pump :Device) SubClassOf(:Valve :Device) "
    'AnnotationAssertion(rdfs:comment :Pump "moves") AnnotationAssertion(rdfs:seeAlso :Pump :Valve)'
    'DisjointClasses(Annotation(rdfs:comment "so") :Pump :Valve)'
)
ZED = PUMPS.replace(":Pump", ":Zed")
SSSOM = f"""\
# curie_map:
#   a: {EX}
#   skos: "http://www.w3.org/2004/02/skos/core#"
# mapping_set_id: urn:set
subject_id\tpredicate_id\tobject_id\tpredicate_modifier
a:Pump\tskos:exactMatch\ta:Zed
"""


def moved(folder, axioms=PUMPS):
    old, new = versions(folder, PUMPS, axioms)
    new.write_text(new.read_text().replace(EX, "https://example.com/ns#"))
    return str(old), str(new)


def assert_no_change(report):
    assert (report["verdict"], report["breaking"]["holds"]) == ("inseparable", False)
    assert report["terms"] == {"added": [], "deleted": [], "obsoleted": []}
    assert (report["annotations"], report["summary"]["Axioms"]) == ([], "the same")


def test_the_error_of_an_empty_signature_has_the_option_that_works(tmp_path, capsys):
    files = moved(tmp_path)
    assert run(["diff", *files]) == 2
    option = shlex.split(re.search("--rename .*", capsys.readouterr().err)[0])
    assert run(["diff", *files, *option, "--format", "json"]) == 0
    assert_no_change(json.loads(capsys.readouterr().out))


def test_a_loss_shows_through_a_move(tmp_path):
    files = moved(tmp_path, PUMPS.replace("SubClassOf(:Valve :Device)", ""))
    assert run(["check", *files, "--rename", ":=:", "--fail-on", "breaking"]) == 1


def test_labels_suggest_a_rename_and_equal_numbers_do_not(tmp_path):
    old = obo_file(tmp_path / "o.obo", "id: U:0", "id: X:1\nname: pump", "id: X:2\nname: valve")
    new = obo_file(tmp_path / "n.obo", "id: U:0", "id: Y:1\nname: tank", "id: Y:7\nname: Pump")
    (move,) = insep.diff(old, new).to_dict()["likely_renames"]
    assert (move["old"][-3:], move["new"][-3:]) == ("X_1", "Y_7")


def test_many_missing_terms_are_warned_of(tmp_path):
    (warning,) = review(tmp_path, PUMPS + "SubClassOf(:A :B)", "SubClassOf(:A :B)").warnings
    assert warning.startswith("3 of the old version's 5 terms")


@pytest.mark.parametrize("renames", ["Pump=Zed", [f"<{EX}Pump> = :Zed"], {"Pump": EX + "Zed"}])
def test_a_term(tmp_path, renames):
    assert_no_change(review(tmp_path, PUMPS, ZED, renames=renames).to_dict())


def test_two_terms_can_swap(tmp_path):
    result = review(tmp_path, "SubClassOf(:A :B)", "SubClassOf(:B :A)", renames=["A=B", "B=A"])
    assert_no_change(result.to_dict())


@pytest.mark.parametrize(
    "text", [SSSOM, "Pump\tZed\n", "# mine\nold,new,why\n:Pump, :Zed, so\n", f"{EX}Pump   {EX}Zed"]
)
@pytest.mark.parametrize(("encoding", "end"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_a_file(tmp_path, text, encoding, end):
    (tmp_path / "map").write_bytes(text.replace("\n", end).encode(encoding))
    result = review(tmp_path, PUMPS, ZED, renames=tmp_path / "map")
    assert_no_change(result.to_dict())
    assert result.warnings == ()


def test_rows_that_do_not_apply_are_left_out_with_a_warning(tmp_path):
    rows = "a:Valve\tskos:broadMatch\ta:Device\na:Valve\tskos:exactMatch\ta:Zed\tNot\n"
    (tmp_path / "map").write_text(f"{SSSOM}{rows}a:Absent\tskos:exactMatch\ta:Zed\n")
    result = review(tmp_path, PUMPS, ZED, renames=tmp_path / "map")
    assert_no_change(result.to_dict())
    assert [re.search(r"map:(\d)", each)[1] for each in result.warnings] == ["7", "9"]


@pytest.mark.parametrize(
    ("renames", "message"),
    [
        ("Pump", "OLD=NEW"),
        ("Pomp=Zed", "no term or namespace of the old version; did you mean :Pump"),
        (f"{EX}Pum={EX}Ze", "no term or namespace of the old"),
        ("Pump=Zet", "of the new version"),
        (f"Pump={EX}", "two terms or two namespaces"),
        (["Pump=Zed", "Pump=Valve"], "cannot become both"),
    ],
)
def test_mistakes(tmp_path, renames, message):
    with pytest.raises(insep.InsepError, match=message):
        review(tmp_path, PUMPS, ZED, renames=renames)


@pytest.mark.parametrize(("text", "message"), [("", "no rename"), ("a\tb\nc\n", "map:2: expected")])
def test_a_bad_file(tmp_path, text, message):
    (tmp_path / "map").write_text(text)
    with pytest.raises(insep.InsepError, match=message):
        review(tmp_path, PUMPS, ZED, renames=tmp_path / "map")
