"""One small knowledge base for each construction, and for each way in which there is no result."""

import pytest

import insep
from insep_reasoner.errors import LimitError
from support.commands import ontology_file

SOME, INVERSE = "ObjectSomeValuesFrom", "ObjectInverseOf"


@pytest.fixture
def forget(tmp_path):
    def run(axioms, terms, **options):
        path = ontology_file(tmp_path / "input.ofn", axioms)
        return insep.forget(path, terms.split(), **options)

    return run


def written(result):
    text = result.to_functional().splitlines()
    return {line for line in text if line and not line.startswith(("Prefix", "Ont", "Decl", ")"))}


def test_hierarchies_are_bridged_even_where_the_data_does_not_need_it(forget):
    result = forget(
        "SubClassOf(:A :H) SubClassOf(:H :B) SubClassOf(:B :C) ClassAssertion(:C :a) "
        f"SubObjectPropertyOf(:r :h) SubObjectPropertyOf(:h {INVERSE}(:s))",
        "H h",
    )
    assert written(result) == {
        "SubClassOf(:A :B)",
        "SubClassOf(:B :C)",
        f"SubObjectPropertyOf(:r {INVERSE}(:s))",
        "ClassAssertion(:C :a)",
    }


def test_an_entailed_axiom_is_preferred_to_a_coincidence(forget):
    result = forget(
        f"SubClassOf(:B :H) SubClassOf(:H {SOME}(:r :D)) "
        "ClassAssertion(:A :a) ClassAssertion(:B :a) ClassAssertion(:C :a)",
        "H",
    )
    assert f"SubClassOf(:B {SOME}(:r :D))" in written(result)
    assert result.to_dict()["result"]["assumed"] == []


def test_an_axiom_that_is_false_in_the_materialisation_can_be_needed(forget):
    """The A at the end of h has no r-successor, but no query can tell it from a, which has."""
    result = forget(
        f"SubClassOf(:H {SOME}(:h :A)) SubClassOf(:H {SOME}(:r :B)) ClassAssertion(:H :a) "
        "ClassAssertion(:A :a)",
        "H h",
    )
    assert written(result) == {f"SubClassOf(:A {SOME}(:r :B))", "ClassAssertion(:A :a)"}


TWINS = f"SubClassOf(:H {SOME}(:r :B)) ClassAssertion(:H :a) ClassAssertion(:A :a) "
TWINS += "ClassAssertion(:A :b)"


def test_ql_cannot_tell_twins_apart(forget):
    report = forget(TWINS, "H").to_dict()
    assert (report["verdict"], report["language"], report["result"]) == ("none-exists", "ql", None)
    assert report["witness"]["atoms"]


def test_horn_alchi_has_class_assertions_for_that(forget):
    assert f"ClassAssertion({SOME}(:r :B) :a)" in written(forget(TWINS, "H", language="horn"))


def test_nulls_do_it_in_ql(forget):
    expected = {"ObjectPropertyAssertion(:r :a _:n1)", "ClassAssertion(:B _:n1)"}
    assert expected <= written(forget(TWINS, "H", nulls=True))


def test_an_endless_chain_is_guarded_by_a_conjunction(forget):
    text = (
        f"SubClassOf(:H {SOME}(:r :H)) SubClassOf(:H :A) SubClassOf(:H :B) ClassAssertion(:H :a) "
        "ClassAssertion(:A :b) ClassAssertion(:B :c) ObjectPropertyAssertion(:r :d :e)"
    )
    assert forget(text, "H").verdict == "none-exists"
    assert forget(text, "H", nulls=True, language="ql").verdict == "none-found"
    report = forget(text, "H", nulls=True).to_dict()
    assert (report["verdict"], report["language"]) == ("found", "horn")
    guard = "ObjectIntersectionOf(:A :B)"
    assert f"SubClassOf({guard} {SOME}(:r {guard}))" in written(forget(text, "H", language="horn"))


def test_what_hangs_by_a_forgotten_property_needs_a_null(forget):
    text = f"SubClassOf(:A {SOME}(:h :B)) ClassAssertion(:A :a)"
    assert forget(text, "h", language="horn").verdict == "none-exists"
    assert "ClassAssertion(:B _:n1)" in written(forget(text, "h", nulls=True))


def test_a_shared_neighbour_is_not_found_without_nulls_which_is_no_proof(forget):
    text = "ObjectPropertyAssertion(:r :a :x) ObjectPropertyAssertion(:r :b :x)"
    assert forget(text, "", individuals=["x"]).verdict == "none-exists"
    assert forget(text, "", individuals=["x"], language="horn").verdict == "none-found"
    assert written(forget(text, "", individuals=["x"], nulls=True)) == {
        "ObjectPropertyAssertion(:r :a _:n1)",
        "ObjectPropertyAssertion(:r :b _:n1)",
    }


def test_an_unconditional_axiom_costs_the_individuals_without_answers(forget):
    result = forget(
        f'SubClassOf(:H {SOME}(:r :H)) ClassAssertion(:H :a) DataPropertyAssertion(:d :silent "1")',
        "H",
    )
    assert result.verdict == "found"
    assert "silent" not in result.to_functional()
    assert "silent" in result.to_dict()["result"]["left_out"][0]


def test_blank_nodes_of_the_input_stay(forget):
    result = forget(
        "SubClassOf(:H :A) ClassAssertion(:H _:x) ObjectPropertyAssertion(:r :a _:x)", "H"
    )
    assert len(result.axioms) == 2
    assert result.to_dict()["nulls"]


def test_paths_and_equalities_survive(forget):
    result = forget(
        "SubObjectPropertyOf(ObjectPropertyChain(:h :h) :r) ObjectPropertyAssertion(:h :a :b) "
        "ObjectPropertyAssertion(:h :b :c) FunctionalObjectProperty(:h) "
        "ObjectPropertyAssertion(:h :b :d)",
        "h",
    )
    assert "SameIndividual(:c :d)" in written(result)
    assert any(line.startswith("ObjectPropertyAssertion(:r :a") for line in written(result))


UNION = "SubClassOf(:H ObjectUnionOf(:A :B)) SubClassOf(:A :C) SubClassOf(:B :C) "
UNION += "ClassAssertion(:H :a)"


def test_what_holds_in_every_case_of_a_union_is_kept(forget):
    assert written(forget(UNION, "H A B")) == {"ClassAssertion(:C :a)"}


def test_a_union_whose_cases_no_query_needs_can_go(forget):
    assert forget(UNION, "H").verdict == "found"


def test_a_candidate_without_a_proof_is_no_result(forget):
    # In either case an r-edge leads from an A to a B, which no Horn data over a, b and c says.
    path = (
        "ObjectPropertyAssertion(:r :b :a) ObjectPropertyAssertion(:r :a :c) "
        "ClassAssertion(:A :b) ClassAssertion(:B :c)"
    )
    report = forget(f"{UNION} {path}", "H").to_dict()
    assert report["verdict"] == "none-found"
    assert "ObjectUnionOf" in report["blocking"][0]


def test_an_inconsistent_input_is_reported_with_its_clash(forget):
    result = forget("DisjointClasses(:A :H) ClassAssertion(:A :a) ClassAssertion(:H :a)", "H")
    assert written(result) == {"SubClassOf(owl:Thing owl:Nothing)"}
    assert len(result.to_dict()["checks"][0]["left"]["clash"]) == 3
    assert "inconsistent" in result.warnings[0]
    assert "These axioms clash" in result.to_text()


def test_an_input_without_data_gets_a_warning(forget):
    result = forget("SubClassOf(:A :H) SubClassOf(:H :B)", "H")
    assert written(result) == {"SubClassOf(:A :B)"}
    assert "no assertion" in result.warnings[0]


def test_annotations_do_not_give_forgotten_names_away(forget):
    text = forget(
        'AnnotationAssertion(rdfs:label :A "kept") AnnotationAssertion(rdfs:label :Secret "hush") '
        "AnnotationAssertion(rdfs:seeAlso :A :Secret) SubClassOf(:Secret :A) "
        "ClassAssertion(:Secret :a)",
        "Secret",
    ).to_functional()
    assert "kept" in text
    assert "Secret" not in text
    assert "hush" not in text


@pytest.mark.parametrize(
    ("terms", "options", "message"),
    [
        ("", {}, "name the terms"),
        ("A B H r", {}, "would be left"),
        ("Z", {}, "names no class"),
        ("H", {"language": "el"}, "must be one of"),
        ("H", {"colour": 1}, "no option called"),
    ],
)
def test_bad_arguments(forget, terms, options, message):
    with pytest.raises(insep.InsepError, match=message):
        forget(TWINS, terms, **options)


def test_without_a_result_nothing_is_saved(forget, tmp_path):
    with pytest.raises(insep.InsepError, match="none-exists"):
        forget(TWINS, "H").save(tmp_path / "out.ofn")
    assert not (tmp_path / "out.ofn").exists()


@pytest.mark.parametrize("stage", ["materialising", "constructing", "comparing"])
def test_the_time_limit_gives_none_found(forget, stage):
    def progress(reached, *_):
        if reached == stage:
            raise LimitError("the time limit was reached")

    result = forget(TWINS, "H", nulls=True, budget=insep.Budget(progress=progress))
    assert result.verdict == "none-found"
    assert "time limit" in result.to_dict()["reason"]
