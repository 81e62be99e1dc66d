"""Concepts of ALCOIQ with closures, interned as integers. The complement of `c` is `-c`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from enum import Enum, auto
from typing import NamedTuple, TypeAlias

from insep_reasoner.budget import Budget

Concept: TypeAlias = int
TOP: Concept = 1
BOTTOM: Concept = -1


class Role(NamedTuple):
    name: str
    inverse: bool = False
    internal: bool = False
    """Only the edges that lie on a cycle of this role."""

    def reversed(self) -> Role:
        return self._replace(inverse=not self.inverse)


class Link(NamedTuple):
    """A binary query atom between two numbered variables; `closed` if it is over `role*`."""

    source: int
    target: int
    role: str
    closed: bool
    internal: bool = False
    """Its ends must also lie in one strongly connected component."""

    def opposite(self, end: int) -> int:
        return self.target if end == self.source else self.source


class Pattern(NamedTuple):
    """A conjunctive query whose variables may be labelled with any concept."""

    links: tuple[Link, ...] = ()
    labels: tuple[tuple[int, Concept], ...] = ()


class Kind(Enum):
    AND = auto()
    CLASS = auto()
    NOMINAL = auto()
    DATA = auto()
    """A restriction on a data property that only an element with a value can satisfy."""
    SELF = auto()
    AT_LEAST = auto()
    REACH = auto()
    """At least `number` fillers are `role*`-reachable, by steps that all lead into `guard`."""
    SOMEWHERE = auto()
    QUERY = auto()
    """`pattern` has a match."""
    MATCH = auto()
    """`pattern` has a match that puts the variable `HERE` on this element."""
    AT = auto()
    """The individual `name` exists and satisfies `filler`."""
    COUNTS = auto()
    """The at-most restriction `filler` holds here, and counts the individual `name`."""
    NEARER = auto()
    """The individual `name` is nearer than this element to fulfilling the eventuality `filler`."""


class Node(NamedTuple):
    kind: Kind
    name: str = ""
    operands: tuple[Concept, ...] = ()
    number: int = 0
    role: Role = Role("")
    filler: Concept = TOP
    guard: Concept = TOP
    pattern: Pattern = Pattern()


class Concepts:
    """The table of concepts. A concept's parts always have smaller numbers than it has."""

    def __init__(self) -> None:
        self._nodes = [Node(Kind.AND), Node(Kind.AND)]
        self._numbers = {Node(Kind.AND): TOP}

    def __len__(self) -> int:
        return len(self._nodes) - 1

    def __getitem__(self, concept: Concept) -> Node:
        return self._nodes[abs(concept)]

    def intern(self, node: Node) -> Concept:
        number = self._numbers.setdefault(node, len(self._nodes))
        if number == len(self._nodes):
            self._nodes.append(node)
        return number

    def nominal(self, individual: str) -> Concept:
        return self.intern(Node(Kind.NOMINAL, individual))

    def all_of(self, operands: Iterable[Concept]) -> Concept:
        flat: set[Concept] = set()
        for operand in operands:
            node = self[operand]
            flat.update(node.operands if operand > 0 and node.kind is Kind.AND else (operand,))
        if BOTTOM in flat or any(-operand in flat for operand in flat):
            return BOTTOM
        if len(flat) == 1:
            return flat.pop()
        return self.intern(Node(Kind.AND, operands=tuple(sorted(flat))))

    def any_of(self, operands: Iterable[Concept]) -> Concept:
        return -self.all_of(-operand for operand in operands)

    def several_of(self, number: int, operands: Sequence[Concept], budget: Budget) -> Concept:
        """At least `number` of the operands hold."""
        if number > len(operands):
            return BOTTOM
        counts = [TOP] + [BOTTOM] * number
        for operand in operands:
            for count in range(number, 0, -1):
                budget.tick()
                raised = self.all_of((counts[count - 1], operand))
                counts[count] = self.any_of((counts[count], raised))
        return counts[number]

    def at_least(self, number: int, role: Role, filler: Concept) -> Concept:
        if number == 0 or filler == BOTTOM:
            return TOP if number == 0 else BOTTOM
        return self.intern(Node(Kind.AT_LEAST, number=number, role=role, filler=filler))

    def reach(self, number: int, role: Role, filler: Concept, guard: Concept = TOP) -> Concept:
        if number == 0 or (number == 1 and filler == TOP):
            return TOP
        if filler == BOTTOM:
            return BOTTOM
        return self.intern(Node(Kind.REACH, number=number, role=role, filler=filler, guard=guard))

    def some(self, role: Role, filler: Concept, *, closed: bool = False) -> Concept:
        return self.reach(1, role, filler) if closed else self.at_least(1, role, filler)

    def at(self, individual: str, filler: Concept) -> Concept:
        return BOTTOM if filler == BOTTOM else self.intern(Node(Kind.AT, individual, filler=filler))

    def somewhere(self, filler: Concept) -> Concept:
        return filler if abs(filler) == TOP else self.intern(Node(Kind.SOMEWHERE, filler=filler))
