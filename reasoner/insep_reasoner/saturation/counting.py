"""At-most restrictions: which neighbours they count, and which successors they make one."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from insep_reasoner.normal_form.rules import AtMost, Exists
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse
from insep_reasoner.saturation.nodes import Node, Place


class Demand(NamedTuple):
    """A node needs this many successors with all these fillers."""

    label: int
    fillers: tuple[int, ...]
    number: int


def counts_parent(node: Node, limit: AtMost) -> bool:
    counted = limit.marker == TOP or limit.marker in node.core.concepts
    return counted and bool(converse(node.label) >> limit.role & 1)


def counts(rule: AtMost | Exists, label: int, node: Node) -> bool:
    return bool(label >> rule.role & 1) and rule.filler in node.type


def merged(
    node: Node,
    demands: Sequence[Demand],
    places: list[Place],
    limits: list[AtMost],
    found: set[int],
) -> list[Demand] | None:
    """The demands after one step that an at-most restriction forces; None if there is none."""
    if any(place.node.label & ~place.label for place in places):
        return [
            demand._replace(label=demand.label | place.node.label)
            for demand, place in zip(demands, places, strict=True)
        ]
    for limit in limits:
        hits = [at for at, place in enumerate(places) if counts(limit, place.label, place.node)]
        if any(demands[at].number > limit.number for at in hits):
            found.add(BOTTOM)
            return None
        into_parent = counts_parent(node, limit)
        if limit.number > 1 or len(hits) + into_parent < 2:
            continue
        label, fillers = 0, dict[int, None]()
        for at in hits:
            label |= demands[at].label
            fillers.update(dict.fromkeys(demands[at].fillers))
        rest = [demand for at, demand in enumerate(demands) if at not in hits]
        if not into_parent:
            return [*rest, Demand(label, tuple(fillers), 1)]
        node.label |= converse(label)
        node.absorbed |= frozenset(fillers)
        return rest
    return None
