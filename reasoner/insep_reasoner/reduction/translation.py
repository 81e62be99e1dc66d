"""Ontologies in which data properties are object properties, and values are elements.

A model of the original is one of the translation once its values count as elements (see
`fresh_elements`), so whatever the translation entails, the original does. A model of the
translation is one of the original once those elements get real values (see `value_classes`), and
fresh values make no query true. So both have the same answers, if a query asks for a given value by
its class. Only cramped and hazy values are not fresh; for them, `comparisons` does more.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import is_dataclass, replace
from functools import cached_property
from typing import Any

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.data_use import Restriction, data_properties_of, groups_of
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.ontology import Ontology, is_assertion
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.axioms.stand_ins import group_of, is_stand_in, role_of, stand_in
from insep_reasoner.budget import Budget
from insep_reasoner.datatypes.cells import Cell
from insep_reasoner.errors import UnsupportedError
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.inclusions import basics
from insep_reasoner.reduction.bystanders import is_bystander
from insep_reasoner.reduction.fresh_elements import obstacles
from insep_reasoner.reduction.usage import Bound, Datatypes, Usage, bounds_in, note
from insep_reasoner.reduction.value_classes import ValueClasses
from insep_reasoner.results import Mode

_COUNTING = {
    ex.DataMinCardinality: ex.ObjectMinCardinality,
    ex.DataMaxCardinality: ex.ObjectMaxCardinality,
    ex.DataExactCardinality: ex.ObjectExactCardinality,
}


class NoReductionError(UnsupportedError):
    def __init__(self, reason: str, blocking: Sequence[owl.Axiom] = ()) -> None:
        super().__init__(reason)
        self.blocking = tuple(blocking)


class Reduction:
    """Translates the data properties of `signature`, and those linked to them, on all `sides`.

    For a query, `asked` has its literals with their properties, and `joined` the properties whose
    values it compares or returns.
    """

    def __init__(
        self,
        sides: Sequence[Ontology],
        signature: Signature,
        budget: Budget,
        *,
        asked: Sequence[tuple[str, ex.Literal]] = (),
        joined: Sequence[str] = (),
    ) -> None:
        self.sides, self.signature, self.budget = sides, signature, budget
        self._joined = joined
        self.literals: dict[str, ex.Literal] = {}
        """The value that each individual of the translation stands for."""
        self._nodes: dict[Hashable, str] = {}
        self._facts: dict[owl.Axiom, None] = {}
        self._distinct: dict[int, list[str]] = {}
        self.having: dict[str, tuple[str, Cell]] = {}
        """The classes that say that a property has a value in a cell."""
        try:
            self._survey(asked)
        except UnsupportedError as error:
            blocking = error.blocking if isinstance(error, NoReductionError) else ()
            raise NoReductionError(str(error), blocking) from None
        known = self.datatypes.map.value_of
        self._is_bystander = is_bystander(sides, self._about, self.values, known, budget)
        self._kinds: dict[tuple[str, str | Cell], str] = {}
        self._assertions: dict[int, owl.Axiom] = {}
        self._sources: dict[tuple[int, bool], dict[owl.Axiom, owl.Axiom]] = {}
        self.images = [
            {axiom: self._image(axiom, side) for axiom in about}
            for side, about in enumerate(self._about)
        ]
        """For each side, the axioms that the translation changes."""
        for cell in self.groups[0].given if joined else ():
            self.node(joined[0], cell.samples[0])
        self.properties = {role_of(name): name for name in self.values}

    def _survey(self, asked: Sequence[tuple[str, ex.Literal]]) -> None:
        used = [
            [(axiom, names) for axiom in side.axioms if (names := data_properties_of(axiom))]
            for side in self.sides
        ]
        groups = groups_of(self.signature.data_properties, (a for side in used for a, _ in side))
        if self._joined:
            groups = [[name for group in groups for name in group]]
        usages = [Usage(group) for group in groups]
        usage_of = {name: usage for usage in usages for name in usage.properties}
        self._about = [
            [axiom for axiom, names in side if not usage_of.keys().isdisjoint(names)]
            for side in used
        ]
        self._datatypes = [Datatypes(side.tbox) for side in self.sides]
        self.datatypes = first = self._datatypes[0]
        if ex.LITERAL in first.map.illegal or first.illegal != self._datatypes[-1].illegal:
            raise UnsupportedError("a datatype has a definition that OWL 2 DL forbids")
        self._definitions: list[dict[owl.Axiom, list[owl.Axiom]]] = [{} for _ in self.sides]
        for side, ontology in enumerate(self.sides):
            if blocking := obstacles(ontology.tbox, self.budget):
                reason = "some axioms tie every element to individuals, so values are not compared"
                raise NoReductionError(reason, blocking)
            for axiom in self._about[side]:
                self._note(axiom, side, usage_of)
        for name, literal in asked:
            if first.map.known(literal):
                note(usage_of[name], Bound(name, ex.DataOneOf((literal,)), 0, at_most=True))
            else:
                usage_of[name].literals.setdefault(literal, set()).add(name)
        self.groups = [
            ValueClasses(number, usage, first.map, self.budget, self._joined)
            for number, usage in enumerate(usages)
        ]
        self.values = {name: group for group in self.groups for name in group.usage.properties}

    def _note(self, axiom: owl.Axiom, side: int, usage_of: Mapping[str, Usage]) -> None:
        self.budget.tick()
        if type(axiom) is owl.DataPropertyAssertion:
            usage_of[axiom.property].literals.setdefault(axiom.value, set()).add(axiom.property)
            return
        if isinstance(axiom, owl.DisjointDataProperties):
            usage = usage_of[min(data_properties_of(axiom))]
            usage.separates, usage.axioms[axiom] = True, None
        datatypes = self._datatypes[side]
        for bound in bounds_in(axiom):
            if bound.property in usage_of:
                usage = usage_of[bound.property]
                note(usage, replace(bound, range=datatypes.unfolded(bound.range)))
                if bound.range != ex.LITERAL or bound.number > (not bound.at_most):
                    usage.axioms[axiom] = None
                if definitions := datatypes.definitions(bound.range):
                    self._definitions[side].setdefault(axiom, []).extend(definitions)

    def is_loose(self, mode: Mode) -> bool:
        """Whether a proof needs the translation `for_proof`. Asserted values are real already."""
        return any(g.to_preserve() for g in self.groups if mode != "kb" or g.usage.demanded)

    def question(
        self, *, for_proof: bool = False, probing: bool = False
    ) -> tuple[list[Ontology], Signature]:
        """With `probing`, one assertion can say all that there is to say about a value."""
        classes = {name for group in self.groups for name in group.samples}
        probes = self.probes if probing else {}
        classes.update(self._askable, probes)
        background = [*self.background(for_proof=for_proof), *filter(None, probes.values())]
        if for_proof:
            classes.update(*(group.to_preserve() for group in self.groups))
        roles = frozenset(map(role_of, self.signature.data_properties))
        sides = [self.ontology(side, background) for side in range(len(self.sides))]
        return sides, self.signature.objects() | Signature(frozenset(classes), roles)

    def ontology(self, side: int, background: Sequence[owl.Axiom]) -> Ontology:
        images, original = self.images[side], self.sides[side]
        axioms = [images.get(axiom, axiom) for axiom in original.axioms]
        nodes = Signature(individuals=frozenset(self.literals))
        return Ontology([*axioms, *background], original.declared | nodes)

    def background(self, *, for_proof: bool) -> list[owl.Axiom]:
        """What is true of values. Every side gets it."""
        found = [axiom for group in self.groups for axiom in group.axioms(for_proof=for_proof)]
        found += self._facts
        found += (owl.DifferentIndividuals(tuple(n)) for n in self._distinct.values() if n[1:])
        found += self._bridges()
        return [*found, *(a for group in self.groups for a in self._one_value_one_element(group))]

    def _bridges(self) -> Iterator[owl.Axiom]:
        """Keys and rules keep their data properties, so they stay guarded where they may apply."""
        every = (image for images in self.images for image in images.values())
        kept = [image for image in every if isinstance(image, owl.HasKey | owl.DLSafeRule)]
        heads = (atom for rule in kept if isinstance(rule, owl.DLSafeRule) for atom in rule.head)
        derived = signature_of(heads).data_properties
        for name in sorted(signature_of(kept).data_properties & self.values.keys()):
            valued = ex.DataSomeValuesFrom(name, ex.LITERAL)
            yield owl.ObjectPropertyDomain(role_of(name), valued)
            if name in derived:
                yield owl.SubClassOf(valued, ex.ObjectSomeValuesFrom(role_of(name), ex.THING))

    def chosen(self, individuals: frozenset[str] | None) -> frozenset[str] | None:
        """A query can name any literal."""
        return None if individuals is None else individuals.union(self.literals)

    def originals(self, axioms: Iterable[owl.Axiom], side: int) -> tuple[owl.Axiom, ...]:
        """With the datatype definitions that they rely on, and without the background."""
        own = self.sides[side]
        found = (self._source(axiom, side) or axiom for axiom in axioms)
        kept = [a for a in found if a in self.images[side] or a in own.axiom_set]
        needed = [each for axiom in kept for each in self._definitions[side].get(axiom, ())]
        return tuple(dict.fromkeys([*kept, *needed]))

    def is_respelled(self, axiom: owl.Axiom, side: int) -> bool:
        """Whether the other side says the same with other literals or ranges."""
        image = self.images[side].get(axiom)
        return image is not None and self._source(image, 1 - side) is not None

    def blamed(self, axioms: Sequence[owl.Axiom]) -> tuple[owl.Axiom, ...]:
        """The originals on any side. The background stands for the axioms that made it so."""
        sides = range(len(self.sides))
        found = [axiom for side in sides for axiom in self.originals(axioms, side)]
        foreign = (a for a in axioms if not any(self._source(a, side) for side in sides))
        for group in sorted({group_of(name) or 0 for name in _value_classes(foreign)}):
            found += self.groups[group].usage.axioms
        return tuple(dict.fromkeys(found))

    def node(self, name: str, literal: ex.Literal) -> str:
        """The individual for a value of a property. All spellings of one value get the same."""
        group, value = self.values[name], self.datatypes.map.known(literal)
        key = group.group, value or literal
        node = self._nodes.get(key)
        if node is None:
            node = self._nodes[key] = stand_in("literal", len(self._nodes))
            self.literals[node] = literal
            mark = group.cells.cell_of(value) if value and self._joined else group.mark(literal)
            if isinstance(mark, str) or group.samples:
                known = mark if isinstance(mark, str) else group.class_of_cell(mark)
                self._facts[owl.ClassAssertion(known, node)] = None
            if group.usage.merges and (value or group.is_plain(literal)):
                self._distinct.setdefault(group.group, []).append(node)
            if group.usage.merges:
                self._facts |= {owl.ClassAssertion(c, node): None for c in group.digits(literal)}
        return node

    def above(self, name: str, side: int) -> dict[str, None]:
        """A data property and those that include it."""
        return reach([name], lambda sub: self._inclusions[side].get(sub, ()))

    @cached_property
    def _inclusions(self) -> list[dict[str, list[str]]]:
        found: list[dict[str, list[str]]] = [{} for _ in self.sides]
        for side, about in enumerate(self._about):
            for axiom in about:
                if isinstance(axiom, owl.SubDataPropertyOf | owl.EquivalentDataProperties):
                    for basic in basics(axiom):
                        assert isinstance(basic, owl.SubDataPropertyOf)
                        found[side].setdefault(basic.sub, []).append(basic.sup)
        return found

    def _source(self, image: owl.Axiom, side: int) -> owl.Axiom | None:
        """Of two spellings of one axiom, the one that all sides have."""
        key = side, is_assertion(image)
        if key not in self._sources:
            images = self.images[side]
            table = self._sources[key] = {}
            for axiom, other in images.items():
                if is_assertion(other) == key[1] and table.setdefault(other, axiom) is not axiom:
                    table[other] = axiom if all(axiom in i for i in self.images) else table[other]
        return self._sources[key].get(image)

    def _image(self, axiom: owl.Axiom, side: int) -> owl.Axiom:
        """An assertion that the sides hold as one object stays one, which is quick to compare."""
        if type(axiom) is not owl.DataPropertyAssertion:
            return self._axiom(axiom, side)
        if id(axiom) not in self._assertions:
            self._assertions[id(axiom)] = self._axiom(axiom, side)
        return self._assertions[id(axiom)]

    def _axiom(self, axiom: owl.Axiom, side: int) -> owl.Axiom:
        self.budget.tick()
        match axiom:
            case owl.DataPropertyAssertion(name, source, literal):
                mark = self.values[name].mark(literal)
                if not (isinstance(mark, str) or self._joined) and mark.only:
                    return owl.ClassAssertion(self._having(name, mark), source)
                if self._is_bystander(axiom):
                    return owl.ClassAssertion(self._kind(name, mark), source)
                return owl.ObjectPropertyAssertion(role_of(name), source, self.node(name, literal))
            case owl.NegativeDataPropertyAssertion(name, source, literal):
                denied = ex.ObjectComplementOf(ex.DataHasValue(name, literal))
                return owl.ClassAssertion(self._part(denied, side), source)
            case owl.SubDataPropertyOf(sub, sup):
                return owl.SubObjectPropertyOf(role_of(sub), role_of(sup))
            case owl.EquivalentDataProperties(names):
                return owl.EquivalentObjectProperties(tuple(map(role_of, names)))
            case owl.DisjointDataProperties(names):
                return owl.DisjointObjectProperties(tuple(map(role_of, names)))
            case owl.DataPropertyDomain(name, domain) if name in self.values:
                return owl.ObjectPropertyDomain(role_of(name), self._part(domain, side))
            case owl.DataPropertyRange(name, values):
                return owl.ObjectPropertyRange(role_of(name), self._class(name, values, side))
            case owl.FunctionalDataProperty(name):
                return owl.FunctionalObjectProperty(role_of(name))
        image: owl.Axiom = self._part(axiom, side)
        return image

    def _having(self, name: str, cell: Cell) -> str:
        """The class of what has a value in a cell; if it has several, only data says so."""
        group = self.values[name]
        having = stand_in("has", group.cells.numbers[cell], name)
        if having not in self.having:
            self.having[having] = name, cell
            some = ex.ObjectSomeValuesFrom(role_of(name), group.class_of_cell(cell))
            if cell.only:
                self._facts[owl.EquivalentClasses((having, some))] = None
        return having

    def _kind(self, name: str, mark: str | Cell) -> str:
        """A class that gives some value like an asserted one."""
        if (name, mark) not in self._kinds:
            kind = self._kinds[name, mark] = stand_in("kind", len(self._kinds))
            group = self.values[name]
            filler = mark if isinstance(mark, str) else group.class_of_cell(mark)
            self._facts[owl.SubClassOf(kind, ex.ObjectSomeValuesFrom(role_of(name), filler))] = None
        return self._kinds[name, mark]

    def _part(self, part: Any, side: int) -> Any:
        if isinstance(part, tuple):
            return tuple(self._part(each, side) for each in part)
        if isinstance(part, Restriction):
            return self._restriction(part, side) if part.property in self.values else part
        if not is_dataclass(part) or isinstance(part, atoms.Variable | ex.Literal):
            return part
        construct: type = type(part)
        return construct(*(self._part(getattr(part, f.name), side) for f in fields_of(construct)))

    def _restriction(self, part: Restriction, side: int) -> ex.ClassExpression:
        name, role = part.property, role_of(part.property)
        match part:
            case ex.DataHasValue(_, literal):
                return self._restriction(
                    ex.DataSomeValuesFrom(name, ex.DataOneOf((literal,))), side
                )
            case ex.DataSomeValuesFrom(_, values):
                return ex.ObjectSomeValuesFrom(role, self._class(name, values, side))
            case ex.DataAllValuesFrom(_, values):
                return ex.ObjectAllValuesFrom(role, self._class(name, values, side))
            case ex.DataMinCardinality(0):
                return ex.THING
        counting: Any = _COUNTING[type(part)]
        image: ex.ClassExpression = counting(
            part.cardinality, role, self._class(name, part.range, side)
        )
        return image

    def _class(self, name: str, values: ex.DataRange, side: int) -> str:
        return self.values[name].class_of(self._datatypes[side].unfolded(values))

    def _one_value_one_element(self, group: ValueClasses) -> Iterator[owl.Axiom]:
        """Elements for one given value are not merged, but a query must be able to join them."""
        if self._joined:
            for cell, given in group.given.items():
                node = self._nodes[group.group, cell.only]
                yield owl.SubClassOf(given, ex.ObjectOneOf((node,)))
            return
        for cell, names in self._holders(group).items():
            for name in sorted(names) if len(names) > 1 else ():
                for side in range(len(self.sides)):
                    visible = sorted(self.above(name, side).keys() & self.signature.data_properties)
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

    @cached_property
    def _askable(self) -> list[str]:
        """A class for each given value with each property of the signature that can get it."""
        found, sides = list[str](), range(len(self.sides))
        for group in self.groups:
            visible = self.signature.data_properties.intersection(group.usage.properties)
            for cell, holders in self._holders(group).items():
                self.budget.tick()
                above = {sup for name in holders for at in sides for sup in self.above(name, at)}
                names = visible if cell in group.forced else visible & above
                found += (self._having(name, cell) for name in sorted(names))
        return found

    @cached_property
    def probes(self) -> dict[str, owl.Axiom | None]:
        """Classes with which one assertion gives a value of each kind, and what defines them."""
        found: dict[str, owl.Axiom | None] = {}
        for name in sorted(self.signature.data_properties):
            group = self.values[name]
            for cell in self._telling_cells(name, group):
                some = ex.ObjectSomeValuesFrom(role_of(name), group.class_of_cell(cell))
                having = self._having(name, cell)
                found[having] = None if cell.only else owl.SubClassOf(having, some)
        return found

    def _telling_cells(self, name: str, group: ValueClasses) -> list[Cell]:
        """One cell of each kind that the axioms about this property tell apart."""
        above = {sup for side in range(len(self.sides)) for sup in self.above(name, side)}
        stated = (*group.usage.imposed.items(), *group.usage.tested.items())
        masks = [m for v, names in stated if not above.isdisjoint(names) for m in group.bounds(v)]
        kinds = [group.cells.everything]
        for mask in dict.fromkeys(masks):
            self.budget.tick()
            kinds = [part for kind in kinds for part in (kind & mask, kind & ~mask) if part]
        found = (next((c for c in group.cells.members(k) if c.samples), None) for k in kinds)
        return sorted(filter(None, found), key=group.cells.numbers.__getitem__) if kinds[1:] else []


def _value_classes(axioms: Iterable[owl.Axiom]) -> list[str]:
    return [name for name in signature_of(axioms).classes if is_stand_in(name, "values")]
