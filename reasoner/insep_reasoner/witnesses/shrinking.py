"""Finds a finite query in a part that does not embed, and shrinks it until no atom can go."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial

from insep_reasoner.answering.queries import Answerer
from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Edge, Pattern, Patterns
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.vocabulary import label_of, roles_in
from insep_reasoner.results import MAX_WITNESS_ATOMS
from insep_reasoner.saturation.theory import Theory


class TooLargeError(Exception):
    """The query fails, but has more than `MAX_WITNESS_ATOMS` atoms."""


@dataclass
class _Frame:
    """A variable on the way from the root to the one being shrunk."""

    classes: list[int]
    loop: int
    edges: list[Edge]
    at: int = -1


class Shrinker:
    """`left` refutes the queries. Of two atoms that would both do, the more specific one stays."""

    def __init__(self, left: Answerer, patterns: Patterns, right: Theory) -> None:
        self._left = left
        self._patterns = patterns
        self._right = right
        self._atoms = 0

    def shallowest(self, part: Conjunction, deepest: int) -> Conjunction | None:
        """The first levels of the part that fail, if `deepest` levels do."""
        passed, depth = -1, 0
        while not self._fails(part.cut(self._patterns, depth)):
            if depth >= deepest:
                return None
            passed, depth = depth, min(deepest, max(depth + 1, 2 * depth - 2))
        while depth - passed > 1:
            middle = (passed + depth) // 2
            if self._fails(part.cut(self._patterns, middle)):
                depth = middle
            else:
                passed = middle
        return part.cut(self._patterns, depth)

    def shrink(self, query: Conjunction, *, anchored: bool = False) -> Conjunction:
        """Failing is monotone in the atoms, so an atom that is needed once stays needed.

        If `anchored`, edges stay that only tie a failing branch to the answer.
        """
        while True:
            self._atoms = 0
            query = self._with_fewer_links(query) if query.links else query
            for variable, pattern in query.patterns.items():
                smaller = self._shrink_tree(pattern, partial(self._fails_with, query, variable))
                query.patterns[variable] = smaller
            branch = None if anchored else self._failing_branch(query)
            if branch is None:
                return query
            while branch is not None:
                query, branch = branch, self._failing_branch(branch)

    def _fails(self, query: Conjunction) -> bool:
        return self._left.satisfies(query) is False

    def _fails_with(self, query: Conjunction, variable: int, pattern: Pattern) -> bool:
        return self._fails(replace(query, patterns={**query.patterns, variable: pattern}))

    def _failing_branch(self, query: Conjunction) -> Conjunction | None:
        """Without an edge at a root, the branch below it floats. Deeper edges are no different."""
        branches = (Conjunction({0: t}) for root in query.patterns.values() for _, t in root.edges)
        return next(filter(self._fails, branches), None)

    def _with_fewer_links(self, query: Conjunction) -> Conjunction:
        atoms = [(a, 1 << role, b) for a, label, b in query.links for role in self._sorted(label)]
        links = minimal_subset(atoms, lambda kept: self._fails(replace(query, links=kept)))
        return next(filter(self._fails, replace(query, links=links).parts()), query)

    def _shrink_tree(self, root: Pattern, fails: Callable[[Pattern], bool]) -> Pattern:
        make = self._patterns.make
        frames: list[_Frame] = []

        def fails_in_place(pattern: Pattern, label: int | None = None) -> bool:
            for frame in reversed(frames):
                edges = frame.edges.copy()
                edges[frame.at] = label or edges[frame.at][0], pattern
                pattern, label = make(frame.classes, edges, frame.loop), None
            return fails(pattern)

        frames.append(self._trimmed(root, fails))
        while True:
            frame = frames[-1]
            frame.at += 1
            if frame.at < len(frame.edges):
                label, target = frame.edges[frame.at]
                label = self._fewer_roles(label, partial(fails_in_place, target))
                frame.edges[frame.at] = label, target
                frames.append(self._trimmed(target, fails_in_place))
                continue
            frames.pop()
            done = make(frame.classes, frame.edges, frame.loop)
            if not frames:
                return done
            parent = frames[-1]
            parent.edges[parent.at] = parent.edges[parent.at][0], done

    def _trimmed(self, pattern: Pattern, fails: Callable[[Pattern], bool]) -> _Frame:
        if pattern is ANYTHING:
            return _Frame([], 0, [])
        make, classes, loop = self._patterns.make, pattern.classes, pattern.loop
        edges = minimal_subset(pattern.edges, lambda kept: fails(make(classes, kept, loop)))
        loop = label_of(
            minimal_subset(self._sorted(loop), lambda rs: fails(make(classes, edges, label_of(rs))))
        )
        ordered = sorted(classes, key=lambda concept: (self._right.specificity(concept), concept))
        kept = minimal_subset(ordered, lambda kept: fails(make(kept, edges, loop)))
        self._count(len(kept) + loop.bit_count())
        return _Frame(kept, loop, edges)

    def _fewer_roles(self, label: int, fails: Callable[[int], bool]) -> int:
        roles = minimal_subset(self._sorted(label), lambda rs: bool(rs) and fails(label_of(rs)))
        self._count(len(roles))
        return label_of(roles)

    def _sorted(self, label: int) -> list[int]:
        return sorted(
            roles_in(label), key=lambda r: (self._right.roles.label(r).bit_count(), -(r & 1))
        )

    def _count(self, atoms: int) -> None:
        self._atoms += atoms
        if self._atoms > MAX_WITNESS_ATOMS:
            raise TooLargeError
