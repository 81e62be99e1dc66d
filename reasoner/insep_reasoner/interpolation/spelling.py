"""Finite patterns as class expressions, and as assertions about blank nodes."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import count

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.rendering import render
from insep_reasoner.interpolation.data import edge_assertion, most_specific
from insep_reasoner.interpolation.source import Source
from insep_reasoner.matching.patterns import Edge, Pattern
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.theory import Theory

MAX_DEPTH = 32
"""An edge nests two expressions, so this stays below what the readers take."""
MAX_ELEMENTS = 2_000


def intersection(parts: Iterable[ex.ClassExpression]) -> ex.ClassExpression:
    """With the operands in the order that the readers give them."""
    distinct = sorted(set(parts), key=lambda p: (0, p) if isinstance(p, str) else (1, render(p)))
    if len(distinct) > 1:
        return ex.ObjectIntersectionOf(tuple(distinct))
    return distinct[0] if distinct else ex.THING


class Speller:
    """Leaves unsaid what follows from the rest under `theory`, which the result must include."""

    def __init__(self, source: Source, theory: Theory) -> None:
        self._source = source
        self._vocabulary = source.vocabulary
        self._roles = theory.roles
        self._specific = most_specific(theory)
        self.covers = cache(self._covers)
        self.size = cache(self._size)
        self.expression = cache(self._expression)
        self.edges = cache(self._edges)

    def cut(self, pattern: Pattern, depth: int) -> Pattern:
        return self._source.patterns.cut(pattern, depth)

    def is_finite(self, pattern: Pattern) -> bool:
        return self.cut(pattern, MAX_DEPTH) is self.cut(pattern, MAX_DEPTH + 1)

    def _covers(self, strong: Edge, weak: Edge) -> bool:
        (label, ours), (wanted, theirs) = strong, weak
        self._source.budget.tick()
        return (
            not (wanted & ~label or theirs.loop & ~ours.loop)
            and theirs.classes <= ours.classes
            and all(any(self.covers(a, b) for a in ours.edges) for b in theirs.edges)
        )

    def _edges(self, pattern: Pattern) -> list[Edge]:
        kept: list[Edge] = []
        for edge in pattern.edges:
            if not any(self.covers(other, edge) for other in kept):
                kept = [*(other for other in kept if not self.covers(edge, other)), edge]
        return kept

    def _size(self, pattern: Pattern) -> int:
        return 1 + sum(self.size(child) for _, child in self.edges(pattern))

    def conjuncts(self, pattern: Pattern) -> list[ex.ClassExpression]:
        """One successor cannot be given two roles, so each role gets a successor of its own."""
        role_expression = self._vocabulary.role_expression
        return [
            *map(self._vocabulary.class_iri, self._specific(pattern.classes)),
            *(ex.ObjectHasSelf(role_expression(r)) for r in roles_in(pattern.loop) if not r & 1),
            *(
                ex.ObjectSomeValuesFrom(role_expression(role), self.expression(child))
                for label, child in self.edges(pattern)
                for role in self._roles.reduced(label)
            ),
        ]

    def _expression(self, pattern: Pattern) -> ex.ClassExpression:
        return intersection(self.conjuncts(pattern))

    def written_size(self, pattern: Pattern) -> int:
        """The number of elements that `expression` speaks of."""

        @cache
        def size(part: Pattern) -> int:
            reduced = self._roles.reduced
            return 1 + sum(len(reduced(label)) * size(child) for label, child in self.edges(part))

        return size(pattern)

    def with_blank_nodes(
        self, root: str | None, pattern: Pattern, *, trial: bool = False
    ) -> list[owl.Axiom]:
        """A trial uses up no labels, so that those of the result have few gaps."""
        labels = (f"_: trial {number}" for number in count()) if trial else self._source.blanks
        found: list[owl.Axiom] = []
        queue = [(root or next(labels), pattern)]
        for name, part in queue:
            classes = map(self._vocabulary.class_iri, self._specific(part.classes))
            found += (owl.ClassAssertion(iri, name) for iri in classes)
            children = [(label, next(labels), p) for label, p in self.edges(part)]
            queue += ((blank, child) for _, blank, child in children)
            for label, end in [(part.loop, name), *(child[:2] for child in children)]:
                roles = self._roles.reduced(label)
                found += (edge_assertion(self._vocabulary, name, role, end) for role in roles)
        return list(dict.fromkeys(found))
