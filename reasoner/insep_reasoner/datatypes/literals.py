"""From a literal to its value, by the lexical mappings of XML Schema 1.1."""

from __future__ import annotations

import base64
import math
import re
import struct
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from insep_reasoner.axioms.expressions import OWL, STRING, XSD, Literal
from insep_reasoner.datatypes import spaces
from insep_reasoner.datatypes.spaces import SPACES, Value, position_of, rank_of

_MAX_DIGITS = 4_000
"""Python refuses to convert much longer numerals."""
_WHITE = " \t\n\r"
_NO_CHARACTER = re.compile("[\0\ud800-\udfff\ufffe\uffff]")
_INTEGER = r"[+-]?[0-9]+"
_DECIMAL = r"[+-]?([0-9]+(\.[0-9]*)?|\.[0-9]+)"
_NUMERALS = {
    XSD + "decimal": _DECIMAL,
    OWL + "rational": _INTEGER + r"/0*[1-9][0-9]*",
}
# OWL API, and so ROBOT and Protégé, write "Infinity" for INF.
_FLOATING = rf"{_DECIMAL}([eE]{_INTEGER})?|[+-]?INF|-?Infinity|NaN"
_INSTANT = (
    r"(?a)(-?(?:[1-9]\d{3,}|0\d{3}))-(\d\d)-(\d\d)T(\d\d):([0-5]\d):([0-5]\d(?:\.\d+)?)"
    r"(Z|[+-]\d\d:[0-5]\d)?"
)
_BOOLEANS = {"true": "true", "1": "true", "false": "false", "0": "false"}
_DAY = 24 * 60 * 60
_DAYS_IN_400_YEARS = 146_097


@lru_cache(maxsize=1 << 12)
def value_of(literal: Literal) -> Value | None:
    """The canonical value. None if the literal is ill-typed, or its datatype is not built in.

    This knows no ontology: `DatatypeMap.value_of` also minds datatypes that one redefines.
    """
    space = SPACES.get(literal.datatype)
    if space is None or _NO_CHARACTER.search(literal.lexical):
        return None
    value = _READERS[space.family](literal)
    if value is None or literal.datatype == STRING:
        return value
    return value if space.has(value.family, rank_of(value), position_of(value)) else None


def _text(literal: Literal) -> Value:
    return Value(spaces.TEXT, literal.lexical, literal.language.lower() or None)


def _uri(literal: Literal) -> Value | None:
    """Tools disagree on whether surplus white space belongs to it."""
    is_collapsed = SPACES[XSD + "token"].rank >= rank_of(Value(spaces.TEXT, literal.lexical))
    return Value(spaces.URI, literal.lexical) if is_collapsed else None


def _number(literal: Literal) -> Value | None:
    text, form = literal.lexical.strip(_WHITE), _NUMERALS.get(literal.datatype, _INTEGER)
    if literal.datatype == spaces.NUMBER or len(text) > _MAX_DIGITS:
        return None
    return Value(spaces.NUMBER, Fraction(text)) if re.fullmatch(form, text) else None


def _floating(literal: Literal) -> Value | None:
    text = literal.lexical.strip(_WHITE)
    if not re.fullmatch(_FLOATING, text):
        return None
    number = _single(text) if literal.datatype == spaces.FLOAT else float(text)
    return Value(literal.datatype, repr(number))


def _single(text: str) -> float:
    """The nearest 32-bit float. Rounding to the nearest double first could land on a tie; rounding
    to the neighbour whose last bit is odd cannot."""
    double = float(text)
    if double == 0 or not math.isfinite(double):
        return double
    exact, rounded = Decimal(text), Decimal.from_float(double)
    if exact != rounded and struct.pack(">d", double)[-1] % 2 == 0:
        double = math.nextafter(double, math.inf if exact > rounded else -math.inf)
    try:
        return float(struct.unpack(">f", struct.pack(">f", double))[0])
    except OverflowError:
        return math.copysign(math.inf, double)


def _boolean(literal: Literal) -> Value | None:
    truth = _BOOLEANS.get(literal.lexical.strip(_WHITE))
    return Value(spaces.BOOLEAN, truth) if truth else None


def _hex(literal: Literal) -> Value | None:
    text = literal.lexical.strip(_WHITE)
    is_hex = len(text) % 2 == 0 and re.fullmatch("[0-9A-Fa-f]*", text)
    return Value(spaces.HEX, bytes.fromhex(text)) if is_hex else None


def _base64(literal: Literal) -> Value | None:
    text = re.sub(f"[{_WHITE}]", "", literal.lexical)
    try:
        octets = base64.b64decode(text)
    except ValueError:
        return None
    return Value(spaces.BASE64, octets) if base64.b64encode(octets).decode() == text else None


def _instant(literal: Literal) -> Value | None:
    text = literal.lexical.strip(_WHITE)
    found = re.fullmatch(_INSTANT, text) if len(text) <= _MAX_DIGITS else None
    if not found:
        return None
    year, month, day, hour, minute = map(int, found.groups()[:5])
    time, zone = (hour * 60 + minute) * 60 + Fraction(found[6]), found[7]
    offset = None
    if zone:
        offset = 0 if zone == "Z" else int(zone[:3]) * 60 + int(zone[0] + zone[4:])
    # The calendar repeats, which brings any year within the reach of `date`.
    cycles, year = divmod(year, 400)
    try:
        days = date(400 + year, month, day).toordinal() + cycles * _DAYS_IN_400_YEARS
    except ValueError:
        return None
    if time > _DAY or abs(offset or 0) > spaces.MAX_OFFSET:
        return None
    return Value(spaces.INSTANT, days * _DAY + time - 60 * (offset or 0), offset)


def _xml(literal: Literal) -> Value | None:
    """Only canonical XML is in the lexical space."""
    from xml.etree import ElementTree  # slow to import, and seldom needed

    document = f"<x>{literal.lexical}</x>"
    try:
        canonical = ElementTree.canonicalize(document, with_comments=True)
    except (ElementTree.ParseError, ValueError):
        return None
    return Value(spaces.XML, literal.lexical) if canonical == document else None


_READERS: dict[str, Callable[[Literal], Value | None]] = {
    spaces.NUMBER: _number,
    spaces.TEXT: _text,
    spaces.INSTANT: _instant,
    spaces.FLOAT: _floating,
    spaces.DOUBLE: _floating,
    spaces.BOOLEAN: _boolean,
    spaces.URI: _uri,
    spaces.HEX: _hex,
    spaces.BASE64: _base64,
    spaces.XML: _xml,
}
