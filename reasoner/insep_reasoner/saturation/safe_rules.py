"""Matches the bodies of DL-safe rules against the named individuals."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, reduce
from operator import or_

from insep_reasoner.axioms.atoms import Term
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.rules import Conditions, SafeRule
from insep_reasoner.normal_form.vocabulary import TOP, converse
from insep_reasoner.saturation.unfolding import Individual, Walker

Binding = dict[Term, Individual]


class SafeRules:
    def __init__(self, rules: Sequence[SafeRule], walker: Walker, budget: Budget) -> None:
        self._rules, self._walker, self._budget = rules, walker, budget
        self._fitting = cache(self._with_possible_edges)

    def matches(self, by_name: Mapping[str, Individual]) -> list[tuple[Conditions, Binding]]:
        """The head of each rule, once for each way to bind its terms."""
        named = [one for one in dict.fromkeys(by_name.values()) if one.is_named]
        beside = down = 0
        for one in named:
            beside = reduce(or_, one.neighbours.values(), beside | one.node.loop)
            for place in one.node.successors:
                down |= place.label
        rules = self._fitting(beside, down)
        return _matches(rules, named, by_name, self._walker, self._budget) if rules else []

    def _with_possible_edges(self, beside: int, down: int) -> list[SafeRule]:
        """A path that begins by going down to a successor has to come up from there again."""
        automata, up = self._walker.automata, converse(down)

        @cache
        def is_possible(role: int) -> bool:
            has_detour = automata.may_begin(role, down) and automata.alphabet(role) & up
            return bool(has_detour) or automata.may_begin(role, beside)

        return [r for r in self._rules if all(is_possible(role) for role, _, _ in r.body.edges)]


def _matches(
    rules: Sequence[SafeRule],
    named: Sequence[Individual],
    by_name: Mapping[str, Individual],
    walker: Walker,
    budget: Budget,
) -> list[tuple[Conditions, Binding]]:
    @cache
    def related(source: Individual, role: int) -> dict[Individual, None]:
        return {target: None for target in walker.individuals(source, role) if target.is_named}

    def bound(bindings: Iterable[Binding], term: Term) -> Iterable[Binding]:
        for binding in bindings:
            budget.tick()
            if term in binding:
                yield binding
            else:
                yield from ({**binding, term: individual} for individual in named)

    found: list[tuple[Conditions, Binding]] = []
    present = set().union(*(node.type for node in {one.node for one in named}))
    for body, head in rules:
        if not present.issuperset(concept for concept, _ in body.classes):
            continue
        terms = [*body.terms(), *head.terms()]
        bindings: list[Binding] = [{t: by_name[t] for t in terms if isinstance(t, str)}]
        edges = list(body.edges)
        while edges and bindings:
            role, source, target = _next_edge(edges, bindings[0])
            bindings = [
                {**binding, target: end}
                for binding in bound(bindings, source)
                for end in related(binding[source], role)
                if binding.get(target, end) is end
            ]
        for concept, term in (*body.classes, *((TOP, term) for term in terms)):
            bindings = [b for b in bound(bindings, term) if concept in b[term].node.type]
        found += [(head, binding) for binding in bindings]
    return found


def _next_edge(edges: list[tuple[int, Term, Term]], binding: Binding) -> tuple[int, Term, Term]:
    """Take out an edge that starts at a bound term, if there is one."""
    edges.sort(key=lambda edge: edge[1] in binding or edge[2] in binding)
    role, source, target = edges.pop()
    return (role, source, target) if source in binding else (role ^ 1, target, source)
