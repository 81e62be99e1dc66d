"""A generating structure as queries over a signature see it."""

from __future__ import annotations

from collections.abc import Generator, Iterable
from functools import cached_property

from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.matching.patterns import Edge, Pattern
from insep_reasoner.normal_form.vocabulary import Vocabulary, converse, label_of, roles_in
from insep_reasoner.saturation.nodes import Node, Place


class View:
    has_values = True
    """False if it is known that no query asks for a data property as such."""

    def __init__(self, classes: frozenset[int], roles: int, budget: Budget) -> None:
        self.classes = classes
        self.roles = roles | converse(roles)
        self.properties = label_of(role for role in roles_in(self.roles) if not role & 1)
        """The roles without the inverses."""
        self._patterns: dict[Node, Pattern] = {}
        self._order: dict[Pattern, int] = {}
        self._floating: Fixpoint[Node, frozenset[Pattern]] = Fixpoint(
            self._floating_below, frozenset(), budget
        )

    @classmethod
    def of(cls, signature: Signature, vocabulary: Vocabulary, budget: Budget) -> View:
        classes = frozenset(map(vocabulary.concept, sorted(signature.classes)))
        view = cls(classes, label_of(map(vocabulary.role, sorted(signature.properties))), budget)
        view.has_values = bool(signature.data_properties)
        return view

    def pattern(self, node: Node) -> Pattern:
        """All that is visible of a node and of the elements that visible edges lead down to."""
        found = self._patterns.get(node)
        if found is None:
            found = self._patterns[node] = _NodePattern(self, node)
            self._order[found] = len(self._order)
        return found

    def edges(self, successors: Iterable[Place]) -> tuple[Edge, ...]:
        return tuple(
            (place.label & self.roles, self.pattern(place.node))
            for place in successors
            if place.label & self.roles
        )

    def floating(self, nodes: Iterable[Node]) -> list[Pattern]:
        """The patterns below these nodes that an invisible edge leads to. They may sit anywhere."""
        found = frozenset[Pattern]().union(*(self._floating[node] for node in nodes))
        return sorted(found, key=self._order.__getitem__)

    def _floating_below(
        self, node: Node
    ) -> Generator[Node, frozenset[Pattern], frozenset[Pattern]]:
        found = frozenset[Pattern]()
        for place in node.successors:
            below = yield place.node
            if not place.label & self.roles and not self.pattern(place.node).is_trivial:
                below |= {self.pattern(place.node)}
            if not below <= found:
                found = below if found <= below else found | below
        return found


class _NodePattern(Pattern):
    node: Node

    def __init__(self, view: View, node: Node) -> None:
        self._view = view
        self.node = node
        self.classes = view.classes & node.type
        self.loop = node.loop & view.roles

    @cached_property
    def edges(self) -> tuple[Edge, ...]:  # type: ignore[override]
        return self._view.edges(self.node.successors)
