"""The assertions that the input entails over the target's names."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence, Set
from functools import cache

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.fixpoint import reach
from insep_reasoner.interpolation.source import Source
from insep_reasoner.normal_form.inclusions import basics
from insep_reasoner.normal_form.vocabulary import Vocabulary, label_of, roles_in
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.unfolding import Individual


def edge_assertion(vocabulary: Vocabulary, source: str, role: int, target: str) -> owl.Axiom:
    ends = (target, source) if role & 1 else (source, target)
    return owl.ObjectPropertyAssertion(vocabulary.property_iri(role), *ends)


def most_specific(theory: Theory) -> Callable[[frozenset[int]], list[int]]:
    """A function that drops from a set of classes those that the others imply."""

    @cache
    def implied(concept: int) -> set[int]:
        concepts: set[int] = set()
        theory.close(concepts, [concept])
        return concepts - {concept}

    @cache
    def reduced(classes: frozenset[int]) -> list[int]:
        left = set(classes)
        for concept in sorted(classes):
            if concept in left:
                left -= implied(concept)
        return sorted(left)

    return reduced


def missing_facts(source: Source, axioms: Sequence[owl.Axiom]) -> list[owl.Axiom]:
    """Facts to add to `axioms`, so that they entail every fact that the input does.

    Edges come first, since they may bring classes with them.
    """
    found: list[owl.Axiom] = []
    everyone = [name for names in source.names.values() for name in names]
    steps = [_edges, _paths, _classes] if source.path_roles else [_edges, _classes]
    for step in steps:
        found += step(source, source.bounds_of([*axioms, *found], everyone).lower)
    return list(dict.fromkeys(found))


def _edges(source: Source, known: Materialisation) -> Iterator[owl.Axiom]:
    for individual, names in source.names.items():
        source.budget.tick()
        for other, label in [(individual, individual.node.loop), *individual.neighbours.items()]:
            for ours in names if label & source.view.roles else ():
                for theirs in source.names.get(other, ()):
                    if ours <= theirs:
                        yield from _edge(source, known, ours, label, theirs)


def _edge(
    source: Source, known: Materialisation, ours: str, label: int, theirs: str
) -> Iterator[owl.Axiom]:
    start, end = known.by_name[ours], known.by_name[theirs]
    given = start.node.loop if start is end else start.neighbours.get(end, 0)
    for role in known.theory.roles.reduced(label & source.view.roles & ~given):
        yield edge_assertion(source.vocabulary, ours, role, theirs)


def _paths(source: Source, known: Materialisation) -> Iterator[owl.Axiom]:
    def ends(model: Materialisation, start: Individual, role: int) -> list[Individual]:
        return model.saturator.walker.individuals(start, role)

    for role in roles_in(label_of(role & ~1 for role in source.path_roles)):
        for individual, names in source.names.items():
            reached = [source.names.get(end, ()) for end in ends(source.model, individual, role)]
            for ours in names if reached else ():
                given = set(ends(known, known.by_name[ours], role))
                for theirs in sorted(name for each in reached for name in each):
                    if known.by_name[theirs] not in given:
                        yield edge_assertion(source.vocabulary, ours, role, theirs)


def _classes(source: Source, known: Materialisation) -> Iterator[owl.Axiom]:
    reduced = most_specific(known.theory)
    for individual, names in source.names.items():
        source.budget.tick()
        classes = source.view.pattern(individual.node).classes
        for name in names:
            for concept in reduced(classes - known.by_name[name].node.type):
                yield owl.ClassAssertion(source.vocabulary.class_iri(concept), name)


def equalities(source: Source) -> list[owl.Axiom]:
    return [owl.SameIndividual(tuple(sorted(n))) for n in source.names.values() if len(n) > 1]


def inherited_values(ontology: Ontology, allowed: Set[str]) -> list[owl.Axiom]:
    """The values of the other data properties, under the allowed ones that include them."""
    sups: dict[str, list[str]] = {}
    for axiom in ontology.tbox:
        for basic in basics(axiom):
            if isinstance(basic, owl.SubDataPropertyOf):
                sups.setdefault(basic.sub, []).append(basic.sup)
    return [
        owl.DataPropertyAssertion(name, axiom.source, axiom.value)
        for axiom in ontology.abox
        if isinstance(axiom, owl.DataPropertyAssertion) and axiom.property not in allowed
        for name in reach([axiom.property], lambda name: sups.get(name, ()))
        if name in allowed
    ]
