"""Follows the derivation of a witness's answer back to the axioms that it used.

Rare ways of deriving something, such as rules and nominals, are not followed. A trace that meets
one is marked as incomplete, and is then only a guess for `justification` to test.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import islice, pairwise
from typing import Any, NamedTuple

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import is_definition
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse, label_of, roles_in
from insep_reasoner.saturation.materialisation import Saturator
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.propagation import Message
from insep_reasoner.saturation.structure import SEED
from insep_reasoner.saturation.unfolding import Element, Individual, lineage
from insep_reasoner.saturation.walks import as_bit, as_concepts, is_walk
from insep_reasoner.witnesses.derivations import Derivation
from insep_reasoner.witnesses.paths import RoleGrammar, Word

_MAX_STEPS = 5_000


@dataclass(eq=False, slots=True)
class _Frame:
    """A node where it stands: below `parent`, or as an individual at one stage of its growth."""

    place: Place
    parent: _Frame | None = None
    name: str = ""
    before: _Frame | None = None
    inbox: Sequence[_Letter] = ()
    """What made an individual grow from the frame `before`."""
    roles: tuple[int, ...] | None = None
    """Those of the edge from the parent, once that is explained."""


class _Letter(NamedTuple):
    sender: _Frame
    role: int | None
    """None if the sender is a successor that the individual turned out to be."""
    message: Message


class _Goal(NamedTuple):
    frame: _Frame
    item: int
    onwards: Word = ()
    """For a walk: the edges from here to where it arrives."""


class Tracer:
    """What all traces in one structure share."""

    def __init__(self, saturator: Saturator) -> None:
        self.saturator = saturator
        self.structure = saturator.structure
        self.theory = saturator.theory
        self.derivation = cache(self._derivation)

    @cached_property
    def _owners(self) -> dict[type, dict[Any, Axiom]]:
        found: dict[type, dict[Any, Axiom]] = {}
        rules, tick = self.theory.normaliser.rules, self.structure.budget.tick
        for axiom in reversed(self.theory.axioms):
            tick()
            for rule in rules(axiom):
                found.setdefault(type(rule), {})[rule] = axiom
        return found

    @cached_property
    def grammar(self) -> RoleGrammar:
        return RoleGrammar(self._owners.get(nf.RoleInclusion, {}).items())

    def owner(self, rule: nf.Rule) -> Axiom | None:
        return self._owners.get(type(rule), {}).get(rule)

    def _derivation(self, node: Node) -> Derivation:
        seed = None if node.label == SEED else self.derivation(self.structure.seed(node.filler))
        return Derivation(self.structure, node, seed)


class Trace:
    """Collects the axioms behind some concepts and paths, on small data."""

    def __init__(self, tracer: Tracer, facts: Facts) -> None:
        self._tracer = tracer
        self._theory = tracer.theory
        self._facts = facts
        self._axioms: dict[Axiom, None] = {}
        self._goals: list[_Goal] = []
        self._children: dict[tuple[_Frame, Place], _Frame] = {}
        self._frames = self._propagated()
        self.used = Facts({name: [] for name in facts.concepts})
        self.complete = True
        """Whether the axioms are known to give all that was asked for."""

    def concept(self, element: Element, concept: int) -> None:
        if frame := self._frame(element):
            self._goals.append(_Goal(frame, concept))

    def clash(self) -> None:
        clashing = [frame for frame in self._frames.values() if BOTTOM in frame.place.node.type]
        self._goals += [_Goal(frame, BOTTOM) for frame in clashing[:1]]
        self.complete &= bool(clashing)

    def path(self, elements: Sequence[Element], role: int) -> None:
        self._parse(tuple(self._step(*ends) for ends in pairwise(elements)), role)

    def implied_roles(self, label: int) -> None:
        """Why an edge that has the label's most specific roles has the others."""
        specific = self._theory.roles.reduced(label)
        for role in roles_in(label & ~label_of(specific)):
            self._parse((specific,), role)

    def axioms(self) -> list[Axiom]:
        seen: set[_Goal] = set()
        while self._goals and len(seen) < _MAX_STEPS:
            goal = self._goals.pop()
            if goal.item != TOP and goal not in seen:
                seen.add(goal)
                self.complete &= self._explain(goal)
        self.complete &= not self._goals
        return list(self._axioms)

    def _propagated(self) -> dict[str, _Frame]:
        """Saturate the individuals again, noting who sent what."""
        saturator, facts = self._tracer.saturator, self._facts
        given = {name: set(concepts) for name, concepts in facts.concepts.items()}
        for value in facts.values:
            given[value.source].update(self._theory.value_concepts(value.property, value.value))
        frames = {
            name: _Frame(
                saturator.extended(None, frozenset(concepts or {TOP})).place(0), None, name
            )
            for name, concepts in given.items()
        }
        edges = [e for a, role, b in facts.edges for e in ((a, role, b), (b, role ^ 1, a))]
        while True:
            inboxes: dict[str, list[_Letter]] = {}
            for source, role, target in edges:
                for letter in self._letters(frames[source], role):
                    if not frames[target].place.node.has(letter.message):
                        inboxes.setdefault(target, []).append(letter)
            for name, inbox in inboxes.items():
                node, walks = frames[name].place.node, 0
                for letter in inbox:
                    walks |= letter.message.walks
                concepts = frozenset().union(*(letter.message.concepts for letter in inbox))
                grown = saturator.extended(node, concepts - node.type, walks)
                frames[name] = _Frame(grown.place(0), None, name, frames[name], inbox)
            if not inboxes:
                return frames

    def _letters(self, source: _Frame, role: int) -> Iterator[_Letter]:
        node, label = source.place.node, self._theory.roles.label(role)
        yield _Letter(source, role, self._tracer.saturator.sent(node, label))
        for place in node.successors if label & self._theory.counted else ():
            if place.label & label & self._theory.counted:
                same = Message(frozenset(place.node.type), 0)
                yield _Letter(self._child(source, place), None, same)

    def _frame(self, element: Element) -> _Frame | None:
        *copies, top = lineage(element)
        frame = self._frames.get(top.names[0]) if isinstance(top, Individual) else None
        # Why two individuals are one is not followed.
        merged = isinstance(top, Individual) and len(top.names) > 1
        if frame is None or merged or frame.place.node is not top.place.node:
            self.complete = False
        for copy in reversed(copies) if frame else ():
            assert frame is not None
            frame = self._child(frame, copy.place)
            self._edge_into(frame)
        return frame

    def _child(self, parent: _Frame, place: Place) -> _Frame:
        if (parent, place) not in self._children:
            self._children[parent, place] = _Frame(place, parent)
        return self._children[parent, place]

    def _step(self, source: Element, target: Element) -> tuple[int, ...]:
        if source is target:
            frame = self._frame(source)
            return self._loop(frame) if frame else ()
        if target.parent is source or source.parent is target:
            frame = self._frame(target if target.parent is source else source)
            roles = self._edge_into(frame) if frame else ()
            return roles if target.parent is source else _back(roles)
        assert isinstance(source, Individual) and isinstance(target, Individual)
        edges = (e for a, r, b in self._facts.edges for e in ((a, r, b), (b, r ^ 1, a)))
        between = [(a, r, b) for a, r, b in edges if a in source.names and b in target.names]
        self.used.edges += between
        return tuple(role for _, role, _ in between)

    def _edge_into(self, frame: _Frame) -> tuple[int, ...]:
        """The roles of the edge from the parent, whose existence is then to be explained."""
        assert frame.parent is not None
        if frame.roles is None:
            label, node = frame.place.label, frame.place.node
            roles = self._demand(frame.parent, label, node.filler)
            is_sole = roles and not label & self._theory.counted
            frame.roles = roles if is_sole else self._merged(frame, roles)
        return frame.roles

    def _merged(self, frame: _Frame, own: tuple[int, ...]) -> tuple[int, ...]:
        """An at-most restriction may have made one successor of several."""
        assert frame.parent is not None
        parent, label, roles = frame.parent, frame.place.label, self._theory.roles
        alike = [
            rule
            for rule in self._demands(parent)
            if roles.label(rule.role) & label & self._theory.counted
            and rule.filler in frame.place.node.type
        ]
        if own and len(alike) == 1 and not frame.place.node.absorbed:
            return own
        self.complete = False
        for rule in alike:
            self._use(parent, rule, rule.premise)
        self._limits(parent, [rule.role for rule in alike])
        return tuple(rule.role for rule in alike)

    def _limits(self, frame: _Frame, roles: Sequence[int]) -> None:
        for limit in self._tracer.structure.limits(frame.place.node):
            for role in roles:
                if self._theory.roles.label(role) >> limit.role & 1:
                    self._use(frame, limit, limit.premise)
                    self._parse(((role,),), limit.role)

    def _demands(self, frame: _Frame) -> Iterator[nf.Exists]:
        """Those of a node, earliest first."""
        exists, known = self._theory.exists, self._tracer.derivation(frame.place.node).concepts
        return (rule for premise in filter(exists.__contains__, known) for rule in exists[premise])

    def _demand(self, frame: _Frame, label: int, filler: int | None) -> tuple[int, ...]:
        for rule in self._demands(frame):
            if filler in (None, rule.filler) and self._theory.roles.label(rule.role) == label:
                self._use(frame, rule, rule.premise)
                return (rule.role,)
        return ()

    def _loop(self, frame: _Frame) -> tuple[int, ...]:
        loops = self._theory.loops
        rules = [r for p in sorted(loops.keys() & frame.place.node.type) for r in loops[p]]
        for rule in rules:
            self._use(frame, rule, rule.premise)
        return tuple(way for rule in rules for way in (rule.role, rule.role ^ 1))

    def _explain(self, goal: _Goal) -> bool:
        """Add the goals that it follows from. False if they are not known."""
        frame, item, _ = goal
        derivation = self._tracer.derivation(frame.place.node)
        at, reason = derivation.stage_of(item), derivation.concepts.get(item)
        if at is None:
            return False
        if isinstance(reason, tuple):
            _, first, second = reason
            rule = nf.Implies(first, second, item)
            if self._tracer.owner(rule) is None:
                rule = nf.Implies(second, first, item)
            self._use(frame, rule, first, second)
            return True
        source, message, _, in_seed = derivation.stages[at]
        if is_walk(item) and not message.walks & as_bit(item):
            return self._started(goal, derivation)
        if isinstance(source, Place):
            return self._from_below(goal, self._child(frame, source))
        if source is not None:
            return self._from_echo(goal, source) if source else self._from_loop(goal)
        if in_seed:
            return frame.parent is not None or self._given(frame, item)
        if frame.parent is None:
            return self._from_data(goal)
        return self._sent(frame.parent, frame.place.label, self._edge_into(frame), goal)

    def _started(self, goal: _Goal, derivation: Derivation) -> bool:
        starts, bit = self._tracer.structure.propagation.starts, as_bit(goal.item)
        premise = next((c for c in derivation.concepts if starts.get(c, 0) & bit), None)
        if premise is not None and self._start(premise, goal):
            self._goals.append(_Goal(goal.frame, premise))
            return True
        return False

    def _start(self, premise: int, goal: _Goal) -> bool:
        theory, propagation = self._theory, self._tracer.structure.propagation
        for rule in filter(propagation.follows_paths, theory.foralls[premise]):
            if theory.walks.start(rule.role, rule.filler) == as_bit(goal.item):
                self._use(goal.frame, rule)
                self._parse(goal.onwards, rule.role)
                return True
        return False

    def _from_below(self, goal: _Goal, child: _Frame) -> bool:
        roles, node = self._edge_into(child), child.place.node
        if goal.item == BOTTOM and BOTTOM in node.type:
            self._goals.append(_Goal(child, BOTTOM))
            return True
        if goal.item in node.absorbed:
            for rule in self._demands(child):
                if rule.filler == goal.item:
                    self._use(child, rule, rule.premise)
                    self._limits(child, [rule.role, *_back(roles)])
            return False
        return self._sent(child, child.place.up, _back(roles), goal)

    def _from_loop(self, goal: _Goal) -> bool:
        frame, roles = goal.frame, self._loop(goal.frame)
        for rule in self._theory.on_loop:
            if rule.conclusion == goal.item:
                self._use(frame, rule)
                self._parse((roles,), rule.role)
                return True
        return self._sent(frame, frame.place.node.loop, roles, goal)

    def _from_echo(self, goal: _Goal, label: int) -> bool:
        """A walk that came back had gone down as a walk, or was started by a concept that had."""
        roles, starts = (
            self._demand(goal.frame, label, None),
            self._tracer.structure.propagation.starts,
        )
        below = self._theory.walks.sources(converse(label), goal.item)
        sent = self._tracer.saturator.sent(goal.frame.place.node, label)
        ways = [(walk, walk) for walk in as_concepts(below & sent.walks)]
        for concept in sorted(starts.keys() & sent.concepts):
            ways += ((concept, walk) for walk in as_concepts(below & starts[concept]))
        found = [(s, down, up) for down, up in ways if (s := self._source(goal.frame, label, down))]
        if not found:
            return False
        _, down, up = min(found)
        back = _Goal(goal.frame, up, (_back(roles), *goal.onwards))
        if down == up:
            return self._sent(goal.frame, label, roles, back)
        return self._start(down, back) and self._sent(
            goal.frame, label, roles, _Goal(goal.frame, down)
        )

    def _from_data(self, goal: _Goal) -> bool:
        frame, item, _ = goal
        if frame.before is None:
            return self._given(frame, item)
        if _holds(item, frame.before.place.node.type, frame.before.place.node.walks):
            self._goals.append(goal._replace(frame=frame.before))
            return True
        for sender, role, message in frame.inbox:
            if _holds(item, message.concepts, message.walks):
                if role is not None:
                    self.used.edges.append((sender.name, role, frame.name))
                    return self._sent(sender, self._theory.roles.label(role), (role,), goal)
                assert sender.parent is not None
                self._goals.append(_Goal(sender, item))
                stated = (way for _, role, _ in self._facts.edges for way in (role, role ^ 1))
                self._limits(sender.parent, [*self._edge_into(sender), *stated])
                break
        return False

    def _given(self, frame: _Frame, concept: int) -> bool:
        if frame.before is not None:
            self._goals.append(_Goal(frame.before, concept))
            return True
        if concept not in self._facts.concepts[frame.name]:
            return False
        self.used.concepts[frame.name].append(concept)
        return True

    def _source(self, sender: _Frame, label: int, item: int) -> tuple[int, int] | None:
        """The earliest item that sends this one along the edge, after its stage."""
        senders = sender.place.node.senders
        concepts = [c for c in senders if not is_walk(item) and self._one_edge(c, label, item)]
        walks = self._theory.walks.sources(label, item)
        return self._tracer.derivation(sender.place.node).earliest(concepts, walks)

    def _one_edge(self, premise: int, label: int, filler: int) -> list[nf.Forall]:
        rules = self._theory.foralls[premise]
        return list(islice((r for r in rules if r.filler == filler and label >> r.role & 1), 1))

    def _sent(self, sender: _Frame, label: int, roles: tuple[int, ...], goal: _Goal) -> bool:
        found = self._source(sender, label, goal.item)
        if found is None:
            return False
        source = found[1]
        if is_walk(source):
            self._goals.append(_Goal(sender, source, (roles, *goal.onwards)))
        else:
            (rule,) = self._one_edge(source, label, goal.item)
            self._use(sender, rule, source)
            self._parse((roles,), rule.role)
        return True

    def _use(self, frame: _Frame, rule: nf.Rule, *premises: int) -> None:
        self._goals += [_Goal(frame, premise) for premise in premises]
        # Each axiom that uses a fresh name has its definition.
        if not is_definition(rule, self._theory.vocabulary):
            if axiom := self._tracer.owner(rule):
                self._axioms[axiom] = None
            else:
                self.complete = False

    def _parse(self, word: Word, role: int) -> None:
        axioms = self._tracer.grammar.axioms(word, role) if word else None
        self._axioms.update(dict.fromkeys(axioms or ()))
        self.complete &= axioms is not None


def _back(roles: tuple[int, ...]) -> tuple[int, ...]:
    return tuple(role ^ 1 for role in roles)


def _holds(item: int, concepts: set[int] | frozenset[int], walks: int) -> bool:
    return bool(walks & as_bit(item)) if is_walk(item) else item in concepts
