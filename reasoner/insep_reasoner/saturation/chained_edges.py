"""The edges that chains derive between individuals, for all complex roles in one search.

Each role sends a walk with itself as filler. A path may make detours through anonymous elements,
and what becomes of a set of walks below a place is computed once.
"""

from __future__ import annotations

from collections.abc import Generator
from functools import cache

from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.vocabulary import converse, label_of, roles_in
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.structure import Structure
from insep_reasoner.saturation.unfolding import Individual
from insep_reasoner.saturation.walks import Walks

_Visit = tuple[Node, int]


class ChainedEdges:
    def __init__(self, structure: Structure) -> None:
        self._automata = structure.theory.automata
        self._complex = structure.theory.roles.complex
        self._budget = structure.budget
        self._walks = Walks(self._automata)
        self._after_detours: Fixpoint[_Visit, int] = Fixpoint(self._with_detours, 0, self._budget)
        self._started = cache(self._start)
        self._moved = cache(self._move)
        self._entering = cache(self._enter)
        self._returning = cache(self._roles_with_paths_along)

    def leaving(self, source: Individual, roles: int) -> dict[Individual, int]:
        """For each end, those of the complex `roles` that lead there."""
        ends: dict[Individual, int] = {}
        walks_at = {source: self._started(roles & self._complex)}
        pending = {source: None}
        while pending:
            self._budget.tick()
            individual = pending.popitem()[0]
            node = individual.node
            walks = walks_at[individual] = self._after_detours[node, walks_at[individual]]
            arrivals = [
                (individual, self._moved(place.up, self._after_detours[place.node, below]))
                for place in node.successors
                if (below := self._entering(place.label, walks))
            ]
            edges = (individual, node.loop), *individual.neighbours.items()
            arrivals += ((end, self._moved(label, walks)) for end, label in edges if label)
            for end, (arrived, going_on) in arrivals:
                ends[end] = ends.get(end, 0) | arrived
                if going_on & ~walks_at.get(end, 0):
                    walks_at[end] = walks_at.get(end, 0) | going_on
                    pending[end] = None
        return ends

    def _with_detours(self, visit: _Visit) -> Generator[_Visit, int, int]:
        """The walks at a node, with what they become on paths that end there and stay below."""
        (node, walks), before = visit, 0
        while walks != before:
            before = walks
            if node.loop:
                walks |= self._moved(node.loop, before)[1]
            for place in node.successors:
                if below := self._entering(place.label, before):
                    walks |= self._moved(place.up, below | (yield place.node, below))[1]
        return walks

    def _start(self, roles: int) -> int:
        return sum(self._walks.start(role, role) for role in roles_in(roles))

    def _move(self, label: int, walks: int) -> tuple[int, int]:
        """The roles that arrive, and the walks that go on."""
        arrived, going_on = self._walks.moved(label, walks & self._walks.moves(label).mask)
        return label_of(arrived), going_on

    def _enter(self, label: int, walks: int) -> int:
        """Only those that could take the edge back."""
        return self._walks.towards(self._returning(converse(label)), self._moved(label, walks)[1])

    def _roles_with_paths_along(self, label: int) -> int:
        alphabet = self._automata.alphabet
        return label_of(role for role in roles_in(self._complex) if alphabet(role) & label)
