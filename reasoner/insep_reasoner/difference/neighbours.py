"""The individuals that answer another query only because of what they are linked to."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.matching.patterns import Conjunction, Edge, Pattern
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.unfolding import Individual

MAX_INDIVIDUALS = 2_000
"""On more data, one changed assertion would list most of it, each at the cost of a game on all."""


def linked_differences(
    comparison: Comparison,
    left: Materialisation,
    right: Materialisation,
    changed: Iterable[str],
    admits: Callable[[str], bool],
) -> Iterator[Conjunction]:
    """All that tree-shaped queries see around an individual, where `left` does not match it.

    If left matches it at each neighbour of an individual, and the individual's own part too, then
    it does at the individual. So the search goes outwards from the `changed` ones.
    """
    known = set(changed)
    queue = list(dict.fromkeys(right.by_name[n] for n in sorted(known) if n in right.by_name))
    seen, patterns = set(queue), _Surroundings(comparison)
    for individual in queue:
        for other, label in individual.neighbours.items():
            if other in seen or not label & comparison.view.roles:
                continue
            seen.add(other)
            names = filter(admits, other.names)
            parts = [Conjunction({0: patterns[other]}, [], {0: name}) for name in names]
            lost = [part for part, _ in comparison.unembedded(left, parts)]
            yield from lost
            if lost or not parts:
                queue.append(other)


class _Surroundings(dict[Individual, Pattern]):
    def __init__(self, comparison: Comparison) -> None:
        self.view = comparison.view

    def __missing__(self, individual: Individual) -> Pattern:
        pattern = self[individual] = _Surrounding(self, individual)
        return pattern


class _Surrounding(Pattern):
    """The data, unravelled from one individual into a tree."""

    def __init__(self, others: _Surroundings, individual: Individual) -> None:
        self._others = others
        self._individual = individual
        own = self._own = others.view.pattern(individual.node)
        self.classes, self.loop = own.classes, own.loop

    @cached_property
    def edges(self) -> tuple[Edge, ...]:  # type: ignore[override]
        visible, neighbours = self._others.view.roles, self._individual.neighbours.items()
        linked = ((label & visible, self._others[b]) for b, label in neighbours if label & visible)
        return *self._own.edges, *linked
