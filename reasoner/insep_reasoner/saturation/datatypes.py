"""Literals as values, and whether a data range has them. None means "cannot tell"."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from fractions import Fraction
from functools import lru_cache
from itertools import chain, combinations
from typing import NamedTuple

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.expressions import OWL, XSD, DataRange, Literal
from insep_reasoner.fixpoint import reach
from insep_reasoner.results import all_of, negated


class Value(NamedTuple):
    """Values of different known families differ. Another family is just a datatype's IRI."""

    family: str
    content: Fraction | float | str
    language: str = ""


def _signed(bits: int) -> tuple[float, float]:
    return -(2 ** (bits - 1)), 2 ** (bits - 1) - 1


_INTEGERS: dict[str, tuple[float, float]] = {
    XSD + "integer": (-math.inf, math.inf),
    XSD + "nonNegativeInteger": (0, math.inf),
    XSD + "positiveInteger": (1, math.inf),
    XSD + "nonPositiveInteger": (-math.inf, 0),
    XSD + "negativeInteger": (-math.inf, -1),
    **{
        XSD + name: bounds
        for size, bits in (("Long", 64), ("Int", 32), ("Short", 16), ("Byte", 8))
        for name, bounds in ((size.lower(), _signed(bits)), ("unsigned" + size, (0, 2**bits - 1)))
    },
}
_NUMBER, _TEXT = "number", "text"
_FAMILIES = {
    **dict.fromkeys([*_INTEGERS, XSD + "decimal", OWL + "rational", OWL + "real"], _NUMBER),
    **dict.fromkeys([ex.STRING, ex.PLAIN_LITERAL], _TEXT),
    **{XSD + name: name for name in ("boolean", "double", "float", "anyURI", "dateTime")},
}
_NESTED = (
    (XSD + "integer", XSD + "decimal", OWL + "rational", OWL + "real"),
    (ex.STRING, ex.PLAIN_LITERAL),
)
_ROOMY = frozenset(
    {ex.LITERAL, XSD + "nonNegativeInteger", XSD + "anyURI", XSD + "dateTime", *chain(*_NESTED)}
)
_KNOWN = frozenset(_FAMILIES.values())
_WITH_EXACT_EQUALITY = frozenset({_NUMBER, _TEXT, "boolean", "anyURI"})
_BOOLEANS = {"true": "true", "1": "true", "false": "false", "0": "false"}
_DECIMAL = re.compile(r"[+-]?([0-9]{1,400}(\.[0-9]{0,400})?|\.[0-9]{1,400})")
_DATE_TIME = re.compile(r"-?\d{4,}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)?")
_ORDER: dict[str, Callable[[Fraction | float, Fraction | float], bool]] = {
    XSD + "minInclusive": operator.ge,
    XSD + "maxInclusive": operator.le,
    XSD + "minExclusive": operator.gt,
    XSD + "maxExclusive": operator.lt,
}
_PLENTY = 8
_MAX_ALIAS_DEPTH = 4


@lru_cache(maxsize=1 << 12)
def value_of(literal: Literal) -> Value | None:
    """None if the literal is malformed."""
    family, text = _FAMILIES.get(literal.datatype, literal.datatype), literal.lexical.strip()
    if family == _NUMBER:
        value = Value(family, Fraction(text)) if _DECIMAL.fullmatch(text) else None
        return value if value and _in_datatype(value, literal.datatype) else None
    if family == "boolean":
        return Value(family, _BOOLEANS[text]) if text in _BOOLEANS else None
    if family in ("double", "float"):
        try:
            return Value(family, float(text))
        except ValueError:
            return None
    if family == "dateTime" and not _DATE_TIME.fullmatch(text):
        return None
    return Value(family, literal.lexical, literal.language.lower())


def same(first: Value, second: Value) -> bool | None:
    if first.family != second.family:
        return False if {first.family, second.family} <= _KNOWN else None
    if first.family in _WITH_EXACT_EQUALITY:
        return first == second
    # Floating point has two zeros, and other families have several spellings for one value.
    return True if first == second and first.content != 0 else None


def any_of(truths: Iterable[bool | None]) -> bool | None:
    return negated(all_of(map(negated, truths)))


def contains(
    values: DataRange, value: Value, aliases: Mapping[str, DataRange], depth: int = 0
) -> bool | None:
    """`depth` counts the datatype definitions that are being followed."""
    match values:
        case str() if values in aliases:
            too_deep = depth >= _MAX_ALIAS_DEPTH
            return None if too_deep else contains(aliases[values], value, aliases, depth + 1)
        case str():
            return _in_datatype(value, values)
        case ex.DataComplementOf(operand):
            return negated(contains(operand, value, aliases, depth))
        case ex.DataIntersectionOf(operands):
            return all_of([contains(operand, value, aliases, depth) for operand in operands])
        case ex.DataUnionOf(operands):
            return any_of([contains(operand, value, aliases, depth) for operand in operands])
        case ex.DataOneOf(literals):
            return any_of(same(value, v) if v else None for v in map(value_of, literals))
        case ex.DatatypeRestriction(datatype, facets):
            return all_of([_in_datatype(value, datatype), *(_meets(value, f) for f in facets)])


def _in_datatype(value: Value, datatype: str) -> bool | None:
    if datatype == ex.LITERAL:
        return True
    family = _FAMILIES.get(datatype, datatype)
    if family != value.family:
        return False if {family, value.family} <= _KNOWN else None
    if datatype in _INTEGERS and isinstance(value.content, Fraction):
        low, high = _INTEGERS[datatype]
        return value.content.denominator == 1 and low <= value.content <= high
    return not (datatype == ex.STRING and value.language)


def _meets(value: Value, facet: ex.Facet) -> bool | None:
    bound = value_of(facet.value)
    if bound is None or bound.family != value.family or facet.iri not in _ORDER:
        return None
    if isinstance(value.content, str) or isinstance(bound.content, str):
        return None
    # Single precision is not modelled, so values that may round together stay open.
    if value.family == "float" and math.isclose(value.content, bound.content, rel_tol=1e-6):
        return True if value == bound and facet.iri.endswith("Inclusive") else None
    return _ORDER[facet.iri](value.content, bound.content)


def is_empty(ranges: Iterable[DataRange], aliases: Mapping[str, DataRange]) -> bool:
    """Whether it is sure that no value lies in all of the ranges."""
    inside, outside = _conjuncts(ranges, aliases)
    for values in inside:
        if isinstance(values, ex.DataOneOf):
            rest = ex.DataIntersectionOf((*inside, *map(ex.DataComplementOf, outside)))
            members = map(value_of, values.literals)
            if all(value and contains(rest, value, aliases) is False for value in members):
                return True
    names = [values for values in inside if isinstance(values, str)]
    return (
        any(values in inside or values == ex.LITERAL for values in outside)
        or any(_apart(*pair) for pair in combinations(names, 2))
        or any(_within(a, b) for a in names for b in outside if isinstance(b, str))
    )


def is_roomy(values: DataRange) -> bool:
    """Whether it, or its complement, is a datatype of OWL 2 QL. Those meet in infinite sets."""
    datatype = values.operand if isinstance(values, ex.DataComplementOf) else values
    return datatype in _ROOMY


def _conjuncts(
    ranges: Iterable[DataRange], aliases: Mapping[str, DataRange]
) -> tuple[list[DataRange], list[DataRange]]:
    """Ranges that a common value must lie in, and ranges that it cannot lie in."""

    def consequences(signed: tuple[DataRange, bool]) -> list[tuple[DataRange, bool]]:
        match signed:
            case str() as name, sign if name in aliases:
                return [(aliases[name], sign)]
            case ex.DataComplementOf(operand), sign:
                return [(operand, not sign)]
            case (ex.DataIntersectionOf(operands), True) | (ex.DataUnionOf(operands), False):
                return [(operand, signed[1]) for operand in operands]
            case ex.DatatypeRestriction(datatype, _), True:
                return [(datatype, True)]
        return []

    found = reach([(values, True) for values in ranges], consequences)
    return [r for r, sign in found if sign], [r for r, sign in found if not sign]


def _apart(first: str, second: str) -> bool:
    if first in _INTEGERS and second in _INTEGERS:
        lows, highs = zip(_INTEGERS[first], _INTEGERS[second], strict=True)
        return bool(max(lows) > min(highs))
    return first in _FAMILIES and second in _FAMILIES and _FAMILIES[first] != _FAMILIES[second]


def _within(inner: str, outer: str) -> bool:
    if inner in _INTEGERS and outer in _INTEGERS:
        (low, high), (lowest, highest) = _INTEGERS[inner], _INTEGERS[outer]
        return lowest <= low and high <= highest
    inner = XSD + "integer" if inner in _INTEGERS else inner
    return any(inner in nest and outer in nest[nest.index(inner) :] for nest in _NESTED)


def samples(values: DataRange, aliases: Mapping[str, DataRange]) -> Iterator[Value]:
    """Values worth trying as members of the range or of its complement."""
    pending, expanded = [values], set()
    while pending:
        match pending.pop():
            case str() as name if name in aliases and name not in expanded:
                expanded.add(name)
                pending.append(aliases[name])
            case str() as name:
                yield from _typical(name)
            case ex.DataComplementOf(operand):
                pending.append(operand)
            case ex.DataIntersectionOf(operands) | ex.DataUnionOf(operands):
                pending += operands
            case ex.DataOneOf(literals):
                yield from filter(None, map(value_of, literals))
            case ex.DatatypeRestriction(datatype, facets):
                pending.append(datatype)
                for bound in filter(None, (value_of(facet.value) for facet in facets)):
                    if not isinstance(bound.content, str):
                        yield from (Value(bound.family, bound.content + by) for by in (0, 1, -1))


def _typical(datatype: str) -> list[Value]:
    if datatype == ex.LITERAL:
        return [
            v for name in ("string", "integer", "anyURI", "double") for v in _typical(XSD + name)
        ]
    family = _FAMILIES.get(datatype, datatype)
    if family == _NUMBER:
        return [Value(family, Fraction(n)) for n in range(-_PLENTY, _PLENTY)]
    if family == "boolean":
        return [Value(family, "true"), Value(family, "false")]
    if family in ("double", "float"):
        return [Value(family, 1.0)]
    return [Value(family, f"some value {n}") for n in range(_PLENTY)]
