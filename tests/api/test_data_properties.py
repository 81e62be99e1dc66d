"""Data properties in signatures, data, queries, witnesses and modules."""

# ruff: noqa: E501

import pytest

import insep
from insep.io.functional import parse_axioms
from support.commands import ontology_file
from support.generators import EX
from support.notation import lines

ONE, TWO = '"1"^^xsd:integer', '"2"^^xsd:integer'
XSD = "http://www.w3.org/2001/XMLSchema#"
KINDS = {"Class": "ABC", "ObjectProperty": "r", "DataProperty": "def"}
DECLARED = [f"Declaration({kind}(:{name}))" for kind, names in KINDS.items() for name in names]
PATTERN = 'DatatypeRestriction(xsd:string xsd:pattern "[a-z]+")'


def from_(number):
    return f'DatatypeRestriction(xsd:integer xsd:minInclusive "{number}"^^xsd:integer)'


def has(name, individual, literal):
    return f"DataPropertyAssertion(:{name} :{individual} {literal})"


@pytest.fixture
def written(tmp_path):
    def write(*texts):
        return [
            ontology_file(tmp_path / f"{at}.ofn", " ".join([*DECLARED, *lines(text)]))
            for at, text in enumerate(texts)
        ]

    return write


# What both have, what only left has, what only right has; whether an answer is lost, and gained.
CASES = {
    "domain": ("tbox", "", "DataPropertyDomain(:d :A)", "", True, False),
    "inclusion": ("tbox", "", "", "SubDataPropertyOf(:d :e)", False, True),
    "existence": ("tbox", "", "Sub(:A DataSomeValuesFrom(:d rdfs:Literal))", "", True, False),
    "given value": ("tbox", "", f"Sub(:A DataHasValue(:d {ONE}))", f"Sub(:A DataHasValue(:d {TWO}))", True, True),
    "spelling": ("tbox", "", f"Sub(:A DataHasValue(:d {ONE}))", 'Sub(:A DataHasValue(:d "1.0"^^xsd:decimal))', False, False),
    "narrower range": ("tbox", "", "DataPropertyRange(:d xsd:decimal)", "DataPropertyRange(:d xsd:int)", False, True),
    "functionality": ("tbox", "", "", "FunctionalDataProperty(:d)", False, True),
    "disjointness": ("tbox", "", "", "DisjointDataProperties(:d :e)", False, True),
    "threshold": ("tbox", "", f"Sub(And(:A DataSomeValuesFrom(:d {from_(18)})) :B)", f"Sub(And(:A DataSomeValuesFrom(:d {from_(21)})) :B)", True, False),
    "definition": ("tbox", "Sub(DataSomeValuesFrom(:d :age) :B)", f"DatatypeDefinition(:age {from_(18)})", f"DatatypeDefinition(:age {from_(21)})", True, False),
    "no query asks for a datatype": ("tbox", "", "Sub(:A DataSomeValuesFrom(:d xsd:string))", "Sub(:A DataSomeValuesFrom(:d rdfs:Literal))", False, False),
    "a context may": ("strong", "", "Sub(:A DataSomeValuesFrom(:d xsd:string))", "Sub(:A DataSomeValuesFrom(:d rdfs:Literal))", True, False),
    "dates": ("tbox", "DataPropertyRange(:d xsd:date)", "DataPropertyDomain(:d :A)", "", True, False),
    "a redefined datatype": ("tbox", "DatatypeDefinition(xsd:string xsd:anyURI); DataPropertyRange(:d xsd:string)", "DataPropertyDomain(:d :A)", "", True, False),
    "a key": ("tbox", "HasKey(:B () (:d))", "DataPropertyDomain(:d :A)", "", True, False),
    "assertion": ("kb", "", has("d", "a", ONE), has("d", "a", TWO), True, True),
    "respelled": ("kb", "", has("d", "a", ONE), has("d", "a", '"01"^^xsd:byte'), False, False),
    "another date": ("kb", "DataPropertyRange(:d xsd:date)", has("d", "a", '"2020-01-01"^^xsd:date'), has("d", "a", '"2020-01-02"^^xsd:date'), True, True),
    "forced by a range": ("kb", "Is(DataSomeValuesFrom(:d rdfs:Literal) :a)", f"DataPropertyRange(:d DataOneOf({ONE}))", has("d", "a", ONE), False, False),
    "forced by functionality": ("kb", f"SubDataPropertyOf(:d :e); Is(DataSomeValuesFrom(:d rdfs:Literal) :a); {has('e', 'a', ONE)}", "FunctionalDataProperty(:e)", "", True, False),
    "one value or two": ("kb", "Is(DataSomeValuesFrom(:d rdfs:Literal) :a); Is(DataSomeValuesFrom(:e rdfs:Literal) :a)", "SubDataPropertyOf(:d :e)", "", True, False),
    "inferences written out": ("kb", f"Sub(DataHasValue(:d {ONE}) :A); {has('d', 'a', ONE)}", "SubDataPropertyOf(:d :e)", has("e", "a", ONE), False, False),
    "equal individuals": ("kb", f"{has('d', 'a', ONE)}; Is(⊤ :b)", "SameIndividual(:a :b)", "", True, False),
}  # fmt: skip


@pytest.mark.parametrize("name", CASES)
def test_verdicts_and_replays(name, written):
    mode, both, left, right, lost, gained = CASES[name]
    sides = written(f"{both}; {left}", f"{both}; {right}")
    (found,) = insep.check(*sides, mode=mode).to_dict()["checks"]
    for giver, direction, fails in (
        (0, "right_entails_left", lost),
        (1, "left_entails_right", gained),
    ):
        assert found[direction]["holds"] is (not fails)
        if witness := found[direction]["witness"]:
            assert [gives(side, witness, mode) for side in sides] == [giver == 0, giver == 1]


def gives(side, witness, mode):
    added, mode = witness["data"] + witness["context"], "kb" if mode == "kb" else "tbox"
    found = insep.query(side, witness["sparql"] or "ASK {}", axioms=added, mode=mode)
    assert found.verdict != "unknown"
    is_row = witness["kind"] == "query" and tuple(witness["answer"].values()) in found.rows
    return found.verdict == "inconsistent" or is_row


@pytest.mark.parametrize("name", [name for name in CASES if CASES[name][0] != "strong"])
def test_diff_blames_the_edit(name, written):
    mode, both, left, right, lost, gained = CASES[name]
    report = insep.diff(*written(f"{both}; {left}", f"{both}; {right}"), mode=mode).to_dict()
    for changes, edit, expected in (report["lost"], left, lost), (report["gained"], right, gained):
        assert bool(changes) == expected
        for change in changes:
            assert change["term"].startswith(EX)
            assert parse_axioms(" ".join(change["cause"])) == parse_axioms(" ".join(lines(edit)))


def test_a_range_that_clashes_with_one_value_leaves_the_property_satisfiable(written):
    (change,) = insep.diff(*written("", "DataPropertyRange(:d xsd:integer)")).to_dict()["gained"]
    assert (change["kind"], change["unsatisfiable"]) == ("data property", False)


def test_a_dropped_domain_breaks_a_release_unless_the_property_is_obsolete(written):
    obsolete = 'AnnotationAssertion(owl:deprecated :d "true"^^xsd:boolean)'
    for new, breaks in ("", True), (obsolete, False):
        report = insep.diff(*written("DataPropertyDomain(:d :A)", new)).to_dict()
        assert report["breaking"]["holds"] is breaks


def test_an_atom_with_a_literal(written):
    result = insep.check(*written(has("d", "a", ONE), has("d", "a", TWO)), mode="kb")
    witness = result.to_dict()["checks"][0]["right_entails_left"]["witness"]
    assert witness["data_atoms"] == [0]
    assert witness["atoms"] == [[EX + "d", "x0", f'"1"^^<{XSD}integer>']]


@pytest.mark.parametrize(
    "shared",
    [
        "DataPropertyRange(:d xsd:date)",
        f"DataPropertyRange(:d {PATTERN})",
        f"DataPropertyRange(:d {from_(3)}); FunctionalDataProperty(:d)",
        "DataPropertyRange(:d xsd:boolean); Sub(:A DataExactCardinality(1 :d))",
        "DataPropertyRange(:d xsd:int); Sub(:A DataMinCardinality(2 :d))",
    ],
)
@pytest.mark.parametrize("mode", ["tbox", "kb"])
def test_shared_restrictions_leave_a_proof_standing(shared, mode, written):
    shared += "; DataPropertyDomain(:d :A); Is(:A :a); Sub(:A Some(:r ⊤))"
    hidden = "Sub(:A Some(:r :B)); Sub(And(:B :C) :A)", "Sub(:B :A); Sub(Some(:r :C) :C)"
    sides = written(*(f"{shared}; {own}" for own in hidden))
    assert insep.check(*sides, signature=["A", "d"], mode=mode).verdict == "inseparable"


@pytest.mark.parametrize(
    ("left", "right"),
    [
        # Of three individuals in a triangle, two have the same truth value.
        ("Sub(:A DataSomeValuesFrom(:d xsd:boolean))", "Sub(:A DataSomeValuesFrom(:d rdfs:Literal))"),
        (f"DataPropertyRange(:d {PATTERN})", "DataPropertyRange(:d xsd:string)"),
        ("HasKey(:A () (:d))", ""),
        (f"Sub(:B :C); DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(DataPropertyAtom(:d Variable(:x) {ONE})))", ""),
        (
            f"Sub(:A Or(And(DataHasValue(:d {ONE}) DataHasValue(:e {ONE})) And(DataHasValue(:d {TWO}) DataHasValue(:e {TWO}))))",
            "Sub(:A DataSomeValuesFrom(:d rdfs:Literal)); Sub(:A DataSomeValuesFrom(:e rdfs:Literal))",
        ),
    ],
)  # fmt: skip
def test_a_difference_that_is_hard_to_show_is_never_denied(left, right, written):
    assert insep.check(*written(left, right), signature=["A", "d", "e"]).verdict != "inseparable"


def test_two_spellings_of_a_duration_are_not_told_apart(written):
    day, hours = (has("d", "a", f'"{text}"^^xsd:duration') for text in ("P1D", "PT24H"))
    assert insep.check(*written(day, hours), mode="kb").verdict == "unknown"
    sides = written(f"{day}; {hours}", f"{day}; {hours}; FunctionalDataProperty(:d)")
    assert insep.check(*sides, mode="kb").verdict == "unknown"


def test_values_do_not_count_as_individuals(written):
    one = f"Sub(⊤ ObjectOneOf(:a)); {has('d', 'a', ONE)}; FunctionalDataProperty(:e)"
    one += f"; {has('e', 'a', TWO)}"
    result = insep.check(*written(one, f"{one}; Is(:A :a)"), mode="kb")
    assert result.verdict == "separable"
    assert not result.checks[0].left.clash


DATA = f"""{has("d", "a", ONE)}; {has("e", "b", '"01"^^xsd:int')}; {has("f", "b", '"x,y"@en')};
    {has("f", "a", '"-1.5"^^xsd:decimal')}; Is(:A :c); Sub(:A DataHasValue(:e {ONE}));
    Is(:B :b); Sub(:B DataSomeValuesFrom(:d xsd:string))"""


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("SELECT ?x { ?x :d [] }", ["a", "b"]),
        ("SELECT ?x { ?x :e +1 }", ["b", "c"]),
        ("SELECT ?x { ?x :e 1e0 }", []),
        ("SELECT ?x { ?x :f -1.50. }", ["a"]),
        ("SELECT ?x { ?x :f '''x,\\u0079'''@EN ; :e '1.0'^^xsd:decimal }", ["b"]),
        ("SELECT ?x { ?x :f 'x,y' }", []),
        ("SELECT ?x ?y { ?x :d ?v . ?y :e ?v }", ["a b", "a c"]),
        ("SELECT ?x ?v { ?x :d ?v }", [f'a "1"^^<{XSD}integer>']),
        ("SELECT ?v { :c :e ?v }", [f'"01"^^<{XSD}int>']),
    ],
)
def test_queries(query, rows, written):
    found = insep.query(*written(DATA), query)
    assert found.verdict == "complete"
    assert [" ".join(row).replace(EX, "") for row in found.rows] == rows


def test_a_join_on_too_few_values_is_not_denied(written):
    data = "; ".join(f"Is(:A :{a}); Edge(:r :{a} :{b})" for a, b in ("ab", "bc", "ca"))
    (side,) = written(f"{data}; Sub(:A DataSomeValuesFrom(:d xsd:boolean))")
    assert insep.query(side, "ASK { ?x :r ?y ; :d ?v . ?y :d ?v }").holds is not False


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("ASK { ?x :d ?v . ?v a :A }", r"\?v stands for both a value and an individual"),
        ("ASK { ?x :d :a }", "is a data property"),
        ("ASK { ?x :r 1 }", "is an object property"),
        ("ASK { ?x :d 'a }", "1:13: a string is not closed"),
    ],
)
def test_refused_queries(query, message, written):
    with pytest.raises(insep.InsepError, match=message):
        insep.query(*written(""), query)


def test_finite_entailment_refuses_them(written):
    with pytest.raises(insep.InsepError, match="entails takes queries over classes and object"):
        insep.entails(*written(DATA), "ASK { ?x :d 1 }")


@pytest.mark.parametrize("kind", ["query", "strong", "depleting", "locality"])
def test_a_module_keeps_what_data_can_meet(kind, written):
    kept = f"DataPropertyRange(:d :age); DatatypeDefinition(:age {from_(0)})"
    kept += "; SubDataPropertyOf(:d :e); DataPropertyDomain(:e :A)"
    (side,) = written(f"{kept}; DataPropertyDomain(:f :A); DataPropertyRange(:f xsd:string)")
    module = insep.extract_module(side, ["A", "d"], kind=kind)
    assert set(module.document.ontology.axioms) == set(parse_axioms(" ".join(lines(kept))))


def test_a_module_keeps_the_values_of_its_properties(written):
    (side,) = written(f"{has('d', 'a', ONE)}; {has('d', 'a', TWO)}; {has('e', 'a', ONE)}")
    module = insep.extract_module(side, ["d"], mode="kb").document.ontology
    assert {(a.property, a.value.lexical) for a in module.axioms} == {(EX + "d", n) for n in "12"}


def test_an_import_that_restricts_values_is_not_safe(written):
    (side,) = written("DataPropertyRange(:d xsd:integer); DataPropertyDomain(:e :B)")
    assert insep.safe_import(side, ["d"]).verdict == "separable"
    assert insep.safe_import(side, ["e", "A"]).verdict == "inseparable"


def test_forgetting_says_that_it_does_not_compare_them(written):
    (side,) = written(f"{has('d', 'a', ONE)}; Is(:A :a); Sub(:A :B)")
    assert (
        "Unchecked: queries that use the 3 data properties" in insep.forget(side, ["A"]).to_text()
    )
    with pytest.raises(insep.InsepError, match="is a data property"):
        insep.forget(side, ["d"])
