"""The data of `terms` mode: one assertion of one term, about individuals that no axiom names."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import combinations

from insep_reasoner.axioms.stand_ins import group_of, is_stand_in, value_class
from insep_reasoner.games.view import View
from insep_reasoner.normal_form.dependencies import role_of_symbol, symbol
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import Vocabulary, roles_in
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.data import individual, path

_MAX_HAZY = 6


class SingleAssertions:
    """Terms are held as symbols. `groups` has the group of each translated data property."""

    def __init__(self, view: View, vocabulary: Vocabulary, groups: Mapping[str, int]) -> None:
        self._vocabulary, self._groups = vocabulary, groups
        names = {concept: vocabulary.class_iri(concept) for concept in sorted(view.classes)}
        self._values = {c: name for c, name in names.items() if group_of(name) is not None}
        self.terms = [
            *(concept for concept, name in names.items() if not is_stand_in(name)),
            *map(symbol, roles_in(view.properties)),
        ]
        self.are_all = all(len(self._of(g, "maybe")) <= _MAX_HAZY for g in set(groups.values()))
        """False if some data property has more kinds of value than are tried."""

    def has_values(self, term: int) -> bool:
        """If so, its assertions bring the classes of a value besides its own name."""
        return term < 0 and self._vocabulary.property_iri(role_of_symbol(term)) in self._groups

    def of(self, term: int) -> Iterator[Facts]:
        """One assertion; for a data property, one for each kind of value."""
        if term >= 0:
            yield Facts({individual(0): [term]})
            return
        role = role_of_symbol(term)
        group = self._groups.get(self._vocabulary.property_iri(role))
        for kind in [[]] if group is None else self._kinds(group):
            facts = path((role,))
            facts.concepts[individual(1)] = kind
            yield facts

    def _kinds(self, group: int) -> Iterator[list[int]]:
        """A value is in one cell, and in any of the ranges whose members are not known."""
        hazy = self._of(group, "maybe")[:_MAX_HAZY]
        for cell in [[sample] for sample in self._of(group, "sample")] or [[]]:
            for size in range(len(hazy) + 1):
                yield from ([*cell, *ranges] for ranges in combinations(hazy, size))

    def _of(self, group: int, kind: str) -> list[int]:
        start = value_class(group, kind, "")
        return [concept for concept, name in self._values.items() if name.startswith(start)]


def among_individuals(facts: Facts, *theories: Theory) -> Facts:
    """With the individuals that the axioms name, so that each side can have answers about them."""
    names = (n for each in theories for n in (*each.nominals.values(), *each.rule_individuals))
    return Facts(facts.concepts | {n: [] for n in names if n not in facts.concepts}, facts.edges)
