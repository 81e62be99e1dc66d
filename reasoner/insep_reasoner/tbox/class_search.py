"""Covers every set of classes on one individual, without listing the sets.

`methods.class_sets` has the argument. A *bound* stands for its subsets that have all of left's
superclasses of their members; any other set is as good as one of those. A model of right for the
bound is one for each subset, so what it lacks, no subset gives. For what it has, left has a minimal
*premise*. That settles the subsets with the premise, and each other one lacks one of its classes.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import cache
from typing import NamedTuple, TypeAlias

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node, Place

Classes: TypeAlias = frozenset[int]
_NONE: Classes = frozenset()


class _Seen(NamedTuple):
    """What queries without properties can see of a structure."""

    root: Classes
    named: tuple[Classes, ...]
    """The classes of each individual that the axioms name."""
    elsewhere: frozenset[Classes]
    """Those of each element but the root."""


KnownModels: TypeAlias = dict[tuple[str, Classes], _Seen]
"""For one right side: a model for each individual and set of classes so far."""


class _Ask(NamedTuple):
    """The queries made of some of these classes: about an individual, or about any element."""

    classes: Classes
    about: int | None
    """0 for the root, and from 1 the named individuals."""

    def answers(self, seen: _Seen) -> list[Classes]:
        """The greatest such queries that hold."""
        places = (seen.root, *seen.named)
        sets = (*places, *seen.elsewhere) if self.about is None else [places[self.about]]
        return _greatest({self.classes & each for each in sets})

    def holds(self, seen: _Seen | None) -> bool:
        return seen is None or self.classes in self.answers(seen)


class ClassSearch:
    """For the individual `root`, beside the `named` ones, which the data says nothing about."""

    def __init__(
        self, comparison: Comparison, root: str, named: Sequence[str], known: KnownModels
    ) -> None:
        self._comparison, self._visible = comparison, comparison.view.classes
        self._root, self._named = root, [name for name in named if name != root]
        self._below: Fixpoint[Node, frozenset[Classes]] = Fixpoint(
            self._sets_below, frozenset(), comparison.budget
        )
        self._left = cache(self._left_sees)
        self._known = known
        self._closure = cache(self._closure_of)
        self._premises: dict[_Ask | None, list[Classes]] = {}
        self._settled: dict[_Ask | None, list[Classes]] = {}
        self._asked: dict[Classes, list[Classes]] = {}

    def facts(self, classes: Classes) -> Facts:
        return Facts({self._root: sorted(classes)} | {name: [] for name in self._named})

    def suspects(self, classes: Classes) -> Iterator[Classes]:
        """Subsets on which right may give more. If there is none, left entails right on all."""
        pending: list[tuple[Classes, _Ask | None]] = [(classes, None)]
        seen = set(pending)
        for done, (bound, ask) in enumerate(pending):
            self._comparison.budget.report("searching data", done)
            self._comparison.budget.tick()
            if any(bound <= known for known in self._settled.setdefault(ask, [])):
                continue
            found: Iterable[tuple[Classes, _Ask | None]] | None
            if self._left(bound) is None:
                clash = self._premise(bound, None, lambda part: self._left(part) is None)
                found = ((smaller, ask) for smaller in self._without_each(clash, bound))
            elif (found := self._step(bound, ask) if ask else self._asks(bound)) is None:
                yield bound
            elif not (ask and found):
                self._settled[ask].append(bound)
            for task in found or ():
                if task not in seen:
                    seen.add(task)
                    pending.append(task)

    def _step(self, bound: Classes, ask: _Ask) -> list[tuple[Classes, _Ask]] | None:
        """What is left to show. None if some query holds in all models tried, but not in left."""
        left, doubtful, found = self._left(bound), [ask], list[tuple[Classes, _Ask]]()
        for model in self._models(bound):
            greatest = _greatest({classes for each in doubtful for classes in each.answers(model)})
            given = [_Ask(classes, ask.about) for classes in greatest if classes]
            if ask.about == 0 and not given:
                # A Boolean query with a class that the root lacks here must hold elsewhere.
                found += self._boolean_asks(bound, model)
            doubtful = [each for each in given if not each.holds(left)]
            for each in given:
                found += self._without_premise(bound, each) if each not in doubtful else ()
            if not doubtful:
                return found
        return None

    def _asks(self, bound: Classes) -> list[tuple[Classes, _Ask]] | None:
        for model in self._models(bound):
            about = enumerate((model.root, *model.named))
            atoms = (_Ask(frozenset({c}), at) for at, classes in about for c in sorted(classes))
            return [*self._boolean_asks(bound, model), *((bound, ask) for ask in atoms)]
        return None

    def _boolean_asks(self, bound: Classes, model: _Seen) -> Iterator[tuple[Classes, _Ask]]:
        """Those for the elements but the root, unless a greater bound has them already."""
        for classes in _greatest(model.elsewhere):
            bounds = self._asked.setdefault(classes, [])
            if classes and not any(bound <= known for known in bounds):
                bounds.append(bound)
                yield bound, _Ask(classes, None)

    def _without_premise(self, bound: Classes, ask: _Ask) -> Iterator[tuple[Classes, _Ask]]:
        premise = self._premise(bound, ask, lambda part: ask.holds(self._left(part)))
        return ((smaller, ask) for smaller in self._without_each(premise, bound))

    def _premise(
        self, bound: Classes, key: _Ask | None, gives: Callable[[Classes], bool]
    ) -> Classes:
        known = self._premises.setdefault(key, [])
        if (found := next((each for each in known if each <= bound), None)) is None:
            # The most general classes stay, as the sets without them are the fewest.
            ordered = sorted(bound, key=lambda concept: (-len(self._closure(concept)), concept))
            singles = (_NONE, *(frozenset({concept}) for concept in reversed(ordered)))
            found = next(filter(gives, singles), None)
            if found is None:
                found = frozenset(minimal_subset(ordered, lambda kept: gives(frozenset(kept))))
            known.append(found)
        return found

    def _without_each(self, premise: Classes, bound: Classes) -> Iterator[Classes]:
        for gone in sorted(premise):
            yield frozenset(concept for concept in bound if gone not in self._closure(concept))

    def _closure_of(self, concept: int) -> Classes:
        seen = self._left(frozenset({concept}))
        return self._visible if seen is None else seen.root

    def _left_sees(self, classes: Classes) -> _Seen | None:
        """None if left is inconsistent with them."""
        lower = Bounds(self._comparison.left, self.facts(classes)).best_lower
        return self._seen(lower) if lower.consistent else None

    def _models(self, classes: Classes) -> Iterator[_Seen]:
        """The first is mostly enough, and is remembered."""
        if first := self._known.get((self._root, classes)):
            yield first
        for model in Bounds(self._comparison.right, self.facts(classes)).models():
            # Then each individual is a component of its own, which can be swapped for another.
            if all(len(one.names) == 1 and not one.neighbours for one in model.individuals):
                seen = self._seen(model)
                self._known.setdefault((self._root, classes), seen)
                yield seen

    def _seen(self, side: Materialisation) -> _Seen:
        root, *named = (side.by_name[name] for name in (self._root, *self._named))
        places: list[Place] = [one for one in side.individuals if one is not root]
        places += (place for one in side.individuals for place in one.node.successors)
        return _Seen(
            self._visible & root.node.type,
            tuple(self._visible & one.node.type for one in named),
            frozenset[Classes]().union(*(self._below[place.node] for place in places)),
        )

    def _sets_below(self, node: Node) -> Generator[Node, frozenset[Classes], frozenset[Classes]]:
        found = frozenset({self._visible & node.type})
        for place in node.successors:
            below = yield place.node
            if not below <= found:
                found |= below
        return found


def _greatest(sets: Iterable[Classes]) -> list[Classes]:
    kept: list[Classes] = []
    for each in sorted(sets, key=lambda classes: (-len(classes), sorted(classes))):
        if not any(each <= other for other in kept):
            kept.append(each)
    return kept
