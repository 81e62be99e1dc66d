"""Whether a value, or every value of a region, meets a facet."""

from __future__ import annotations

import operator
from collections.abc import Callable
from fractions import Fraction

from insep_reasoner.axioms.expressions import RDF, XSD
from insep_reasoner.datatypes import regexes, spaces
from insep_reasoner.datatypes.regions import Region
from insep_reasoner.datatypes.spaces import SPACES, Position, Value, position_of, rank_of

PATTERN = XSD + "pattern"
LANGUAGE_RANGE = RDF + "langRange"
_Test = Callable[[Position, Position], bool]
_ORDER: dict[str, _Test] = {
    XSD + "minInclusive": operator.ge,
    XSD + "maxInclusive": operator.le,
    XSD + "minExclusive": operator.gt,
    XSD + "maxExclusive": operator.lt,
}
_LENGTH: dict[str, _Test] = {
    XSD + "minLength": operator.ge,
    XSD + "maxLength": operator.le,
    XSD + "length": operator.eq,
}


def place_of(subject: Value | Region) -> tuple[str, int, Position]:
    """Its family, rank and position."""
    if isinstance(subject, Region):
        return subject.family, subject.rank, subject.position
    return subject.family, rank_of(subject), position_of(subject)


def is_tagged(subject: Value | Region) -> bool:
    """Whether it is a text with a language tag, or has only such."""
    return subject.family == spaces.TEXT and place_of(subject)[1] >= SPACES[spaces.TEXT].rank


def compared(family: str, facet: str, bound: Value) -> _Test | None:
    """How the facet compares a position with that of the bound. None if it is not of that sort."""
    if family in spaces.WITH_LENGTH and SPACES[XSD + "nonNegativeInteger"].has(*place_of(bound)):
        return _LENGTH.get(facet)
    return _ORDER.get(facet) if family == bound.family and family in spaces.ORDERED else None


def meets(subject: Value | Region, facet: str, bound: Value) -> bool | None:
    """None for a pattern and a whole region, and for a facet that the family does not have."""
    family, rank, position = place_of(subject)
    if test := compared(family, facet, bound):
        limit = position_of(bound)
        # An instant without a time zone is neither before nor after one that it might be.
        is_mixed = family == spaces.INSTANT and rank != rank_of(bound)
        if is_mixed and abs(Fraction(position) - Fraction(limit)) <= 60 * spaces.MAX_OFFSET:
            return False
        return test(position, limit)
    if facet == LANGUAGE_RANGE and family == bound.family == spaces.TEXT:
        if not is_tagged(subject):
            return False
        if isinstance(subject, Value):
            return _in_language_range(str(subject.tag), str(bound.content).lower())
    is_text = family == bound.family == spaces.TEXT
    if facet == PATTERN and is_text and isinstance(subject, Value):
        return regexes.matches(str(bound.content), str(subject.content))
    return None


def _in_language_range(tag: str, wanted: str) -> bool | None:
    """Where the basic and the extended filtering of RFC 4647 agree."""
    if wanted == "*" or f"{tag}-".startswith(f"{wanted}-"):
        return True
    return None if wanted.partition("-")[0] in ("*", tag.partition("-")[0]) else False
