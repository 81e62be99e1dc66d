import pytest

from insep.io.functional import parse_axioms
from insep_reasoner.saturation.datatypes import contains, is_empty, same, value_of

ABOVE_ONE = 'DatatypeRestriction(xsd:integer xsd:minExclusive "1"^^xsd:integer)'


def value(text):
    return value_of(parse_axioms(f"DataPropertyAssertion(:d :a {text})")[0].value)


def data_range(text):
    return parse_axioms(f"DataPropertyRange(:d {text})")[0].range


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ('"01"^^xsd:byte', '"1.0"^^xsd:decimal', True),
        ('"1"^^xsd:boolean', '"true"^^xsd:boolean', True),
        ('"a"@EN', '"a"@en', True),
        ('"a"@en', '"a"', False),
        ('"1"^^xsd:integer', '"1"^^xsd:double', False),
        ('"0"^^xsd:double', '"-0"^^xsd:double', None),
        ('"a"^^xsd:token', '"a"', None),
        ('"2020-01-01T01:00:00Z"^^xsd:dateTime', '"2020-01-01T01:00:00.0Z"^^xsd:dateTime', None),
    ],
)
def test_same(first, second, expected):
    assert same(value(first), value(second)) is expected


@pytest.mark.parametrize("text", ['"x"^^xsd:int', '"300"^^xsd:byte', '"yes"^^xsd:boolean'])
def test_a_malformed_literal_has_no_value(text):
    assert value(text) is None


@pytest.mark.parametrize(
    ("values", "literal", "expected"),
    [
        ("xsd:integer", '"2.0"^^xsd:decimal', True),
        ("xsd:integer", '"2.5"^^xsd:decimal', False),
        ("xsd:string", '"a"@en', False),
        ("xsd:token", '"a"', None),
        (ABOVE_ONE, '"1"^^xsd:int', False),
        (ABOVE_ONE, '"2"^^xsd:int', True),
        ("DataComplementOf(xsd:string)", '"1"^^xsd:int', True),
        ('DataUnionOf(xsd:token DataOneOf("a"))', '"a"', True),
        ('DatatypeRestriction(xsd:string xsd:pattern "a*")', '"a"', None),
    ],
)
def test_contains(values, literal, expected):
    assert contains(data_range(values), value(literal), {}) is expected


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ("xsd:string", "xsd:integer", True),
        ("xsd:positiveInteger", "xsd:nonPositiveInteger", True),
        ("xsd:nonNegativeInteger", "xsd:nonPositiveInteger", False),
        ("xsd:int", "DataComplementOf(xsd:decimal)", True),
        ("xsd:decimal", "DataComplementOf(xsd:integer)", False),
        ("owl:rational", "DataComplementOf(xsd:decimal)", False),
        (ABOVE_ONE, 'DataOneOf("1"^^xsd:int "a")', True),
        (ABOVE_ONE, 'DataOneOf("2"^^xsd:int "a")', False),
        ("xsd:token", "xsd:string", False),
    ],
)
def test_is_empty(first, second, expected):
    assert is_empty([data_range(first), data_range(second)], {}) is expected
