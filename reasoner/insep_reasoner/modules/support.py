"""A module for all data that takes no search (after Armas Romero et al., JAIR 2016).

Claim: the axioms behind the visible facts, clashes and equalities of the `folding` give every
answer of the theory, and clash with the same data.

Preconditions: no guard holds in the folding, and the signature has no data property.

Argument: take a model of those axioms and some data, and chase the data with the whole theory,
picking cases, successors and equalities as that model does wherever the step is supported. By
induction, each supported fact holds in the model at the image of its element. So the chase meets
no clash, and maps into the model as far as a query can see. Every derivation of a fact is
supported, except that one is enough for what a successor has by its filler alone.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import product

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.games.view import View
from insep_reasoner.modules.folding import SEEN, Folding, Link, Summary
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import Dependency, dependency, derivable, symbol
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse, roles_in
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.theory import Theory

_Step = tuple[Summary, State, Link]
"""Where a walk comes from, and along which edge."""


def supporting(theory: Theory, view: View, budget: Budget) -> list[Axiom]:
    """Some of the theory's axioms, in its order."""
    if view.has_values:
        return list(theory.axioms)
    folding = Folding(theory, view, budget)
    guards = set(theory.guards())
    if any(not guards.isdisjoint(vertex.type) for vertex in folding.vertices.values()):
        return list(theory.axioms)
    return _owners(theory, _Support(folding, view, budget).rules)


class _Support:
    def __init__(self, folding: Folding, view: View, budget: Budget) -> None:
        self._folding, self._theory = folding, folding.theory
        self.rules: set[tuple[type, nf.Rule]] = set()
        """With their kinds, as rules of two kinds can be equal tuples."""
        self._giving: dict[int, list[nf.Implies | nf.Either | nf.OnLoop]] = {}
        self._reading: dict[int, list[nf.Implies]] = {}
        rules = (rule for a in self._theory.axioms for rule in self._theory.normaliser.rules(a))
        for _, rule in {(type(rule), rule): None for rule in rules}:
            if isinstance(rule, nf.Implies | nf.Either | nf.OnLoop):
                for concept in dependency(rule).gives:
                    self._giving.setdefault(concept, []).append(rule)
            if isinstance(rule, nf.Implies):
                for concept in {rule.premise or rule.partner, rule.partner or rule.premise}:
                    self._reading.setdefault(concept, []).append(rule)
        self._facts: dict[Summary, set[int]] = {each: set() for each in folding.vertices.values()}
        self._walks: dict[tuple[Summary, State | None], int] = {}
        """The fillers of the supported walks; with no state, of those that have arrived."""
        self._open_facts: list[tuple[Summary, int]] = []
        self._open_walks: dict[tuple[Summary, State | None], int] = {}
        self._links: set[Link] = set()
        self._anchored: set[Summary] = set()
        self._roles = set(roles_in(view.roles))
        self._steps_into, self._by_filler = cache(self._steps), cache(self._derivations)
        self._goals(view)
        while self._open_facts or self._open_walks:
            while self._open_facts:
                budget.tick()
                self._explain(*self._open_facts.pop())
            walks, self._open_walks = self._open_walks, {}
            for (vertex, state), fillers in walks.items():
                budget.tick()
                self._follow(vertex, state, fillers)
        self._role_axioms()

    def _goals(self, view: View) -> None:
        theory, folding = self._theory, self._folding
        seen = view.classes.union((BOTTOM, SEEN), theory.nominals)
        for vertex in self._facts:
            goals = vertex.type & seen
            if theory.values.concepts and theory.values.satisfiable(vertex.type) is not True:
                goals |= vertex.type & theory.values.concepts
                self._keep(*(r for r in theory.by_kind[nf.Values] if r.premise in vertex.type))
            self._want(vertex, *goals)
            if goals:
                self._anchor(vertex)
            for limit, edges in folding.counted(vertex):
                self._keep(limit)
                self._want(vertex, limit.premise)
                self._edges(vertex, edges, [limit.role])
                for other, _ in edges:
                    self._want(other, limit.filler)
            for pair in theory.by_kind.get(nf.RoleDisjointness, ()):
                first, second = ({other for other, _ in vertex.along(role)} for role in pair)
                for role, end in product(pair, first & second):
                    self._keep(pair)
                    self._edges(vertex, [e for e in vertex.along(role) if e[0] is end], pair)
        for rule in folding.rules:
            self._keep(rule)
            self._want(folding.individuals, *(concept for concept, _ in rule.body.classes))
            for vertex, (role, _, _) in product(self._facts, rule.body.edges):
                for link in roles_in(theory.automata.alphabet(role)):
                    self._edges(vertex, list(vertex.along(link)), [role])
        for kind in nf.DataInclusion, nf.DatatypeAlias:
            self._keep(*theory.by_kind.get(kind, ()))

    def _keep(self, *rules: nf.Rule) -> None:
        self.rules.update((type(rule), rule) for rule in rules)

    def _want(self, vertex: Summary, *concepts: int) -> None:
        for concept in concepts:
            if concept != TOP and concept not in self._facts[vertex]:
                self._facts[vertex].add(concept)
                self._open_facts.append((vertex, concept))

    def _want_walks(self, vertex: Summary, state: State | None, fillers: int) -> None:
        known = self._walks.get(key := (vertex, state), 0)
        if news := fillers & ~known:
            self._walks[key] = known | news
            self._open_walks[key] = self._open_walks.get(key, 0) | news

    def _want_link(self, link: Link) -> None:
        self._links.add(link)
        if link.rule:
            self._keep(link.rule)
            self._want(link.source, link.rule.premise)

    def _edges(self, at: Summary, edges: list[tuple[Summary, Link]], roles: Iterable[int]) -> None:
        """These have the roles in the model too, at each element."""
        self._roles.update(roles)
        for _, link in edges:
            self._want_link(link)
            self._anchor(at)

    def _anchor(self, vertex: Summary) -> None:
        """Give each of its elements an image. Other facts matter only for elements with one."""
        pending = [vertex]
        while pending:
            if (below := pending.pop()) not in self._anchored:
                self._anchored.add(below)
                for link in below.parents:
                    self._want_link(link)
                    pending.append(link.source)

    def _explain(self, vertex: Summary, concept: int) -> None:
        if vertex.filler is not None and concept in (sure := self._by_filler(vertex.filler)):
            if first := sure[concept]:
                self._keep(first)
                self._want(vertex, first.premise, first.partner)
            return
        for rule in self._giving.get(concept, ()):
            if isinstance(rule, nf.OnLoop):
                if loops := [edge for edge in vertex.along(rule.role) if edge[0] is vertex]:
                    self._keep(rule)
                    self._edges(vertex, loops, [rule.role])
            elif vertex.type.issuperset(premises := dependency(rule).needs):
                self._keep(rule)
                self._want(vertex, *premises)
        self._want_walks(vertex, None, self._folding.bit.get(concept, 0) & vertex.arrived)

    def _follow(self, vertex: Summary, state: State | None, fillers: int) -> None:
        for rule in vertex.starts.get(state, ()) if state else ():
            if self._folding.bit[rule.filler] & fillers:
                self._keep(rule)
                self._roles.add(rule.role)
                self._want(vertex, rule.premise)
        for other, before, link in self._steps_into(vertex).get(state, ()):
            if sent := other.walks[before] & fillers:
                self._want_link(link)
                self._want_walks(other, before, sent)

    def _steps(self, vertex: Summary) -> dict[State | None, list[_Step]]:
        found: dict[State | None, list[_Step]] = {}
        for label, edges in vertex.edges.items():
            back = converse(label)
            for other, link in edges:
                for before in other.walks:
                    if before.roles & back and (after := self._theory.automata.step(before, back)):
                        for state in (after, None) if after.accepting else (after,):
                            found.setdefault(state, []).append((other, before, link))
        return found

    def _derivations(self, filler: int) -> dict[int, nf.Implies | None]:
        """What the filler implies at its own element, each by the first rule to give it."""
        found: dict[int, nf.Implies | None] = {TOP: None, filler: None}
        queue = list(found)
        for concept in queue:
            for rule in self._reading.get(concept, ()):
                if rule.conclusion not in found and rule.premise in found and rule.partner in found:
                    found[rule.conclusion] = rule
                    queue.append(rule.conclusion)
        return found

    def _role_axioms(self) -> None:
        """Those that lead from the supported edges to the roles that are read, by their names."""
        inclusions = self._theory.by_kind.get(nf.RoleInclusion, ())
        stated = Dependency((), tuple({symbol(link.role) for link in self._links}))
        present = derivable([stated, *map(dependency, inclusions)])
        into: dict[int, list[nf.RoleInclusion]] = {}
        for rule in inclusions:
            if present.issuperset(dependency(rule).needs):
                into.setdefault(symbol(rule.sup), []).append(rule)

        def links(wanted: int) -> Iterator[int]:
            self._keep(*into.get(wanted, ()))
            return (symbol(link) for rule in into.get(wanted, ()) for link in rule.chain)

        reach(map(symbol, self._roles), links)


def _owners(theory: Theory, rules: set[tuple[type, nf.Rule]]) -> list[Axiom]:
    """Axioms that have these rules between them. Where there is a choice, the plainest."""
    own = [[(type(rule), rule) for rule in theory.normaliser.rules(a)] for a in theory.axioms]
    owners: dict[tuple[type, nf.Rule], dict[int, None]] = {}
    for at in sorted(range(len(own)), key=lambda at: len(own[at])):
        for rule in filter(rules.__contains__, own[at]):
            owners.setdefault(rule, {})[at] = None
    kept: set[int] = set()
    for having in sorted(owners.values(), key=len):
        if kept.isdisjoint(having):
            kept.add(next(iter(having)))
    return [theory.axioms[at] for at in sorted(kept)]
