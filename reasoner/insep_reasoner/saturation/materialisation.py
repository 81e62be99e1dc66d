"""The individuals of a knowledge base, each with its finished node."""

from __future__ import annotations

from collections.abc import Set
from functools import cache, cached_property, reduce
from operator import or_

from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, converse
from insep_reasoner.saturation.chained_edges import ChainedEdges
from insep_reasoner.saturation.counting import counts
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.safe_rules import SafeRules
from insep_reasoner.saturation.structure import Structure
from insep_reasoner.saturation.unfolding import Individual, Walker
from insep_reasoner.saturation.violations import Marks, Violations

_MAX_PROMOTION_ROUNDS = 8
_MAX_PROMOTIONS = 2_000


class Saturator:
    """A structure with the caches that all materialisations over it share."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.theory = structure.theory
        self.violations = Violations(structure)
        self.walker = Walker(structure)
        self.safe_rules = SafeRules(self.theory.safe_rules, self.walker, structure.budget)
        self.chained = ChainedEdges(structure)
        self.sent = cache(structure.sent)
        self.extended = cache(self._extended)

    @cached_property
    def violations_beside_values(self) -> Violations:
        return Violations(self.structure, with_values=False)

    def _extended(self, node: Node | None, concepts: frozenset[int], walks: int = 0) -> Node:
        if node is None:
            return self.structure.node(concepts, walks)
        return self.structure.extended(node, concepts, walks)


class Materialisation:
    """`floor`, a materialisation of the same facts, gives each individual a core to start from."""

    def __init__(
        self, saturator: Saturator, facts: Facts, floor: Materialisation | None = None
    ) -> None:
        self.saturator = saturator
        self.theory = saturator.theory
        self.by_name: dict[str, Individual] = {}
        self.consistent = True
        self._budget = saturator.structure.budget
        self._pending: dict[Individual, set[int]] = {}
        self._pending_walks: dict[Individual, int] = {}
        self._dirty: dict[Individual, None] = {}
        self._promoted = 0
        self._load(facts, floor)
        self._saturate()
        for names in facts.different:
            self.consistent &= len({self.by_name[name] for name in names}) == len(names)

    @cached_property
    def individuals(self) -> list[Individual]:
        return self._individuals()

    @cached_property
    def violations(self) -> Marks:
        """Empty if this is a model of the knowledge base."""
        violations = self.saturator.violations
        if not violations.possible:
            return frozenset()
        return frozenset().union(*map(violations.of_individual, self.individuals))

    @cached_property
    def parents(self) -> dict[Place, list[Place]]:
        """For each anonymous place, the places right above it."""
        found: dict[Place, list[Place]] = {}
        for parent in reach(list[Place](self.individuals), lambda place: place.node.successors):
            for place in parent.node.successors:
                found.setdefault(place, []).append(parent)
        return found

    def _individuals(self) -> list[Individual]:
        return list(dict.fromkeys(self.by_name.values()))

    def _load(self, facts: Facts, floor: Materialisation | None) -> None:
        theory = self.theory
        given = {name: set(concepts) for name, concepts in facts.concepts.items()}
        for concept, name in theory.nominals.items():
            given.setdefault(name, set()).add(concept)
        for name in theory.rule_individuals:
            given.setdefault(name, set())
        for assertion in facts.values:
            given[assertion.source].update(
                theory.value_concepts(assertion.property, assertion.value)
            )
        # The domain is never empty.
        for name, concepts in (given or {"_: element": set()}).items():
            if floor is None:
                self._create(name, self._node_with(concepts))
            else:
                below = floor.by_name[name].node
                self._create(name, self.saturator.structure.at(0, below.filler, below.core))
        for source, role, target in facts.edges:
            self._budget.tick()
            self._connect(self.by_name[source], theory.roles.label(role), self.by_name[target])
        for first, *others in facts.same:
            for other in others:
                self._merge(self.by_name[first], self.by_name[other])

    def _node_with(self, concepts: Set[int]) -> Node:
        return self.saturator.extended(None, frozenset(concepts or {TOP}))

    def _create(self, name: str, node: Node) -> Individual:
        self._budget.tick()
        individual = self.by_name[name] = Individual(name, node)
        self._dirty[individual] = None
        return individual

    def _add(self, individual: Individual, concepts: Set[int]) -> None:
        if not concepts <= individual.node.type:
            self._pending.setdefault(individual, set()).update(concepts)

    def _connect(self, source: Individual, label: int, target: Individual) -> None:
        if source is target:
            roles = self.theory.roles.reduced(label)
            if label & ~source.node.loop:
                self._add(source, {self.theory.loop_concept(role) for role in roles})
            return
        known = source.neighbours.get(target, 0)
        if label & ~known:
            label = source.neighbours[target] = label | known if known else label
            target.neighbours[source] = converse(label)
            self._dirty[source] = self._dirty[target] = None

    def _merge(self, kept: Individual, gone: Individual) -> None:
        kept, gone = self.by_name[kept.names[0]], self.by_name[gone.names[0]]
        if kept is gone:
            return
        if len(gone.names) + len(gone.neighbours) > len(kept.names) + len(kept.neighbours):
            kept, gone = gone, kept
        kept.names += gone.names
        self.by_name.update(dict.fromkeys(gone.names, kept))
        self._add(kept, gone.node.type | self._pending.pop(gone, set()))
        for other, label in gone.neighbours.items():
            del other.neighbours[gone]
            self._connect(kept, label, other)
        self._dirty.pop(gone, None)
        self._dirty[kept] = None

    def _saturate(self) -> None:
        theory, promotions = self.theory, _MAX_PROMOTION_ROUNDS
        while self.consistent and (self._pending or self._dirty):
            if self._propagate():
                continue
            if theory.nominals:
                self._merge_nominals()
            if theory.counted and not self._changed():
                self._merge_counted()
            if theory.safe_rules and not self._changed():
                self._apply_rules()
            if theory.nominals and promotions and not self._changed():
                promotions -= 1
                self._promote()

    def _changed(self) -> bool:
        return bool(self._pending or self._dirty)

    def _propagate(self) -> bool:
        """One round along all edges, so that a hub is updated once per round. True if any more."""
        extended, sent = self.saturator.extended, self.saturator.sent
        for individual, concepts in self._pending.items():
            node, walks = individual.node, self._pending_walks.pop(individual, 0)
            individual.node = extended(node, frozenset(concepts - node.type), walks)
            self._dirty[individual] = None
        dirty, self._pending, self._dirty = self._dirty, {}, {}
        for individual in dirty:
            self._budget.tick()
            node = individual.node
            if BOTTOM in node.type:
                self.consistent = False
                break
            for other, label in individual.neighbours.items():
                message = sent(node, label)
                if not other.node.has(message):
                    self._pending.setdefault(other, set()).update(message.concepts)
                    if message.walks:
                        self._pending_walks[other] = (
                            self._pending_walks.get(other, 0) | message.walks
                        )
        return not self.consistent or bool(self._pending)

    def _merge_nominals(self) -> None:
        nominals = self.theory.nominals
        for individual in self._individuals():
            for concept in sorted(nominals.keys() & individual.node.type):
                self._merge(self.by_name[nominals[concept]], individual)

    def _merge_counted(self) -> None:
        """Under `≤ 1`, all neighbours that count are one, and it is every successor that does."""
        equal: list[list[Individual]] = []
        for individual in self._individuals():
            self._budget.tick()
            node = individual.node
            roles = reduce(or_, individual.neighbours.values(), node.loop)
            for limit in self.saturator.structure.limits(node, roles):
                if limit.number > 1:
                    continue
                around = [(individual, node.loop), *individual.neighbours.items()]
                hits = [other for other, label in around if counts(limit, label, other.node)]
                equal.append(hits)
                for place in node.successors if hits else ():
                    if counts(limit, place.label, place.node):
                        self._add(hits[0], place.node.type)
                        self._connect(individual, place.label, hits[0])
        for hits in equal:
            for other in hits[1:]:
                self._merge(hits[0], other)

    def _apply_rules(self) -> None:
        theory = self.theory
        found = self.saturator.safe_rules.matches(self.by_name)
        for head, binding in found:
            for concept, term in head.classes:
                self._add(binding[term], {concept})
            for role, source, target in head.edges:
                self._connect(binding[source], theory.roles.label(role), binding[target])
        for head, binding in found:
            for source, target in head.same:
                self._merge(binding[source], binding[target])

    def _promote(self) -> None:
        """Make individuals of the anonymous elements on the way to a nominal, so they can merge."""
        anonymous, nominals = self.saturator.violations.anonymous, self.theory.nominals.keys()
        individuals = self._individuals()
        allowed = _MAX_PROMOTIONS + len(individuals)
        for individual in individuals:
            wanted = [
                p for p in individual.node.successors if not nominals.isdisjoint(anonymous[p.node])
            ]
            for place in individual.own_successors() if wanted else ():
                if place in wanted and allowed:
                    allowed -= 1
                    self._promoted += 1
                    node = self._node_with(place.node.type)
                    blank = self._create(f"_: promoted {self._promoted}", node)
                    self._connect(individual, place.label, blank)
