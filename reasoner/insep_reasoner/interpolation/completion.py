"""Adds to a sound knowledge base until it gives all of the input's answers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import chain

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.interpolation.admissibility import Admissibility
from insep_reasoner.interpolation.candidates import Candidates, Pool, Rank
from insep_reasoner.interpolation.data import missing_facts
from insep_reasoner.interpolation.source import Source, context_of
from insep_reasoner.interpolation.spelling import MAX_DEPTH, MAX_ELEMENTS, Speller, intersection
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.minimising import minimal_subset

_DEPTHS = 1, 2, 4, 8, 16, MAX_DEPTH
_GUARD_DEPTHS = 0, 1, 2, 3
_SMALL_DATA = 200
_PRUNING_WORK = 300_000
"""The most that additions times axioms may be for a last pass over the additions."""


class Completion:
    """`base` follows from the input. All entailed facts are taken for granted meanwhile."""

    def __init__(self, source: Source, base: Sequence[owl.Axiom]) -> None:
        self._source = source
        self._tbox = [axiom for axiom in base if not is_assertion(axiom)]
        self._speller = Speller(source, source.workspace.reasoner(self._tbox).theory)
        self._candidates = Candidates(source, self._speller)
        self._data = [*filter(is_assertion, base), *missing_facts(source, base)]
        self._additions: list[Sequence[owl.Axiom]] = []
        self._refused: set[owl.Axiom] = set()
        self.admissibility = Admissibility(source)
        self.ranks: Pool = {}
        """Of the axioms that were added from a pool."""
        self.stuck_at: Conjunction | None = None

    @property
    def added(self) -> list[owl.Axiom]:
        return list(chain.from_iterable(self._additions))

    def greatest_in_ql(self) -> list[owl.Axiom]:
        """A knowledge base that gives whatever a result in OWL 2 QL can give."""
        pool = [axiom for axiom in self._candidates.ql if axiom not in self._refused]
        return [*pool, *missing_facts(self._source, ())]

    def reached(self) -> list[owl.Axiom]:
        return [*self._tbox, *self._data, *self.added]

    def run(self) -> bool:
        """False if some goal is out of reach."""
        source = self._source
        source.budget.report("constructing")
        goals = source.goals(source.bounds_of(self._data, source.answers).lower)
        goals = wanted = list(self._unmet(goals, self.reached()))
        while goals:
            source.budget.report("constructing", len(wanted) - len(goals), len(wanted))
            before = len(self._additions)
            if not all(map(self._meet, self._groups(goals))):
                return False
            if len(self._additions) == before:
                return False
            goals = list(self._unmet(goals, self.reached()))
        self._prune(wanted)
        return True

    def _unmet(
        self, goals: Sequence[Conjunction], axioms: Sequence[owl.Axiom]
    ) -> Iterator[Conjunction]:
        source = self._source
        bounds = source.bounds_of(axioms, (name for g in goals for name in g.names.values()))
        if bounds.lower.consistent:
            comparison = source.workspace.comparison(bounds.reasoner, source.bounds.reasoner)
            yield from (goal for goal, _ in comparison.unembedded(bounds.lower, goals))

    def _groups(self, goals: Sequence[Conjunction]) -> list[list[Conjunction]]:
        """Goals with the same tree. Large trees come first, as they may bring the small ones."""
        groups: dict[Hashable, list[Conjunction]] = defaultdict(list)
        for at, goal in enumerate(goals):
            groups[at if goal.links else (*goal.patterns.values(), bool(goal.names))].append(goal)

        def order(group: list[Conjunction]) -> tuple[bool, int, int]:
            top = self._speller.cut(next(iter(group[0].patterns.values())), 2)
            classes = len(top.classes) + sum(len(child.classes) for _, child in top.edges)
            return not group[0].names, -self._speller.size(top), -classes

        return sorted(groups.values(), key=order)

    def _meet(self, group: Sequence[Conjunction]) -> bool:
        """Find what the first goal needs, on a sample of the data if possible, and add it."""
        goal = group[0]
        for data in self._samples(goal):
            given = [*self._tbox, *data, *self._added_about(data, goal)]
            for pool, depth in self._attempts(goal):
                stated = self._statement(goal, depth, trial=True)
                axioms = None if stated is None else self._choose(goal, [*given, *stated], pool)
                if axioms is not None:
                    self._additions += ([axiom] for axiom in axioms)
                    self._additions += filter(None, (self._statement(g, depth) for g in group))
                    return True
        self.stuck_at = goal
        return False

    def _added_about(self, data: Sequence[owl.Axiom], goal: Conjunction) -> list[owl.Axiom]:
        if data is self._data:
            return self.added
        names = set(goal.names.values())
        return [
            axiom
            for addition in self._additions
            if not is_assertion(addition[0])
            or not names
            or not names.isdisjoint(signature_of(addition[:1]).individuals)
            for axiom in addition
        ]

    def _attempts(self, goal: Conjunction) -> Iterator[tuple[Pool, int]]:
        """Pools, each with the depth to which the goal is stated outright; the best first."""
        target, candidates = self._source.target, self._candidates
        horn = target.language == "horn"
        yield {}, 0
        can_state = not goal.links and (target.nulls or (horn and bool(goal.names)))
        finite = can_state and all(map(self._speller.is_finite, goal.patterns.values()))
        entailed = self._up_to(Rank.ENTAILED)
        yield entailed, 0
        trees = candidates.entailed_trees if horn else {}
        if trees:
            yield trees | entailed, 0
        if finite and target.nulls:
            yield {}, MAX_DEPTH
        yield trees | self._up_to(Rank.EXPLAINED), 0
        if finite:
            yield {}, MAX_DEPTH
        yield trees | self._up_to(Rank.OBSERVED), 0
        pool = trees | self._up_to(Rank.DOUBTFUL)
        yield pool, 0
        for depth in _DEPTHS if can_state else ():
            yield pool, depth
        for guard in _GUARD_DEPTHS if horn else ():
            pool = candidates.guarded(guard) | pool
            for depth in (0, guard + 1, 2 * guard + 4) if can_state else (0,):
                yield pool, depth

    def _up_to(self, worst: Rank) -> Pool:
        return {axiom: rank for axiom, rank in self._candidates.ql.items() if rank <= worst}

    def _statement(
        self, goal: Conjunction, depth: int, *, trial: bool = False
    ) -> list[owl.Axiom] | None:
        """Assertions that give the goal's tree down to `depth`; None if they are too many."""
        if not depth:
            return []
        ((variable, pattern),) = goal.patterns.items()
        tree, name = self._speller.cut(pattern, depth), goal.names.get(variable)
        if self._source.target.nulls:
            if self._speller.size(tree) > MAX_ELEMENTS:
                return None
            return self._speller.with_blank_nodes(name, tree, trial=trial)
        if name is None or self._speller.written_size(tree) > MAX_ELEMENTS:
            return None
        return [owl.ClassAssertion(part, name) for part in self._speller.conjuncts(tree)]

    def _choose(
        self, goal: Conjunction, given: Sequence[owl.Axiom], pool: Pool
    ) -> list[owl.Axiom] | None:
        """Admissible axioms of the pool that give the goal, or None if there are none.

        Admissibility is dear, so only the axioms that turn out to be needed are tested.
        """

        def suffices(axioms: list[owl.Axiom]) -> bool:
            return not any(self._unmet([goal], [*given, *axioms]))

        worst_first = sorted(pool, key=pool.__getitem__)[::-1]
        while suffices(usable := [axiom for axiom in worst_first if axiom not in self._refused]):
            chosen = minimal_subset(usable, suffices)
            doubtful = [axiom for axiom in chosen if pool[axiom] is Rank.DOUBTFUL]
            refused = [axiom for axiom in doubtful if not self.admissibility.holds(axiom)]
            self._refused.update(refused)
            if not refused:
                ranks = {self._generalised(axiom): pool[axiom] for axiom in chosen}
                self.ranks |= ranks
                return list(ranks)
        return None

    def _generalised(self, axiom: owl.Axiom) -> owl.Axiom:
        """Without the conjuncts of its guard that it does not need to be admissible."""
        match axiom:
            case owl.SubClassOf(ex.ObjectIntersectionOf(guard), right):

                def admissible(parts: list[ex.ClassExpression]) -> bool:
                    shorter = owl.SubClassOf(intersection(parts), right)
                    return bool(parts) and self.admissibility.holds(shorter)

                return owl.SubClassOf(intersection(minimal_subset(guard[::-1], admissible)), right)
        return axiom

    def _samples(self, goal: Conjunction) -> Iterator[Sequence[owl.Axiom]]:
        if len(self._data) > _SMALL_DATA:
            names = list(goal.names.values()) or self._representatives
            yield list(dict.fromkeys(fact for name in names for fact in self._facts_around(name)))
        yield self._data

    @cached_property
    def _representatives(self) -> list[str]:
        names = self._source.names
        return list({context_of(one): names[one][0] for one in names}.values())

    def _facts_around(self, name: str) -> Iterator[owl.Axiom]:
        """The classes of an individual, and one edge of each kind with the classes at its end."""
        classes, edges = self._facts_by_individual
        yield from classes[name]
        kinds = {}
        for edge in edges[name]:
            other = edge.target if edge.source == name else edge.source
            kind = edge.property, edge.source == name, frozenset(a.type for a in classes[other])
            kinds[kind] = [edge, *classes[other]]
        yield from chain.from_iterable(kinds.values())

    @cached_property
    def _facts_by_individual(
        self,
    ) -> tuple[dict[str, list[owl.ClassAssertion]], dict[str, list[owl.ObjectPropertyAssertion]]]:
        classes, edges = defaultdict(list), defaultdict(list)
        for fact in (*self._data, *missing_facts(self._source, ())):
            if isinstance(fact, owl.ClassAssertion):
                classes[fact.individual].append(fact)
            elif isinstance(fact, owl.ObjectPropertyAssertion):
                edges[fact.source].append(fact)
                edges[fact.target].append(fact)
        return classes, edges

    def _prune(self, goals: Sequence[Conjunction]) -> None:
        """Drop the additions that later ones made needless."""
        given = [*self._tbox, *self._data]

        def suffices(additions: list[Sequence[owl.Axiom]]) -> bool:
            return not any(self._unmet(goals, [*given, *chain.from_iterable(additions)]))

        if len(self._additions) * len(self.reached()) <= _PRUNING_WORK:
            self._additions = minimal_subset(self._additions, suffices)
