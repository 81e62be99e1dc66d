"""A finite structure that the chase of any data over a signature maps into.

One vertex stands for all individuals, and has every visible class and role. One stands for all
successors with the same filler. A union gives all its cases, a clash stops nothing, and elements
that may be equal share a vertex.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from insep_reasoner.budget import Budget
from insep_reasoner.games.view import View
from insep_reasoner.modules.worlds import grow
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.vocabulary import TOP, converse, roles_in
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.walks import bits_in

INDIVIDUALS = -1
"""In the place of a filler."""
SEEN = -1
"""A concept for the ends of the paths that imply a visible role."""


class Link(NamedTuple):
    source: Summary
    role: int
    rule: nf.Exists | nf.Loop | None
    """None for an edge of the data, or of a safe rule."""


class Summary:
    """A vertex. A set of fillers is an integer with a bit for each."""

    __slots__ = ("arrived", "edges", "filler", "parents", "roles", "starts", "type", "walks")

    def __init__(self, filler: int | None) -> None:
        self.filler = filler
        """None unless all its elements are plain successors with this filler."""
        self.type: set[int] = set()
        self.edges: dict[int, list[tuple[Summary, Link]]] = {}
        """By their label as read from here, whichever way they go."""
        self.parents: list[Link] = []
        self.starts: dict[State, list[nf.Forall]] = {}
        self.walks: dict[State, int] = {}
        self.roles = self.arrived = 0

    def along(self, role: int) -> Iterator[tuple[Summary, Link]]:
        return (edge for label, edges in self.edges.items() if label >> role & 1 for edge in edges)


class Folding:
    def __init__(self, theory: Theory, view: View, budget: Budget) -> None:
        self.theory, self._view, self._tick = theory, view, budget.tick
        self.fillers = [SEEN, *{rule.filler: None for rule in theory.by_kind.get(nf.Forall, ())}]
        self.bit = {filler: 1 << at for at, filler in enumerate(self.fillers)}
        self.rules: list[nf.SafeRule] = []
        """Those that may apply."""
        self._shared: dict[int, int] = {INDIVIDUALS: INDIVIDUALS}
        """For the fillers of elements that may be equal to others, the least of the group."""
        self._saturate()
        while self._share():
            self._saturate()

    def counted(self, vertex: Summary) -> Iterator[tuple[nf.AtMost, list[tuple[Summary, Link]]]]:
        """The limits that an element may exceed, each with the edges that count."""
        for premise in sorted(self.theory.at_most.keys() & vertex.type):
            for limit in self.theory.at_most[premise]:
                edges = [edge for edge in vertex.along(limit.role) if limit.filler in edge[0].type]
                own = [link.rule for _, link in edges if link.source is vertex]
                # A plain successor has one parent, and a loop is listed from both of its ends.
                most = sum(rule.number if isinstance(rule, nf.Exists) else 1 for rule in own)
                most += len(own) < len(edges)
                if edges and (vertex.filler is None or most > limit.number):
                    yield limit, edges

    def _share(self) -> bool:
        """Note who may be equal. True if that is news."""
        keys = {vertex: key for key, vertex in self.vertices.items()}
        before, nominals = dict(self._shared), self.theory.nominals.keys()
        for vertex, key in keys.items():
            groups = [{keys[other] for other, _ in edges} for _, edges in self.counted(vertex)]
            groups += [] if nominals.isdisjoint(vertex.type) else [{key, INDIVIDUALS}]
            for group in groups:
                leaders = {self._shared.setdefault(member, member) for member in group}
                for member, leader in self._shared.items():
                    self._shared[member] = min(leaders) if leader in leaders else leader
        return self._shared != before

    def _saturate(self) -> None:
        self.vertices: dict[int, Summary] = {}
        self._news: deque[tuple[Summary, Iterable[int]]] = deque()
        self._moving: dict[tuple[Summary, State], None] = {}
        self.individuals = top = self._vertex(INDIVIDUALS)
        self._news.append((top, (*sorted(self._view.classes), *self.theory.nominals)))
        for role in roles_in(self._view.roles):
            self._connect(Link(top, role, None), top)
        waiting, self.rules = self.theory.safe_rules, []
        while self._news or self._moving:
            while self._news:
                self._tick()
                self._add(*self._news.popleft())
            moving, self._moving = self._moving, {}
            for vertex, state in moving:
                self._move(vertex, state)
            for rule in filter(self._may_apply, waiting):
                self.rules.append(rule)
                self._news.append((top, [concept for concept, _ in rule.head.classes]))
                for role, _, _ in rule.head.edges:
                    self._connect(Link(top, role, None), top)
            waiting = [rule for rule in waiting if rule not in self.rules]

    def _may_apply(self, rule: nf.SafeRule) -> bool:
        top, paths = self.individuals, self.theory.roles.complex
        return all(concept in top.type for concept, _ in rule.body.classes) and all(
            paths >> role & 1 or any(other is top for other, _ in top.along(role))
            for role, _, _ in rule.body.edges
        )

    def _vertex(self, filler: int) -> Summary:
        key = self._shared.get(filler, filler)
        if key not in self.vertices:
            vertex = self.vertices[key] = Summary(None if filler in self._shared else filler)
            self._news.append((vertex, (TOP,)))
            for role in roles_in(self._view.roles):
                self._start(vertex, nf.Forall(TOP, role, SEEN))
        return self.vertices[key]

    def _add(self, vertex: Summary, concepts: Iterable[int]) -> None:
        theory = self.theory
        for concept in theory.close(vertex.type, concepts):
            for rule in theory.foralls.get(concept, ()):
                self._start(vertex, rule)
            for demand in theory.exists.get(concept, ()):
                below = self._vertex(demand.filler)
                below.parents.append(link := Link(vertex, demand.role, demand))
                self._news.append((below, (demand.filler,)))
                self._connect(link, below)
            for loop in theory.loops.get(concept, ()):
                self._connect(Link(vertex, loop.role, loop), vertex)
            if options := theory.either.get(concept):
                self._news.append((vertex, options))

    def _start(self, vertex: Summary, rule: nf.Forall) -> None:
        state = self.theory.automata.start(rule.role)
        vertex.starts.setdefault(state, []).append(rule)
        if grow(vertex.walks, state, self.bit[rule.filler]) and state.roles & vertex.roles:
            self._moving[vertex, state] = None

    def _connect(self, link: Link, target: Summary) -> None:
        label = self.theory.roles.label(link.role)
        for start, way, end in (link.source, label, target), (target, converse(label), link.source):
            start.edges.setdefault(way, []).append((end, link))
            start.roles |= way
            self._moving.update({(start, s): None for s in start.walks if s.roles & way})
            if start is end:
                found = [rule.conclusion for rule in self.theory.on_loop if way >> rule.role & 1]
                self._news.append((start, found))

    def _move(self, vertex: Summary, state: State) -> None:
        self._tick()
        fillers = vertex.walks[state]
        for label, edges in vertex.edges.items():
            if label & state.roles and (after := self.theory.automata.step(state, label)):
                for other, _ in edges:
                    if after.accepting and (news := fillers & ~other.arrived):
                        other.arrived |= news
                        self._news.append((other, [self.fillers[at] for at in bits_in(news)]))
                    if grow(other.walks, after, fillers) and after.roles & other.roles:
                        self._moving[other, after] = None
