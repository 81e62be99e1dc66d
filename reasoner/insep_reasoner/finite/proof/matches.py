"""The ways in which a cyclic pattern can match. Each implies the match in every interpretation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from insep_reasoner.finite import patterns
from insep_reasoner.finite.concepts import Concept, Concepts, Kind, Node, Pattern, Role
from insep_reasoner.finite.patterns import HERE


def ways_anywhere(
    concepts: Concepts, pattern: Pattern, names: Sequence[str], *, from_above: bool
) -> Iterator[Concept]:
    """Outside the names a model can be unravelled. So a match lies in a tree, or meets a name.

    A tree can be walked from any variable, unless the walk has to start `from_above`.
    """
    if patterns.closes_cycle(pattern):
        yield patterns.somewhere(concepts, pattern)
        return
    variables = patterns.variables(pattern)
    for variable in variables if from_above else variables[:1]:
        rooted = patterns.renamed(pattern, {variable: HERE})
        yield concepts.somewhere(patterns.here(concepts, rooted))
    middle = variables[-1] + 1
    for name in names:
        for variable in variables:
            yield patterns.pinned(concepts, pattern, variable, name)
        for link in pattern.links:
            if link.closed:
                cut = patterns.subdivided(pattern, link, middle)
                yield patterns.pinned(concepts, cut, middle, name)


def ways_in_tree(concepts: Concepts, pattern: Pattern) -> Iterator[Concept]:
    """Another variable or a path meets `HERE`, or all the rest lies beyond one neighbour."""
    if patterns.variables(pattern) == [HERE]:
        yield concepts.intern(Node(Kind.SELF, role=Role(pattern.links[0].role)))
        return
    for variable in patterns.variables(pattern):
        if variable != HERE:
            yield patterns.here(concepts, patterns.renamed(pattern, {variable: HERE}))
    for link in pattern.links:
        if link.closed and HERE not in (link.source, link.target):
            yield patterns.here(concepts, patterns.subdivided(pattern, link, HERE))
    yield from _beyond_neighbour(concepts, pattern)


def _beyond_neighbour(concepts: Concepts, pattern: Pattern) -> Iterator[Concept]:
    """A path may cross the edge against its direction if the edge lies on a cycle.

    This stands for the paper's localizations (definition 8): within a bag all paths exist.
    """
    crossing = [link for link in pattern.links if HERE in (link.source, link.target)]
    if len({link.role for link in crossing}) > 1:
        return
    edges = [link for link in crossing if not link.closed]
    moved = pattern._replace(links=tuple(link for link in pattern.links if link not in edges))
    on_neighbour = {end: HERE for link in edges for end in (link.source, link.target)}
    for inverse in (False, True):
        opposed = [link for link in crossing if (link.target == HERE) != inverse]
        if all(link.closed for link in opposed):
            internal = bool(opposed) or any(link.internal for link in crossing)
            role = Role(crossing[0].role, inverse, internal)
            yield concepts.some(
                role, patterns.here(concepts, patterns.renamed(moved, on_neighbour))
            )
