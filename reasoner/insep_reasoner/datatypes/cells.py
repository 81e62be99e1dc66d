"""Cuts all values into *cells*: sets of values that none of some data ranges tells apart."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain, islice

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.expressions import XSD, DataRange, Literal
from insep_reasoner.budget import Budget
from insep_reasoner.datatypes import spaces
from insep_reasoner.datatypes.ranges import ELSEWHERE, DatatypeMap, Datum
from insep_reasoner.datatypes.regions import Region
from insep_reasoner.datatypes.spaces import Value
from insep_reasoner.datatypes.writing import literal_of

_SAMPLES = 4
_LARGE = 2**31
_LONG = 8
"""Texts and octets of this length are many, whatever their datatype."""
_PLAIN = [
    Literal(form.format(number), XSD + datatype)
    for datatype, form in (
        ("string", "v{}"),
        ("integer", "{}"),
        ("decimal", "{}.5"),
        ("double", "{}.0"),
        ("float", "{}.0"),
        ("dateTime", "2000-01-0{}T00:00:00Z"),
        ("anyURI", "urn:insep:v{}"),
    )
    for number in range(1, _SAMPLES + 1)
]
"""What a witness shows, where it may."""

Truths = tuple[bool | None, ...]


@dataclass(eq=False)
class Cell:
    truths: Truths
    """Whether each of the ranges holds its values."""
    parts: list[Region | Value] = field(default_factory=list)
    samples: list[Literal] = field(default_factory=list)
    """Of different values."""
    infinite: bool = False
    large: bool = False
    """It has more values than a model can have kinds of element."""

    @property
    def only(self) -> Value | None:
        first = self.parts[0]
        return first if len(self.parts) == 1 and isinstance(first, Value) and self.samples else None


class Cells:
    """Each `named` value has a cell to itself; with `singly`, so has each in a mere list.

    A set of cells is a bit mask. The ranges use no legally defined datatype.
    """

    def __init__(
        self,
        datatypes: DatatypeMap,
        ranges: Sequence[DataRange],
        named: Iterable[Literal],
        budget: Budget,
        *,
        singly: bool = False,
    ) -> None:
        self.ranges = ranges
        self._map = datatypes.without_patterns()
        value_of = datatypes.known
        self._named = {value: each for each in named if (value := value_of(each))}
        self._by_key: dict[Value | Truths, Cell] = {}
        listed = ex.DataOneOf(tuple(self._named.values()))
        parts = [*self._map.partition(ex.DataUnionOf((*ranges, listed))), ELSEWHERE]
        for part in parts:
            budget.tick()
            truths = self.truths(part)
            key = part if isinstance(part, Value) and part in self._named else truths
            self._by_key.setdefault(key, Cell(truths)).parts.append(part)
        for key, cell in list(self._by_key.items()) if singly else ():
            values = [part for part in cell.parts if isinstance(part, Value)]
            if len(values) == len(cell.parts) > 1:
                del self._by_key[key]
                self._by_key.update({value: Cell(cell.truths, [value]) for value in values})
        self._measure(parts)
        plain = dict.fromkeys(self.cell_of(value) for value in map(value_of, _PLAIN) if value)
        self.cells = list(plain | dict.fromkeys(self._by_key.values()))
        self.numbers = {cell: number for number, cell in enumerate(self.cells)}
        self.everything = (1 << len(self.cells)) - 1

    def truths(self, subject: Datum | Region) -> Truths:
        return tuple(self._map.contains(values, subject) for values in self.ranges)

    def cell_of(self, value: Value) -> Cell:
        return self._by_key.get(value) or self._by_key[self.truths(value)]

    def mask(self, cells: Iterable[Cell]) -> int:
        return sum(1 << self.numbers[cell] for cell in cells)

    def members(self, mask: int) -> Iterator[Cell]:
        while mask:
            lowest = mask & -mask
            yield self.cells[lowest.bit_length() - 1]
            mask ^= lowest

    @cached_property
    def bounds(self) -> dict[DataRange, tuple[int, int]]:
        """For each range, the cells that it surely holds, and those that it may hold."""
        return {
            values: (
                self.mask(cell for cell in self.cells if cell.truths[at]),
                self.mask(cell for cell in self.cells if cell.truths[at] is not False),
            )
            for at, values in enumerate(self.ranges)
        }

    def _measure(self, parts: Sequence[Region | Value]) -> None:
        longest = {(p.family, p.rank): p for p in parts if isinstance(p, Region)}
        for literal in _PLAIN:
            if (value := self._map.known(literal)) and value not in self._named:
                self.cell_of(value).samples.append(literal)
        for cell in self._by_key.values():
            regions = [p for p in cell.parts if isinstance(p, Region) and p is not ELSEWHERE]
            for region in regions:
                if region.family in spaces.WITH_LENGTH:
                    cell.infinite |= region is longest[region.family, region.rank]
                    cell.large |= region.position >= _LONG
                else:
                    cell.infinite |= region.size == math.inf
                    cell.large |= region.size >= _LARGE // 2
            cell.samples = cell.samples[:_SAMPLES] or list(islice(self._found(cell), _SAMPLES))
            cell.infinite &= bool(cell.samples)
            cell.large = cell.infinite or (cell.large and bool(cell.samples))

    def _found(self, cell: Cell) -> Iterator[Literal]:
        tried = _SAMPLES + len(self._named)
        values = chain.from_iterable(
            islice(part.members(), tried) if isinstance(part, Region) else [part]
            for part in cell.parts
        )
        for value in values:
            found = self._named.get(value) or literal_of(value)
            if found and self._map.known(found) and self.cell_of(value) is cell:
                yield found
