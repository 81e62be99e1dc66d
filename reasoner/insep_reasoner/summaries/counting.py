"""Keeps the elements of a site within right's maximum cardinalities.

The successors by one rule are made once, even for merged elements, as those have one image. Where
that may still give too many neighbours, there are two ways out. If left counts their images too,
two of them have the same image and are merged. Otherwise one neighbour is made to meet the demands
for all the others, which are cut off when the chase is over.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from insep_reasoner.normal_form.rules import AtMost, Exists, Loop
from insep_reasoner.summaries.graph import Summary
from insep_reasoner.summaries.knowledge import Known
from insep_reasoner.summaries.sites import Edge, Site, Step


def counted(summary: Summary, site: Site) -> Iterator[Step]:
    """The doubts that remain."""
    limits = summary.right.at_most
    groups: list[tuple[list[AtMost], list[Edge]]] = []
    for limit in [each for p in sorted(limits.keys() & site.facts.keys()) for each in limits[p]]:
        edges = [
            edge
            for edge in site.each_edge()
            if edge.label >> limit.role & 1 and limit.filler in edge.target.facts
        ]
        numbers = {edge.rule: edge.number for edge in edges}
        if sum(numbers.values()) <= limit.number and (site.has_one_parent or None not in numbers):
            continue
        if all(_is_enforced(summary, known, limit, edges) for known in site.facts[limit.premise]):
            for edge in edges:
                summary.merge(edges[0].end, edge.end)
            continue
        # A neighbour that serves under one limit must not be cut off under another.
        broken = [limit]
        for group in [group for group in groups if any(e.rule in numbers for e in group[1])]:
            groups.remove(group)
            broken, edges = broken + group[0], edges + group[1]
        groups.append((broken, list(dict.fromkeys(edges))))
    for broken, edges in groups:
        origins = (site.origin(limit.premise) for limit in broken)
        step = Step((*origins, *(origin for edge in edges for origin in edge.premises)))
        if not _one_serves(summary, site, edges, min(limit.number for limit in broken), step):
            yield step


def _is_enforced(summary: Summary, known: Known, limit: AtMost, edges: list[Edge]) -> bool:
    """Whether some limit of left is as low, and counts the image of each neighbour that counts."""

    def counts(theirs: AtMost, edge: Edge) -> bool:
        cases = edge.target.facts.get(limit.filler)
        return bool(edge.kept >> theirs.role & 1) and (
            theirs.filler in edge.known.type
            or (cases is not None and all(theirs.filler in case.type for case in cases))
        )

    return any(
        theirs.number <= limit.number and all(counts(theirs, edge) for edge in edges)
        for premise in summary.left.at_most.keys() & known.type
        for theirs in summary.left.at_most[premise]
    )


def _one_serves(summary: Summary, site: Site, edges: list[Edge], most: int, step: Step) -> bool:
    """Of the edges that an element has, the first in a fixed order gets the fillers of all."""
    right = summary.right

    def rank(edge: Edge) -> tuple[int, ...]:
        if not isinstance(edge.rule, Exists):
            return ()
        implied = right.closure(edge.rule.filler)
        is_named = not implied.isdisjoint(right.nominals)
        return -edge.number, -edge.label.bit_count(), -is_named, -len(implied), *edge.rule

    if any(
        edge.number > most or isinstance(edge.rule, Loop) or not (edge.rule or site.has_one_parent)
        for edge in edges
    ):
        return False
    served: list[tuple[Edge, Exists]] = []
    for first, later in combinations(sorted(edges, key=rank), 2):
        summary.budget.tick()
        if isinstance(later.rule, Exists) and later.rule != first.rule:
            if first.number < later.number or not first.label >> later.rule.role & 1:
                return False
            served.append((first, later.rule))
    for edge, rule in served:
        summary.give(edge.end, edge.known, [rule.filler], Step(step.premises, is_merge=True))
    return True
