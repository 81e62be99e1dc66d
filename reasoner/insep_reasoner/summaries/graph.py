"""A summary under the rules that only add facts. `methods.summary` has the argument.

A piece of work leaves its queue only once it is done, and may be done twice. So a summary that a
limit has stopped can go on.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Hashable, Iterable, Mapping
from functools import cache, reduce

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.rules import Exists
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse, roles_in
from insep_reasoner.saturation.propagation import Message
from insep_reasoner.saturation.walks import as_bit, is_walk
from insep_reasoner.summaries.guesses import Guesses, Image
from insep_reasoner.summaries.knowledge import Known
from insep_reasoner.summaries.sites import Asserted, Batch, Choice, Edge, Hints, Origin, Site, Step

_CASES_PER_FACT, _CASES_IN_DETAIL = 4, 64
"""Beyond that, two give way to what they have in common."""


class Summary:
    def __init__(
        self, comparison: Comparison, asserted: Asserted, guesses: Guesses, hints: Hints
    ) -> None:
        self.left, self.right = comparison.left.theory, comparison.right.theory
        self.view, self.budget = comparison.view, comparison.budget
        self.knowledge = knowledge = guesses.knowledge
        self.doubts: list[Step] = []
        """How right may come to a fact that an image must have, and is not known to."""
        self.blurred: set[int] = set()
        """The facts that had too many cases."""
        self.changes = 0
        """Grows with each change to a site or an edge."""
        self._guesses, self._hints = guesses, hints
        self._propagation = comparison.right.plain.structure.propagation
        self._expanded, self._closure = cache(Message.expanded), cache(self.right.closure)
        self._successors: dict[Hashable, Site] = {}
        self._edges: dict[Hashable, tuple[Edge, Edge]] = {}
        self._given: deque[tuple[Site, Known, Collection[int], Step]] = deque()
        self._news: dict[tuple[Site, Known], list[int]] = {}
        self._again: dict[tuple[Site, Known, int], None] = {}
        self._unsent: deque[tuple[Site, Edge]] = deque()
        self.named = Site(has_one_parent=False)
        self.give(self.named, knowledge.nothing, [TOP], Step())
        for concept in sorted(asserted.classes.union(self.right.nominals)):
            self.give(self.named, knowledge.alone(concept), [concept], Step(is_asserted=True))
        for role in roles_in(asserted.roles):
            labels = self.right.roles.label(role), self.left.roles.label(role)
            edge = Edge(self.named, *labels, knowledge.nothing, asserted=role)
            self.connect(self.named, knowledge.nothing, edge)

    def sites(self) -> list[Site]:
        return [site for site in (self.named, *self._successors.values()) if not site.merged_into]

    def reached_nominals(self) -> list[str]:
        """The individuals that a successor may turn out to be."""
        merged = [site for site in self._successors.values() if site.merged_into]
        return [n for c, n in self.right.nominals.items() if any(c in s.facts for s in merged)]

    def is_settled(self) -> bool:
        return not (self._given or self._news or self._again or self._unsent)

    def work(self) -> None:
        """Until it is settled, or has a new doubt."""
        doubts = len(self.doubts)
        while len(self.doubts) == doubts:
            self.budget.tick()
            if self._given:
                self._take(*self._given[0])
                self._given.popleft()
            elif self._news:
                site, known = key = next(iter(self._news))
                if not site.merged_into:
                    cases = ((fact, site.facts[fact]) for fact in self._news[key])
                    self._apply(site, known, {f: all_[known] for f, all_ in cases if known in all_})
                del self._news[key]
            elif self._again:
                (site, known, premise), _ = self._again.popitem()
                self._news[site, known] = [premise]
            elif self._unsent:
                site, edge = self._unsent[0]
                for batch in site.current().batches():
                    self._send(batch, edge.label, [edge])
                self._unsent.popleft()
            else:
                return

    def give(self, site: Site, known: Known, facts: Collection[int], step: Step) -> None:
        """Nothing is given where the image could not exist."""
        if BOTTOM not in known.type:
            self._given.append((site, known, facts, step))

    def connect(self, site: Site, known: Known, edge: Edge) -> None:
        """Of an edge that is there already, only what is known both times stays."""
        key = site, edge.end, edge.label, edge.kept, edge.rule, edge.start, edge.stays
        if key not in self._edges:
            back = Edge(site, converse(edge.label), converse(edge.kept), known, edge.premises)
            back.asserted = None if edge.asserted is None else edge.asserted ^ 1
            back.stays = edge.stays
            self._edges[key] = edge, back
            self._list(site, edge)
            self._list(edge.target, back)
            if isinstance(edge.rule, Exists):
                edge.made_by = back.made_by = edge.rule
                edge.end.parents.append(back)
                self._guess_again(edge.end)
            return
        forth, back = self._edges[key]
        for source, old, new in (site, forth, edge.known), (edge.end, back, known):
            if not old.known.is_within(new):
                old.known, old.premises = self.knowledge.either(old.known, new), edge.premises
                self._unsent.append((source, old))
                self.changes += 1
                self._guess_again(source)

    def merge(self, first: Site, second: Site) -> None:
        """Elements of the two may become one, if they have the same image."""
        first, second = first.current(), second.current()
        if second is self.named:
            first, second = second, first
        self.changes += first.has_one_parent or first is not second
        if first.has_one_parent:
            first.has_one_parent = False
            self._guess_again(first)
        if first is second:
            return
        second.merged_into = first
        for edge in second.each_edge():
            self._list(first, edge)
        for fact, cases in second.facts.items():
            for known, origin in cases.items():
                self.give(first, known, [fact], Step((origin,), is_merge=True))

    def _take(self, site: Site, given: Known, facts: Collection[int], step: Step) -> None:
        site = site.current()
        table, unary = site.facts, self.right.unary
        covers: dict[Known, bool] = {}
        for fact in facts:
            cases, known = table.get(fact), given
            if cases and _is_covered(given, cases, covers):
                continue
            if fact >= 0 and fact not in known.type:
                known = self._closer_look(known, fact)
                if BOTTOM in known.type or (cases and _is_covered(known, cases, {})):
                    continue
                if self._is_lacking(known, fact):
                    self.doubts.append(Step(((fact, step),)))
                    continue
            if cases:
                known = self._make_room(site, fact, known)
            table.setdefault(fact, {})[known] = origin = fact, step
            self._news.setdefault((site, known), []).append(fact)
            self.changes += 1
            if fact in unary:
                self.give(site, known, unary[fact], Step((origin,)))

    def _is_lacking(self, known: Known, fact: int) -> bool:
        return (fact == BOTTOM or fact in self._guesses.kept) and fact not in known.type

    def _closer_look(self, known: Known, fact: int) -> Known:
        known = self.knowledge.in_depth(known)
        if BOTTOM not in known.type and self._is_lacking(known, fact):
            return self.knowledge.by_cases(known)
        return known

    def _make_room(self, site: Site, fact: int, known: Known) -> Known:
        """Drops the cases that a new one covers, and weakens it if it would be one too many."""
        cases = site.facts[fact]
        covered = [case for case in cases if known.is_within(case)]
        most = _CASES_IN_DETAIL if fact in self._hints.detailed else _CASES_PER_FACT
        if not covered and len(cases) >= most:
            self.blurred.add(fact)
            concepts = known.type
            known = self.knowledge.either(known, min(cases, key=lambda c: len(c.type - concepts)))
            covered = [case for case in cases if known.is_within(case)]
        for case in covered:
            site.forget(fact, case)
        return known

    def _apply(self, site: Site, known: Known, facts: Mapping[int, Origin]) -> None:
        right, knowledge = self.right, self.knowledge
        for fact, origin in facts.items():
            if partners := right.binary.get(fact):
                for partner in sorted(partners.keys() & site.facts.keys()):
                    for other, its in site.facts[partner].items():
                        both = knowledge.both(known, other)
                        self.give(site, both, partners[partner], Step((origin, its)))
            for rule in right.exists.get(fact, ()):
                self._add_successor(site, known, rule, origin)
            for loop in right.loops.get(fact, ()):
                labels = right.roles.loop_label(loop.role), knowledge.node(known).loop
                self.connect(site, known, Edge(site, *labels, known, (origin,), loop))
            if fact in right.either:
                self._choose(site, known, fact, origin)
        can_send = self._propagation.can_send
        if senders := {fact: origin for fact, origin in facts.items() if can_send(fact)}:
            batch = site.note(known, senders)
            for label, edges in site.edges.items():
                self._send(batch, label, edges)

    def _send(self, batch: Batch, label: int, edges: Iterable[Edge]) -> None:
        propagation, knowledge, known = self._propagation, self.knowledge, batch.known
        if batch.packed is None:
            facts = batch.senders.keys()
            walks = propagation.started(facts) | sum(map(as_bit, filter(is_walk, facts)))
            batch.packed = frozenset(propagation.senders & facts), walks
        if sent := self._expanded(propagation.send(label, *batch.packed)):
            for edge in edges:
                sender = knowledge.both(known, edge.start) if edge.start else known
                if BOTTOM not in sender.type:
                    end = knowledge.both(sender, edge.known) if edge.stays else edge.known
                    receiver = knowledge.across(sender, edge.kept, end)
                    self.give(edge.end, receiver, sent, Step(edge=edge, senders=batch.senders))

    def _choose(self, site: Site, known: Known, premise: int, origin: Origin) -> None:
        """Any option will do. One that the element or its image has anyway is the safest."""
        options, knowledge = self.right.either[premise], self.knowledge
        known = knowledge.in_depth(known)
        filler = site.rule.filler if site.rule else TOP
        sure = self._closure(filler), known.type
        if met := [option for concepts in sure for option in options if option in concepts]:
            self.give(site, known, met[:1], Step((origin,)))
            return
        choices = {option: Choice(site.rule, premise, option) for option in options}
        wanted = tuple(option for option in options if choices[option] not in self._hints.avoided)
        is_shared = premise in known.type and self.left.either.get(premise) == options
        if not options:
            self.give(site, known, [BOTTOM], Step((origin,)))
        elif is_shared and len(wanted) in (0, len(options)):
            for option, choice in choices.items():
                then = knowledge.adding(known, option)
                self.give(site, then, [option], Step((origin,), choice=choice))
        else:
            option = self._guesses.option(known, filler, wanted or options)
            self.give(site, known, [option], Step((origin,), choice=choices[option]))

    def _add_successor(self, site: Site, known: Known, rule: Exists, origin: Origin) -> None:
        image, choice = self._image(site, known, rule)
        is_apart = rule in self._hints.apart
        kind = image.label, image.are_distinct, image.stays
        key = rule, kind, (site.rule, known) if is_apart else None
        successor = self._successors.get(key) or self._successors.setdefault(key, Site(rule))
        labels = self.right.roles.label(rule.role), image.label
        step = Step((origin,), choice=choice)
        edge = Edge(successor, *labels, image.known, ((TOP, step),), rule, image.are_distinct)
        # Left's own successors are mostly harmless, and too many to tell apart by their parents.
        edge.start = known if is_apart or not image.are_distinct else None
        edge.stays = image.stays
        self.connect(site, known, edge)
        self.give(successor, image.known, (TOP, rule.filler), step)

    def _image(self, site: Site, known: Known, rule: Exists) -> tuple[Image, Choice | None]:
        guesses, knowledge = self._guesses, self.knowledge
        if not site.has_one_parent or guesses.is_obvious(known, rule):
            return guesses.image(known, rule, None), None
        site.guessed[known, rule.premise] = None
        up, common = site.parents[0], reduce(knowledge.either, (e.known for e in site.parents))
        parent = Image(up.kept, knowledge.across(known, up.kept, common))
        may_merge = up.label & self.right.roles.label(rule.role) & self.right.counted
        choice = Choice(site.rule, rule.premise, None) if may_merge else None
        if choice in self._hints.avoided:
            return parent, None
        return guesses.image(known, rule, parent), choice

    def _guess_again(self, site: Site) -> None:
        for known, premise in site.guessed:
            self._again[site, known, premise] = None

    def _list(self, site: Site, edge: Edge) -> None:
        site.edges.setdefault(edge.label, []).append(edge)
        self._unsent.append((site, edge))
        self.changes += 1


def _is_covered(known: Known, cases: Iterable[Known], covers: dict[Known, bool]) -> bool:
    """`covers` remembers the cases that were compared with it, as many facts have the same."""
    for case in cases:
        found = covers.get(case)
        if found is None:
            found = covers[case] = case.is_within(known)
        if found:
            return True
    return False
