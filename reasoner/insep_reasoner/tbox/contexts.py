"""The contexts worth trying for strong entailment.

By the proof of theorem 13 of Konev et al., a separating inclusion adds to some element or edge of
the right side a role or basic concept that clashes there, and with nothing visible there: a clash
with that would carry over to the left.
"""

from __future__ import annotations

from collections.abc import Iterator, Set
from functools import cache

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.fixpoint import reach
from insep_reasoner.matching.patterns import ANYTHING, Pattern
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, roles_in
from insep_reasoner.saturation.nodes import Node, Place


class Contexts:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._theory = theory = comparison.right.theory
        self._structure = comparison.right.plain.structure
        self._visible = comparison.view.roles
        make, vocabulary = comparison.patterns.make, theory.vocabulary
        self._basics: dict[ex.ClassExpression, tuple[Pattern, Node]] = {}
        self._add(ex.THING, ANYTHING, {TOP})
        for concept in sorted(comparison.view.classes):
            self._add(vocabulary.class_iri(concept), make([concept]), {concept})
        for role in roles_in(self._visible):
            sent = self._structure.propagation.along(theory.roles.label(role ^ 1), {TOP})
            self._add(self._some(role), make((), [(1 << role, ANYTHING)]), sent | {TOP})
        self._at = cache(self._inclusions_at)

    def candidates(self) -> dict[owl.Axiom, list[Pattern]]:
        """Each inclusion, with the single assertions whose models have a place for it to clash."""
        found: dict[owl.Axiom, dict[Pattern, None]] = {}
        for data, node in self._basics.values():
            if BOTTOM in node.type:
                continue
            for place in reach([node.place(0)], lambda place: place.node.successors):
                self._comparison.budget.tick()
                for inclusion in self._at(place):
                    found.setdefault(inclusion, {})[data] = None
        return {inclusion: list(data) for inclusion, data in found.items()}

    def _add(self, basic: ex.ClassExpression, data: Pattern, concepts: Set[int]) -> None:
        self._basics[basic] = data, self._structure.node(concepts)

    def _some(self, role: int) -> ex.ClassExpression:
        return ex.ObjectSomeValuesFrom(self._theory.vocabulary.role_expression(role), ex.THING)

    def _inclusions_at(self, place: Place) -> list[owl.Axiom]:
        node = place.node
        return [
            *(self._class_inclusions(place) if place.label else ()),
            *self._role_inclusions(place.label),
            *self._role_inclusions(node.loop),
            *self._loop_inclusions(node),
        ]

    def _class_inclusions(self, place: Place) -> Iterator[owl.Axiom]:
        theory, node = self._theory, place.node
        roles = place.up | node.loop
        for successor in node.successors:
            roles |= successor.label
        here: list[ex.ClassExpression] = [
            *map(theory.vocabulary.class_iri, sorted(node.type & self._comparison.view.classes)),
            *map(self._some, roles_in(roles & self._visible)),
        ]
        visible = set().union(*(self._basics[basic][1].type for basic in (ex.THING, *here)))
        hidden_enemies = self._enemies(node.type) - self._enemies(visible)
        for basic, (_, other) in self._basics.items() if hidden_enemies else ():
            if not hidden_enemies.isdisjoint(other.type):
                yield from (owl.SubClassOf(sub, basic) for sub in (*here, ex.THING))

    def _enemies(self, concepts: set[int]) -> set[int]:
        """The concepts that some rule joins with one of these. In DL-Lite, that is a clash."""
        binary = self._theory.binary
        return set().union(*(binary[concept] for concept in binary.keys() & concepts))

    def _role_inclusions(self, label: int) -> Iterator[owl.Axiom]:
        roles, name = self._theory.roles, self._theory.vocabulary.role_expression
        for sup in roles_in(self._visible) if roles.disjoint and label & self._visible else ():
            if roles.clashes(label | roles.label(sup)):
                for sub in roles_in(label & self._visible):
                    yield owl.SubObjectPropertyOf(name(sub), name(sup))

    def _loop_inclusions(self, node: Node) -> Iterator[owl.Axiom]:
        """One more role on a loop can meet a `Self` premise that clashes with a hidden class."""
        theory, name = self._theory, self._theory.vocabulary.role_expression
        for sup in roles_in(self._visible) if theory.on_loop and node.loop & self._visible else ():
            if BOTTOM in self._structure.node(node.type | {theory.loop_concept(sup)}).type:
                for sub in roles_in(node.loop & self._visible):
                    yield owl.SubObjectPropertyOf(name(sub), name(sup))
