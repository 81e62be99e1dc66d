"""The values of the built-in datatypes.

Values fall into disjoint *families*. The datatypes of a family are nested, so a value has a *rank*:
the place in its family of the smallest of them that holds it. It also has a *position*, which is
what facets compare: its size, its time or its length.
"""

from __future__ import annotations

import math
import re
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from insep_reasoner.axioms.expressions import LITERAL, OWL, PLAIN_LITERAL, RDF, STRING, XSD

Position: TypeAlias = Fraction | float

NUMBER, TEXT, INSTANT = OWL + "real", PLAIN_LITERAL, XSD + "dateTime"
FLOAT, DOUBLE, BOOLEAN, URI = (XSD + name for name in ("float", "double", "boolean", "anyURI"))
HEX, BASE64, XML = XSD + "hexBinary", XSD + "base64Binary", RDF + "XMLLiteral"

_NAME_START = (
    "A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_NAME_PART = _NAME_START + "\\-.0-9\xb7\u0300-\u036f\u203f\u2040"
_STRINGS = {
    XSD + "language": r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*",
    XSD + "NCName": f"[{_NAME_START}][{_NAME_PART}]*",
    XSD + "Name": f"[:{_NAME_START}][:{_NAME_PART}]*",
    XSD + "NMTOKEN": f"[:{_NAME_PART}]+",
    XSD + "token": r"([^ \t\n\r]+( [^ \t\n\r]+)*)?",
    XSD + "normalizedString": r"[^\t\n\r]*",
    STRING: r"(?s).*",
}

FAMILIES: dict[str, tuple[str, ...]] = {
    NUMBER: (XSD + "integer", XSD + "decimal", OWL + "rational", NUMBER),
    TEXT: (*_STRINGS, TEXT),
    INSTANT: (XSD + "dateTimeStamp", INSTANT),
    **{name: (name,) for name in (FLOAT, DOUBLE, BOOLEAN, URI, HEX, BASE64, XML)},
}
"""The nested datatypes of each family, which is named after the largest."""
ORDERED = frozenset({NUMBER, FLOAT, DOUBLE, INSTANT})
WITH_LENGTH = frozenset({TEXT, URI, HEX, BASE64})
MAX_OFFSET = 14 * 60
"""Of a time zone, in minutes."""


class Value(NamedTuple):
    """Two of these are equal exactly if OWL 2 takes them to be one value."""

    family: str
    content: Fraction | str | bytes
    """An instant is in seconds. A float is its `repr`, so that NaN is itself and -0 is not 0."""
    tag: str | int | None = None
    """The language of a text, or the time zone offset of an instant, in minutes."""


class Space(NamedTuple):
    """The values of a family up to some rank. Only integers come with bounds."""

    family: str
    rank: int
    bounds: tuple[Position, Position] | None = None

    def has(self, family: str, rank: int, position: Position) -> bool:
        if family != self.family or rank > self.rank:
            return False
        return self.bounds is None or self.bounds[0] <= position <= self.bounds[1]


_INTEGERS: dict[str, tuple[Position, Position]] = {
    "nonNegativeInteger": (0, math.inf),
    "positiveInteger": (1, math.inf),
    "nonPositiveInteger": (-math.inf, 0),
    "negativeInteger": (-math.inf, -1),
}
for _name, _bits in (("Long", 64), ("Int", 32), ("Short", 16), ("Byte", 8)):
    _INTEGERS[_name.lower()] = -(2 ** (_bits - 1)), 2 ** (_bits - 1) - 1
    _INTEGERS["unsigned" + _name] = 0, 2**_bits - 1

SPACES: dict[str, Space] = {
    name: Space(family, rank)
    for family, names in FAMILIES.items()
    for rank, name in enumerate(names)
} | {XSD + name: Space(NUMBER, 0, bounds) for name, bounds in _INTEGERS.items()}
BUILT_IN_DATATYPES = frozenset({LITERAL, *SPACES})


def rank_of(value: Value) -> int:
    family, content, tag = value
    if family == NUMBER and isinstance(content, Fraction):
        below = content.denominator
        return 0 if below == 1 else 1 if pow(10, below.bit_length(), below) == 0 else 2
    if family == TEXT and isinstance(content, str):
        matching = (n for n, form in enumerate(_STRINGS.values()) if re.fullmatch(form, content))
        return len(_STRINGS) if tag else next(matching)
    return int(family == INSTANT and tag is None)


def position_of(value: Value) -> Position:
    if isinstance(value.content, Fraction):
        return value.content
    return float(value.content) if value.family in (FLOAT, DOUBLE) else len(value.content)
