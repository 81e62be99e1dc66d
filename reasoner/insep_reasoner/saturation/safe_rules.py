"""Matches the bodies of DL-safe rules against the named individuals."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, reduce
from operator import or_

from insep_reasoner.axioms.atoms import Term
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.rules import Conditions, SafeRule
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.automata import Automata
from insep_reasoner.saturation.unfolding import Individual, Walker

Binding = dict[Term, Individual]


def matches(
    rules: Sequence[SafeRule], by_name: Mapping[str, Individual], walker: Walker, budget: Budget
) -> list[tuple[Conditions, Binding]]:
    """The head of each rule, once for each way to bind its terms."""
    named = [individual for individual in dict.fromkeys(by_name.values()) if individual.is_named]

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
    may_relate = _possible_roles(named, walker.automata)
    for body, head in rules:
        if not all(may_relate(role) for role, _, _ in body.edges):
            continue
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


def _possible_roles(named: Iterable[Individual], automata: Automata) -> Callable[[int], bool]:
    """A path that begins by going down to a successor has to come up from there again."""
    beside = down = up = 0
    for one in named:
        beside = reduce(or_, one.neighbours.values(), beside | one.node.loop)
        for place in one.node.successors:
            down |= place.label
            up |= place.up
    return lambda role: (
        automata.may_begin(role, beside)
        or (automata.may_begin(role, down) and bool(automata.alphabet(role) & up))
    )


def _next_edge(edges: list[tuple[int, Term, Term]], binding: Binding) -> tuple[int, Term, Term]:
    """Take out an edge that starts at a bound term, if there is one."""
    edges.sort(key=lambda edge: edge[1] in binding or edge[2] in binding)
    role, source, target = edges.pop()
    return (role, source, target) if source in binding else (role ^ 1, target, source)
