import re
from dataclasses import replace

import pytest
from markdown_it import MarkdownIt

from insep.api.diff import DiffResult
from insep.io.functional import parse_axioms
from insep_reasoner.results import Check, Difference, Entailment, Side, Undecided, Witness
from support.releases import review
from support.reports import EX, MARKUP, change, difference, subject

GITHUB_LIMIT = 65_536
EXTRA = parse_axioms("SubClassOf(:Idle :Noise)")


@pytest.fixture
def release():
    lost = [change(f"C{number}", "C7", "Top") for number in range(500)]
    clash = Witness(
        "inconsistency", data=parse_axioms("ClassAssertion(:D :a) ClassAssertion(:E :a)")
    )
    gained = [
        change("G", "G", "H"),
        change("D", "D", "NotE", witnesses=(clash,)),
        change("U", "U", "Void", unsatisfiable=True),
    ]
    undecided = (Undecided(EX + "Hard", "class", "it depends on a union"),)
    found = difference(lost, gained, undecided=undecided, added_without_effect=EXTRA)
    return DiffResult(subject("SubClassOf(:A :Gone)", "SubClassOf(:A :B)", {"G": "gee"}), [found])


def test_one_edit_is_one_finding_and_contradictions_come_first(release):
    findings = release.to_dict()["findings"]
    assert [(f["severity"], f["direction"], len(f["terms"])) for f in findings] == [
        ("unsatisfiable", "gained", 1),
        ("inconsistency", "gained", 1),
        ("answers", "lost", 500),
        ("answers", "gained", 1),
    ]
    assert findings[2]["terms"][0] == EX + "C7"


def test_an_edit_stays_one_finding_where_it_acts_with_others():
    big, small, other = parse_axioms("SubClassOf(:X :Y) SubClassOf(:A :B) SubClassOf(:C :D)")
    causes = {"P": (big,), "Q": (small, big), "R": (big, other), "S": (small, other), "T": ()}
    lost = [change(term, term, "Top", cause=cause) for term, cause in causes.items()]
    findings = DiffResult(subject(), [difference(lost)]).to_dict()["findings"]
    assert [(len(f["cause"]), [term[-1] for term in f["terms"]]) for f in findings] == [
        (1, ["P", "Q", "R"]),
        (2, ["S"]),
        (0, ["T"]),
    ]


def test_the_cause_of_a_finding_is_not_also_called_harmless():
    edit = change("A", "A", "B")
    about = subject(
        "SubClassOf(:A :B) ClassAssertion(:A :i)", "SubClassOf(:B :A) SameIndividual(:i :i)"
    )
    idle = edit.cause + parse_axioms("ClassAssertion(:A :i)")
    both = [difference([edit]), difference(mode="kb", removed_without_effect=idle)]
    assert "over the signature: 1\n  - ex:i Type ex:A\n" in DiffResult(about, both).to_text()


def test_a_replaced_axiom_is_not_called_harmless_by_itself():
    old, new = "SubClassOf(:A :B) SubClassOf(:C :B)", "SubClassOf(:A :C) SubClassOf(:B :B)"
    idle, unproved = parse_axioms(old), parse_axioms("SubClassOf(:A :C)")
    found = difference(removed_without_effect=idle, added_unattributed=unproved)
    text = DiffResult(subject(old, new), [found]).to_text()
    assert "over the signature: 1\n  - ex:C SubClassOf ex:B\n" in text
    assert "harmless: 2\n  - ex:A SubClassOf ex:B\n  + ex:A SubClassOf ex:C\n" in text


def test_a_change_that_only_counts_as_direct_says_so():
    doubtful = change("B", "A", "B", witnesses=change("A", "A", "B").witnesses)
    text = DiffResult(subject(), [difference([change("A", "A", "B"), doubtful])]).to_text()
    assert re.findall(r"(ex:\w).*own meaning changed is undecided", text) == ["ex:B"]


@pytest.mark.parametrize("premise", [":A", "ObjectSomeValuesFrom(:r :A)"], ids=["named", "general"])
def test_a_replaced_axiom_is_one_edit(tmp_path, premise):
    kept = "DisjointClasses(:X :B) DisjointClasses(:X :C) "
    result = review(tmp_path, *(f"{kept} SubClassOf({premise} :{name})" for name in "BC"))
    report = result.to_dict()
    (edit,) = report["edits"]
    assert (len(edit["removed"]), len(edit["added"])) == (1, 1)
    assert {report["findings"][at]["direction"] for at in edit["findings"]} == {"lost", "gained"}
    assert not re.search(r"\b(left|right)\b", result.to_text(everything=True), re.IGNORECASE)


def test_a_long_definition_shows_what_changed_in_it(tmp_path):
    old, new = (
        f"DisjointClasses(:D :E) EquivalentClasses(:A ObjectIntersectionOf(:B :C :{n}))"
        for n in "DE"
    )
    lines = "    the definition drops: D\n    the definition adds: E\n"
    assert lines in review(tmp_path, old, new).to_text()


def test_direct_changes_come_first_and_the_others_are_folded():
    indirect = [change(f"B{number}", "Z", "Top", direct=False) for number in range(600)]
    result = DiffResult(subject(), [difference(gained=[*indirect, change("Z", "Z", "Top")])])
    text = result.to_text()
    assert "1 class gained answers; 600 more terms changed only indirectly" in text
    assert len(text.splitlines()) < 30
    assert "<summary>600 more differ only on other data</summary>" in result.to_markdown()
    assert result.to_dict()["findings"][0]["terms"][0] == EX + "Z"


@pytest.mark.parametrize("complete", [False, True])
def test_every_form_says_if_indirect_changes_may_be_missing(complete):
    result = DiffResult(
        subject(), [difference([change("A", "A", "B")], indirect_complete=complete)]
    )
    assert result.to_dict()["checks"][0]["indirect_complete"] == complete
    for form in (result.to_text(), result.to_markdown(), result.to_html()):
        assert ("indirect changes may be incomplete" in form) != complete


def test_json_lists_every_term(release):
    report = release.to_dict()
    assert [len(report[key]) for key in ("lost", "gained", "undecided")] == [500, 3, 1]
    first = report["gained"][0]
    assert (first["term"], first["label"], first["mode"]) == (EX + "G", "gee", "tbox")
    assert first["because"] == [f"SubClassOf(<{EX}G> <{EX}H>)"]
    assert first["witnesses"][0]["atoms"] == [[EX + "H", "x0"]]
    assert report["undecided"][0]["reason"] == "it depends on a union"
    assert (report["left_only"], report["right_only"]) == ([EX + "Gone"], [EX + "B"])


def test_text_lists_every_term_if_asked(release):
    assert "... and 480 more (--all lists them)" in release.to_text()
    text = release.to_text(everything=True)
    assert text.index("1 class became unsatisfiable") < text.index("  500 classes lost answers\n")
    assert all(f"  ex:C{number} SubClassOf ex:Top\n" in text for number in range(500))
    assert "Hard: it depends on a union" in text


@pytest.mark.parametrize("form", ["text", "markdown", "html"])
def test_what_no_change_explains_is_still_reported(form):
    clash = Side(clash=parse_axioms("ClassAssertion(owl:Nothing :a)"))
    still_open = Entailment(None, reason="time ran out")
    check = Check("kb", Entailment(False, Witness("inconsistency")), still_open, Side(EXTRA), clash)
    report = getattr(DiffResult(subject(), [Difference(check)]), f"to_{form}")()
    for line in ["a Type owl:Nothing", "new version is inconsistent; the old", "time ran out"]:
        assert line in report
    assert "The old version has 1 axiom outside the supported logic (1 SubClassOf)" in report


def test_many_undecided_terms_come_with_the_axioms_behind_them():
    union, limit = parse_axioms(
        "SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:A ObjectMaxCardinality(2 :r))"
    )
    blockers = [(limit, union), *[(union,)] * 39]
    undecided = tuple(
        Undecided(f"{EX}T{n}", "class", "open", each) for n, each in enumerate(blockers)
    )
    markdown = DiffResult(subject(), [difference([], undecided=undecided)]).to_markdown()
    lines = markdown.split("Axioms that leave those terms undecided: 2")[1].splitlines()
    assert [line.rpartition(" (")[2] for line in lines[3:5]] == ["40 terms)", "1 term)"]


def test_markdown_says_what_a_finding_leaves_out(release):
    markdown = release.to_markdown()
    assert "```diff\n- ex:C7 SubClassOf ex:Top\n```" in markdown
    assert "- and 480 more" in markdown
    assert "Cut for size" not in markdown


@pytest.mark.parametrize(
    "label", ["short", "長" * 5_000, "`" * 5_000], ids=["short", "wide", "ticks"]
)
def test_markdown_fits_a_comment_and_says_what_was_cut(label):
    changes = [change(f"C{number}", f"C{number}", "Top") for number in range(300)]
    many = tuple(each.cause[0] for each in changes)
    full = difference(
        changes,
        undecided=tuple(Undecided(each.term, "class", label) for each in changes),
        removed_without_effect=many,
        added_without_effect=many,
        removed_unattributed=many,
        added_unattributed=many,
    )
    full = replace(full, check=replace(full.check, left=Side(many), right=Side(many, many)))
    old = " ".join(f"SubClassOf(:C{number} :Top)" for number in range(900))
    about = subject(old, labels={"Top": label}, warnings=(label,) * 50, left_title=label)
    markdown = DiffResult(about, [full, full]).to_markdown()
    assert len(markdown.encode()) < GITHUB_LIMIT
    cut = 300 - markdown.count("\n### Edit ")
    assert 0 < cut < 300
    assert f"Cut for size: {cut} more edits" in markdown
    assert "Undecided terms (tbox mode): 300" in markdown


def test_labels_stay_text_in_markdown():
    about = subject(labels={"A": MARKUP, "B": MARKUP}, left_title=MARKUP, warnings=(MARKUP,))
    markdown = DiffResult(about, [difference([change("A", "A", "B")])]).to_markdown()
    tokens = [leaf for token in MarkdownIt().parse(markdown) for leaf in token.children or [token]]
    holders = {
        token.type for token in tokens if "@team" in token.content or "<img" in token.content
    }
    assert holders == {"fence", "code_inline"}


def test_many_edits_of_assertions_are_summed_up_after_the_others(tmp_path):
    old = "SubClassOf(:A :B) Declaration(Class(:C)) Declaration(ObjectProperty(:r)) "
    data = (f"ClassAssertion(:C :i{n}) ObjectPropertyAssertion(:r :i{n} :j{n}) " for n in range(12))
    new = "Declaration(Class(:A)) Declaration(Class(:B)) " + "".join(data)
    result = review(tmp_path, old, new)
    short, full = result.to_text(), result.to_text(everything=True)
    assert "Edit 1: A" in short
    assert short.count("On the files' own data") == 10
    assert "... and 2 more edits of assertions" in short
    assert "Cause" not in short + result.to_markdown()
    assert "Edit 13: " in full
    assert "Cause, added:" in full
