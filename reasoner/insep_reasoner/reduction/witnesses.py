"""From a witness between two translations to one between the originals.

The translation lets data and queries treat a value like an individual, and leaves open what a value
is. So where that could matter, literals are tried until a replay on the originals confirms them.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import (
    Atom,
    ClassAtom,
    DataPropertyAtom,
    ObjectPropertyAtom,
    Term,
    Variable,
    terms,
)
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.axioms.stand_ins import group_of, is_stand_in
from insep_reasoner.datatypes.cells import Cell
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.reduction.replay import Originals
from insep_reasoner.reduction.translation import Reduction
from insep_reasoner.reduction.value_classes import ValueClasses
from insep_reasoner.results import Witness

_TRIED = 8
_Slot = tuple[str, int]
"""An individual of the data, as a value of one group of properties."""


def has_stand_ins(witness: Witness) -> bool:
    used = signature_of([*witness.atoms, *witness.data, *witness.context])
    names = *used.classes, *used.properties, *(name for _, name in witness.answer)
    return any(map(is_stand_in, names))


def _only_joins_by_values(witness: Witness) -> bool:
    """For a witness by cases, which a replay could not confirm. If values occur only as the ends
    of their edges, the proof holds whichever literals they are."""
    edges = [
        (a.predicate if isinstance(a, ObjectPropertyAtom) else a.property, a.source, a.target)
        for a in (*witness.atoms, *witness.data)
        if isinstance(a, ObjectPropertyAtom | owl.ObjectPropertyAssertion)
    ]
    members = [a.argument for a in witness.atoms if isinstance(a, ClassAtom)]
    members += (a.individual for a in witness.data if isinstance(a, owl.ClassAssertion))
    members += (end for role, *ends in edges for end in ends[: 1 if is_stand_in(role) else 2])
    members += (term for pair in witness.answer for term in pair)
    used = signature_of([*witness.atoms, *witness.data])
    return (
        bool(witness.constraints and witness.atoms)
        and not witness.context
        and len(set(filter(is_stand_in, used.properties))) == 1
        and not any(map(is_stand_in, used.classes | used.individuals))
        and {target for role, _, target in edges if is_stand_in(role)}.isdisjoint(members)
        and used.individuals.isdisjoint(signature_of(witness.constraints).individuals)
    )


class Restorer:
    """For witnesses that side `giver` answers, or clashes with, and the other does not."""

    def __init__(self, reduction: Reduction, originals: Originals, giver: int) -> None:
        self._reduction = reduction
        self._originals = originals
        self._giver = giver
        self._cells = {n: cell for group in reduction.groups for n, cell in group.samples.items()}
        self._known: dict[Witness, Witness | None] = {}

    def restored(self, witness: Witness) -> Witness | None:
        """None if no such witness is confirmed."""
        if not has_stand_ins(witness):
            return witness
        if witness not in self._known:
            self._known[witness] = self._search(witness)
        return self._known[witness]

    def _search(self, witness: Witness) -> Witness | None:
        if self._is_faithful(witness):
            return self._with_literals(witness, {})
        tried = dict.fromkeys(
            replace(self._with_literals(witness, literals), context=context)
            for literals in self._choices(witness.data)
            for context in self._contexts(witness.context)
        )
        if _only_joins_by_values(witness):
            refuted = (w for w in tried if self._originals.gives(1 - self._giver, w) is False)
            return next(refuted, None)
        return next(filter(None, map(self._confirmed, tried)), None)

    def _is_faithful(self, witness: Witness) -> bool:
        """Whether it only asks for values that exist, or that the left side cannot have by luck."""
        properties, literals = self._reduction.properties, self._reduction.literals
        added = signature_of([*witness.data, *witness.context])
        if any(map(is_stand_in, added.classes | added.properties)):
            return False
        edges = [a for a in witness.atoms if isinstance(a, ObjectPropertyAtom)]
        values = {
            a.target: properties[str(a.predicate)] for a in edges if a.predicate in properties
        }
        uses = Counter(term for atom in witness.atoms for term in terms(atom))
        given = {variable for variable, name in witness.answer if name in literals}
        names = [values[variable] for variable in values if variable in given]
        for atom in filter(_is_about_values, witness.atoms):
            name, cell = self._reduction.having.get(str(atom.predicate), ("", None))
            if not (cell and cell.only):
                return False
            names.append(name)
        groups = (self._reduction.values[name] for name in names)
        return (
            given <= values.keys()
            and all(uses[variable] == 1 for variable in values)
            and all(name in literals for v, name in witness.answer if v in values)
            and not any(group.is_tight or group.is_unclear for group in groups)
        )

    def _confirmed(self, witness: Witness) -> Witness | None:
        originals, giver = self._originals, self._giver
        clash = Witness("inconsistency", data=witness.data, context=witness.context)
        if witness.data and originals.gives(giver, clash):

            def clashes(kept: list[owl.Axiom]) -> bool:
                return bool(originals.gives(giver, replace(clash, data=tuple(kept))))

            witness = replace(clash, data=tuple(minimal_subset(clash.data, clashes)) or clash.data)
        elif not witness.atoms or not originals.gives(giver, witness):
            return None
        return witness if originals.gives(1 - giver, witness) is False else None

    def _slots(self, data: Sequence[owl.Axiom]) -> dict[_Slot, list[str]]:
        """Each value in the data, with its properties."""
        reduction, slots = self._reduction, dict[_Slot, list[str]]()
        for axiom in data:
            match axiom:
                case owl.ObjectPropertyAssertion(str() as role, _, target) if is_stand_in(role):
                    name = reduction.properties[role]
                    slots.setdefault((target, reduction.values[name].group), []).append(name)
                case owl.ClassAssertion(str() as probe, source) if probe in reduction.having:
                    name = reduction.having[probe][0]
                    slots[f"{probe} {source}", reduction.values[name].group] = [name]
        return slots

    def _choices(self, data: Sequence[owl.Axiom]) -> Iterator[dict[_Slot, ex.Literal]]:
        """Different elements get different values, as far as there are any."""
        reduction, slots = self._reduction, self._slots(data)
        options = {
            slot: self._likely(reduction.groups[slot[1]], names) for slot, names in slots.items()
        }
        for axiom in data:
            match axiom:
                case owl.ClassAssertion(str() as name, source) if name in reduction.having:
                    held, cell = reduction.having[name]
                    options[f"{name} {source}", reduction.values[held].group] = [cell.samples]
                case owl.ClassAssertion(str() as name, node) if name in self._cells:
                    if (slot := (node, group_of(name) or 0)) in options:
                        options[slot] = [self._cells[name].samples]
        for attempt in range(min(_TRIED, max(map(len, options.values()), default=1))):
            chosen: dict[_Slot, ex.Literal] = {}
            for slot, kinds in options.items():
                samples = kinds[attempt % len(kinds)]
                if not samples:
                    return
                chosen[slot] = next((s for s in samples if s not in chosen.values()), samples[0])
            yield chosen

    def _likely(self, group: ValueClasses, names: Sequence[str]) -> list[list[ex.Literal]]:
        """Samples of each cell: first those that fit the ranges, and set nothing off."""
        above = {s for name in names for s in self._reduction.above(name, 1 - self._giver)}
        imposed, tested = (
            [values for values, on in stated.items() if not above.isdisjoint(on)]
            for stated in (group.usage.imposed, group.usage.tested)
        )

        def cost(cell: Cell) -> tuple[int, ...]:
            bit = group.cells.mask([cell])
            misses = sum(not group.bounds(values)[0] & bit for values in imposed)
            return misses, sum(bool(group.bounds(v)[1] & bit) for v in tested), not cell.large

        cells = sorted((cell for cell in group.cells.cells if cell.samples), key=cost)
        fitting = filter(None, (group.members_of(v) for v in imposed if v in group.hazy))
        return [*islice(fitting, _TRIED // 2), *(cell.samples for cell in cells)]

    def _with_literals(self, witness: Witness, chosen: Mapping[_Slot, ex.Literal]) -> Witness:
        reduction = self._reduction
        data = tuple(dict.fromkeys(self._data(witness.data, chosen)))
        atoms = tuple(dict.fromkeys(self._atoms(witness, chosen)))
        used = {term for atom in atoms for term in terms(atom)}
        answer = tuple(
            (variable, name)
            for variable, name in witness.answer
            if variable in used and name not in reduction.literals
        )
        # The data introduces the individuals of the answer.
        missing = {name for _, name in answer} & signature_of(witness.data).individuals
        missing -= signature_of(data).individuals
        data += tuple(owl.ClassAssertion(ex.THING, name) for name in sorted(missing))
        return replace(witness, atoms=atoms, answer=answer, data=data)

    def _data(
        self, data: Sequence[owl.Axiom], chosen: Mapping[_Slot, ex.Literal]
    ) -> Iterator[owl.Axiom]:
        reduction = self._reduction
        for axiom in data:
            match axiom:
                case owl.ObjectPropertyAssertion(str() as role, source, node) if is_stand_in(role):
                    name = reduction.properties[role]
                case owl.ClassAssertion(str() as probe, source) if probe in reduction.having:
                    name, node = reduction.having[probe][0], f"{probe} {source}"
                case _:
                    if not is_stand_in(getattr(axiom, "type", None)):
                        yield axiom
                    continue
            value = chosen[node, reduction.values[name].group]
            yield owl.DataPropertyAssertion(name, source, value)

    def _atoms(self, witness: Witness, chosen: Mapping[_Slot, ex.Literal]) -> Iterator[Atom]:
        reduction, answer = self._reduction, dict[Term, str](witness.answer)
        classes = [atom for atom in witness.atoms if isinstance(atom, ClassAtom)]
        cells = {
            a.argument: self._cells[str(a.predicate)] for a in classes if a.predicate in self._cells
        }
        objects = {terms(a)[0] for a in witness.atoms if group_of(a.predicate) is None}
        objects.update(terms(a)[-1] for a in witness.atoms if not is_stand_in(a.predicate))

        def value(variable: Term, group: ValueClasses) -> Variable | ex.Literal:
            assert isinstance(variable, Variable)
            node, cell = answer.get(variable, ""), cells.get(variable)
            literal = reduction.literals.get(node) or chosen.get((node, group.group))
            if not literal and cell:
                literal = next((s for s in chosen.values() if s in cell.samples), None)
            is_taken = variable in objects or variable in answer
            return literal or (Variable(f"{variable.name}v") if is_taken else variable)

        for atom in witness.atoms:
            if not is_stand_in(atom.predicate):
                yield atom
            elif isinstance(atom, ClassAtom) and atom.predicate in reduction.having:
                name, cell = reduction.having[str(atom.predicate)]
                yield DataPropertyAtom(name, atom.argument, cell.samples[0])
            elif isinstance(atom, ObjectPropertyAtom):
                name = reduction.properties[str(atom.predicate)]
                yield DataPropertyAtom(
                    name, atom.source, value(atom.target, reduction.values[name])
                )

    def _contexts(self, context: Sequence[owl.Axiom]) -> Iterator[tuple[owl.Axiom, ...]]:
        """A context is one inclusion."""
        used = signature_of(context)
        if not any(map(is_stand_in, used.classes | used.properties)):
            yield tuple(context)
            return
        names = self._reduction.properties
        match context:
            case [owl.SubObjectPropertyOf(sub, sup)]:
                ends = [names.get(ex.property_name(role)) for role in (sub, sup)]
                if ends[0] and ends[1]:
                    yield (owl.SubDataPropertyOf(ends[0], ends[1]),)
            case [owl.SubClassOf(ex.ObjectSomeValuesFrom(ex.ObjectInverseOf(role)), sup)] if (
                role in names
            ):
                yield from ((axiom,) for axiom in self._on_values(names[role], sup))
            case [owl.SubClassOf(sub, sup)]:
                basics = [self._basic(part) for part in (sub, sup)]
                rest = signature_of(basics)
                if not any(map(is_stand_in, rest.classes | rest.properties)):
                    yield (owl.SubClassOf(*basics),)

    def _on_values(self, name: str, sup: ex.ClassExpression) -> Iterator[owl.Axiom]:
        match sup:
            case ex.ObjectSomeValuesFrom(ex.ObjectInverseOf(role)) if is_stand_in(role):
                yield owl.SubDataPropertyOf(name, self._reduction.properties[role])
            case str() if sup in self._cells:
                for literal in self._cells[sup].samples[:1]:
                    yield owl.DataPropertyRange(name, literal.datatype)
                    yield owl.DataPropertyRange(name, ex.DataOneOf((literal,)))

    def _basic(self, basic: ex.ClassExpression) -> ex.ClassExpression:
        match basic:
            case ex.ObjectSomeValuesFrom(str() as role) if is_stand_in(role):
                return ex.DataSomeValuesFrom(self._reduction.properties[role], ex.LITERAL)
            case str() if basic in self._reduction.having:
                name, cell = self._reduction.having[basic]
                return ex.DataHasValue(name, cell.samples[0])
        return basic


def _is_about_values(atom: Atom) -> bool:
    return isinstance(atom, ClassAtom) and is_stand_in(atom.predicate)
