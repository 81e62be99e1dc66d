"""What is known of one element of a model of left.

A fresh name is taken to hold exactly where the expression that it stands for does.
"""

from __future__ import annotations

from collections.abc import Generator, Set
from dataclasses import dataclass
from functools import cache

from insep_reasoner.fixpoint import Fixpoint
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
    somewhere: frozenset[int]
    """Concepts that some element of the same model has."""

    def is_within(self, other: Known) -> bool:
        return (
            self.type <= other.type
            and self.walks | other.walks == other.walks
            and self.somewhere <= other.somewhere
        )


class Knowledge:
    """Successors are dear to build, so only `node` and the methods that use it look at them.

    Only the `sought` concepts are looked for elsewhere, as each tells more cases apart.
    """

    def __init__(self, left: Reasoner, sought: frozenset[int]) -> None:
        self._sought = sought
        self._below = Fixpoint(self._sought_below, frozenset[int](), left.budget)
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
        somewhere = first.somewhere & second.somewhere
        return self._known(first.type & second.type, first.walks & second.walks, somewhere)

    def beside(self, known: Known, other: Known) -> Known:
        """Of an element in the same model as the other."""
        if other.somewhere <= known.somewhere:
            return known
        return self._known(known.type, known.walks, known.somewhere | other.somewhere)

    def across(self, sender: Known, label: int, receiver: Known) -> Known:
        """Of the far end of an edge."""
        message = self._propagation.send(label, sender.senders, sender.walks)
        return self.beside(self._told(receiver, message), sender)

    def in_depth(self, known: Known) -> Known:
        return self.beside(self.of(self.node(known)), known)

    def by_cases(self, known: Known) -> Known:
        node = self._left.by_cases.structure.node(known.type, known.walks)
        return self.beside(self._known(frozenset(node.type), node.walks, frozenset()), known)

    def _new(self, concepts: frozenset[int], walks: int, somewhere: frozenset[int]) -> Known:
        return Known(concepts, walks, concepts & self._propagation.senders, somewhere)

    def _node(self, known: Known) -> Node:
        return self._structure.node(known.type, known.walks)

    def _of(self, node: Node) -> Known:
        somewhere = self._sought and self._below[node]
        return self._known(frozenset(node.type), node.walks, somewhere)

    def _sought_below(self, node: Node) -> Generator[Node, frozenset[int], frozenset[int]]:
        found = self._sought & node.type
        for place in node.successors:
            found |= yield place.node
        return found

    def _both(self, first: Known, second: Known) -> Known:
        return self.beside(self._grown(first, second.type - first.type, second.walks), second)

    def _with_message(self, known: Known, message: Message) -> Known:
        return self._grown(known, message.concepts - known.type, message.walks)

    def _grown(self, known: Known, added: Set[int], walks: int) -> Known:
        if not added:
            return self._known(known.type, known.walks | walks, known.somewhere)
        concepts = set(known.type)
        walks |= self._propagation.started(self._left.theory.close(concepts, added))
        return self._known(frozenset(concepts), known.walks | walks, known.somewhere)
