"""Stars as clauses. A star is an element with the neighbours that its concepts call for.

The neighbours are names, or anonymous elements in *slots*. A star leaves out the element's other
neighbours, including its parent in an unravelling, so it is small whatever the model.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple, TypeAlias

from insep_reasoner.budget import Budget
from insep_reasoner.finite.concepts import TOP, Concept, Kind, Node, Role
from insep_reasoner.finite.proof.rules import Eventuality, Restriction, Rules
from insep_reasoner.finite.proof.sat import Solver

Cube: TypeAlias = frozenset[Concept]
"""A conjunction. It is a *type* if it decides all the concepts that neighbours can depend on."""
Fact: TypeAlias = tuple[str, Concept]
"""A concept that holds of a name."""


class Successor(NamedTuple):
    role: Role
    internal: bool
    serves: frozenset[Concept]
    """The eventualities to whose goal it is the next step."""
    cube: Cube


class Star(NamedTuple):
    type: Cube
    successors: tuple[Successor, ...]


class Selection(NamedTuple):
    """The successors with all of the properties given."""

    roles: tuple[Role, ...] | None = None
    internal: bool | None = None
    serving: Concept | None = None

    def of(self, star: Star) -> Iterator[Cube]:
        for role, internal, serves, cube in star.successors:
            fits = (self.roles is None or role in self.roles) and self.internal in (None, internal)
            if fits and (self.serving is None or self.serving in serves):
                yield cube


class Layout:
    """What all stars over some finished rules have in common."""

    def __init__(self, rules: Rules, inherited: Iterable[Concept]) -> None:
        self.rules = rules
        self.nominals = rules.nominals()
        demanded = {rule.role for rule in rules.at_least}
        self.roles = sorted(demanded.union(rule.role for rule in rules.eventualities))
        """The roles along which an element may need a neighbour."""
        self.counted = {rule.role for rule in rules.at_most}
        self.nearer = {
            (rule.concept, name): rules.concepts.intern(
                Node(Kind.NEARER, name, filler=rule.concept)
            )
            for rule in rules.eventualities
            for name in self.nominals
        }
        shared = {TOP, *inherited, *rules.rigid, *self.nearer.values()}
        for rule in (*rules.universals, *rules.at_least, *rules.at_most):
            shared.update((rule.concept, rule.filler))
        for concept, _, goal, guard in rules.eventualities:
            shared.update((concept, goal, guard))
        shared.update(rules.concepts[concept].filler for concept in rules.remote)
        if rules.scopes:
            refined = (Kind.REACH, Kind.MATCH, Kind.QUERY)
            shared.update(c for c in rules.required if rules.concepts[c].kind in refined)
        self.shared = sorted({abs(concept) for concept in shared})
        """The concepts that a type decides."""
        concepts = sorted({*self.shared, *map(abs, rules.required)})
        self.offsets = {concept: offset for offset, concept in enumerate(concepts)}
        self.preferred = [-c in rules.required and c not in rules.required for c in concepts]
        self.along = cache(self._along)

    def _along(self, role: Role) -> list[tuple[Concept, Concept, bool | None]]:
        """Across a `role`-edge, the first implies the second if the edge is internal as given."""
        found: list[tuple[Concept, Concept, bool | None]] = []
        for direction, forwards in ((role, True), (role.reversed(), False)):
            above = [*self.rules.roles.above(direction), direction._replace(internal=True)]
            for concept, along, filler, _ in self.rules.universals:
                if along in above:
                    pair = (concept, filler) if forwards else (-filler, -concept)
                    found.append((*pair, along.internal or None))
        # An edge from after a nominal to before it lies on a cycle.
        for after, before in self.rules.components.get(role.name, ()):
            found.append((before, -after, False) if role.inverse else (after, -before, False))
        return found


class Position:
    """The variables for the concepts of one element. `TOP` is false if the element is absent."""

    def __init__(self, layout: Layout, solver: Solver) -> None:
        self._layout = layout
        self._first = solver.variables(layout.preferred)

    def __getitem__(self, concept: Concept) -> int:
        variable = self._first + self._layout.offsets[abs(concept)]
        return variable if concept > 0 else -variable

    def type(self, model: frozenset[int]) -> Cube:
        return frozenset(c if self[c] in model else -c for c in self._layout.shared)


@dataclass(slots=True)
class Slot:
    role: Role
    position: Position
    fillers: tuple[Concept, ...]
    internal: int
    serves: dict[Concept, int] = field(default_factory=dict)


class Neighbour(NamedTuple):
    role: Role
    name: str
    position: Position
    edge: int


class Formula:
    def __init__(self, layout: Layout, names: Sequence[str], budget: Budget) -> None:
        self.layout = layout
        self.solver = Solver(budget)
        self.names = {name: Position(layout, self.solver) for name in names}
        self.slots: dict[Position, list[Slot]] = {}
        rules = layout.rules
        nodes = ((concept, rules.concepts[concept]) for concept in layout.offsets)
        self._nominals = {c: node.name for c, node in nodes if node.kind is Kind.NOMINAL}

    def element(self, name: str | None = None) -> Position:
        """Make a name, or a new anonymous element, satisfy the rules that need no neighbour."""
        position = Position(self.layout, self.solver) if name is None else self.names[name]
        absent = position[-TOP]
        for clause in self.layout.rules.clauses:
            self.solver.add(absent, *[position[concept] for concept in clause])
        for nominal, other in self._nominals.items():
            self.solver.add(absent, position[nominal if other == name else -nominal])
        for concept in self.layout.rules.remote:
            node = self.layout.rules.concepts[concept]
            there = self.names[node.name]
            if concept > 0:
                self.solver.add(absent, position[-concept], there[TOP])
                self.solver.add(absent, position[-concept], there[node.filler])
            else:
                self.solver.add(absent, position[-concept], there[-TOP], there[-node.filler])
        return position

    def connect(
        self, source: Position, role: Role, target: Position, *, on_cycle: bool = False
    ) -> int:
        """A variable for an edge to or from a name."""
        edge = self.solver.variable()
        self.solver.add(-edge, source[TOP])
        self.solver.add(-edge, target[TOP])
        self._across(edge, edge if on_cycle else self.solver.variable(), source, role, target)
        return edge

    def _across(
        self, edge: int, internal: int, source: Position, role: Role, target: Position
    ) -> None:
        for concept, filler, if_internal in self.layout.along(role):
            other_kind = [] if if_internal is None else [-internal if if_internal else internal]
            self.solver.add(-edge, *other_kind, source[-concept], target[filler])

    def surround(
        self, centre: Position, neighbours: Sequence[Neighbour]
    ) -> list[tuple[Concept, str, int]]:
        """Add the star. Returns the variables that say an eventuality goes on through a name."""
        rules, counted = self.layout.rules, self.layout.counted
        demands = [
            [
                self._slot(centre, rule.concept, rule.role, (rule.filler,))
                # Without an upper bound, one anonymous witness can be copied as often as needed.
                for _ in range(rule.number if rule.role in counted else 1)
            ]
            for rule in rules.at_least
        ]
        steps = [
            self._slot(centre, rule.concept, rule.role, (rule.concept, rule.guard))
            for rule in rules.eventualities
        ]
        slots = self.slots[centre] = [*(slot for own in demands for slot in own), *steps]
        for rule, own in zip(rules.at_least, demands, strict=True):
            unless = [centre[-TOP], centre[-rule.concept]]
            if rule.role not in counted:
                unless.append(own[0].position[TOP])
            witnesses = self._witnesses(rule, slots if rule.role in counted else (), neighbours)
            self.solver.at_least(rule.number, witnesses, unless)
        for rule in rules.at_most:
            witnesses = self._witnesses(rule, slots, neighbours)
            self.solver.at_most(rule.number, witnesses, [centre[-rule.concept]])
        exits = []
        for eventuality, step in zip(rules.eventualities, steps, strict=True):
            candidates = slots if eventuality.role in counted else [step]
            exits += self._postpone(centre, eventuality, candidates, neighbours)
        return exits

    def _slot(
        self, centre: Position, reason: Concept, role: Role, fillers: tuple[Concept, ...]
    ) -> Slot:
        slot = Slot(role, self.element(), fillers, self.solver.variable())
        position, unused = slot.position, slot.position[-TOP]
        for literal in (centre[TOP], centre[reason], *(position[filler] for filler in fillers)):
            self.solver.add(unused, literal)
        self._across(position[TOP], slot.internal, centre, role, position)
        for concept in self.layout.rules.rigid:
            self.solver.add(unused, centre[-concept], position[concept])
        return slot

    def _witnesses(
        self, rule: Restriction, slots: Sequence[Slot], neighbours: Sequence[Neighbour]
    ) -> list[int]:
        linked = [(slot.position[TOP], slot.position) for slot in slots if slot.role == rule.role]
        linked += [(other.edge, other.position) for other in neighbours if other.role == rule.role]
        return [self.solver.both(edge, position[rule.filler]) for edge, position in linked]

    def _postpone(
        self,
        centre: Position,
        rule: Eventuality,
        slots: Sequence[Slot],
        neighbours: Sequence[Neighbour],
    ) -> list[tuple[Concept, str, int]]:
        """Unless the goal holds, some neighbour is nearer to it."""
        solver, concept = self.solver, rule.concept
        options = [centre[-TOP], centre[-concept], centre[rule.goal]]

        def step(edge: int, position: Position) -> int:
            options.append(solver.variable())
            for literal in (centre[concept], edge, position[concept], position[rule.guard]):
                solver.add(-options[-1], literal)
            return options[-1]

        for slot in slots:
            if slot.role == rule.role:
                slot.serves[concept] = step(slot.position[TOP], slot.position)
                for name in self.layout.nominals:
                    nearer = self.layout.nearer[concept, name]
                    solver.add(-slot.serves[concept], slot.position[-nearer], centre[nearer])
        exits = [
            (concept, other.name, step(other.edge, other.position))
            for other in neighbours
            if other.role == rule.role
        ]
        solver.add(*options)
        return exits

    def exclude(self, cube: Cube, selection: Selection, unless: Sequence[int]) -> None:
        """None of the selected successors satisfies `cube`."""
        roles, internal, serving = selection
        for slots in self.slots.values():
            for slot in slots:
                if (roles is None or slot.role in roles) and serving in (None, *slot.serves):
                    clause = [slot.position[-concept] for concept in (TOP, *cube)]
                    if internal is not None:
                        clause.append(-slot.internal if internal else slot.internal)
                    if serving is not None:
                        clause.append(-slot.serves[serving])
                    self.solver.add(*unless, *clause)

    def star(self, centre: Position, model: frozenset[int]) -> Star:
        type_ = centre.type(model)
        used = [slot for slot in self.slots[centre] if slot.position[TOP] in model]
        return Star(type_, tuple(self._successor(type_, slot, model) for slot in used))

    def _successor(self, type_: Cube, slot: Slot, model: frozenset[int]) -> Successor:
        """The cube holds only what the star relies on, so that one type can fill many slots."""
        layout, rules = self.layout, self.layout.rules
        internal = slot.internal in model
        serves = frozenset(concept for concept, step in slot.serves.items() if step in model)
        cube = {*slot.fillers, *type_.intersection(rules.rigid)}
        for concept, filler, if_internal in layout.along(slot.role):
            if concept in type_ and if_internal in (None, internal):
                cube.add(filler)
        if slot.role in layout.counted:
            for sign, restrictions in ((1, rules.at_least), (-1, rules.at_most)):
                for concept, role, filler, _ in restrictions:
                    active = role == slot.role and concept in type_
                    if active and slot.position[sign * filler] in model:
                        cube.add(sign * filler)
        for concept in serves:
            cube.update((concept, rules.concepts[concept].guard))
            cube.update(type_.intersection(-layout.nearer[concept, a] for a in layout.nominals))
        return Successor(slot.role, internal, serves, frozenset(cube))
