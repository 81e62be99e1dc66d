"""Where a structure falls short of being a model. For Horn-ALCHI, nowhere.

A violation is an integer that `Theory.blame` turns into axioms. A structure with none is a model,
once each element gets the data values and the extra copies of successors that it asks for.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Generator, Sequence
from functools import cache

from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.normal_form.rules import AtMost, Exists
from insep_reasoner.normal_form.vocabulary import converse
from insep_reasoner.saturation.counting import counts, counts_parent
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.structure import Structure
from insep_reasoner.saturation.unfolding import Individual

Marks = frozenset[int]
_NONE: Marks = frozenset()


class Violations:
    def __init__(self, structure: Structure, *, with_values: bool = True) -> None:
        self._with_values = with_values
        self._structure = structure
        theory = self._theory = structure.theory
        self.possible = bool(
            theory.either or theory.at_most or theory.nominals or theory.values.concepts
        )
        self.anonymous: Fixpoint[Node, Marks] = Fixpoint(self._in_subtree, _NONE, structure.budget)
        """Those of an anonymous node and everything below it."""
        self._several = {rule.premise for rule in theory.by_kind[Exists] if rule.number > 1}
        self.in_type = cache(self._in_type)
        self._sets: dict[Marks, Marks] = {}

    def of_individual(self, individual: Individual) -> Marks:
        node = individual.node
        marks = self.in_type(node)
        if not (
            (self._theory.counted and self._theory.at_most.keys() & node.type)
            or any(self.anonymous[p.node] for p in node.successors)
        ):
            return marks
        successors = individual.own_successors()
        neighbours = [(label, other.node) for other, label in individual.neighbours.items()]
        excess, copied = self.in_counts(node, successors, neighbours)
        return marks.union(excess, *(self.anonymous[p.node] for p in (*successors, *copied)))

    def _in_subtree(self, node: Node) -> Generator[Node, Marks, Marks]:
        marks = self.in_type(node) | self.in_counts(node, node.successors)[0]
        marks = marks.union(self._theory.nominals.keys() & node.type)
        for place in node.successors:
            marks |= yield place.node
        return self._shared(marks)

    def _in_type(self, node: Node) -> Marks:
        either, values = self._theory.either, self._theory.values
        marks = {p for p in either.keys() & node.type if node.type.isdisjoint(either[p])}
        if values.concepts and self._with_values:
            marks |= values.unmet(node.type)
        return self._shared(frozenset(marks))

    def _shared(self, marks: Marks) -> Marks:
        return self._sets.setdefault(marks, marks)

    def in_counts(
        self, node: Node, successors: Sequence[Place], neighbours: Sequence[tuple[int, Node]] = ()
    ) -> tuple[Marks, list[Place]]:
        """The at-most restrictions exceeded, and the extra copies that at-least ones need."""
        theory, labels = self._theory, node.loop | converse(node.label)
        for place in successors:
            labels |= place.label
        for label, _ in neighbours:
            labels |= label
        if not labels & theory.counted and self._several.isdisjoint(node.premises):
            return _NONE, []
        around = Counter([(node.loop, node), *neighbours, *((p.label, p.node) for p in successors)])
        copied: list[Place] = []
        for premise in sorted(self._several & node.premises):
            for rule in theory.exists[premise]:
                if rule.number > 1 and (missing := rule.number - _total(rule, around)) > 0:
                    least = [p for p in node.successors if counts(rule, p.label, p.node)][-1]
                    copied.append(least)
                    around[least.label, least.node] += missing
        exceeded = frozenset(
            theory.mark(limit)
            for limit in self._structure.limits(node, labels)
            if _total(limit, around) + counts_parent(node, limit) > limit.number
        )
        return exceeded, copied


def _total(rule: Exists | AtMost, around: Counter[tuple[int, Node]]) -> int:
    return sum(number for other, number in around.items() if counts(rule, *other))
