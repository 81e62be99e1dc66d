"""Searches tree-shaped data bottom-up. `methods.tree_search` has the argument.

A *feature* of an individual is a concept or a successor that the right side gives it. A *support*
of a feature is a data tree whose root has it. Supports start from single assertions and grow only
where a rule of the right side needs them: two roots merge if their features interact, and an edge
is added if a feature propagates something along it. A tree is redundant for a feature if left, on
that tree, entails a known support of it. Left must match the features of each tree that is kept.
"""

from __future__ import annotations

import heapq
from collections.abc import Iterator, Set
from dataclasses import dataclass, replace
from itertools import combinations_with_replacement, count

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.games.chains import stay_below, unmatched_chains
from insep_reasoner.games.view import View
from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Pattern
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation, Saturator
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.walks import as_bit, is_walk
from insep_reasoner.tbox.data import BLANK_ROOT, data_of, individual
from insep_reasoner.tbox.elh_states import ElhStates
from insep_reasoner.tbox.fragments import is_elh, is_ql
from insep_reasoner.tbox.side_conditions import SideConditions

MAX_TREES = 20_000
"""Beyond the single assertions, where the search need not end. A tenth once no proof can come."""
_MAX_SIZE = 40
_MAX_WORK = 400_000
"""In assertions looked at, and more for each axiom while a proof can come.

Trees are compared pairwise, so their number alone says little. Work is counted, not timed, so that
every run stops at the same tree.
"""
_WORK_PER_AXIOM = 4_000
_TO_SEND, _TO_MATERIALISE, _TO_REFUTE = 2, 10, 200
_MAX_WAITING = 5 * MAX_TREES


Feature = int | Place


@dataclass(frozen=True, slots=True)
class _Support:
    tree: Pattern
    size: int
    node: Node


class TreeSearch:
    """`right` builds the right side's nodes; it must resolve disjunctions if there are any."""

    def __init__(self, comparison: Comparison, right: Saturator) -> None:
        self._comparison = comparison
        self._right = right
        self._theory = theory = right.theory
        self._propagation = right.structure.propagation
        self._patterns = comparison.patterns
        self._view: View = comparison.view_for_trees or comparison.view
        self._data_roles = list(roles_in(comparison.view.roles))
        elh = is_elh(theory) and is_elh(comparison.left.theory)
        self._states = ElhStates(comparison) if elh else None
        self._bounded = not (elh or is_ql(comparison.right))
        self._supports: dict[Feature, list[_Support]] = {}
        self._senders: list[int] = []
        self._receivers: dict[int, list[Feature]] = {}
        self._queue: list[tuple[int, int, Pattern, tuple[Node, ...], frozenset[int]]] = []
        self._numbers = count()
        self._work_left = _MAX_WORK + _WORK_PER_AXIOM * len(theory.axioms)
        self._queued: set[tuple[Pattern, tuple[Node, ...], frozenset[int]]] = set()
        visible = comparison.view.roles
        self._lists_edges = comparison.view_for_trees is None and stay_below(
            unmatched_chains(comparison.left.theory, theory, visible), theory, visible
        )
        self.proved = comparison.view_for_trees is not None or self._lists_edges
        """Once `suspects` is exhausted: whether the search is a proof."""
        self.exhausted = True
        """False if the search was cut off."""
        self.marks: set[int] = set()
        """The violations that stood in the way of a proof."""

    def suspects(self) -> Iterator[Pattern]:
        """The trees whose features left does not match, smallest first."""
        conditions = SideConditions(self._comparison)
        yield from self._unmatched_edges()
        self._seed()
        allowed = len(self._queue) + MAX_TREES
        while self._queue:
            size, _, tree, nodes, concepts = heapq.heappop(self._queue)
            allowed -= 1 if self.proved or size < 2 else 10
            self._work_left -= size * _TO_MATERIALISE
            if self.marks and self._work_left > _MAX_WORK:
                self._work_left = _MAX_WORK
            if self._bounded and (allowed < 0 or size > _MAX_SIZE or self._work_left < 0):
                self.proved = self.exhausted = False
                return
            self._comparison.budget.report("searching data", len(self._queued) - len(self._queue))
            node = self._right.structure.node(concepts.union(*(part.expanded() for part in nodes)))
            if not self._consider(_Support(tree, size, node)):
                self.proved = False
                self._work_left -= size * _TO_REFUTE
                yield tree
        concepts_seen = {feature for feature in self._supports if isinstance(feature, int)}
        places = [feature for feature in self._supports if isinstance(feature, Place)]
        self.marks |= conditions.violations(concepts_seen, places)
        self.proved &= not self.marks and conditions.rules_are_harmless(concepts_seen, places)

    def _unmatched_edges(self) -> Iterator[Pattern]:
        """Edges between individuals: the roles that one implies, and pairs of roles that clash."""
        roles, left = self._theory.roles, self._comparison.left
        ends = {0: BLANK_ROOT, 1: individual(1, blank=True)}
        pairs = combinations_with_replacement(self._data_roles, 2)
        for first, second in pairs if roles.disjoint else zip(*[self._data_roles] * 2, strict=True):
            label = roles.label(first) | roles.label(second)
            if first != second and not roles.clashes(label):
                continue
            tree = self._patterns.make((), [(1 << first | 1 << second, ANYTHING)])
            edge = Conjunction(
                dict.fromkeys(ends, ANYTHING), [(0, label & self._view.roles, 1)], ends
            )
            if not any(
                not lower.consistent
                or (not roles.clashes(label) and self._comparison.answerer(lower).satisfies(edge))
                for lower in Bounds(left, data_of(tree, blank=True)).lowers()
            ):
                self.proved = False
                yield tree

    def _seed(self) -> None:
        make, theory = self._patterns.make, self._theory
        self._offer(ANYTHING, 0, (), {TOP})
        for concept in sorted([*self._view.classes, *theory.nominals]):
            self._offer(make([concept]), 1, (), {concept})
        for role in self._data_roles:
            sent = self._propagation.along(theory.roles.label(role), {TOP})
            self._offer(make((), [(1 << (role ^ 1), ANYTHING)]), 1, (), sent | {TOP})
            # Otherwise a loop in the data does nothing that the paths along it do not.
            if (theory.on_loop or theory.roles.disjoint) and not role & 1:
                self._offer(make(loop=1 << role), 1, (), {theory.loop_concept(role)})

    def _offer(self, tree: Pattern, size: int, nodes: tuple[Node, ...], concepts: Set[int]) -> None:
        key = tree, nodes, frozenset(concepts)
        self._work_left -= 1
        if key not in self._queued:
            self._queued.add(key)
            heapq.heappush(self._queue, (size, next(self._numbers), *key))

    def _consider(self, support: _Support) -> bool:
        """Keep the tree for the features it is not redundant for. False if left lacks one."""
        left, node = Bounds(self._comparison.left, data_of(support.tree, blank=True)), support.node
        if not left.lower.consistent:
            return True
        if BOTTOM in node.type:
            return not left.best_lower.consistent
        fresh = self._unsupported(support, left.lower)
        if not fresh:
            return True
        violations = self._right.violations
        self.marks |= violations.in_type(node)
        self.marks.update(*(violations.anonymous[place.node] for place in node.successors))
        matched = any(self._matches(node, lower) for lower in left.lowers())
        for feature in fresh:
            if feature not in self._supports:
                self._register(feature)
            self._supports[feature].append(support)
        for feature in fresh:
            self._expand(feature, support)
        return matched

    def _matches(self, node: Node, left: Materialisation) -> bool:
        if not left.consistent:
            return True
        if not self._theory.nominals.keys() & node.type <= left.by_name[BLANK_ROOT].node.type:
            return False
        parts = [Conjunction({0: self._view.pattern(node)}, [], {0: BLANK_ROOT})]
        parts += (Conjunction({0: pattern}) for pattern in self._view.floating([node]))
        if any(self._comparison.unembedded(left, parts)):
            return False
        return not self._lists_edges or self._matches_derived_edges(node, left)

    def _matches_derived_edges(self, node: Node, left: Materialisation) -> bool:
        comparison, name = self._comparison, individual(0)
        assert comparison.derived is not None, "some chain is unmatched"
        right = Materialisation(self._right, Facts({name: sorted(node.expanded())}))
        challenges = comparison.challenges(right, self._view, EVERYTHING)
        parts = (
            replace(part, names=dict.fromkeys(part.names, BLANK_ROOT))
            for part in challenges.with_derived_edges(comparison.derived)
        )
        return not any(comparison.unembedded(left, parts)) and challenges.complete

    def _unsupported(self, support: _Support, left: Materialisation) -> list[Feature]:
        root, evaluator = left.by_name[BLANK_ROOT], self._comparison.answerer(left).matcher.solver

        def redundant(known: list[_Support]) -> bool:
            for other in known:
                self._work_left -= other.size
                if evaluator.conditions[other.tree, root]:
                    return True
            states = self._states
            # States are dear, and most features have just a few supports.
            return (
                states is not None
                and len(known) > 2
                and any(states.is_weaker(other.tree, support.tree) for other in known)
            )

        features: list[Feature] = [*sorted(support.node.expanded()), *support.node.successors]
        return [feature for feature in features if not redundant(self._supports.get(feature, []))]

    def _register(self, feature: Feature) -> None:
        self._supports[feature] = []
        if label := self._label(feature):
            self._receivers.setdefault(label, []).append(feature)
        if feature != TOP and isinstance(feature, int) and self._propagation.can_send(feature):
            self._senders.append(feature)

    def _label(self, feature: Feature) -> int:
        """The label along which a successor or a loop receives what the root sends."""
        if isinstance(feature, Place):
            return feature.label
        label = 0
        for rule in self._theory.loops.get(feature, ()):
            label |= self._theory.roles.loop_label(rule.role)
        return label

    def _expand(self, feature: Feature, support: _Support) -> None:
        if self._bounded and len(self._queue) > _MAX_WAITING + len(self._view.classes):
            self.proved = self.exhausted = False
            return
        node = support.node
        for partner in self._partners(feature):
            if _has(node, partner) or partner in node.successors:
                continue
            for other in self._supports[partner]:
                if not _has(other.node, feature):
                    tree = self._patterns.both(support.tree, other.tree)
                    self._offer(tree, support.size + other.size, (node, other.node), set())
        for role in self._data_roles if feature != TOP else ():
            self._work_left -= _TO_SEND
            label = self._theory.roles.label(role)
            if sent := self._across(feature, label):
                tree = self._patterns.make((), [(1 << (role ^ 1), support.tree)])
                self._offer(
                    tree, support.size + 1, (), sent | self._propagation.along(label, {TOP})
                )

    def _across(self, feature: Feature, label: int) -> Set[int]:
        """What a feature gives to a neighbour in the data."""
        if isinstance(feature, Place):
            merges = feature.label & label & self._theory.counted
            return set(feature.node.expanded()) if merges else set()
        return self._propagation.along(label, {feature})

    def _partners(self, feature: Feature) -> Iterator[Feature]:
        """The known features that, at the same root, may give something new."""
        theory, along = self._theory, self._propagation.along

        def is_news(sent: Set[int], receiver: Feature) -> bool:
            if not isinstance(receiver, Place):
                return bool(sent)
            # A node that counts its parent reads that from its core, whatever its type has.
            node = receiver.node
            return not sent <= (node.core.expanded() if node.label else node.expanded())

        if isinstance(feature, int):
            yield from (
                other for other in theory.binary.get(feature, ()) if other in self._supports
            )
            if feature != TOP and self._propagation.can_send(feature):
                for label, receivers in self._receivers.items():
                    if sent := along(label, {feature}):
                        yield from (other for other in receivers if is_news(sent, other))
        if own := self._label(feature):
            if along(own, set(self._senders)):
                yield from (c for c in self._senders if is_news(along(own, {c}), feature))
            for label, receivers in self._receivers.items():
                if isinstance(feature, Place) and own & label & theory.counted:
                    yield from receivers
                elif isinstance(feature, int) and theory.roles.clashes(own | label):
                    yield from (other for other in receivers if isinstance(other, int))


def _has(node: Node, feature: Feature) -> bool:
    if isinstance(feature, int) and is_walk(feature):
        return bool(node.walks & as_bit(feature))
    return feature in node.type
