"""A materialisation as its named individuals with their trees, without the promoted elements."""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.unfolding import Element, Individual, child


def named(side: Materialisation) -> list[Individual]:
    return [one for one in side.individuals if one.is_named]


def name_of(individual: Individual) -> str:
    return next(name for name in individual.names if not is_blank(name))


def named_neighbours(individual: Individual) -> list[tuple[Individual, int]]:
    return [(other, label) for other, label in individual.neighbours.items() if other.is_named]


def has_distinct_names(side: Materialisation) -> bool:
    """Whether it is consistent, and makes no two named individuals equal."""
    names = sum(not is_blank(name) for name in side.by_name)
    return side.consistent and names == len(named(side))


def one_copy_each(side: Materialisation) -> Iterator[Element]:
    """The named individuals, and for each node below them one of its highest copies."""
    queue: list[Element] = [*named(side)]
    seen: set[Node] = set()
    for element in queue:
        yield element
        for place in element.place.node.successors:
            if place.node not in seen:
                seen.add(place.node)
                queue.append(child(element, place))
