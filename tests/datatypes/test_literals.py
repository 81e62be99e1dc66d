import random
import struct
from fractions import Fraction

import pytest

from insep.io.functional import parse_axioms
from insep_reasoner.axioms.expressions import XSD, Literal
from insep_reasoner.datatypes.literals import value_of
from support.jvm import java_class


def value(text):
    """`text` may be a lexical form and an XSD name, with a bar between them."""
    lexical, bar, name = text.rpartition("|")
    written = f'"{lexical}"^^{name if ":" in name else "xsd:" + name}' if bar else text
    return value_of(parse_axioms(f"DataPropertyAssertion(:d :a {written})")[0].value)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("01|byte", "1.0|decimal"),
        ("-0|nonNegativeInteger", " 0\n|long"),
        ("2/4|owl:rational", ".5|decimal"),
        ("1|boolean", "true|boolean"),
        ('"a"@EN', "a@en|rdf:PlainLiteral"),
        ("a|token", '"a"'),
        ("en|language", "en@|rdf:PlainLiteral"),
        ("1e39|float", "INF|float"),
        ("Infinity|float", "+INF|float"),
        ("-1e99999999999999999999999|double", "-INF|double"),
        ("1e-50|float", "0|float"),
        ("-1e-50|float", "-0|float"),
        ("0.1|float", "0.100000001|float"),
        ("16777217|float", "16777216|float"),
        ("16777217.000000000000001|float", "16777218|float"),
        ("3.4028235677973366e38|float", "3.4028235e38|float"),
        ("NaN|double", "NaN|double"),
        ("0aFF|hexBinary", "0Aff|hexBinary"),
        ("AQID BA==|base64Binary", "AQIDBA==|base64Binary"),
        ("2020-01-01T01:00:00Z|dateTime", "2020-01-01T01:00:00.0-00:00|dateTimeStamp"),
        ("1999-12-31T24:00:00|dateTime", "2000-01-01T00:00:00|dateTime"),
        ("-0001-12-31T24:00:00|dateTime", "0000-01-01T00:00:00|dateTime"),
        ("<b>x</b>|rdf:XMLLiteral", "<b>x</b>|rdf:XMLLiteral"),
    ],
)
def test_one_value(first, second):
    assert len({value(first), value(second)} - {None}) == 1
    assert value(first) == value(second)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ('"a"@en', '"a"'),
        ('"a"', '" a"'),
        ('"a"', "a|anyURI"),
        ('"a"', "a|rdf:XMLLiteral"),
        ("1|integer", "1|double"),
        ("1|float", "1|double"),
        ("0|double", "-0|double"),
        ("0.1|double", "0.100000001|double"),
        ("00|hexBinary", "AA==|base64Binary"),
        ("2020-01-01T01:00:00Z|dateTime", "2020-01-01T02:00:00+01:00|dateTime"),
        ("2020-01-01T01:00:00Z|dateTime", "2020-01-01T01:00:00|dateTime"),
    ],
)
def test_two_values(first, second):
    assert len({value(first), value(second)} - {None}) == 2


@pytest.mark.parametrize(
    "text",
    [
        *("x|int", "300|byte", "1.0|integer", "1e1|decimal", "1_0|int", "\u0661|int"),
        *("1|owl:real", "1/0|owl:rational", "1|owl:rational", "\xa01|int", "yes|boolean"),
        *("inf|float", "nan|double", "1f|float", "1_0|double", "|double", "0|hexBinary"),
        *("AB==|base64Binary", "A|base64Binary", "é|base64Binary", " a|token", "a:b|NCName"),
        *("1|Name", "a b|NMTOKEN", "a_b|language", "a\tb|normalizedString", " a|anyURI"),
        *("2021-02-29T00:00:00|dateTime", "2020-01-01T24:00:01|dateTime"),
        *("2020-01-01T00:00:00+14:01|dateTime", "2020-01-01T00:00:00|dateTimeStamp"),
        *("<b>|rdf:XMLLiteral", "<b/>|rdf:XMLLiteral", "a|rdfs:Literal", "2020-01-01|date"),
        pytest.param("9" * 5_000 + "|integer", id="too many digits"),
    ],
)
def test_no_value(text):
    assert value(text) is None


def test_floats_next_to_a_tie_are_rounded_as_java_rounds_them():
    rng, parse = random.Random(0), java_class("java.lang.Float").parseFloat
    for _ in range(500):
        bits = rng.choice([rng.randrange(0x7F7FFFFF), rng.randrange(4)])
        tie = sum(map(Fraction, struct.unpack(">2f", struct.pack(">2i", bits, bits + 1)))) / 2
        text = f"{int(tie * 10**200) + rng.choice([-1, 0, 1])}e-200"
        assert float(value_of(Literal(text, XSD + "float")).content) == parse(text)
