"""Models in which endlessly many elements lead to the individual of a nominal.

An anonymous element with a nominal's concept is a *double* of that individual, and keeps the
structure from being a model. Let the edge into it lead to the individual instead. That gives a
model if the individual has all that the double has, sends nothing new back, and nothing counts,
continues or forbids the new edge.
"""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.games.named import has_distinct_names, named, named_neighbours, one_copy_each
from insep_reasoner.normal_form.vocabulary import converse, label_of, roles_in
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.unfolding import Individual

_ATTEMPTS = 4


def models_with_doubles(bounds: Bounds) -> Iterator[Materialisation]:
    """The named individuals of each, with their trees, are a model once the doubles are gone."""
    attempts = map(bounds.attempt, range(_ATTEMPTS)) if bounds.has_choices() else [bounds.lower]
    return filter(is_model, attempts)


def trees_are_a_model(side: Materialisation) -> bool:
    """As they stand. They lack the edges from promoted elements to the individuals of nominals."""
    return not side.violations and all(one.is_named for one in side.individuals)


def is_model(side: Materialisation) -> bool:
    if not has_distinct_names(side):
        return False
    if trees_are_a_model(side):
        return True
    individuals, theory = named(side), side.theory
    return (
        bool(theory.nominals)
        and not theory.safe_rules
        and all(_meets_its_own_demands(one, side) for one in individuals)
        and all(
            _can_redirect(element.place.node, place, side)
            for element in one_copy_each(side)
            for place in element.place.node.successors
            if not theory.nominals.keys().isdisjoint(place.node.type)
        )
    )


def _meets_its_own_demands(one: Individual, side: Materialisation) -> bool:
    violations, node = side.saturator.violations, one.node
    around = [(label, other.node) for other, label in named_neighbours(one)]
    own = [p for p in node.successors if not any(p.is_covered_by(*other) for other in around)]
    below = (violations.anonymous[place.node] for place in node.successors)
    nominals = side.theory.nominals.keys()
    return (
        not violations.in_type(node)
        and not violations.in_counts(node, own, around)[0]
        and all(marks <= nominals for marks in below)
        and all(nominals.isdisjoint(place.node.type) for place in own)
    )


def _can_redirect(parent: Node, place: Place, side: Materialisation) -> bool:
    theory, double, structure = side.theory, place.node, side.saturator.structure
    one = side.by_name[theory.nominals[min(theory.nominals.keys() & double.type)]].node
    in_chains = label_of(link for chain, _ in theory.roles.chains for link in chain)
    in_pairs = label_of(role for pair in theory.roles.disjoint for role in roles_in(pair))
    demands = (r for premise in theory.exists.keys() & parent.type for r in theory.exists[premise])
    return (
        double.type <= one.type
        and not (double.absorbed or double.walks & ~one.walks)
        and parent.has(structure.sent(one, place.up))
        and not (place.label | converse(place.label)) & (in_chains | in_pairs)
        and not any(place.up >> limit.role & 1 for limit in structure.limits(one))
        and not any(
            place.label >> limit.role & 1 and limit.filler in one.type - double.type
            for limit in structure.limits(parent)
        )
        and not any(rule.number > 1 and place.label >> rule.role & 1 for rule in demands)
    )
