"""What `tbox.data_trees` must check before its search counts as a proof outside Horn-ALCHI.

The search combines features two at a time. Counting, data values and rules can need more.
"""

from __future__ import annotations

from collections.abc import Sequence, Set
from itertools import combinations_with_replacement

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.rules import AtMost, SafeRule
from insep_reasoner.normal_form.vocabulary import TOP, roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.tbox.data import individual


class SideConditions:
    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self._theory = comparison.right.theory
        self._data_roles = list(roles_in(comparison.view.roles))

    def violations(self, concepts: Set[int], places: Sequence[Place]) -> set[int]:
        """Marks for the restrictions that all these features together might break."""
        theory = self._theory
        marks = {
            theory.mark(limit)
            for premise in theory.at_most.keys() & concepts
            for limit in theory.at_most[premise]
            if not self._is_covered(limit, concepts, places)
        }
        if not theory.values.satisfiable(concepts):
            marks |= theory.values.concepts & concepts
        return marks

    def rules_are_harmless(self, concepts: Set[int], places: Sequence[Place]) -> bool:
        """Each rule cannot match, or is visible and shared: the data may as well obey it."""
        theory, view = self._theory, self._comparison.view
        labels = {theory.roles.label(role) for role in self._data_roles}
        labels |= {place.label for place in places} | {self._loops(concepts)}

        def can_match(rule: SafeRule) -> bool:
            return all(concept in concepts for concept, _ in rule.body.classes) and all(
                any(theory.automata.may_begin(way, label) for label in labels)
                for role, _, _ in rule.body.edges
                for way in (role, role ^ 1)
            )

        def is_visible(rule: SafeRule) -> bool:
            return all(
                concept in view.classes for part in rule for concept, _ in part.classes
            ) and all(view.roles >> role & 1 for part in rule for role, _, _ in part.edges)

        shared = set(self._comparison.left.theory.safe_rules)
        return all(
            not can_match(rule) or (rule in shared and is_visible(rule))
            for rule in theory.safe_rules
        )

    def _is_covered(self, limit: AtMost, concepts: Set[int], places: Sequence[Place]) -> bool:
        """True if it counts nothing, or is a functionality that left enforces on the data too."""
        roles, bit = self._theory.roles, 1 << limit.role
        edges = [role for role in self._data_roles if roles.label(role) & bit]
        successors = [place for place in places if place.label & bit]
        if self._loops(concepts) & bit:
            return False
        if not edges and not successors:
            return True
        if (limit.premise, limit.number, limit.filler) != (TOP, 1, TOP):
            return False
        return all(
            not place.label & ~roles.label(role) for place in successors for role in edges
        ) and all(map(self._left_merges, combinations_with_replacement(edges, 2)))

    def _left_merges(self, roles: tuple[int, ...]) -> bool:
        hub, *ends = (individual(number, blank=True) for number in range(3))
        edges = [(hub, role, end) for role, end in zip(roles, ends, strict=True)]
        lower = Bounds(self._comparison.left, Facts({n: [] for n in (hub, *ends)}, edges)).lower
        return not lower.consistent or lower.by_name[ends[0]] is lower.by_name[ends[1]]

    def _loops(self, concepts: Set[int]) -> int:
        """The roles of the loops that axioms, not the data, give an individual."""
        theory, label = self._theory, 0
        for premise in theory.loops.keys() & concepts:
            for rule in theory.loops[premise] if premise >= 0 else ():
                label |= theory.roles.loop_label(rule.role)
        return label
