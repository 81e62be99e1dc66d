"""Every class whose instances differ on some data, for ELH with ⊥, domains and ranges.

Such data can be taken to be a tree, and all that left can use of a subtree is the type of its root.
Going forwards from the edits, each concept of the right side gets the *ways* in which trees give
it, and the concepts that left *surely* gives with it. A class that left surely gives is unchanged.
For any other, the ways are searched backwards for a tree on which left lacks it. When left derives
what is to be avoided, one of the premises it used has to be avoided too, and each is tried.
"""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator, Set
from functools import cache, cached_property
from typing import NamedTuple, TypeAlias

from insep_reasoner.fixpoint import Fixpoint
from insep_reasoner.matching.patterns import ANYTHING, Pattern
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, roles_in
from insep_reasoner.tbox.data import data_of
from insep_reasoner.tbox.edits import Edits

_MAX_BRANCHES = 200
"""For one way and one set to avoid. The problem is ExpTime-hard, but terminologies need a few."""
_MAX_ASSERTIONS = 2_000
_MAX_TYPE = 2_000
"""Each member of a type may need its own, so the search is quadratic in this."""


class _Way(NamedTuple):
    """A root with the `parts`; or, given a `role`, with an edge to a tree that gives the one part.
    Without parts, it has just the class `asserted`, or the edge."""

    parts: tuple[int, ...] = ()
    role: int | None = None
    asserted: int = TOP


class _Tree(NamedTuple):
    pattern: Pattern
    size: int
    left: Set[int]


_Goal: TypeAlias = tuple[int, frozenset[int]]
"""A concept that right must give the root, and those that left must not."""
_Search: TypeAlias = Generator[_Goal, _Tree | None, _Tree | None]


class ElhInstances:
    """`candidates` are the symbols whose probes can reach an edit."""

    def __init__(self, edits: Edits, candidates: Iterable[int]) -> None:
        self._edits = edits
        self._comparison = comparison = edits.comparison
        self._left, self._right = comparison.left.plain.structure, comparison.right.plain.structure
        self._theory = comparison.right.theory
        self._visible = comparison.view.classes
        self._properties = list(roles_in(comparison.view.properties))
        self._roles_below = cache(self._visible_roles_below)
        self._ways: dict[int, dict[_Way, None]] = {}
        self._surely: dict[int, Set[int] | None] = {}
        """None if no data that is consistent with left is known to give the concept."""
        self._offered: set[int] = set()
        self._shrunk: dict[int, None] = {}
        self._trees: Fixpoint[_Goal, _Tree | None] = Fixpoint(self._tree, None, comparison.budget)
        self._found: dict[_Goal, _Tree] = {}
        self.exhaustive = True
        self._start(candidates)
        self._go_forwards()

    def suspects(self) -> list[int]:
        """Those found nearest to the edits come first."""
        surely = self._surely.items()
        return [c for c, known in surely if c in self._visible and known and c not in known]

    def data_for(self, concept: int) -> Facts | None:
        tree = self._trees[concept, frozenset({concept, BOTTOM})]
        if tree is not None and tree.size > _MAX_ASSERTIONS:
            self.exhaustive, tree = False, None
        return data_of(tree.pattern) if tree else None

    def _start(self, candidates: Iterable[int]) -> None:
        theory, edits = self._theory, self._edits
        # Without a hidden name that both sides use, a step that uses no edit and starts from
        # unchanged classes gives nothing that the plain ways do not.
        whole = bool((theory.signature - edits.signature - edits.private).predicates()) or any(
            theory.roles.label(role) != self._left.theory.roles.label(role)
            for role in roles_in(self._comparison.view.roles)
        )
        self._offer(_Way(), [TOP])
        for concept in sorted(self._visible) if whole else candidates:
            if concept >= 0:
                self._offer(_Way(asserted=concept), [concept])
        for role in roles_in(self._comparison.view.roles):
            ranges = self._right.propagation.along(theory.roles.label(role ^ 1), {TOP})
            self._offer(_Way(role=role), sorted(ranges))
        for axiom in theory.axioms if whole else edits.axioms:
            for rule in theory.normaliser.rules(axiom):
                for way, conclusion in self._ways_by(rule):
                    self._offer(way, [conclusion])

    def _go_forwards(self) -> None:
        while self._shrunk:
            for concept in list(self._shrunk):
                del self._shrunk[concept]
                for partner, conclusions in self._theory.binary.get(concept, {}).items():
                    self._offer(_Way(tuple(sorted((concept, partner)))), conclusions)
                for rule in self._theory.foralls.get(concept, ()):
                    for way, conclusion in self._ways_by(rule):
                        self._offer(way, [conclusion])

    def _ways_by(self, rule: nf.Rule) -> Iterator[tuple[_Way, int]]:
        if isinstance(rule, nf.Implies):
            yield _Way(tuple(sorted({rule.premise, rule.partner} - {TOP}))), rule.conclusion
        elif isinstance(rule, nf.Forall):
            parts = () if rule.premise == TOP else (rule.premise,)
            for role in self._roles_below(rule.role ^ 1):
                yield _Way(parts, role), rule.filler

    def _visible_roles_below(self, role: int) -> list[int]:
        ways = (own ^ (role & 1) for own in self._properties)
        return [way for way in ways if self._theory.roles.label(way) >> role & 1]

    def _offer(self, way: _Way, conclusions: Iterable[int]) -> None:
        """Note a way to these concepts, and to all that right derives from each."""
        self._comparison.budget.tick()
        left = self._surely_by(way) if self.exhaustive else None
        if left is None:
            return
        for conclusion in conclusions:
            derived = self._right.node({conclusion}).type
            if len(derived) > _MAX_TYPE:
                self.exhaustive = False
                return
            # Where left gives a class, asserting that class would give it no more.
            for concept in sorted(derived - (left & self._visible) - {TOP, BOTTOM}):
                known = self._surely_with(concept)
                if way != _Way((concept,)):
                    self._ways[concept][way] = None
                # Its plain ways may have been read after their parts had shrunk.
                if known is None or not known <= left or concept not in self._offered:
                    self._surely[concept] = left if known is None else known & left
                    self._offered.add(concept)
                    self._shrunk[concept] = None

    def _surely_with(self, concept: int) -> Set[int] | None:
        """At first by its plain ways alone. That recurses on the nesting of an expression."""
        if concept not in self._surely:
            self._surely[concept] = None
            ways = self._ways[concept] = dict.fromkeys(self._plain_ways(concept))
            for left in filter(None, map(self._surely_by, ways)):
                known = self._surely[concept]
                self._surely[concept] = left if known is None else known & left
        return self._surely[concept]

    def _plain_ways(self, concept: int) -> Iterator[_Way]:
        if concept == TOP or concept in self._visible:
            yield _Way(asserted=concept)
        for rule in self._definitions.get(concept, ()):
            yield from (way for way, _ in self._ways_by(rule))

    @cached_property
    def _definitions(self) -> dict[int, list[nf.Rule]]:
        """The rules that conclude each fresh name that stands for a premise."""
        theory, found = self._theory, dict[int, list[nf.Rule]]()
        purpose = theory.vocabulary.purpose
        for rule in theory.by_kind[nf.Forall]:
            if purpose(rule.filler) == "implied":
                found.setdefault(rule.filler, []).append(rule)
        for first, table in [(TOP, theory.unary), *theory.binary.items()]:
            self._comparison.budget.tick()
            for second, conclusions in table.items():
                for result in conclusions if first <= second else ():
                    if purpose(result) in ("implied", "both"):
                        found.setdefault(result, []).append(nf.Implies(second, first, result))
        return found

    def _surely_by(self, way: _Way) -> Set[int] | None:
        parts = [self._surely_with(part) for part in way.parts]
        if not all(parts):
            return None
        left = self._left_type(way, set[int]().union(*filter(None, parts)))
        return None if BOTTOM in left else left

    def _left_type(self, way: _Way, below: Set[int]) -> Set[int]:
        """That of the root, if left gives the trees of the parts these concepts together."""
        left = self._left
        if way.role is None:
            return left.node(below or {way.asserted}).type
        label = left.theory.roles.label(way.role)
        child = left.node(left.propagation.along(label, {TOP}).union(below, [TOP]))
        if BOTTOM in child.type:
            return child.type
        return left.node(left.sent(child, child.place(label).up).concepts or {TOP}).type

    def _tree(self, goal: _Goal) -> _Search:
        concept, avoided = goal
        surely = self._surely_with(concept)
        if goal not in self._found and surely is not None and avoided.isdisjoint(surely):
            for way in list(self._ways[concept]):
                if tree := (yield from self._tree_by(way, avoided)):
                    self._found[goal] = tree
                    break
        return self._found.get(goal)

    def _tree_by(self, way: _Way, avoided: frozenset[int]) -> _Search:
        surely = self._surely_by(way)
        if surely is None or not avoided.isdisjoint(surely):
            return None
        # What the root must avoid says nothing yet of the tree below an edge.
        branches = [avoided if way.role is None else frozenset({BOTTOM})]
        for branch in branches:
            trees = []
            for part in way.parts:
                if (tree := (yield part, branch)) is None:
                    break
                trees.append(tree)
            else:
                below = set[int]().union(*(tree.left for tree in trees))
                left = self._left_type(way, below)
                if avoided.isdisjoint(left):
                    size = sum(tree.size for tree in trees) + (way.role is not None or not trees)
                    return _Tree(self._pattern(way, [tree.pattern for tree in trees]), size, left)
                wider = (branch | {premise} for premise in self._conflict(way, below, avoided))
                branches += [each for each in wider if each not in branches]
            if len(branches) > _MAX_BRANCHES:
                self.exhaustive = False
                break
        return None

    def _conflict(self, way: _Way, below: Set[int], avoided: frozenset[int]) -> list[int]:
        """Concepts that together make left derive an avoided one; the most general that do."""

        def derive_one(kept: list[int]) -> bool:
            return not avoided.isdisjoint(self._left_type(way, set(kept)))

        specificity = self._left.theory.specificity
        return minimal_subset(sorted(below, key=lambda c: (-specificity(c), c)), derive_one)

    def _pattern(self, way: _Way, parts: list[Pattern]) -> Pattern:
        patterns = self._comparison.patterns
        if way.role is not None:
            return patterns.make((), [(1 << way.role, parts[0] if parts else ANYTHING)])
        if len(parts) == 2:
            return patterns.both(*parts)
        return parts[0] if parts else patterns.make({way.asserted} - {TOP})
