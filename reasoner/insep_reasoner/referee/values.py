"""Data values as integers.

HermiT 1.4 refuses datatypes outside the OWL 2 map, reads patterns in another dialect, and gets
some ranges of strings and floats wrong. So it sees only intervals of integers: each *cell* of
values that the question's ranges cannot tell apart becomes an interval of the same size.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.expressions import XSD, DataRange
from insep_reasoner.budget import Budget
from insep_reasoner.datatypes.dates import is_plain_date, samples_of
from insep_reasoner.datatypes.ranges import ELSEWHERE, DatatypeMap, Datum, Unknown
from insep_reasoner.datatypes.regions import Region
from insep_reasoner.datatypes.spaces import Value

_ENDLESS = 10**30
"""No question can ask for so many values."""
_COUNTED = 300


class Cell(NamedTuple):
    first: int
    most: int
    """No less than the number of its values."""
    least: int
    """No more than that."""
    subject: Datum | Region


class Values:
    """With `are_compared`, it matters whether two values that cannot be read are the same."""

    def __init__(
        self,
        ranges: Sequence[DataRange],
        datatypes: DatatypeMap,
        budget: Budget,
        *,
        are_compared: bool,
    ) -> None:
        self._datatypes = datatypes
        together = ex.DataUnionOf(tuple(ranges))
        singles = dict.fromkeys(datatypes.samples(together, (), 0))
        for datum in [d for d in singles if isinstance(d, Unknown) and d.lexical is None]:
            dates = filter(is_plain_date, samples_of(datum.datatype))
            singles |= dict.fromkeys(map(datatypes.value_of, dates))
        tests = [values for values in ranges if not self._is_list(values)]
        alike: defaultdict[tuple[bool | None, ...], list[Region]] = defaultdict(list)
        for region in (*datatypes.partition(together), ELSEWHERE):
            budget.tick()
            if isinstance(region, Region):
                alike[tuple(datatypes.contains(values, region) for values in tests)].append(region)
        sizes = [(*_sizes(regions, singles), regions[0]) for regions in alike.values()]
        # A value that cannot be read lies in one of the other cells, but no one knows in which.
        self._cells: list[Cell] = []
        for most, least, subject in (*sizes, *((int(isinstance(d, Value)), 1, d) for d in singles)):
            if not (are_compared and isinstance(subject, Unknown) and not _is_date(subject)):
                first = self._cells[-1].first + _width(self._cells[-1]) if self._cells else 0
                self._cells.append(Cell(first, most, least, subject))
        self._singles = {c.subject: c for c in self._cells if not isinstance(c.subject, Region)}
        self._unread = [cell for cell in self._cells if isinstance(cell.subject, Unknown)]

    def numbers(self, values: DataRange, *, sure: bool, strict: bool) -> list[tuple[int, int]]:
        """The intervals of the cells that are `sure` to lie in the range, or else that may.

        With `strict`, the cells hold only values that surely exist; without, all that may.
        """
        cells = self._cells
        if isinstance(values, ex.DataOneOf) and self._is_list(values):
            listed = {self._singles[self._datatypes.value_of(each)] for each in values.literals}
            cells = sorted([*listed, *self._unread])
        found: list[tuple[int, int]] = []
        for cell in cells:
            size = cell.least if strict else cell.most
            inside = self._datatypes.contains(values, cell.subject)
            if size and (inside or (inside is None and not sure)):
                is_next = found and found[-1][1] + 1 == cell.first
                found.append((found.pop()[0] if is_next else cell.first, cell.first + size - 1))
        return found

    def _is_list(self, values: DataRange) -> bool:
        known = self._datatypes.known
        return isinstance(values, ex.DataOneOf) and all(map(known, values.literals))


def range_of(intervals: Iterable[tuple[int, int]]) -> DataRange:
    """There must be one at least."""
    parts = [_interval(low, high) for low, high in intervals]
    return parts[0] if len(parts) == 1 else ex.DataUnionOf(tuple(parts))


def literal(number: int) -> ex.Literal:
    return ex.Literal(str(number), XSD + "integer")


def _interval(low: int, high: int) -> DataRange:
    ends = (
        ex.Facet(XSD + "minInclusive", literal(low)),
        ex.Facet(XSD + "maxInclusive", literal(high)),
    )
    return ex.DatatypeRestriction(XSD + "integer", ends)


def _sizes(regions: Sequence[Region], singles: dict[Datum, None]) -> tuple[int, int]:
    if any(region.size == math.inf for region in regions):
        return _ENDLESS, _ENDLESS
    members = (value for region in regions for value in islice(region.members(), 2 * _COUNTED))
    counted = set(islice((value for value in members if value not in singles), _COUNTED))
    return min(_ENDLESS, sum(int(region.size) for region in regions)), len(counted)


def _width(cell: Cell) -> int:
    return max(cell.most, cell.least)


def _is_date(datum: Unknown) -> bool:
    """XML Schema keeps these apart from each other and from all other values."""
    return is_plain_date(ex.Literal(datum.lexical or "", datum.datatype))
