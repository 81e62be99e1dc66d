"""Classes for the data ranges of one group of data properties, and the axioms that relate them.

Every axiom here is true of real values, so it is safe in a lower bound. The other way, an element
that stands for a value must get a real one that is in its classes and in no other tested range.
There is a fresh one if an infinite cell fits. If none does, a disjunction settles the tests, and
the element is *cramped*: it may have to share its value with others. Where sharing could break an
axiom, a guard keeps any structure with that element from counting as a model.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import filterfalse, islice

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import NOTHING, THING, XSD, DataRange, Literal
from insep_reasoner.axioms.stand_ins import UNDECIDED, role_of, stand_in, value_class
from insep_reasoner.budget import Budget
from insep_reasoner.datatypes.cells import Cell, Cells, Truths
from insep_reasoner.datatypes.dates import is_plain_date, samples_of
from insep_reasoner.datatypes.ranges import DatatypeMap
from insep_reasoner.datatypes.spaces import Value
from insep_reasoner.datatypes.writing import literal_of
from insep_reasoner.errors import UnsupportedError
from insep_reasoner.reduction.usage import Usage

_MAX_MASKS = 2_000
_FEW, _MAX_TRIED = 4, 100
_SPARE = stand_in("spare data property")


def _implies(premises: Sequence[str], *options: str) -> owl.Axiom:
    body = [premise for premise in premises if premise != THING] or [THING]
    return owl.SubClassOf(
        ex.ObjectIntersectionOf(tuple(body)) if len(body) > 1 else body[0],
        ex.ObjectUnionOf(options) if len(options) > 1 else options[0],
    )


class ValueClasses:
    """A range is *hazy* if it is not known of every value whether it holds it.

    The values of the `joined` properties are compared by a query.
    """

    def __init__(
        self,
        group: int,
        usage: Usage,
        datatypes: DatatypeMap,
        budget: Budget,
        joined: Sequence[str] = (),
    ) -> None:
        self.group, self.usage, self._budget, self._joined = group, usage, budget, joined
        self._map = datatypes
        stated = [*usage.imposed, *usage.tested]
        named = [literal for values in stated if (literal := self._listed(values))]
        ranges = [values for values in dict.fromkeys(stated) if not self._listed(values)]
        self.cells = cells = Cells(datatypes, ranges, named, budget, singly=bool(joined))
        self.given = {cell: self._name("is", n) for cell, n in cells.numbers.items() if cell.only}
        """The cells of one value, each with its class."""
        self.hazy = {
            values: self._name("maybe", at)
            for at, (values, (sure, possible)) in enumerate(cells.bounds.items())
            if sure != possible
        }
        self._names: dict[int, str] = {cells.everything: THING, 0: NOTHING}
        self._names |= {cells.mask([cell]): name for cell, name in self.given.items()}
        self._tests = dict.fromkeys(self._mask(v) for v in usage.tested if v not in self.hazy)
        self._tested = {n for v, names in usage.tested.items() if v not in self.hazy for n in names}
        if joined and self.given:
            self._tests |= dict.fromkeys(cells.mask([cell]) for cell in self.given)
            self._tested.update(joined)
        self._infinite = cells.mask(cell for cell in cells.cells if cell.infinite)
        self._splits: dict[int, list[int]] = {}
        self._generators = dict.fromkeys(m for m in map(self._mask, stated) if self._is_proper(m))
        self._masks = self._intersections()
        self._unread: dict[tuple[Truths, bool], tuple[str, Literal]] = {}
        self._guard, self._haze = self._name("guard"), self._name("hazy")
        self._judged: dict[tuple[Cell, Truths], tuple[str, Literal]] = {}
        """For values that a hazy range may tell apart: a class, and one of its members."""
        self._marks = {literal: self._mark(literal) for literal in usage.literals}

    def class_of(self, values: DataRange) -> str:
        if values == ex.LITERAL:
            return THING
        return self.hazy.get(values) or self._class(self._mask(values))

    def bounds(self, values: DataRange) -> tuple[int, int]:
        return self.cells.bounds.get(values) or (self._mask(values), self._mask(values))

    def class_of_cell(self, cell: Cell) -> str:
        return self.given.get(cell) or self._name("cell", self.cells.numbers[cell])

    def class_of_sample(self, cell: Cell) -> str:
        """For a probe's value. Where a hazy range may divide the cell, it is the first sample."""
        if self.hazy and not cell.only:
            return self._name("first", self.cells.numbers[cell])
        return self.class_of_cell(cell)

    def class_of_literal(self, literal: Literal) -> str:
        """All that the ranges can tell of a value that is asserted or asked for."""
        if not (value := self._map.known(literal)):
            return str(self.mark(literal))
        cell = self.cells.cell_of(value)
        if cell.only or not self.hazy:
            return self.class_of_cell(cell)
        key = cell, tuple(self._map.contains(values, value) for values in self.hazy)
        return self._judged.setdefault(key, (self._name("judged", len(self._judged)), literal))[0]

    def members_of(self, values: DataRange) -> list[Literal]:
        """A few literals that a hazy range is known to hold."""
        if isinstance(values, str):
            return samples_of(values)
        found = islice(self._map.samples(values, (), _FEW), _MAX_TRIED)
        known = (v for v in found if isinstance(v, Value) and self._map.contains(values, v))
        return list(islice(filter(None, map(literal_of, known)), _FEW))

    def mark(self, literal: Literal) -> str | Cell:
        """What is known of an asserted value: its cell, or a class if it cannot be read."""
        return self._marks[literal]

    def is_plain(self, literal: Literal) -> bool:
        """Of a literal that cannot be read: whether no other spelling can have its value."""
        return is_plain_date(literal) and literal.datatype not in self._map.illegal

    def digits(self, literal: Literal) -> list[str]:
        """Classes by which it shows when a value is merged with one that may or may not be it."""
        if literal not in self._unclear:
            return [self._name("read")] if self._unclear else []
        number, size = self._unclear[literal], len(self._unclear).bit_length()
        return [self._name("digit", at, number >> at & 1) for at in range(size)]

    @cached_property
    def _unclear(self) -> dict[Literal, int]:
        unread = (each for each, mark in self._marks.items() if isinstance(mark, str))
        return {each: at for at, each in enumerate(filterfalse(self.is_plain, unread))}

    @cached_property
    def samples(self) -> dict[str, Cell]:
        """The classes by which data says what a value is. Nothing implies them."""
        return {
            self._name("sample", number): cell
            for cell, number in self.cells.numbers.items()
            if len(self.cells.cells) > 1
        }

    @cached_property
    def cramped(self) -> list[int]:
        """The finite masks that an axiom may put a value in."""
        masks = self._masks if self.usage.demanded else ()
        return [mask for mask in masks if not mask & self._infinite]

    @property
    def is_hazy(self) -> bool:
        return bool(self.hazy or self._unread)

    @cached_property
    def is_tight(self) -> bool:
        """Whether values that axioms ask for could coincide in a way that a query notices."""
        settled = self._splits if self._joined and self.given else {}
        small = (m for m in self.cramped if self._is_small(m) and m not in settled)
        return self.is_foreign or any(True for _ in small)

    @property
    def is_foreign(self) -> bool:
        """Whether an axiom may ask for a value in a range of unknown size."""
        known = (isinstance(values, str) and values.startswith(XSD) for values in self.hazy)
        return bool(self.usage.demanded) and not (
            all(known) and self._map.illegal.isdisjoint(self.hazy)
        )

    @cached_property
    def forced(self) -> set[Cell]:
        """The given values that a property can get other than by being told that it has them."""
        if self.usage.merges:
            return set(self.given)
        masks = [mask & other for mask in self._masks for other in self._generators]
        masks += (case for cases in self._splits.values() for case in cases)
        masks += (self._mask(v) for v in self.usage.imposed if v in self.usage.universal)
        return {cell for m in masks if m.bit_count() == 1 for cell in self.cells.members(m)}

    @property
    def is_unclear(self) -> bool:
        """Whether some asserted literal may be another spelling of any value."""
        return not all(plain for _, plain in self._unread)

    def to_preserve(self) -> set[str]:
        """If left has these wherever right has, a cramped or hazy value can be copied from left."""
        if self.is_hazy:
            return {*map(self._class, self._masks), *self.hazy.values(), *self.given.values()}
        return set(map(self._class, self.cramped))

    def axioms(self, *, for_proof: bool) -> Iterator[owl.Axiom]:
        """A proof copies values from left, so it need not show that there are any."""
        yield from self._about_masks()
        yield from self._about_cells()
        guards = [*self._guards(for_proof=for_proof)]
        yield from guards
        if guards:
            yield owl.SubClassOf(self._guard, ex.DataSomeValuesFrom(_SPARE, UNDECIDED))
        if self.is_hazy:
            yield from self._about_hazy_values()
            yield from () if for_proof else self._realised()

    def _listed(self, values: DataRange) -> Literal | None:
        """The literal of a range that lists just one, if its value is known."""
        match values:
            case ex.DataOneOf((literal,)) if self._map.known(literal):
                return literal
        return None

    def _name(self, *parts: object) -> str:
        return value_class(self.group, *parts)

    def _class(self, mask: int) -> str:
        return self._names.setdefault(mask, self._name("in", len(self._names)))

    def _mask(self, values: DataRange) -> int:
        if (literal := self._listed(values)) and (value := self._map.known(literal)):
            return self.cells.mask([self.cells.cell_of(value)])
        return self.cells.bounds[values][1]

    def _is_proper(self, mask: int) -> bool:
        """Not everything, nothing or a given value."""
        if mask in (0, self.cells.everything):
            return False
        return mask.bit_count() > 1 or not next(self.cells.members(mask)).only

    def _is_small(self, mask: int) -> bool:
        return not any(cell.large for cell in self.cells.members(mask))

    def _intersections(self) -> dict[int, None]:
        """All that a value can be known to be in. The cases of a disjunction count as ranges."""
        masks = dict.fromkeys([self.cells.everything, *self._generators])
        while True:
            before = len(masks)
            for mask in list(masks):
                self._budget.tick()
                if mask not in self._splits and len(cases := self._cases(mask)) > 1:
                    self._splits[mask] = cases
                    self._generators |= dict.fromkeys(filter(self._is_proper, cases))
                masks |= dict.fromkeys(
                    filter(self._is_proper, (mask & g for g in self._generators))
                )
                if len(masks) > _MAX_MASKS:
                    raise UnsupportedError("the data ranges overlap in too many ways")
            if len(masks) == before:
                return dict.fromkeys(filter(self._is_proper, masks))

    def _cases(self, mask: int) -> list[int]:
        cutting = [test for test in self._tests if 0 != test & mask != mask]
        fresh = mask & self._infinite
        for test in cutting:
            fresh &= ~test
        cases = [mask]
        for test in () if fresh else cutting:
            self._budget.tick()
            cases = [part for case in cases for part in (case & test, case & ~test) if part]
        return cases

    def _about_masks(self) -> Iterator[owl.Axiom]:
        name, tested = self._class, self._name("tested")
        for mask in self._masks:
            for other in self._generators:
                if mask & other == mask != other:
                    yield _implies([name(mask)], name(other))
                elif mask & other != other:
                    yield _implies(sorted([name(mask), name(other)]), name(mask & other))
        if self._splits or self.is_hazy:
            yield from (owl.ObjectPropertyRange(role_of(n), tested) for n in sorted(self._tested))
        for mask, cases in self._splits.items():
            yield _implies([tested, name(mask)], *map(name, cases))

    def _about_cells(self) -> Iterator[owl.Axiom]:
        for sample, cell in self.samples.items():
            own, bit = self.class_of_cell(cell), self.cells.mask([cell])
            yield _implies([sample], first := self.class_of_sample(cell))
            if first != own:
                yield _implies([first], own)
            for mask in self._generators:
                self._budget.tick()
                name = self._class(mask)
                yield _implies([own], name) if mask & bit else _implies([own, name], NOTHING)
            for values, name in self.hazy.items():
                if self.cells.bounds[values][0] & bit:
                    yield _implies([own], name)
        if self.samples:
            yield owl.DisjointClasses(tuple(map(self.class_of_cell, self.cells.cells)))

    def _guards(self, *, for_proof: bool) -> Iterator[owl.Axiom]:
        usage, guarded = self.usage, list[str]()
        if usage.separates:
            guarded += (self._class(m) for m in self.cramped if for_proof or self._is_small(m))
            guarded += self.given.values()
            guarded += self.hazy.values() if usage.demanded else ()
        unclear = [name for (_, plain), (name, _) in self._unread.items() if not plain]
        guarded += unclear if usage.separates else ()
        if usage.merges and unclear:
            yield from (_implies([name, self._name("read")], self._guard) for name in unclear)
            yield from (_implies([name], self._name("read")) for name in self.given.values())
            for at in range(len(self._unclear).bit_length()):
                yield _implies([self._name("digit", at, bit) for bit in (0, 1)], self._guard)
        if not for_proof:
            cells = self.cells
            empty = (m for m in self._masks if not any(c.samples for c in cells.members(m)))
            guarded += map(self._class, empty)
        yield from (_implies([name], self._guard) for name in guarded)
        if self.is_hazy and self._tested:
            yield _implies([self._name("tested"), self._haze], self._guard)
        for values in filter(self.hazy.__contains__, usage.tested):
            for name in sorted(usage.tested[values]):
                either = ex.ObjectUnionOf((self.hazy[values], self._guard))
                yield owl.ObjectPropertyRange(role_of(name), either)

    def _mark(self, literal: Literal) -> str | Cell:
        self._budget.tick()
        if value := self._map.known(literal):
            return self.cells.cell_of(value)
        key = self.cells.truths(self._map.value_of(literal)), self.is_plain(literal)
        return self._unread.setdefault(key, (self._name("unread", len(self._unread)), literal))[0]

    def _about_hazy_values(self) -> Iterator[owl.Axiom]:
        for values, name in self.hazy.items():
            yield _implies([name], self._haze)
            yield _implies([name], self._class(self._mask(values)))
        for (truths, _), (name, _) in self._unread.items():
            yield _implies([name], self._haze)
            for values, truth in zip(self.cells.ranges, truths, strict=True):
                if truth:
                    yield _implies([name], self.class_of(values))
        for (cell, truths), (name, _) in self._judged.items():
            yield _implies([name], self.class_of_cell(cell))
            for hazy, truth in zip(self.hazy.values(), truths, strict=True):
                if truth is not None:
                    yield _implies([name], hazy) if truth else _implies([name, hazy], NOTHING)

    def _realised(self) -> Iterator[owl.Axiom]:
        """A hazy value must be shown to exist: as the value of a data property of its element."""
        ranges: Mapping[DataRange, str] = {
            **{values: self.class_of(values) for values in self.cells.ranges},
            **{ex.DataOneOf((literal,)): name for name, literal in self._unread.values()},
        }
        if not self.cells.ranges and not self.given:
            return
        yield owl.SubClassOf(self._haze, ex.DataSomeValuesFrom(_SPARE, ex.LITERAL))
        for values, name in ranges.items():
            if name != THING:
                yield owl.SubClassOf(name, ex.DataAllValuesFrom(_SPARE, values))
        for name, literal in self._judged.values():
            yield owl.SubClassOf(name, ex.DataAllValuesFrom(_SPARE, ex.DataOneOf((literal,))))
        for cell in self.samples.values():
            shown = ex.DataOneOf(tuple(cell.samples[:1])) if cell.samples else UNDECIDED
            yield owl.SubClassOf(self.class_of_sample(cell), ex.DataAllValuesFrom(_SPARE, shown))
