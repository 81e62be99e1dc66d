"""Settles most assertions by looking only at the individuals that they are about.

Without counting, nominals and rules, a type depends on the rest of the data only through what the
neighbours send. Give the neighbours their types from before the removal, and what is missing is
lost. Give them just their asserted classes, and what is derived is kept.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence, Set

from insep_reasoner.axioms import model as owl
from insep_reasoner.modules.goals import OwnData
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.unfolding import Individual

_SIMPLE = owl.ClassAssertion, owl.ObjectPropertyAssertion, owl.DataPropertyAssertion


def settle(goal: OwnData, module: Sequence[owl.Axiom]) -> tuple[set[owl.Axiom], set[owl.Axiom]]:
    """Assertions that can all go from a module, and those that are needed once they have."""
    bounds = goal.bounds(goal.workspace.reasoner(module), module, goal.individuals)
    theory, lower = bounds.theory, bounds.lower
    merges = theory.at_most or theory.nominals or theory.safe_rules or bounds.facts.same
    spare, needed = set[owl.Axiom](), set[owl.Axiom]()
    if merges or not lower.consistent or lower.violations:
        return spare, needed
    assertions = [axiom for axiom in module if isinstance(axiom, _SIMPLE)]
    data = _Data(goal, bounds, assertions)
    for done, assertion in enumerate(assertions):
        goal.workspace.budget.report("removing assertions", done, len(assertions))
        data.remove(assertion)
        if data.has_lost(assertion):
            needed.add(assertion)
        elif data.has_kept(assertion):
            spare.add(assertion)
            continue
        data.add(assertion)
    return spare, needed


class _Data:
    """The assertions by individual. `before` stays the model of all of them."""

    def __init__(self, goal: OwnData, before: Bounds, assertions: Sequence[owl.Axiom]) -> None:
        workspace = goal.workspace
        self._admits = goal.scope.admits
        self._view = workspace.view
        self._reasoner = before.reasoner
        self._roles = before.theory.roles
        self._before = before.lower.by_name
        self._simple = self._view.roles & ~self._roles.complex
        """The visible roles that hold only along single edges."""
        self._facts = {
            axiom: facts_of(workspace.normaliser, [axiom], (), workspace.budget)
            for axiom in assertions
        }
        self._concepts: dict[str, list[int]] = defaultdict(list)
        self._edges: dict[str, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
        for axiom in assertions:
            self.add(axiom)

    def add(self, assertion: owl.Axiom) -> None:
        for entries, entry in self._entries(assertion):
            entries.append(entry)

    def remove(self, assertion: owl.Axiom) -> None:
        for entries, entry in self._entries(assertion):
            entries.remove(entry)

    def has_lost(self, removed: owl.Axiom) -> bool:
        """Whether some query of at most two variables is proved to have lost an answer."""
        ends = list(self._facts[removed].concepts)
        if self._missing_roles(ends) & self._simple and all(map(self._admits, ends)):
            return True
        upper = self._around(ends, lambda name: self._before[name].node.expanded())
        chosen = filter(self._admits, ends)
        return not upper.violations and any(
            self._shows_less(upper.by_name[name], self._before[name]) for name in chosen
        )

    def has_kept(self, removed: owl.Axiom) -> bool:
        """Whether the model is proved to be the same, but for hidden names that lead nowhere."""
        ends = list(self._facts[removed].concepts)
        if self._missing_roles(ends) & (-1 if self._roles.complex else self._view.roles):
            return False
        lower = self._around(ends, lambda name: set(self._concepts[name]))
        return all(self._does_as_much(lower.by_name[n], self._before[n].node) for n in ends)

    def _entries(self, assertion: owl.Axiom) -> Iterator[tuple[list[int], int]]:
        facts = self._facts[assertion]
        for name, concepts in facts.concepts.items():
            yield from ((self._concepts[name], concept) for concept in concepts)
        for value in facts.values:
            concepts_given = self._reasoner.theory.value_concepts(value.property, value.value)
            yield from ((self._concepts[value.source], concept) for concept in concepts_given)
        for source, role, target in facts.edges:
            yield self._edges[source][target], role
            yield self._edges[target][source], role ^ 1

    def _missing_roles(self, ends: list[str]) -> int:
        if len(ends) < 2:
            return 0
        source, target = ends
        label = self._before[source].neighbours.get(self._before[target], 0)
        for role in self._edges[source][target]:
            label &= ~self._roles.label(role)
        return label

    def _around(self, ends: list[str], concepts_of: Callable[[str], Set[int]]) -> Materialisation:
        """The ends, each with one neighbour of every kind that it has."""
        facts = Facts({name: list(self._concepts[name]) for name in ends})
        for name in ends:
            kinds: set[tuple[object, ...]] = set()
            for other, roles in self._edges[name].items():
                if other not in ends:
                    kind = self._before[other].node, *roles
                    if not roles or kind in kinds:
                        continue
                    kinds.add(kind)
                    facts.concepts[other] = list(concepts_of(other))
                facts.edges += ((name, role, other) for role in roles)
        return Materialisation(self._reasoner.plain, facts)

    def _shows_less(self, now: Individual, before: Individual) -> bool:
        classes, simple = self._view.classes, self._simple

        def visible(one: Individual) -> set[tuple[int, frozenset[int]]]:
            return {(label & simple, classes & node.type) for label, node in _adjacent(one)}

        if not classes & before.node.type <= now.node.type:
            return True
        left = visible(now)
        return any(
            label and not any(label & has == label and wanted <= there for has, there in left)
            for label, wanted in visible(before)
        )

    def _does_as_much(self, now: Individual, before: Node) -> bool:
        sent, adjacent = self._reasoner.plain.sent, _adjacent(now)
        return (
            self._view.classes & before.type <= now.node.type
            and before.loop == now.node.loop
            and all(
                sent(before, label).is_within(sent(now.node, label))
                for label in now.neighbours.values()
            )
            and all(any(p.is_covered_by(*other) for other in adjacent) for p in before.successors)
        )


def _adjacent(individual: Individual) -> set[tuple[int, Node]]:
    node = individual.node
    return {
        (node.loop, node),
        *((label, other.node) for other, label in individual.neighbours.items()),
        *((place.label, place.node) for place in node.successors),
    }
