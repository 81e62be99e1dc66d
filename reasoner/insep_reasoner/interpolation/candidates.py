"""The axioms that a result may draw on, read off the input's materialisation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from enum import IntEnum
from functools import cache, cached_property
from typing import TypeAlias, TypeVar

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.interpolation.source import Context, Source, context_of
from insep_reasoner.interpolation.spelling import Speller, intersection
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import TOP, roles_in
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node

Feature: TypeAlias = tuple[int, int]
"""A role and a concept: what OWL 2 QL can say of an element."""
_NO_ROLE = -1
_SELF = -1
_ANYTHING: Feature = _NO_ROLE, TOP
_MAX_ELEMENTS_IN_AXIOM = 30
_ENTAILED_DEPTH = 4

T = TypeVar("T")


class Rank(IntEnum):
    """The lower, the more a reader will believe the axiom. All but the last are admissible."""

    ENTAILED = 0
    EXPLAINED = 1
    """It follows from classes, hidden ones too, that all instances of its left side share."""
    OBSERVED = 2
    DOUBTFUL = 3


Pool: TypeAlias = dict[owl.Axiom, Rank]


class Candidates:
    def __init__(self, source: Source, speller: Speller) -> None:
        self._source = source
        self._speller = speller
        self._view = source.view
        self._vocabulary = source.vocabulary
        self._across = cache(self._features_across)
        self.guarded = cache(self._guarded)

    @cached_property
    def ql(self) -> Pool:
        """Every admissible axiom of OWL 2 QL that can fire and gives answers, and some others.

        An admissible axiom holds for each element that a query singles out, and for each whose
        features no other element exceeds. Otherwise that query with the new feature would gain.
        """
        pool = dict(self._role_inclusions())
        contexts = self._source.contexts
        features = {context: self._features(context) for context in contexts}
        seen = {each for each in features.values() if len(each) > 1}
        decisive = {features[context] for context, singled_out in contexts.items() if singled_out}
        decisive.update(self._maximal(seen))
        lefts = {left for each in seen for left in each if left[0] == _NO_ROLE or left[1] == TOP}
        for left in sorted(lefts, key=lambda left: (left == _ANYTHING, left)):
            self._source.budget.tick()
            observed = frozenset.intersection(*(each for each in seen if left in each))
            possible = frozenset.intersection(*(each for each in decisive if left in each))
            types = [context.node.type for context, each in features.items() if left in each]
            entailed = self._consequences(left, ())
            explained = self._consequences(left, set.intersection(*types))
            for right in sorted(possible - {left, _ANYTHING}, key=lambda f: (f[1] == TOP, f)):
                if right[1] != _SELF or left == _ANYTHING:
                    holds = (right in each for each in (entailed, explained, observed, possible))
                    rank = Rank(list(holds).index(True))
                    if left == _ANYTHING and rank is not Rank.ENTAILED:
                        rank = max(rank, Rank.OBSERVED)
                    pool[self._axiom(left, right)] = rank
        return pool

    @cached_property
    def entailed_trees(self) -> Pool:
        """For each class with an instance, the trees below it."""
        present = {c for context in self._source.contexts for c in context.node.type}
        structure = self._source.model.saturator.structure
        return {
            owl.SubClassOf(self._vocabulary.class_iri(concept), right): Rank.ENTAILED
            for depth in range(1, _ENTAILED_DEPTH + 1)
            for concept in sorted(present & self._view.classes)
            for right in self._below(structure.node({concept}), depth)
        }

    def _guarded(self, depth: int) -> Pool:
        """For each kind of element: whatever looks like it down to `depth` has its next level."""
        pool: Pool = {}
        for context in self._source.contexts:
            self._source.budget.tick()
            seen = self._speller.cut(self._view.pattern(context.node), depth)
            above, node = next(iter(context.beside)) if len(context.beside) == 1 else (0, None)
            if node and (label := above & self._view.roles):
                parent = self._speller.cut(self._view.pattern(node), 0)
                seen = self._source.patterns.make(
                    seen.classes, [*seen.edges, (label, parent)], seen.loop
                )
            if self._speller.written_size(seen) > _MAX_ELEMENTS_IN_AXIOM:
                continue
            left = self._speller.conjuncts(seen)
            for right in self._below(context.node, depth + 1) if left else ():
                if right not in left:
                    pool[owl.SubClassOf(intersection(left), right)] = Rank.DOUBTFUL
        return pool

    def _below(self, node: Node, depth: int) -> list[ex.ClassExpression]:
        pattern = self._speller.cut(self._view.pattern(node), depth)
        make = self._source.patterns.make
        trees = [make(loop=pattern.loop), *(make((), [e]) for e in self._speller.edges(pattern))]
        return [
            conjunct
            for tree in trees
            if self._speller.written_size(tree) <= _MAX_ELEMENTS_IN_AXIOM
            for conjunct in self._speller.conjuncts(tree)
        ]

    def _role_inclusions(self) -> Iterator[tuple[owl.Axiom, Rank]]:
        """As for classes: an admissible one holds between answers, and on each widest edge."""
        source, visible = self._source, self._view.roles
        labels = {label for context in source.contexts for label, _ in context.around}
        seen = {frozenset(roles_in(label & visible)) for label in labels}
        answers = {source.model.by_name[name] for name in source.answers}
        between = {label for a in answers for b, label in a.neighbours.items() if b in answers}
        between.update(answer.node.loop for answer in answers)
        decisive = {frozenset(roles_in(label & visible)) for label in between}
        decisive.update(self._maximal(seen))
        for sub in sorted({role for each in seen for role in each if not role & 1}):
            observed = frozenset.intersection(*(each for each in seen if sub in each))
            possible = frozenset.intersection(*(each for each in decisive if sub in each))
            for sup in sorted(possible - {sub}):
                rank = Rank.OBSERVED if sup in observed else Rank.DOUBTFUL
                if source.theory.roles.label(sub) >> sup & 1:
                    rank = Rank.ENTAILED
                roles = map(self._vocabulary.role_expression, (sub, sup))
                yield owl.SubObjectPropertyOf(*roles), rank

    def _maximal(self, sets: Iterable[frozenset[T]]) -> list[frozenset[T]]:
        found: list[frozenset[T]] = []
        for each in sorted(sets, key=len, reverse=True):
            self._source.budget.tick()
            if not any(each <= other for other in found):
                found.append(each)
        return found

    def _features(self, context: Context) -> frozenset[Feature]:
        self._source.budget.tick()
        node = context.node
        found = {_ANYTHING, *((_NO_ROLE, c) for c in self._view.classes & node.type)}
        found.update((role, _SELF) for role in roles_in(node.loop & self._view.roles))
        return frozenset(found).union(*(self._across(*edge) for edge in context.around))

    def _features_across(self, label: int, node: Node) -> frozenset[Feature]:
        fillers = [TOP, *(self._view.classes & node.type)]
        return frozenset((r, c) for r in roles_in(label & self._view.roles) for c in fillers)

    def _consequences(self, left: Feature, shared: Iterable[int]) -> frozenset[Feature]:
        role, concept = left
        facts = Facts({"_: subject": [concept, *shared]})
        if role != _NO_ROLE:
            facts.concepts["_: object"] = []
            facts.edges.append(("_: subject", role, "_: object"))
        model = Materialisation(self._source.model.saturator, facts)
        return self._features(context_of(model.by_name["_: subject"]))

    def _axiom(self, left: Feature, right: Feature) -> owl.Axiom:
        name = self._vocabulary.property_iri
        if right[1] == _SELF:
            return owl.ReflexiveObjectProperty(name(right[0]))
        if left[0] == _NO_ROLE:
            return owl.SubClassOf(self._expression(left), self._expression(right))
        kind = owl.ObjectPropertyRange if left[0] & 1 else owl.ObjectPropertyDomain
        return kind(name(left[0]), self._expression(right))

    def _expression(self, feature: Feature) -> ex.ClassExpression:
        role, filler = feature[0], self._vocabulary.class_iri(feature[1])
        if role == _NO_ROLE:
            return filler
        return ex.ObjectSomeValuesFrom(self._vocabulary.role_expression(role), filler)


def is_unconditional(axiom: owl.Axiom) -> bool:
    """Whether a candidate applies even to an individual of which nothing is known."""
    if isinstance(axiom, owl.SubClassOf):
        return axiom.sub == ex.THING
    return isinstance(axiom, owl.ReflexiveObjectProperty)
