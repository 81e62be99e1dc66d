"""Explores the branches of a disjunctive chase node by node, watching some concepts.

A *variant* of a node adds an option of a disjunction, or what a variant of a successor sends back.
In any model, take for each element a greatest variant that is true of it: those form a branch.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple, TypeAlias

from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM
from insep_reasoner.saturation.materialisation import Materialisation, Saturator
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.walks import as_concepts
from insep_reasoner.tbox.data import individual as made_up

_MAX_VARIANTS = 64
_SOMEONE = made_up(0, blank=True)

_Addition: TypeAlias = frozenset[int]
_Returns: TypeAlias = frozenset[tuple[frozenset[int], int]] | None
"""The concepts and walks that each variant sends back; None if one is not in order."""


class Excuse(NamedTuple):
    """When a watched concept may hold at an element."""

    by_class: int = BOTTOM
    """If this one holds too."""
    by_neighbours: int = BOTTOM
    """If this one holds too, and the element's neighbours are those that made it hold."""
    from_the_start: bool = False
    """If it held there before any case was chosen."""


class _Visit(NamedTuple):
    place: Place
    start: Node | None
    """The same element before any case was chosen, if it was there."""
    supported: bool
    """False below a variant with returned concepts: its successors are not their senders."""
    uncounted: frozenset[int]
    """What the parent's at-most restrictions would count, were a variant to gain it."""


class Branches:
    """Given `trusted`, a part of the theory, only a clash that it finds too ends a branch.

    `skipped` has an option for the premises of some disjunctions. Those are left open wherever
    these options would add nothing but themselves.
    """

    def __init__(
        self,
        saturator: Saturator,
        watched: Mapping[int, Excuse],
        trusted: Callable[[], Saturator] | None = None,
        skipped: Mapping[int, int] | None = None,
    ) -> None:
        self._skipped = skipped or {}
        self._saturator = saturator
        self._trusted = trusted
        self._structure = saturator.structure
        self._theory = saturator.theory
        self._watched = watched
        self._needs_start = any(excuse.from_the_start for excuse in watched.values())
        self._returns: Fixpoint[_Visit, _Returns] = Fixpoint(
            self._explore, frozenset(), self._structure.budget
        )

    def are_in_order(self, facts: Facts) -> bool:
        """Whether it is shown that in every branch, each watched concept has its excuse."""
        start, nothing = Materialisation(self._saturator, facts), frozenset[tuple[str, int]]()
        queue, seen = [(nothing, True)], {nothing}
        for added, supported in queue:
            concepts = {name: list(given) for name, given in facts.concepts.items()}
            for name, concept in sorted(added):
                concepts.setdefault(name, []).append(concept)
            variant = Materialisation(self._saturator, replace(facts, concepts=concepts))
            if not variant.consistent:
                for name, given in concepts.items():
                    given += start.by_name[name].node.type
                if self._is_ruled_out(replace(facts, concepts=concepts)):
                    continue
                return False
            steps = self._steps(variant, start, facts, supported)
            if steps is None or len(seen) > _MAX_VARIANTS:
                return False
            for name, addition, still_supported in steps:
                grown = added | {(name, concept) for concept in addition}
                if grown not in seen:
                    seen.add(grown)
                    queue.append((grown, still_supported))
        return True

    def _steps(
        self, variant: Materialisation, start: Materialisation, facts: Facts, supported: bool
    ) -> list[tuple[str, _Addition, bool]] | None:
        """The ways to a greater variant of the individuals; None if this one is not in order."""
        names = {variant.by_name[name]: name for name in facts.concepts}
        if len(names) < len(variant.individuals):
            return None
        for individual, name in names.items():
            if options := self._open_options(individual.node):
                return [(name, frozenset({option}), supported) for option in options]
        steps = []
        for individual, name in names.items():
            node, successors = individual.node, individual.own_successors()
            around = [(label, other.node) for other, label in individual.neighbours.items()]
            excess, copied = self._saturator.violations.in_counts(node, successors, around)
            before = start.by_name[name].node
            if excess or not self._is_in_order(node, before, supported):
                return None
            for place in (*successors, *copied):
                returns = self._returns[self._visit(place, node, before, supported)]
                if returns is None:
                    return None
                steps += [(name, sent, False) for sent in _news(returns, node)]
        return steps

    def _explore(self, visit: _Visit) -> Generator[_Visit, _Returns, _Returns]:
        place, first = visit.place, visit.place.node
        found: set[tuple[frozenset[int], int]] = set()
        queue, seen = [(first, visit.supported)], {(first, visit.supported)}
        for node, supported in queue:
            if BOTTOM in node.type:
                continue
            steps = [(frozenset({option}), supported) for option in self._open_options(node)]
            if not steps:
                if not self._fits_below(node, visit) or not self._is_in_order(
                    node, visit.start, supported
                ):
                    return None
                sent = self._structure.sent(node, place.up)
                found.add(((node.absorbed | sent.concepts) - self._theory.markers, sent.walks))
                for successor in node.successors:
                    returns = yield self._visit(successor, node, visit.start, supported)
                    if returns is None:
                        return None
                    steps += [(addition, False) for addition in _news(returns, node)]
            for addition, still_supported in steps:
                variant = self._structure.grown(node, addition), still_supported
                if BOTTOM in variant[0].type and not self._is_ruled_out(
                    Facts({_SOMEONE: [*node.type, *addition]})
                ):
                    return None
                if variant not in seen:
                    seen.add(variant)
                    queue.append(variant)
            if len(seen) > _MAX_VARIANTS:
                return None
        return frozenset(found)

    def _is_ruled_out(self, clashing: Facts) -> bool:
        if self._trusted is None:
            return True
        # Negative concepts belong to one theory alone, and markers to one place.
        shared = {
            name: [c for c in given if c >= 0 and c not in self._theory.markers]
            for name, given in clashing.concepts.items()
        }
        return not Materialisation(self._trusted(), replace(clashing, concepts=shared)).consistent

    def _open_options(self, node: Node) -> tuple[int, ...]:
        either = self._theory.either
        return next(filter(None, (either.get(mark) for mark in sorted(self._unmet(node)))), ())

    def _unmet(self, node: Node) -> frozenset[int]:
        marks = self._saturator.violations.in_type(node)
        options = {self._skipped[premise] for premise in self._skipped.keys() & marks}
        if options and options.issuperset(self._theory.close(set(node.type), options)):
            return marks.difference(self._skipped)
        return marks

    def _fits_below(self, node: Node, visit: _Visit) -> bool:
        """Whether a variant can stand where the first one did, as an anonymous element."""
        return (
            node.label == visit.place.node.label
            and visit.uncounted.isdisjoint(node.type)
            and self._theory.nominals.keys().isdisjoint(node.type)
            and not self._saturator.violations.in_counts(node, node.successors)[0]
        )

    def _is_in_order(self, node: Node, start: Node | None, supported: bool) -> bool:
        def is_excused(concept: int) -> bool:
            excuse = self._watched[concept]
            return (
                excuse.by_class in node.type
                or (supported and excuse.by_neighbours in node.type)
                or (excuse.from_the_start and start is not None and concept in start.type)
            )

        watched = self._watched.keys() & node.type
        return not self._unmet(node) and all(map(is_excused, watched))

    def _visit(
        self, place: Place, parent: Node, parent_at_start: Node | None, supported: bool
    ) -> _Visit:
        earlier = parent_at_start.successors if parent_at_start and self._needs_start else ()
        key = place.label, place.node.filler
        start = next((p.node for p in earlier if (p.label, p.node.filler) == key), None)
        limits = self._structure.limits(parent) if place.label & self._theory.counted else ()
        fillers = frozenset(limit.filler for limit in limits if place.label >> limit.role & 1)
        return _Visit(place, start, supported, fillers - place.node.type)


def _news(returns: Iterable[tuple[frozenset[int], int]], node: Node) -> list[_Addition]:
    news = {(concepts - node.type, walks & ~node.walks) for concepts, walks in returns}
    additions = (
        concepts.union(as_concepts(walks)) for concepts, walks in news if concepts or walks
    )
    return sorted(additions, key=sorted)
