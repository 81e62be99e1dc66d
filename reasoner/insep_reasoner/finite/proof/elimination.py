"""Type elimination on demand: the emptiness test of the paper's automata (fact 2).

A cube can be realised if it lies in a nested fixpoint. From the outside in:

1. greatest: all successors can be realised;
2. least: edges that leave a strongly connected component lead to one of smaller height;
3. greatest: internal edges stay in a component of this height;
4. least: each eventuality reaches its goal, or leaves the component.

Levels 2 and 3 are skipped for a role whose cycles the query cannot see. No level lists the types:
each answers for one cube, with the stars that support it or with a lemma that refutes it.
"""

from __future__ import annotations

import math
from collections import Counter, deque
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol, TypeAlias

from insep_reasoner.budget import Budget
from insep_reasoner.finite.concepts import Role
from insep_reasoner.finite.proof.anonymous import Lemma, Stars
from insep_reasoner.finite.proof.stars import Cube, Fact, Selection, Star

Support: TypeAlias = list[Star]
Switches: TypeAlias = tuple[int, ...]

_FIRST_TYPES = 8


class Condition(Protocol):
    """Something that the type of every element of a finite model satisfies."""

    def support(self, cube: Cube) -> Support | Lemma: ...

    def forget(self, is_refuted: Callable[[Star], bool]) -> None: ...


@dataclass(slots=True)
class _Node:
    stars: Support
    passed: int = 0
    """How many of the conditions it is known to satisfy."""


class Greatest:
    """Types that satisfy the conditions, and whose selected successors have such types again."""

    def __init__(
        self,
        stars: Stars,
        selection: Selection,
        conditions: Sequence[Condition],
        switches: Switches,
        budget: Budget,
    ) -> None:
        self.lemmas: list[Lemma] = []
        self.was_cut_short = False
        self._stars = stars
        self._selection = selection
        self._conditions = conditions
        self._switches = switches
        self._budget = budget
        self._alive: dict[Cube, _Node] = {}

    def support(self, cube: Cube, enough: float = math.inf) -> Support | Lemma:
        """Conditions are tried on the first few types too, since a refutation may need no more.

        Once `enough` types have passed, the rest is taken on trust.
        """
        limit = _FIRST_TYPES
        while True:
            reached = self._explore(cube, limit)
            if isinstance(reached, Lemma):
                self._learn(reached)
                if reached.cubes[0] <= cube:
                    return reached
            elif self._check(reached):
                self.was_cut_short |= len(reached) >= limit >= enough
                if len(reached) < limit or limit >= enough:
                    return list(dict.fromkeys(s for node in reached.values() for s in node.stars))
                limit *= 2

    def _explore(self, cube: Cube, limit: int) -> dict[Cube, _Node] | Lemma:
        reached: dict[Cube, _Node] = {}
        pending, seen = deque([cube]), set()
        while pending and len(reached) < limit:
            self._budget.tick()
            wanted = pending.popleft()
            if wanted in seen or any(map(wanted.issubset, reached)):
                continue
            seen.add(wanted)
            type_ = next(filter(wanted.issubset, self._alive), None)
            if type_ is None:
                star = self._stars.find(wanted, self._switches)
                if isinstance(star, Lemma):
                    return star
                type_ = star.type
                self._alive[type_] = _Node([star])
            reached[type_] = self._alive[type_]
            for star in reached[type_].stars:
                pending += [*self._selection.of(star), star.type]
        return reached

    def _check(self, reached: dict[Cube, _Node]) -> bool:
        """Try the first condition still open; true if there is none. The cheap ones come first."""
        passed = min(node.passed for node in reached.values())
        if passed == len(self._conditions):
            return True
        for type_, node in reached.items():
            if node.passed == passed:
                found = self._conditions[passed].support(type_)
                if isinstance(found, Lemma):
                    self._learn(found)
                    break
                node.stars += found
                node.passed += 1
        return False

    def _learn(self, lemma: Lemma) -> None:
        def is_refuted(star: Star) -> bool:
            self._budget.tick()
            needed = [star.type, *self._selection.of(star)]
            return any(cube <= other for cube in lemma.cubes for other in needed)

        self.lemmas.append(lemma)
        self._stars.exclude(lemma, self._selection, self._switches, centre=True)
        alive = self._alive.items()
        self._alive = {type_: node for type_, node in alive if not any(map(is_refuted, node.stars))}
        for condition in self._conditions:
            condition.forget(is_refuted)


class _Goal(NamedTuple):
    cube: Cube
    conjecture: Cube
    """The part of the cube that is to be refuted."""


class Least:
    """Types from which the selected successors cannot be followed for ever.

    In a finite model those successors have a smaller rank. So if each of some cubes fails once
    they are all denied to the successors, an element of least rank among them cannot exist.
    """

    def __init__(
        self,
        stars: Stars,
        lower: Selection,
        step: Callable[[Cube, Switches], Support | Lemma],
        switches: Switches,
    ) -> None:
        self._stars = stars
        self._lower = lower
        self._step = step
        self._switches = switches
        self._founded: dict[Cube, Support] = {}

    def forget(self, is_refuted: Callable[[Star], bool]) -> None:
        founded = self._founded.items()
        self._founded = {type_: s for type_, s in founded if not any(map(is_refuted, s))}

    def support(self, cube: Cube) -> Support | Lemma:
        if self._lower.serving is not None and self._lower.serving not in cube:
            return []
        path: list[_Goal] = []
        while (found := self._known(cube)) is None:
            self._revise(path)
            if not path and not self._extend(path, cube):
                continue
            switch = self._stars.switch()
            lemma = self._induction(path, (*self._switches, switch))
            self._stars.retire(switch)
            if lemma is not None:
                return lemma
        return found

    def _known(self, cube: Cube) -> Support | None:
        return next((found for type_, found in self._founded.items() if cube <= type_), None)

    def _revise(self, path: list[_Goal]) -> None:
        """Go back to the first false conjecture, and take its whole cube instead."""
        for index, (cube, conjecture) in enumerate(path):
            if self._known(conjecture) is not None:
                del path[index:]
                if self._known(cube) is None:
                    self._extend(path, cube, whole=True)
                return

    def _extend(self, path: list[_Goal], cube: Cube, *, whole: bool = False) -> bool:
        """Add a conjecture that would refute `cube`, unless it needs no lower successor.

        A successor escapes a long cube by changing what does not matter. So the conjecture is only
        the part that fails at the least rank, and enough more to miss the well-founded types.
        """
        found = self._step(cube, self._at_least_rank)
        if not isinstance(found, Lemma):
            self._founded.update((star.type, found) for star in found)
            return False
        conjecture = cube if whole else found.cubes[0]
        while missed := [cube - type_ for type_ in self._founded if conjecture <= type_]:
            votes = Counter(concept for difference in missed for concept in sorted(difference))
            conjecture |= {max(votes, key=votes.__getitem__)}
        path.append(_Goal(cube, conjecture))
        return True

    @cached_property
    def _at_least_rank(self) -> Switches:
        switches = (*self._switches, self._stars.switch())
        self._deny([frozenset()], switches)
        return switches

    def _induction(self, path: list[_Goal], switches: Switches) -> Lemma | None:
        """Refute all of `path`, or give up on finding that one of them is well-founded."""
        refuted: list[Cube] = []
        premises: set[Fact] = set()
        self._deny([goal.conjecture for goal in path], switches)
        while path:
            found = self._step(path[-1].conjecture, switches)
            if isinstance(found, Lemma):
                path.pop()
                refuted.append(found.cubes[0])
                premises |= found.premises
                self._deny(refuted[-1:], switches)
                continue
            lower = [cube for star in found for cube in self._lower.of(star)]
            if any(self._known(cube) is None and self._extend(path, cube) for cube in lower):
                self._deny([path[-1].conjecture], switches)
                continue
            below = (star for cube in lower for star in self._known(cube) or ())
            support = list(dict.fromkeys([*found, *below]))
            self._founded.update((star.type, support) for star in found)
            return None
        return Lemma(tuple(reversed(refuted)), frozenset(premises))

    def _deny(self, cubes: Sequence[Cube], switches: Switches) -> None:
        self._stars.exclude(Lemma(tuple(cubes), frozenset()), self._lower, switches, centre=False)


def finiteness(stars: Stars, budget: Budget) -> list[Condition]:
    """The conditions of levels 2 to 4."""
    layout = stars.layout
    eventualities = layout.rules.eventualities

    def one_star(cube: Cube, switches: Switches) -> Support | Lemma:
        found = stars.find(cube, switches)
        return found if isinstance(found, Lemma) else [found]

    def height(role: Role) -> Least:
        def component(cube: Cube, switches: Switches) -> Support | Lemma:
            fulfilled = [
                Least(stars, Selection(internal=True, serving=rule.concept), one_star, switches)
                for rule in eventualities
                if rule.role.name == role.name
            ]
            inside = Selection((role, role.reversed()), internal=True)
            return Greatest(stars, inside, fulfilled, switches, budget).support(cube)

        return Least(stars, Selection((role,), internal=False), component, ())

    conditions: list[Condition] = [
        Least(stars, Selection(serving=rule.concept), one_star, ())
        for rule in eventualities
        if rule.role.name not in layout.rules.components
    ]
    return conditions + [
        height(role) for role in layout.roles if role.name in layout.rules.components
    ]
