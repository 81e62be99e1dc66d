"""What is known of one element of a model of left.

A fresh name is taken to hold exactly where the expression that it stands for does.
"""

from __future__ import annotations

from collections.abc import Set
from dataclasses import dataclass
from functools import cache

from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.propagation import Message


@dataclass(frozen=True, eq=False, slots=True)
class Known:
    """Closed under left's `Implies` rules. Equal ones are one object."""

    type: frozenset[int]
    walks: int
    senders: frozenset[int]

    def is_within(self, other: Known) -> bool:
        return self.type <= other.type and self.walks | other.walks == other.walks


class Knowledge:
    """Successors are dear to build, so only `node` and the methods that use it look at them."""

    def __init__(self, left: Reasoner) -> None:
        self._left, self._structure = left, left.plain.structure
        self._propagation = self._structure.propagation
        self._known = cache(self._new)
        self._told = cache(self._with_message)
        self.node = cache(self._node)
        self.of = cache(self._of)
        self.both = cache(self._both)
        self.nothing = self.alone(TOP)

    def alone(self, concept: int) -> Known:
        return self.of(self._structure.node({concept}))

    def adding(self, known: Known, concept: int) -> Known:
        return self.both(known, self.alone(concept))

    def either(self, first: Known, second: Known) -> Known:
        return self._known(first.type & second.type, first.walks & second.walks)

    def across(self, sender: Known, label: int, receiver: Known) -> Known:
        """Of the far end of an edge."""
        return self._told(receiver, self._propagation.send(label, sender.senders, sender.walks))

    def in_depth(self, known: Known) -> Known:
        return self.of(self.node(known))

    def by_cases(self, known: Known) -> Known:
        return self.of(self._left.by_cases.structure.node(known.type, known.walks))

    def _new(self, concepts: frozenset[int], walks: int) -> Known:
        return Known(concepts, walks, concepts & self._propagation.senders)

    def _node(self, known: Known) -> Node:
        return self._structure.node(known.type, known.walks)

    def _of(self, node: Node) -> Known:
        return self._known(frozenset(node.type), node.walks)

    def _both(self, first: Known, second: Known) -> Known:
        return self._grown(first, second.type - first.type, second.walks)

    def _with_message(self, known: Known, message: Message) -> Known:
        return self._grown(known, message.concepts - known.type, message.walks)

    def _grown(self, known: Known, added: Set[int], walks: int) -> Known:
        if not added:
            return self._known(known.type, known.walks | walks)
        concepts = set(known.type)
        walks |= self._propagation.started(self._left.theory.close(concepts, added))
        return self._known(frozenset(concepts), known.walks | walks)
