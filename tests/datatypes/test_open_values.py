"""Values that are not known to exist leave open only what the edit can have changed."""

import re

import pytest

import insep
from insep_reasoner.axioms.expressions import RDF
from support.releases import local, review, versions

MONTH = (
    'SubClassOf(:January DataHasValue(:month "--01")) SubClassOf(:January :Date) '
    "SubClassOf(:Date ObjectHasValue(:calendar :gregorian)) Declaration(Class(:Thing)) "
    "Declaration(DataProperty(:day)) ClassAssertion(:Unit :year) "
)
TYPED = MONTH + "SubClassOf(:Date DataAllValuesFrom(:month xsd:gMonth)) "
REDEFINED = (
    "DatatypeDefinition(xsd:string xsd:anyURI) DataPropertyRange(:id xsd:anyURI) "
    "SubClassOf(:Entity DataSomeValuesFrom(:id xsd:string)) SubClassOf(:Gene :Entity) "
    "SubClassOf(:Gene :Named) SubClassOf(:Drug :Entity) "
)


@pytest.mark.parametrize(
    ("old", "new", "is_open"),
    [
        (TYPED, TYPED + "ClassAssertion(:Unit :decade)", False),
        (TYPED, TYPED + "SubClassOf(:Date :Thing)", False),
        (TYPED, TYPED + "SubClassOf(:Date DataSomeValuesFrom(:day xsd:int))", False),
        (MONTH, TYPED, True),
        (TYPED, TYPED + "DataPropertyRange(:month xsd:gYear)", True),
        (TYPED, TYPED + 'SubClassOf(:January DataHasValue(:month "01"))', True),
        (TYPED, TYPED + "DatatypeDefinition(xsd:gMonth xsd:int)", True),
    ],
)
def test_a_class_that_was_in_doubt_before_holds_up_no_gate(tmp_path, old, new, is_open):
    gate = review(tmp_path, old, new).to_dict()["breaking"]
    assert local(gate["undecided_classes"]) == ["January"] * is_open


def test_a_term_is_unchanged_if_both_versions_need_the_same_values(tmp_path):
    result = review(tmp_path, REDEFINED, REDEFINED + "SubClassOf(:Entity :Named)")
    undecided = local(entry["term"] for entry in result.to_dict()["undecided"])
    assert "Drug" in undecided
    assert "Gene" not in undecided


def test_the_report_names_a_forbidden_definition_that_leaves_the_gate_open(tmp_path):
    result = review(tmp_path, REDEFINED + "SubClassOf(:Entity :Named)", REDEFINED)
    reasons = result.to_dict()["breaking"]["reasons"]
    assert "whether answers are lost" in reasons[0]
    assert "OWL 2 DL forbids stays open: xsd:string EquivalentTo xsd:anyURI" in result.to_text()


def test_asserted_values_are_not_taken_for_each_other(tmp_path):
    old = (
        "SubDataPropertyOf(:from :when) SubDataPropertyOf(:to :when) "
        'DataPropertyAssertion(:from :a "--01") DataPropertyAssertion(:to :a "never") '
        "DataPropertyRange(:from xsd:gMonth) "
    )
    result = review(tmp_path, old, old + "DataPropertyRange(:to xsd:gMonth)", mode="kb")
    assert result.verdict == "unknown"


def ranged(pattern):
    return f'DataPropertyRange(:code DatatypeRestriction(xsd:string xsd:pattern "{pattern}")) '


@pytest.mark.parametrize(
    ("text", "pattern", "verdict"),
    [("never", "[a-z][0-9]", "separable"), ("aa", "a+", "inseparable")],
)
def test_a_new_pattern_is_tested_on_the_asserted_text(tmp_path, text, pattern, verdict):
    old = f'DataPropertyAssertion(:code :a "{text}") Declaration(Class(:A)) '
    assert (
        insep.check(*versions(tmp_path, old, old + ranged(pattern)), mode="kb").verdict == verdict
    )


def test_a_changed_pattern_is_listed_beside_other_edits(tmp_path):
    both = "SubClassOf(:A :B) Declaration(Class(:C)) "
    old, new = both + ranged("[0-9]{4,5}"), both + ranged("[0-9]{5}") + "SubClassOf(:A :C)"
    (change,) = (c for c in review(tmp_path, old, new).to_dict()["gained"] if "code" in c["term"])
    (witness,) = change["witnesses"]
    assert witness["kind"] == "inconsistency"
    assert re.search(r'"\d{4}"', witness["data"][0])


def test_a_range_that_cannot_be_judged_leaves_its_property_undecided(tmp_path):
    old = "SubClassOf(:A :B) Declaration(Class(:C)) Declaration(DataProperty(:born)) "
    result = review(tmp_path, old, old + "SubClassOf(:A :C) DataPropertyRange(:born xsd:date)")
    assert local(entry["term"] for entry in result.to_dict()["undecided"]) == ["born"]


def test_a_witness_uses_a_text_that_matches_the_pattern(tmp_path):
    old = ranged("[0-9]{5}") + "Declaration(Class(:Place)) "
    result = insep.check(*versions(tmp_path, old, old + "DataPropertyDomain(:code :Place)"))
    assert result.verdict == "separable"


@pytest.mark.parametrize(("tag", "verdict"), [("de", "separable"), ("en-GB", "inseparable")])
def test_a_language_range_is_tested_on_the_asserted_tag(tmp_path, tag, verdict):
    old = f'DataPropertyAssertion(:name :a "x"@{tag}) '
    english = 'DataPropertyRange(:name DatatypeRestriction(rdf:PlainLiteral rdf:langRange "en"))'
    assert insep.check(*versions(tmp_path, old, old + english), mode="kb").verdict == verdict


def test_a_tagged_text_is_a_lang_string(tmp_path):
    old = 'DataPropertyAssertion(:name :a "x"@en) '
    new = old + f"DataPropertyRange(:name <{RDF}langString>)"
    assert insep.check(*versions(tmp_path, old, new), mode="kb").verdict == "inseparable"
