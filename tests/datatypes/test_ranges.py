from math import inf

import pytest

from insep.io.functional import parse_axioms
from insep_reasoner.datatypes.ranges import DatatypeMap
from support.data_ranges import literal, restricted

NOON = "2020-01-01T12:00:00"


def data_range(text):
    return parse_axioms(f"DataPropertyRange(:d {text})")[0].range


def datatypes(text=""):
    return DatatypeMap((axiom.datatype, axiom.range) for axiom in parse_axioms(text))


def contains(values, text, definitions=""):
    known = datatypes(definitions)
    value = known.value_of(data_range(f"DataOneOf({literal(text)})").literals[0])
    return known.contains(data_range(values), value)


@pytest.mark.parametrize(
    ("values", "text", "expected"),
    [
        ("xsd:integer", "2.0|decimal", True),
        ("xsd:integer", "2.5|decimal", False),
        ("xsd:decimal", "1/3|owl:rational", False),
        ("xsd:decimal", "1/80|owl:rational", True),
        ("xsd:string", '"a"@en', False),
        ("xsd:token", '"a"', True),
        ("xsd:Name", '"1a"', False),
        ("xsd:dateTimeStamp", f"{NOON}|dateTime", False),
        ("rdf:langString", '"a"@en', True),
        ("rdf:XMLLiteral", "<b/>|rdf:XMLLiteral", True),
        ("xsd:date", "2020-01-01|date", True),
        ("xsd:string", "2020-01-01|date", None),
        ("xsd:int", "x|int", None),
        ('DataUnionOf(xsd:date DataOneOf("a"))', '"a"', True),
        ('DataOneOf("a" "x"^^xsd:int)', '"b"', None),
        (restricted("integer", minExclusive="1.5|decimal"), "2|int", True),
        (restricted("integer", minExclusive="1|double"), "2|int", None),
        (restricted("integer", length="1|int"), "2|int", None),
        (restricted("float", minInclusive="0|float"), "-0|float", True),
        (restricted("float", minExclusive="-0|float"), "0|float", False),
        (restricted("float", maxInclusive="INF|float"), "NaN|float", False),
        (restricted("float", maxInclusive="NaN|float"), "NaN|float", False),
        (restricted("string", length="1|int"), '"\U0001f600"', True),
        (restricted("hexBinary", maxLength="1|int"), "0a|hexBinary", True),
        (restricted("string", pattern='"a*"'), '"a"', True),
        (restricted("string", pattern='"a*"'), '"b"', False),
        (restricted("string", pattern='"[a-z-[b]]"'), '"a"', None),
        ('DatatypeRestriction(rdf:PlainLiteral rdf:langRange "EN")', '"a"@en-gb', True),
        ('DatatypeRestriction(rdf:PlainLiteral rdf:langRange "en")', '"a"@eng', False),
        ('DatatypeRestriction(rdf:PlainLiteral rdf:langRange "*")', '"a"', False),
    ],
)
def test_contains(values, text, expected):
    assert contains(values, text) is expected


@pytest.mark.parametrize(
    ("instant", "expected"),
    [
        ("2020-01-01T13:00:00+01:00", True),
        ("2020-01-01T12:00:00+00:30", False),
        ("2020-01-01T12:00:00-00:30", True),
        ("2020-01-02T02:00:00", False),
        ("2020-01-02T02:00:01", True),
    ],
)
def test_instants_are_partly_ordered(instant, expected):
    afternoon = restricted("dateTime", minInclusive=f"{NOON}Z|dateTime")
    assert contains(afternoon, f"{instant}|dateTime") is expected


@pytest.mark.parametrize(
    ("ranges", "expected"),
    [
        (["xsd:string", "xsd:integer"], 0),
        (["xsd:nonNegativeInteger", "xsd:nonPositiveInteger"], 1),
        (["xsd:byte", "xsd:unsignedInt", 'DataComplementOf(DataOneOf("1"^^xsd:int))'], 127),
        (["xsd:int", "DataComplementOf(xsd:decimal)"], 0),
        (["owl:real", "DataComplementOf(owl:rational)"], inf),
        (["xsd:boolean"], 2),
        (["xsd:float"], 2**32 - (2**24 - 2) + 1),  # all the NaNs of IEEE 754 are one
        ([restricted("float", minInclusive="0|float", maxInclusive="-0|float")], 2),
        ([restricted("float", minExclusive="0|float", maxExclusive="1.4e-45|float")], 0),
        ([restricted("decimal", minExclusive="0|int", maxExclusive="1|int")], inf),
        ([restricted("integer", minExclusive="0|int", maxExclusive="1|int")], 0),
        ([restricted("string", maxLength="0|int")], 1),
        ([restricted("NCName", maxLength="0|int")], 0),
        ([restricted("hexBinary", maxLength="1|int")], 257),
        (["xsd:language", "DataComplementOf(xsd:token)"], 0),
        (["xsd:date", "DataComplementOf(xsd:date)"], 0),
        (["xsd:date", "xsd:string"], inf),
        (['DataOneOf("1"^^xsd:int "01"^^xsd:long "a")', "xsd:decimal"], 1),
    ],
)
def test_counting(ranges, expected):
    assert datatypes().most([data_range(text) for text in ranges]) == expected


def test_definitions_are_followed_to_any_depth_and_only_once():
    doubling = "".join(
        f"DatatypeDefinition(:t{n} DataUnionOf(:t{n + 1} DataIntersectionOf(:t{n + 1} xsd:int)))"
        for n in range(1_500)
    )
    assert contains(":t0", "1|int", doubling + "DatatypeDefinition(:t1500 xsd:byte)") is True


@pytest.mark.parametrize(
    ("name", "definitions"),
    [
        ("xsd:int", "DatatypeDefinition(xsd:int xsd:string)"),
        ("xsd:date", "DatatypeDefinition(xsd:date xsd:int)"),
        (":t", "DatatypeDefinition(:t xsd:int) DatatypeDefinition(:t xsd:string)"),
        (":t", "DatatypeDefinition(:t DataUnionOf(xsd:int :u)) DatatypeDefinition(:u :t)"),
    ],
)
def test_an_illegal_definition_leaves_only_its_datatype_open(name, definitions):
    assert contains(name, "1|byte", definitions) is None
    assert contains("xsd:long", "1|byte", definitions) is True
