"""Follows the derivation of a witness's answer back to the axioms that it used.

The result is only a guess for `justification` to test, so rare ways of deriving a concept are left
out, at no cost but time.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Set
from functools import cache, cached_property
from itertools import islice
from typing import NamedTuple

from insep_reasoner.axioms.model import Axiom, SubClassOf
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import (
    Dependency,
    dependency,
    derivable,
    is_definition,
    symbol,
)
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, roles_in
from insep_reasoner.saturation.materialisation import Saturator
from insep_reasoner.saturation.structure import Node, Place
from insep_reasoner.saturation.unfolding import Element, Individual, lineage

_MAX_STEPS = 5_000


class _Frame(NamedTuple):
    """A node where it stands: below `parent`, or as an individual at one stage of its growth."""

    place: Place
    parent: _Frame | None = None
    stage: int = 0


_Reason = tuple[int, int] | Place | None
"""The premises of an `Implies`, the successor that sent the concept, or None for the core."""


class Tracer:
    def __init__(self, saturator: Saturator) -> None:
        self.structure = saturator.structure
        self.theory = saturator.theory
        self.reasons = cache(self._replay)
        self.role_axioms = cache(self._role_axioms)

    @cached_property
    def owners(self) -> dict[tuple[frozenset[int], int], Axiom]:
        """The axiom behind each step from some symbols to another."""
        found: dict[tuple[frozenset[int], int], Axiom] = {}
        for axiom in self.theory.axioms:
            self.structure.budget.tick()
            for rule in self.theory.normaliser.rules(axiom):
                if not is_definition(rule, self.theory.vocabulary):
                    needs, gives = dependency(rule)
                    for result in gives:
                        found.setdefault((frozenset((TOP, *needs)), result), axiom)
        return found

    @cached_property
    def _about_roles(self) -> tuple[list[tuple[Dependency, Axiom]], list[tuple[int, Axiom]]]:
        """The role inclusions, and the properties that at-most restrictions count."""
        rules = self.theory.normaliser.rules
        found = [(r, a) for a in self.theory.axioms if type(a) is not SubClassOf for r in rules(a)]
        return (
            [(dependency(rule), axiom) for rule, axiom in found if type(rule) is nf.RoleInclusion],
            [(symbol(rule.role), axiom) for rule, axiom in found if type(rule) is nf.AtMost],
        )

    def _role_axioms(self, given: frozenset[int], wanted: frozenset[int]) -> list[Axiom]:
        """The role axioms on some way from the given properties to the wanted ones."""
        inclusions, limits = self._about_roles
        present = derivable([Dependency((), tuple(given)), *(step for step, _ in inclusions)])
        limits = [(role, axiom) for role, axiom in limits if role in present]
        usable = [(d, axiom) for d, axiom in inclusions if present.issuperset(d.needs)]
        needed = reach(
            [*wanted, *(role for role, _ in limits)],
            lambda role: (need for d, _ in usable if d.gives[0] == role for need in d.needs),
        )
        return [*(a for _, a in limits), *(a for d, a in usable if d.gives[0] in needed)]

    def _replay(self, node: Node) -> dict[int, _Reason]:
        """How each concept of the node came about, in the order it did."""
        unary, binary = self.theory.unary, self.theory.binary
        reasons: dict[int, _Reason] = {}
        bare = self.structure.node({node.filler})
        rounds: list[tuple[Place | None, Iterable[int]]] = [
            (None, (TOP, node.filler)),
            *bare.history,
            (None, sorted(node.core)),
            *node.history,
        ]
        for source, concepts in rounds:
            queue: list[tuple[int, _Reason]] = [(concept, source) for concept in concepts]
            for concept, reason in queue:
                if concept not in reasons:
                    reasons[concept] = reason
                    queue += ((found, (concept, TOP)) for found in unary.get(concept, ()))
                    partners = binary.get(concept, {})
                    for partner in sorted(partners.keys() & reasons.keys()):
                        queue += ((found, (concept, partner)) for found in partners[partner])
        return reasons


class Trace:
    """Collects the axioms behind some concepts and edges, on small data."""

    def __init__(self, tracer: Tracer, facts: Facts) -> None:
        self._tracer = tracer
        self._theory = tracer.theory
        self._pushes = tracer.structure.pushes
        self._axioms: dict[Axiom, None] = {}
        self._given = {symbol(role) for _, role, _ in facts.edges}
        self._wanted: set[int] = set()
        self._goals: list[tuple[_Frame, int]] = []
        self._senders: list[dict[int, tuple[_Frame, int]]] = []
        self._frames = self._propagated(facts)

    def concept(self, element: Element, concept: int) -> None:
        if frame := self._frame(element):
            self._goals.append((frame, concept))

    def clash(self) -> None:
        clashing = (frame for frame in self._frames.values() if BOTTOM in frame.place.node.type)
        self._goals += ((frame, BOTTOM) for frame in islice(clashing, 1))

    def edge(self, label: int) -> None:
        self._wanted.update(map(symbol, roles_in(label)))

    def axioms(self) -> list[Axiom]:
        seen: set[tuple[_Frame, int]] = set()
        while self._goals and len(seen) < _MAX_STEPS:
            goal = self._goals.pop()
            if goal[1] != TOP and goal not in seen:
                seen.add(goal)
                self._explain(*goal)
        roles = self._tracer.role_axioms(frozenset(self._given), frozenset(self._wanted))
        return list(dict.fromkeys([*roles, *self._axioms]))

    def _propagated(self, facts: Facts) -> dict[str, _Frame]:
        """Saturate the individuals again, noting who sent each concept."""
        label = self._theory.roles.label
        cores = {name: {TOP, *concepts} for name, concepts in facts.concepts.items()}
        for value in facts.values:
            cores[value.source].update(self._theory.value_concepts(value.property, value.value))
        senders: dict[str, dict[int, tuple[_Frame, int]]] = {name: {} for name in cores}

        def frame_of(name: str) -> _Frame:
            self._senders.append(senders[name])
            node = self._tracer.structure.node(cores[name] - {TOP} or {TOP})
            return _Frame(node.place(0), None, len(self._senders) - 1)

        frames = {name: frame_of(name) for name in cores}
        edges = [e for a, r, b in facts.edges for e in ((a, label(r), b), (b, label(r ^ 1), a))]
        stages = -1
        while stages < len(self._senders):
            stages = len(self._senders)
            for source, along, target in edges:
                for sender, way, sent in self._offers(frames[source], along):
                    if new := sent - frames[target].place.node.type - cores[target]:
                        senders[target].update(dict.fromkeys(new, (sender, way)))
                        cores[target] |= new
                        frames[target] = frame_of(target)
        return frames

    def _offers(self, source: _Frame, label: int) -> Iterator[tuple[_Frame, int, Set[int]]]:
        """What a neighbour gets along an edge or, with no label, by merging with a successor."""
        node = source.place.node
        yield source, label, self._pushes.along(label, node.type)
        for place in node.successors:
            if place.label & label & self._theory.counted:
                yield _Frame(place, source), 0, place.node.type

    def _frame(self, element: Element) -> _Frame | None:
        *copies, top = lineage(element)
        frame = self._frames.get(top.names[0]) if isinstance(top, Individual) else None
        for copy in reversed(copies):
            frame = frame and self._below(frame, copy.place)
        return frame

    def _below(self, parent: _Frame, place: Place) -> _Frame:
        """The frame of a successor, whose existence is then to be explained."""
        merged, node = place.label & self._theory.counted, place.node

        def is_its_demand(rule: nf.Exists) -> bool:
            label = self._theory.roles.label(rule.role)
            if label & merged:
                return label & place.label == label and rule.filler in node.type
            return (rule.filler, label) == (node.filler, place.label)

        self._demanded(parent, is_its_demand)
        return _Frame(place, parent)

    def _demanded(self, frame: _Frame, is_wanted: Callable[[nf.Exists], bool]) -> None:
        exists = self._theory.exists
        for premise in sorted(exists.keys() & frame.place.node.type):
            for rule in filter(is_wanted, exists[premise]):
                self._given.add(symbol(rule.role))
                self._use(frame, premise, TOP, symbol(rule.role))

    def _explain(self, frame: _Frame, concept: int) -> None:
        reason = self._tracer.reasons(frame.place.node).get(concept)
        if isinstance(reason, tuple):
            self._use(frame, *reason, concept)
        elif reason is not None:
            below = self._below(frame, reason)
            if BOTTOM in reason.node.type:
                self._goals.append((below, BOTTOM))
            else:
                self._sent(below, reason.up, concept)
                if concept in reason.node.absorbed:
                    self._demanded(below, lambda rule: rule.filler == concept)
        elif frame.parent is None:
            if sender := self._senders[frame.stage].get(concept):
                self._sent(*sender, concept)
        elif concept != frame.place.node.filler:
            self._sent(frame.parent, frame.place.label, concept)

    def _sent(self, sender: _Frame, label: int, concept: int) -> None:
        if not label and sender.parent is not None:
            self._goals.append((self._below(sender.parent, sender.place), concept))
        carriers = self._tracer.reasons(sender.place.node)
        for carrier, rule in islice(self._pushes.origins(concept, label, carriers), 1):
            self._goals.append((sender, carrier))
            if rule is not None:
                self._wanted.add(symbol(rule.role))
                self._note((carrier, symbol(rule.role)), rule.filler)

    def _use(self, frame: _Frame, premise: int, partner: int, result: int) -> None:
        self._goals += [(frame, premise), (frame, partner)]
        self._note((premise, partner), result)

    def _note(self, needs: tuple[int, ...], result: int) -> None:
        if axiom := self._tracer.owners.get((frozenset((TOP, *needs)), result)):
            self._axioms[axiom] = None
