from dataclasses import replace

from insep.api.check import CheckResult
from insep.io.functional import parse_axioms
from insep_reasoner.results import Check, Entailment, Side
from support.reports import EX, MARKUP, subject, witness

HOLDS = Entailment(True, method="game")
FAILS = Entailment(
    False, witness("r x0 x1, B x1", {"x0": "a"}, "ClassAssertion(:A :a)"), method="game"
)
UNION = parse_axioms("SubClassOf(:A ObjectUnionOf(:B :C))")
OPEN = Entailment(None, reason="a union is in the way", blocking=UNION, supported_part=True)


def test_json_of_a_witness():
    report = CheckResult(subject(), [Check("tbox", HOLDS, FAILS)]).to_dict()
    assert (report["schema"], report["verdict"]) == (1, "separable")
    (check,) = report["checks"]
    assert check["left_entails_right"] == {"holds": True, "witness": None, "method": "game"}
    assert check["right_entails_left"]["witness"] == {
        "kind": "query",
        "atoms": [[EX + "r", "x0", "x1"], [EX + "B", "x1"]],
        "answer": {"x0": EX + "a"},
        "data": [f"ClassAssertion(<{EX}A> <{EX}a>)"],
        "context": [],
        "sparql": f"SELECT ?x0 WHERE {{ ?x0 <{EX}r> ?x1 . ?x1 a <{EX}B> }}",
    }


def test_text_says_who_answers():
    context = replace(FAILS.witness, context=parse_axioms("SubClassOf(:B :A)"))
    check = Check("strong", replace(FAILS, witness=context), HOLDS)
    text = CheckResult(subject(labels={"r": "has part"}), [check]).to_text()
    for line in [
        "Nothing lost",
        "Gained: right gives an answer that left does not.",
        "B SubClassOf A",
        "a Type A",
        "?x0 'has part' ?x1",
        "Right answers ?x0 = a; left does not.",
        "SELECT ?x0 WHERE",
    ]:
        assert line in text


def test_unknown_names_its_cause_and_labels_the_supported_part():
    result = CheckResult(subject(), [Check("kb", OPEN, HOLDS, right=Side(unsupported=UNION))])
    (check,) = result.to_dict()["checks"]
    rendered = [f"SubClassOf(<{EX}A> ObjectUnionOf(<{EX}B> <{EX}C>))"]
    assert check["left_entails_right"] == {
        "holds": None,
        "witness": None,
        "method": None,
        "reason": "a union is in the way",
        "blocking": rendered,
        "supported_part": True,
    }
    assert check["right"]["unsupported"] == rendered
    assert check["right"]["unsupported_counts"] == {"SubClassOf": 1}
    assert "A SubClassOf B or C" in result.to_text()
    assert "supported part alone, which is no verdict on the files" in result.to_text()


def test_inconsistent_sides_are_reported_even_if_inseparable():
    side = Side(clash=parse_axioms("ClassAssertion(owl:Nothing :a)"))
    text = CheckResult(subject(), [Check("kb", HOLDS, HOLDS, side, side)]).to_text()
    assert "Left is inconsistent" in text
    assert "Right is inconsistent" in text
    assert "a Type owl:Nothing" in text


def test_witness_too_large():
    result = CheckResult(subject(), [Check("kb", HOLDS, Entailment(False, witness_too_large=True))])
    assert result.to_dict()["checks"][0]["right_entails_left"]["witness_too_large"] is True
    assert "more than 10,000 atoms" in result.to_text()


def test_verdict_on_one_direction_ignores_the_other_only():
    result = CheckResult(subject(), [Check("tbox", FAILS, HOLDS), Check("kb", HOLDS, OPEN)])
    assert result.verdict == result.verdict_on("any") == result.verdict_on("gained") == "separable"
    assert result.verdict_on("lost") == "unknown"
    assert CheckResult(subject(), [Check("kb", OPEN, HOLDS)]).verdict_on("lost") == "inseparable"


def test_labels_cannot_steer_the_terminal():
    text = CheckResult(
        subject(labels={"B": MARKUP + "\u202e"}), [Check("kb", HOLDS, FAILS)]
    ).to_text()
    assert "\\x1b[2J # h\\u202e" in text
    assert all(line.isprintable() for line in text.split("\n"))
