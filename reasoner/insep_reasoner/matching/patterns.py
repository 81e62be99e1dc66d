"""Tree patterns, and conjunctions of them joined by links."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass, field

from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.vocabulary import converse
from insep_reasoner.saturation.nodes import Node

Edge = tuple[int, "Pattern"]
Link = tuple[int, int, int]
"""A variable, a label, and a variable."""


class Pattern:
    """An element with these classes and this loop, and for each edge a neighbour that matches.

    Patterns that view a generating structure may be cyclic; they stand for an infinite tree.
    """

    classes: frozenset[int] = frozenset()
    loop = 0
    edges: tuple[Edge, ...] = ()
    node: Node | None = None
    """The node that it views, and so matches."""

    def fits(self, node: Node) -> bool:
        return self.classes <= node.type and self.loop & node.loop == self.loop

    @property
    def is_trivial(self) -> bool:
        return not (self.classes or self.loop or self.edges)


ANYTHING = Pattern()


class Patterns:
    """Makes patterns. Equal ones are one object, so whatever is known of one is reused."""

    def __init__(self, budget: Budget) -> None:
        self._made: dict[tuple[frozenset[int], int, tuple[Edge, ...]], Pattern] = {
            (frozenset(), 0, ()): ANYTHING
        }
        self._cut: Fixpoint[tuple[Pattern, int], Pattern] = Fixpoint(self._cut_at, ANYTHING, budget)

    def make(
        self, classes: Iterable[int] = (), edges: Iterable[Edge] = (), loop: int = 0
    ) -> Pattern:
        key = frozenset(classes), loop, tuple(dict.fromkeys(edges))
        pattern = self._made.get(key)
        if pattern is None:
            pattern = self._made[key] = Pattern()
            pattern.classes, pattern.loop, pattern.edges = key
        return pattern

    def both(self, first: Pattern, second: Pattern) -> Pattern:
        return self.make(
            first.classes | second.classes, first.edges + second.edges, first.loop | second.loop
        )

    def cut(self, pattern: Pattern, depth: int) -> Pattern:
        """The finite pattern of the first `depth` levels."""
        return self._cut[pattern, depth]

    def _cut_at(self, key: tuple[Pattern, int]) -> Generator[tuple[Pattern, int], Pattern, Pattern]:
        pattern, depth = key
        edges = []
        for label, target in pattern.edges if depth else ():
            edges.append((label, (yield target, depth - 1)))
        return self.make(pattern.classes, edges, pattern.loop)


@dataclass
class Conjunction:
    """A conjunctive query: a pattern for each variable, links, and names for some variables."""

    patterns: dict[int, Pattern]
    links: list[Link] = field(default_factory=list)
    names: dict[int, str] = field(default_factory=dict)

    def cut(self, patterns: Patterns, depth: int) -> Conjunction:
        """The finite query of each pattern's first `depth` levels."""
        finite = {v: patterns.cut(pattern, depth) for v, pattern in self.patterns.items()}
        return Conjunction(finite, self.links, self.names)

    def adjacency(self) -> dict[int, dict[int, int]]:
        """For each variable, the label of its link to each other one, and to itself."""
        adjacent: dict[int, dict[int, int]] = {variable: {} for variable in self.patterns}
        for source, label, target in self.links:
            adjacent[source][target] = adjacent[source].get(target, 0) | label
            adjacent[target][source] = adjacent[target].get(source, 0) | converse(label)
        return adjacent

    def rolled_up(
        self, patterns: Patterns, complex_roles: int, keep: Iterable[int] = ()
    ) -> Conjunction:
        """The same query with its dangling trees folded into patterns.

        Two paths may part ways between the same ends, so a link with a complex role folds only
        if that is its one role.
        """
        adjacent, stay = self.adjacency(), {*self.names, *keep}
        folded: dict[int, list[Edge]] = {variable: [] for variable in self.patterns}
        loops = {
            variable: others.pop(variable)
            for variable, others in adjacent.items()
            if variable in others and not others[variable] & complex_roles
        }

        def pattern_of(variable: int) -> Pattern:
            own, edges = self.patterns[variable], folded.pop(variable)
            if not edges and variable not in loops:
                return own
            return patterns.both(own, patterns.make((), edges, loops.get(variable, 0)))

        leaves = [variable for variable, others in adjacent.items() if len(others) == 1]
        while leaves:
            leaf = leaves.pop()
            if leaf in stay or len(adjacent[leaf]) != 1:
                continue
            ((parent, label),) = adjacent[leaf].items()
            if parent == leaf or (label & complex_roles and label.bit_count() > 1):
                continue
            folded[parent].append((adjacent[parent].pop(leaf), pattern_of(leaf)))
            del adjacent[leaf]
            leaves.append(parent)
        links = [(a, label, b) for a in adjacent for b, label in adjacent[a].items() if a <= b]
        return Conjunction({v: pattern_of(v) for v in adjacent}, links, self.names)

    def parts(self) -> Iterator[Conjunction]:
        """Independent parts that together say the same: named variables do not connect them."""
        adjacent, names = self.adjacency(), self.names
        seen: set[int] = set()
        for start, others in adjacent.items():
            if start in names:
                yield Conjunction({start: self.patterns[start]}, [], {start: names[start]})
                for other, label in others.items():
                    if other in names and start <= other:
                        ends = {start: names[start], other: names[other]}
                        yield Conjunction(
                            dict.fromkeys(ends, ANYTHING), [(start, label, other)], ends
                        )
            elif start not in seen:
                seen.add(start)
                part, queue = Conjunction({}), [start]
                for variable in queue:
                    part.patterns[variable] = self.patterns[variable]
                    for other, label in adjacent[variable].items():
                        if other in names:
                            part.patterns[other], part.names[other] = ANYTHING, names[other]
                        elif other not in seen:
                            seen.add(other)
                            queue.append(other)
                        if other in names or variable <= other:
                            part.links.append((variable, label, other))
                yield part
