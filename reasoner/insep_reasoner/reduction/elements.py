"""The individuals and classes by which data and queries speak of particular values."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.stand_ins import role_of, stand_in
from insep_reasoner.datatypes.cells import Cell
from insep_reasoner.reduction.survey import Survey
from insep_reasoner.reduction.value_classes import ValueClasses


class Elements:
    """Each is made when it is first needed. `axioms` defines those made so far."""

    def __init__(self, survey: Survey) -> None:
        self._survey = survey
        self.literals: dict[str, ex.Literal] = {}
        """The value that each individual of the translation stands for."""
        self.having: dict[str, tuple[str, Cell]] = {}
        """The classes that say that a property has a value in a cell."""
        self._nodes: dict[Hashable, str] = {}
        self._kinds: dict[tuple[str, str], str] = {}
        self._facts: dict[owl.Axiom, None] = {}
        self._distinct: dict[int, list[str]] = {}

    def axioms(self) -> list[owl.Axiom]:
        joining = [a for group in self._survey.groups for a in self._one_value_one_element(group)]
        distinct = (owl.DifferentIndividuals(tuple(n)) for n in self._distinct.values() if n[1:])
        return [*self._facts, *distinct, *joining]

    def node(self, name: str, literal: ex.Literal) -> str:
        """The individual for a value of a property. All spellings of one value get the same."""
        group, value = self._survey.values[name], self._survey.datatypes.map.known(literal)
        key = group.group, value or literal
        node = self._nodes.get(key)
        if node is None:
            node = self._nodes[key] = stand_in("literal", len(self._nodes))
            self.literals[node] = literal
            if not value or group.samples or group.hazy:
                self._facts[owl.ClassAssertion(group.class_of_literal(literal), node)] = None
            if group.usage.merges and (value or group.is_plain(literal)):
                self._distinct.setdefault(group.group, []).append(node)
            if group.usage.merges:
                self._facts |= {owl.ClassAssertion(c, node): None for c in group.digits(literal)}
        return node

    def class_having(self, name: str, cell: Cell) -> str:
        """The class of what has a value in a cell; if it has several, only data says so."""
        group = self._survey.values[name]
        having = stand_in("has", group.cells.numbers[cell], name)
        if having not in self.having:
            self.having[having] = name, cell
            some = ex.ObjectSomeValuesFrom(role_of(name), group.class_of_cell(cell))
            if cell.only:
                self._facts[owl.EquivalentClasses((having, some))] = None
        return having

    def kind(self, name: str, literal: ex.Literal) -> str:
        """A class that gives some value like an asserted one."""
        key = name, (filler := self._survey.values[name].class_of_literal(literal))
        if key not in self._kinds:
            kind = self._kinds[key] = stand_in("kind", len(self._kinds))
            self._facts[owl.SubClassOf(kind, ex.ObjectSomeValuesFrom(role_of(name), filler))] = None
        return self._kinds[key]

    @cached_property
    def askable(self) -> list[str]:
        """A class for each given value with each property of the signature that can get it."""
        found, sides = list[str](), range(len(self._survey.sides))
        for group in self._survey.groups:
            visible = self._survey.signature.data_properties.intersection(group.usage.properties)
            for cell, holders in self._holders(group).items():
                self._survey.budget.tick()
                above = {
                    sup for name in holders for at in sides for sup in self._survey.above(name, at)
                }
                names = visible if cell in group.forced else visible & above
                found += (self.class_having(name, cell) for name in sorted(names))
        return found

    @cached_property
    def probes(self) -> dict[str, owl.Axiom | None]:
        """Classes with which one assertion gives a value of each kind, and what defines them."""
        found: dict[str, owl.Axiom | None] = {}
        for name in sorted(self._survey.signature.data_properties):
            group = self._survey.values[name]
            for cell in self._telling_cells(name, group):
                some = ex.ObjectSomeValuesFrom(role_of(name), group.class_of_sample(cell))
                having = self.class_having(name, cell)
                found[having] = None if cell.only else owl.SubClassOf(having, some)
        return found

    def _one_value_one_element(self, group: ValueClasses) -> Iterator[owl.Axiom]:
        """Elements for one given value are not merged, but a query must be able to join them."""
        if self._survey.joined:
            for cell, given in group.given.items():
                node = self.node(self._survey.joined[0], cell.samples[0])
                yield owl.SubClassOf(given, ex.ObjectOneOf((node,)))
            return
        for cell, names in self._holders(group).items():
            for name in sorted(names) if len(names) > 1 else ():
                for side in range(len(self._survey.sides)):
                    visible = sorted(
                        self._survey.above(name, side).keys()
                        & self._survey.signature.data_properties
                    )
                    if len(visible) < 2:
                        continue
                    roles, both = list(map(role_of, visible)), stand_in("joined", *visible)
                    each = tuple(ex.ObjectSomeValuesFrom(r, group.given[cell]) for r in roles)
                    joined = ex.ObjectSomeValuesFrom(both, group.given[cell])
                    yield owl.SubClassOf(ex.ObjectIntersectionOf(each), joined)
                    yield from (owl.SubObjectPropertyOf(both, role) for role in roles)

    def _holders(self, group: ValueClasses) -> dict[Cell, set[str]]:
        """The properties with which each given value is stated."""
        cells = {name: cell for cell, name in group.given.items()}
        found: dict[Cell, set[str]] = {cell: set() for cell in group.given}
        for values, names in group.usage.imposed.items():
            if cell := cells.get(group.class_of(values)):
                found[cell] |= names
        for literal, names in group.usage.literals.items() if cells else ():
            if isinstance(mark := group.mark(literal), Cell) and mark.only:
                found[mark] |= names
        return found

    def _telling_cells(self, name: str, group: ValueClasses) -> list[Cell]:
        """One cell of each kind that the axioms about this property tell apart."""
        above = {
            sup for side in range(len(self._survey.sides)) for sup in self._survey.above(name, side)
        }
        stated = (*group.usage.imposed.items(), *group.usage.tested.items())
        masks = [m for v, names in stated if not above.isdisjoint(names) for m in group.bounds(v)]
        kinds = [group.cells.everything]
        for mask in dict.fromkeys(masks):
            self._survey.budget.tick()
            kinds = [part for kind in kinds for part in (kind & mask, kind & ~mask) if part]
        found = (next((c for c in group.cells.members(k) if c.samples), None) for k in kinds)
        return sorted(filter(None, found), key=group.cells.numbers.__getitem__) if kinds[1:] else []
