"""The elements of a materialisation: individuals, and copies of anonymous nodes below them."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterator
from functools import lru_cache
from typing import TypeAlias

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.structure import Structure

_DETOURS_KEPT = 2_000


class Individual(Place):
    """Several names mean that the knowledge base makes them equal."""

    __slots__ = ("copies", "names")
    parent = None
    neighbours: dict[Individual, int]  # type: ignore[assignment]

    def __init__(self, name: str, node: Node) -> None:
        super().__init__(node, 0)
        self.names = [name]
        self.neighbours = {}
        self.copies: dict[Place, Copy] | None = None

    @property
    def place(self) -> Place:
        return self

    @property
    def is_named(self) -> bool:
        return not all(map(is_blank, self.names))

    def own_successors(self) -> list[Place]:
        """The successors that a model needs: no neighbour can stand in for them."""
        node = self.node
        others = [(node.loop, node), *((label, b.node) for b, label in self.neighbours.items())]
        return [p for p in node.successors if not any(p.is_covered_by(*other) for other in others)]


class Copy:
    """An anonymous element. Without a parent it stands for any copy of its place."""

    __slots__ = ("copies", "parent", "place")

    def __init__(self, parent: Element | None, place: Place) -> None:
        self.parent = parent
        self.place = place
        self.copies: dict[Place, Copy] | None = None


Element: TypeAlias = Individual | Copy


def child(element: Element, place: Place) -> Copy:
    if element.copies is None:
        element.copies = {}
    if place not in element.copies:
        element.copies[place] = Copy(element, place)
    return element.copies[place]


def lineage(element: Element | None) -> Iterator[Element]:
    while element is not None:
        yield element
        element = element.parent


def beside(element: Element) -> Iterator[tuple[Element, int]]:
    """The adjacent elements other than children, with the label of the edge to each."""
    if element.place.node.loop:
        yield element, element.place.node.loop
    if isinstance(element, Individual):
        yield from element.neighbours.items()
    elif element.parent is not None:
        yield element.parent, element.place.up


def label_between(source: Element, target: Element) -> int:
    if source is target:
        return source.place.node.loop
    if target.parent is source:
        return target.place.label
    if source.parent is target:
        return source.place.up
    return source.place.neighbours.get(target.place, 0) if isinstance(target, Individual) else 0


_Visit = tuple[Place, State, int]
"""The last part has the roles that the path can use: without one, an edge allows no return."""


class Walker:
    """Follows the paths that imply a role."""

    def __init__(self, structure: Structure) -> None:
        self.automata = structure.theory.automata
        self._complex = structure.theory.roles.complex
        self._budget = structure.budget
        self._returns: Fixpoint[_Visit, frozenset[State]] = Fixpoint(
            self._states_on_return, frozenset(), structure.budget
        )
        self._detours = lru_cache(_DETOURS_KEPT)(self._after_detours)

    def ends(
        self, start: Element, role: int, enter: Callable[[Element, Place], bool] | None = None
    ) -> dict[Element, None]:
        """Where the role leads, among the elements above, beside and where `enter` allows.

        Detours through the other subtrees are summarised, so no path between these is missed.
        """
        step, alphabet = self.automata.step, self.automata.alphabet(role)
        seen = {(start, self.automata.start(role)): None}
        queue = list(seen)
        for element, state in queue:
            if not (roles := state.roles):
                continue
            node = element.place.node
            moves = [(b, step(state, label)) for b, label in beside(element) if label & roles]
            if enter is None:
                moves += [(element, back) for back in self._detours(node, state, alphabet)]
            for place in node.successors if enter else ():
                if not place.label & roles or (below := step(state, place.label)) is None:
                    continue
                if enter and enter(element, place):
                    moves.append((child(element, place), below))
                elif place.up & alphabet:
                    moves += [(element, back) for back in self._returns[place, below, alphabet]]
            for other, after in moves:
                if after is not None and (other, after) not in seen:
                    self._budget.tick()
                    seen[other, after] = None
                    queue.append((other, after))
        return {element: None for element, state in queue if state.accepting}

    def individuals(self, start: Element, role: int) -> list[Individual]:
        if not self._complex >> role & 1:
            adjacent = (other for other, label in beside(start) if label >> role & 1)
            return [other for other in adjacent if isinstance(other, Individual)]
        return [end for end in self.ends(start, role) if isinstance(end, Individual)]

    def _after_detours(self, node: Node, state: State, alphabet: int) -> list[State]:
        """The states on coming back from one successor's subtree."""
        found: dict[State, None] = {}
        for place in node.successors:
            if place.label & state.roles and place.up & alphabet:
                below = self.automata.step(state, place.label)
                assert below is not None, "the edge has one of its roles"
                found.update(dict.fromkeys(self._returns[place, below, alphabet]))
        return list(found)

    def _states_on_return(
        self, visit: _Visit
    ) -> Generator[_Visit, frozenset[State], frozenset[State]]:
        place, first, alphabet = visit
        step = self.automata.step
        seen, queue = {first}, [first]
        for state in queue:
            reached, roles = {step(state, place.node.loop)}, state.roles
            for successor in place.node.successors:
                if successor.label & roles and successor.up & alphabet:
                    below = step(state, successor.label)
                    if below is not None and below.waiting:
                        reached |= yield successor, below, alphabet
            fresh = [after for after in reached if after is not None and after not in seen]
            seen.update(fresh)
            queue += fresh
        return frozenset(filter(None, (step(state, place.up) for state in queue)))
