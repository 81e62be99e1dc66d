"""Cuts the visible part of a materialisation into parts that can be embedded one by one.

Chosen individuals must map to themselves, so they separate the parts. The other individuals are
variables (Botoeva et al., theorem 38), and so are the anonymous elements that had to be unfolded.
"""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence
from itertools import count

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.games.chains import DerivedEdges
from insep_reasoner.games.view import View
from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Pattern, Patterns
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.unfolding import Element, Individual, child

_FEW_COPIES = 6


class Challenges:
    """`chosen` is None for all named individuals; `roots` limits the individuals looked at."""

    def __init__(
        self,
        right: Materialisation,
        view: View,
        patterns: Patterns,
        chosen: Container[str] | None,
        roots: Sequence[Individual] | None = None,
    ) -> None:
        self._right = right
        self._view = view
        self._patterns = patterns
        self._individuals = right.individuals if roots is None else roots
        self._names = {
            individual: [
                name
                for name in individual.names
                if not is_blank(name) and (chosen is None or name in chosen)
            ]
            for individual in self._individuals
        }
        self.complete = True
        """False once `with_derived_edges` has had to leave some out."""

    def of_trees(self, left: Materialisation, *, every: bool = False) -> Iterator[Conjunction]:
        """All parts but the edges between chosen individuals that `left` plainly has."""
        plain = {one: names[0] for one, names in self._names.items() if len(names) == 1}
        seen: set[tuple[object, ...]] = set()
        for individual, name in plain.items():
            image = left.by_name.get(name)
            # Individuals that look alike on both sides stand or fall together.
            alike = individual.node, image.node if image and not image.neighbours else name
            if every or alike not in seen:
                seen.add(alike)
                yield Conjunction({0: self._view.pattern(individual.node)}, [], {0: name})
        yield from self._missing_edges(plain, left)
        if len(plain) < len(self._names):
            others = [one for one in self._individuals if one not in plain]
            yield from self._group(others, self._shared_successors())
        for pattern in self._view.floating(dict.fromkeys(i.node for i in self._individuals)):
            yield Conjunction({0: pattern})

    def with_derived_edges(self, derived: DerivedEdges) -> Iterator[Conjunction]:
        copies, self.complete = derived.unfold(self._individuals)
        # No proof can come of a partial unfolding, and a small one is far cheaper to refute.
        if not self.complete:
            yield from self._with_edges_among(derived, copies[:_FEW_COPIES])
        yield from self._with_edges_among(derived, copies)

    def _with_edges_among(
        self, derived: DerivedEdges, copies: list[Element]
    ) -> Iterator[Conjunction]:
        copies = list(dict.fromkeys([*self._shared_successors(), *copies]))
        elements: dict[Element, None] = dict.fromkeys([*self._individuals, *copies])
        if edges := list(derived.among(elements, self._right)):
            yield from self._group(self._individuals, copies, edges)

    def _missing_edges(
        self, plain: dict[Individual, str], left: Materialisation
    ) -> Iterator[Conjunction]:
        visible = self._view.roles
        for individual, name in plain.items() if visible else ():
            image = left.by_name.get(name)
            theirs = image.neighbours if image else {}
            for other, label in individual.neighbours.items():
                if other not in plain or plain[other] < name:
                    continue
                target = left.by_name.get(plain[other])
                if label & visible & ~(theirs.get(target, 0) if target else 0):
                    ends = {0: name, 1: plain[other]}
                    yield Conjunction(
                        dict.fromkeys(ends, ANYTHING), [(0, label & visible, 1)], ends
                    )

    def _shared_successors(self) -> list[Element]:
        """Equal individuals share their successors, which a query with both names can see."""
        return [
            child(individual, place)
            for individual, names in self._names.items()
            if len(names) > 1
            for place in individual.node.successors
        ]

    def _group(
        self,
        individuals: Sequence[Individual],
        copies: Sequence[Element],
        derived: Sequence[tuple[Element, int, Element]] = (),
    ) -> Iterator[Conjunction]:
        whole, numbers = Conjunction({}), count()
        variables: dict[Element, list[int]] = {}
        unfolded = set(copies)

        def variables_of(element: Element, pattern: Pattern = ANYTHING) -> list[int]:
            if element not in variables:
                names = self._names[element] if isinstance(element, Individual) else []
                variables[element] = [next(numbers) for _ in range(len(names) or 1)]
                whole.patterns.update(dict.fromkeys(variables[element], pattern))
                whole.names.update(zip(variables[element], names, strict=False))
            return variables[element]

        edges = list(derived)
        for element in (*individuals, *copies):
            variables_of(element, self._remainder(element, unfolded))
            if len(variables[element]) > 1:
                edges.append((element, element.place.node.loop, element))
            if isinstance(element, Individual):
                known = element.neighbours.items()
                edges += ((element, label, b) for b, label in known if b in self._names)
            elif element.parent is not None:
                edges.append((element.parent, element.place.label, element))
        for source, label, target in edges:
            if label := label & self._view.roles:
                whole.links += (
                    (a, label, b) for a in variables_of(source) for b in variables_of(target)
                )
        for part in whole.rolled_up(self._patterns, complex_roles=0).parts():
            if part.links or not all(pattern.is_trivial for pattern in part.patterns.values()):
                yield part

    def _remainder(self, element: Element, unfolded: set[Element]) -> Pattern:
        """The element's pattern without the successors that are variables of their own."""
        node = element.place.node
        pattern = self._view.pattern(node)
        if not unfolded:
            return pattern
        rest = [place for place in node.successors if child(element, place) not in unfolded]
        return self._patterns.make(pattern.classes, self._view.edges(rest), pattern.loop)
