"""From a value to a literal for it."""

from __future__ import annotations

import base64
from datetime import datetime, timedelta
from fractions import Fraction

from insep_reasoner.axioms.expressions import OWL, PLAIN_LITERAL, XSD, Literal
from insep_reasoner.datatypes import spaces
from insep_reasoner.datatypes.literals import value_of
from insep_reasoner.datatypes.spaces import Value

_SPECIAL = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}
_EPOCH = datetime(2000, 1, 1)


def literal_of(value: Value) -> Literal | None:
    """None for the few that are not written: instants outside the years 1 to 9999, some XML."""
    try:
        literal = _written(value)
    except (OverflowError, ValueError):
        return None
    return literal if value_of(literal) == value else None


def _written(value: Value) -> Literal:
    family, content, tag = value
    if isinstance(content, bytes):
        is_hex = family == spaces.HEX
        return Literal(content.hex() if is_hex else base64.b64encode(content).decode(), family)
    if isinstance(content, str):
        if family == spaces.TEXT:
            return Literal(content, PLAIN_LITERAL, str(tag)) if tag else Literal(content)
        is_float = family in (spaces.FLOAT, spaces.DOUBLE)
        return Literal(_SPECIAL.get(content, content) if is_float else content, family)
    if family == spaces.INSTANT:
        return _instant(content, tag if isinstance(tag, int) else None)
    rank = spaces.rank_of(value)
    if rank == 2:
        return Literal(str(content), OWL + "rational")
    whole, rest = divmod(abs(content), 1)
    sign = "-" if content < 0 else ""
    return Literal(f"{sign}{whole}{_fraction(rest)}", XSD + ("decimal" if rank else "integer"))


def _fraction(rest: Fraction) -> str:
    places = rest.denominator.bit_length()
    return f".{int(rest * 10**places):0{places}}".rstrip("0") if rest else ""


def _instant(seconds: Fraction, offset: int | None) -> Literal:
    epoch = value_of(Literal(_EPOCH.isoformat(), spaces.INSTANT))
    assert epoch is not None and isinstance(epoch.content, Fraction)
    whole, rest = divmod(seconds - epoch.content + 60 * (offset or 0), 1)
    zone = "" if offset is None else "Z"
    if offset:
        zone = f"{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}"
    local = _EPOCH + timedelta(seconds=whole)
    return Literal(f"{local.isoformat()}{_fraction(rest)}{zone}", spaces.INSTANT)
