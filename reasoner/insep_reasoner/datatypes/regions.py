"""Cuts all values into finitely many regions, so that a data range can be counted.

Data ranges name some values and bound some positions. Apart from patterns and language ranges,
they cannot tell two other values apart that have one family and rank and no bound between them.
"""

from __future__ import annotations

import math
import struct
from collections.abc import Callable, Collection, Iterator, Set
from fractions import Fraction
from functools import partial
from itertools import count, pairwise, product
from string import ascii_letters
from typing import NamedTuple

from insep_reasoner.datatypes import spaces
from insep_reasoner.datatypes.spaces import FAMILIES, MAX_OFFSET, Position, Value

_MAX_SAMPLE_LENGTH = 10_000
_FIRST_CHARACTERS = "a", "_", ":", "1", "!", " ", "\t", "a"
"""By rank: what a text starts with to be of that rank, when letters follow."""
_PACKING = {spaces.FLOAT: (">f", ">i"), spaces.DOUBLE: (">d", ">q")}


class Region(NamedTuple):
    family: str
    rank: int
    position: Position
    """One that stands for all in the region."""
    size: int | float
    """No less than the number of its values."""
    members: Callable[[], Iterator[Value]]
    """Some of its values, maybe among named ones."""


_Stretch = tuple[Position, Position]
"""The positions strictly between two ends, or the one position that both ends are."""


def regions(family: str, cuts: Set[Position], named: Collection[Value]) -> Iterator[Region | Value]:
    """Every value of the family: by itself if it is named or special, else in a region."""
    singles = dict.fromkeys(value for value in named if value.family == family)
    if family == spaces.BOOLEAN:
        singles |= dict.fromkeys(Value(family, truth) for truth in ("true", "false"))
    elif family in _PACKING:
        special = [*(cut for cut in sorted(cuts) if cut), 0.0, -0.0, math.inf, -math.inf, math.nan]
        singles |= dict.fromkeys(Value(family, repr(number)) for number in special)
    yield from singles
    if family == spaces.BOOLEAN:
        return
    # With a cut at each named value, none of them adds to the size of a stretch.
    ends = {*cuts, 0, math.inf, -math.inf}
    if family in spaces.ORDERED:
        ends.update(spaces.position_of(value) for value in singles if value.content != "nan")
    if family == spaces.INSTANT:
        finite = [end for end in ends if abs(end) != math.inf]
        ends.update(end + sign * 60 * MAX_OFFSET for end in finite for sign in (1, -1))
    for low, high in pairwise(sorted(ends)):
        for stretch in [(low, high)] if low == -math.inf else [(low, low), (low, high)]:
            for rank in range(len(FAMILIES[family])):
                yield from _regions_in(family, rank, stretch, singles)


def _regions_in(
    family: str, rank: int, stretch: _Stretch, singles: Collection[Value]
) -> Iterator[Region | Value]:
    low, high = stretch
    if family in _PACKING:
        first, last = _float_number(family, low) + 1, _float_number(family, high) - 1
        if first <= last:
            floats = partial(_floats, family, first, last)
            yield Region(family, rank, float(next(floats()).content), last - first + 1, floats)
    elif family not in spaces.ORDERED:
        first_length, last_length = _integer_ends(stretch)
        if 0 <= first_length <= last_length:
            yield from _of_length(family, rank, int(first_length), last_length, singles)
    elif low == high:
        yield from _at(family, rank, Fraction(low), singles)
    elif (family, rank) == (spaces.NUMBER, 0):
        least, most = _integer_ends(stretch)
        if least <= most:
            integers = partial(_integers, least, most)
            size = math.inf if math.inf in (-least, most) else int(most - least + 1)
            yield Region(family, rank, spaces.position_of(next(integers())), size, integers)
    else:
        dense = partial(_dense, family, rank, stretch)
        yield Region(family, rank, next(_decimals(stretch)), math.inf, dense)


def _at(
    family: str, rank: int, position: Fraction, singles: Collection[Value]
) -> Iterator[Region | Value]:
    if (family, rank) == (spaces.INSTANT, 0):
        # One instant is a different value in each time zone.
        offsets = range(-MAX_OFFSET, MAX_OFFSET + 1)
        zoned = partial(_zoned, position, offsets)
        yield Region(family, rank, position, len(offsets), zoned)
    elif (value := Value(family, position)) not in singles and spaces.rank_of(value) == rank:
        yield value


def _zoned(position: Fraction, offsets: range) -> Iterator[Value]:
    return (Value(spaces.INSTANT, position, offset) for offset in offsets)


def _integer_ends(stretch: _Stretch) -> _Stretch:
    low, high = stretch
    if low == high:
        return stretch
    return (
        low if low == -math.inf else math.floor(low) + 1,
        high if high == math.inf else math.ceil(high) - 1,
    )


def _integers(least: Position, most: Position) -> Iterator[Value]:
    for number in count(int(most), -1) if least == -math.inf else count(int(least)):
        if number > most:
            return
        yield Value(spaces.NUMBER, Fraction(number))


def _decimals(stretch: _Stretch) -> Iterator[Fraction]:
    """Ever more decimal fractions inside an open stretch, none of them an integer."""
    low = Fraction(stretch[1] - 1 if stretch[0] == -math.inf else stretch[0])
    width = 1 if stretch[1] == math.inf else Fraction(stretch[1]) - low
    # The next odd multiple of a step lies within two steps.
    for power in count(math.ceil(2 / Fraction(width)).bit_length()):
        yield Fraction((math.floor(low * 2**power) + 1) | 1, 2**power)


def _dense(family: str, rank: int, stretch: _Stretch) -> Iterator[Value]:
    if family == spaces.INSTANT:
        return (Value(family, time, None if rank else 0) for time in _decimals(stretch))
    if rank == 1:
        return (Value(family, number) for number in _decimals(stretch))
    if rank == 2:
        return (Value(family, (2 * a + b) / 3) for a, b in pairwise(_decimals(stretch)))
    return iter(())  # irrational numbers have no `Value`


def _float_number(family: str, position: Position) -> int:
    """Floats are numbered in their order by their bits, with both zeros at 0."""
    as_float, as_integer = _PACKING[family]
    number: int = struct.unpack(as_integer, struct.pack(as_float, abs(position)))[0]
    return -number if position < 0 else number


def _floats(family: str, first: int, last: int) -> Iterator[Value]:
    as_float, as_integer = _PACKING[family]
    for number in range(first, last + 1):
        size = struct.unpack(as_float, struct.pack(as_integer, abs(number)))[0]
        yield Value(family, repr(math.copysign(size, number)))


def _of_length(
    family: str, rank: int, first: int, last: Position, singles: Collection[Value]
) -> Iterator[Region | Value]:
    members = partial(_words, family, rank, first, last)
    if last > 0 or FAMILIES[family][rank] == spaces.TEXT:
        is_octet = last == 1 and family in (spaces.HEX, spaces.BASE64)
        yield Region(family, rank, first, 256 if is_octet else math.inf, members)
    elif (empty := next(members())) not in singles and spaces.rank_of(empty) == rank:
        yield empty


def _words(family: str, rank: int, first: int, last: Position) -> Iterator[Value]:
    for length in range(first, int(min(last, _MAX_SAMPLE_LENGTH)) + 1):
        if family in (spaces.HEX, spaces.BASE64):
            yield from (Value(family, bytes(word)) for word in product(range(256), repeat=length))
            continue
        start = _FIRST_CHARACTERS[rank] if family == spaces.TEXT and length and rank else ""
        tag = "en" if FAMILIES[family][rank] == spaces.TEXT else None
        for letters in product(ascii_letters, repeat=length - len(start)):
            yield Value(family, start + "".join(letters), tag)
