"""Refuting every choice of types for the names.

An at-most restriction over a closure makes paths meet again, which no tree does. As in the paper
(fact 1 and section 6), the elements it counts become nominals: *spare* names for those that a name
reaches, and an inner prover, with a *focus* name and spares of its own, for those that an anonymous
element reaches. The paper starts from the worst-case number; here a `Level` grows from none.

Over one role the spares that can have a reason are bounded, as in fact 1, so each level stops
lacking them. A type that passes at every depth then has a bag in the paper's sense, which makes the
rounds complete. Over two roles the bound fails, since an element named for one role counts further
elements along the other; the rounds are then only sound.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, product

from insep_reasoner.budget import Budget
from insep_reasoner.finite import patterns
from insep_reasoner.finite.concepts import TOP, Kind, Node
from insep_reasoner.finite.proof.anonymous import Lemma, Stars
from insep_reasoner.finite.proof.elimination import Greatest, Support, finiteness
from insep_reasoner.finite.proof.named import Core
from insep_reasoner.finite.proof.rules import Rules
from insep_reasoner.finite.proof.stars import Cube, Fact, Layout, Selection, Star
from insep_reasoner.finite.translation import KnowledgeBase


@dataclass(slots=True)
class Level:
    """One level of nesting: what its prover may use, and what it turned out to lack."""

    spares: int = 0
    exact: bool = False
    inner: Level | None = None
    types: int = 8
    """How many types to explore for a successor, while a later round could be stronger."""
    lacks_types: bool = False
    lacks_spares: bool = False
    lacks_inner: bool = False


class Prover:
    """With an `outer` layout, the last of the names is the focus: an element it left anonymous."""

    def __init__(
        self,
        kb: KnowledgeBase,
        names: Sequence[str],
        level: Level,
        budget: Budget,
        outer: Layout | None = None,
    ) -> None:
        self._kb, self._level, self._budget = kb, level, budget
        spares = [fresh_name(len(names) + index) for index in range(level.spares)]
        self._names = [*names, *spares]
        roots = names if outer is None else names[-1:]
        self._own = [*roots, *spares]
        rules = Rules(kb, self._names, budget, nested=level.inner is not None, exact=level.exact)
        clauses = [[fact] for fact in (*kb.facts, (names[0], -kb.query))]
        if outer is not None:
            rules.require(c for c in outer.rules.required if abs(c) in outer.shared)
            clauses += _matches_at_focus(outer.rules, names[-1])
        else:
            clauses += [[(name, TOP)] for name in names]
        rules.require(concept for clause in clauses for _, concept in clause)
        clauses += _name_relevant_elements(rules, roots, spares, outer)
        rules.finish()
        self.layout = Layout(rules, outer.shared if outer else ())
        self._core = Core(self.layout, kb.edges, clauses, budget)
        self._stars = Stars(self.layout, budget)
        self._inner: Prover | None = None

    def refute(self, facts: Sequence[Fact] = ()) -> frozenset[Fact] | None:
        """Some of the facts that no finite counter-model satisfies, or None if none is found."""
        rules = self.layout.rules
        enough = self._level.types if rules.scopes or not rules.is_exact else math.inf
        while True:
            found = self._core.find(facts)
            if isinstance(found, frozenset):
                return found
            chosen = [(name, c) for name in self.layout.nominals for c in sorted(found[name].type)]
            self._stars.assume(chosen)
            conditions = finiteness(self._stars, self._budget)
            conditions.append(_Scopes(self, chosen))
            types = Greatest(self._stars, Selection(), conditions, (), self._budget)
            wanted = dict.fromkeys(cube for star in found.values() for cube in Selection().of(star))
            failed = any(isinstance(types.support(cube, enough), Lemma) for cube in wanted)
            for lemma in types.lemmas:
                self._core.learn(lemma)
            if not failed:
                self._level.lacks_types |= types.was_cut_short
                self._level.lacks_spares |= any(
                    self.is_open(found[name].type) for name in self._own
                )
                return None

    def is_open(self, type_: Cube) -> bool:
        return any(scope.is_open(type_) for scope in self.layout.rules.scopes)

    def refute_anonymous(self, type_: Cube, facts: Sequence[Fact]) -> Lemma | None:
        if self._level.inner is None:
            self._level.lacks_inner = True
            return None
        focus = fresh_name(len(self._names))
        if self._inner is None:
            names = [*self._names, focus]
            self._inner = Prover(self._kb, names, self._level.inner, self._budget, self.layout)
        core = self._inner.refute([*((focus, concept) for concept in sorted(type_)), *facts])
        if core is None:
            return None
        cube = frozenset(concept for name, concept in core if name == focus)
        return Lemma((cube,), frozenset(fact for fact in core if fact[0] != focus))


class _Scopes:
    """The condition that an element's relevant successors can be named."""

    def __init__(self, prover: Prover, facts: Sequence[Fact]) -> None:
        self._prover = prover
        self._facts = facts
        self._passed: set[Cube] = set()

    def support(self, cube: Cube) -> Support | Lemma:
        if self._prover.is_open(cube) and cube not in self._passed:
            lemma = self._prover.refute_anonymous(cube, self._facts)
            if lemma is not None:
                return lemma
            self._passed.add(cube)
        return []

    def forget(self, is_refuted: Callable[[Star], bool]) -> None:
        """Nothing here rests on a star."""


def fresh_name(index: int) -> str:
    """No IRI has a space."""
    return f"element {index}"


def _matches_at_focus(outer: Rules, focus: str) -> Iterator[list[Fact]]:
    """A partial match that reaches the focus from above may go on through the new names."""
    for concept in outer.required:
        node = outer.concepts[concept]
        if node.kind is Kind.MATCH:
            completed = patterns.pinned(outer.concepts, node.pattern, patterns.HERE, focus)
            yield [(focus, -TOP), (focus, -concept), (focus, -completed)]


def _name_relevant_elements(
    rules: Rules, roots: Sequence[str], spares: Sequence[str], outer: Layout | None
) -> Iterator[list[Fact]]:
    """In any model, the elements that the roots count can be named in turn, and those that these
    count, until none is left or no spare is.
    """
    names = [*roots, *spares]
    for earlier, later in pairwise(spares):
        yield [(later, -TOP), (earlier, TOP)]
    for last, name, scope in product(spares[-1:], names, rules.scopes):
        yield [(last, TOP), (name, -TOP), (name, -scope.concept), (name, -scope.unnamed)]
    for spare in spares:
        reasons = []
        for scope, name in product(rules.scopes, names[: names.index(spare)]):
            counts = rules.concepts.intern(Node(Kind.COUNTS, spare, filler=scope.concept))
            rules.require([counts])
            reasons.append((name, counts))
            facts = [(name, scope.concept), (name, scope.reached[spare]), (spare, scope.filler)]
            if outer is not None:
                facts += [
                    (name, s.unnamed) for s in outer.rules.scopes if s.concept == scope.concept
                ]
            yield from ([(name, -counts), fact] for fact in facts)
        yield [(spare, -TOP), *reasons]
    # These make the counts add up along a path, so that only so many spares can have a reason.
    for scope, name, spare in product(rules.scopes, names, spares):
        unless = (name, -scope.reached[spare])
        yield [unless, (name, -scope.concept), (spare, scope.concept)]
        for other in spares:
            yield [unless, (spare, -scope.reached[other]), (name, scope.reached[other])]
