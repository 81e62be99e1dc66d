"""Puts visible names in place of the hidden ones of some data, so that right derives those."""

from __future__ import annotations

from functools import cache

from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import TOP, roles_in
from insep_reasoner.tbox.data import individual
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.probes import visible_part

_MAX_CLASSES = 2_000


class Realiser:
    """One assertion stands for each hidden name. A name that none gives is left out."""

    def __init__(self, edits: Edits) -> None:
        self._comparison = edits.comparison
        self._view, self._theory = edits.comparison.view, edits.comparison.right.theory
        self._valued = edits.signature.data_properties
        self._class_for = cache(self._weakest_class)
        self._edge_for = cache(self._weakest_edge)

    def visible(self, facts: Facts) -> Facts:
        view, nominals = self._view, self._theory.nominals
        found = Facts({name: [] for name in facts.concepts})
        for name, concepts in facts.concepts.items():
            for concept in concepts:
                if concept == TOP or concept in view.classes or concept in nominals:
                    found.concepts[name].append(concept)
                elif (stronger := self._class_for(concept)) is not None:
                    found.concepts[name].append(stronger)
                elif (role := self._edge_for(concept)) is not None:
                    found.concepts[other := individual(len(found.concepts))] = []
                    found.edges.append((other, role, name))
        for source, role, target in facts.edges:
            subs = (r for r in roles_in(view.roles) if self._theory.roles.label(r) >> role & 1)
            found.edges.append(
                (source, role if view.roles >> role & 1 else next(subs, role), target)
            )
        found = visible_part(found, self._comparison)
        found.values = [given for given in facts.values if given.property in self._valued]
        return found

    def _weakest_class(self, concept: int) -> int | None:
        closures = ((self._theory.closure(c), c) for c in sorted(self._view.classes)[:_MAX_CLASSES])
        found = [(len(closure), c) for closure, c in closures if concept in closure]
        return min(found)[1] if found else None

    def _weakest_edge(self, concept: int) -> int | None:
        """A role whose range gives the concept."""
        theory = self._theory
        ranges = [
            r.role for r in theory.foralls.get(TOP, ()) if concept in theory.closure(r.filler)
        ]
        roles = roles_in(self._view.roles)
        return next((r for r in roles if any(theory.roles.label(r) >> s & 1 for s in ranges)), None)
