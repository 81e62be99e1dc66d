"""Which axioms a result can have at all.

A result need not follow from the input; it only must not give more answers. Call an axiom
*admissible* if applying it to the visible part of the input's materialisation gives no new answer.

Every axiom of a Horn result is admissible: the visible part embeds finitely into the result's
materialisation, which satisfies the axiom and embeds finitely back. And admissible axioms are so
together: after each single application the structure still embeds finitely into the visible part,
so the next application gives no new answer either. Hence, of all candidates in a language with
finitely many axioms, the one with every admissible axiom and every entailed fact gives the most
answers, and no wrong one. A result exists exactly if that candidate is one.
"""

from __future__ import annotations

from functools import cache, cached_property

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.renaming import renamed
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.interpolation.source import Source, bounds_of
from insep_reasoner.saturation.bounds import Bounds


class Admissibility:
    """The axiom is applied to a copy of the visible names, where it cannot fire the input's."""

    def __init__(self, source: Source) -> None:
        self._source = source
        names = source.target.names
        self._visible = names.vocabulary().predicates()
        copies = (frozenset(map(_copy_of, kind)) for kind in (names.classes, names.properties))
        self._workspace = Workspace(Signature(*copies), source.budget)
        self.holds = cache(self._holds)
        self.all_decided = True

    @cached_property
    def _copying(self) -> list[owl.Axiom]:
        names = self._source.target.names
        return [
            *self._source.ontology.axioms,
            *(owl.SubClassOf(name, _copy_of(name)) for name in sorted(names.classes)),
            *(owl.SubObjectPropertyOf(name, _copy_of(name)) for name in sorted(names.properties)),
        ]

    @cached_property
    def _before(self) -> Bounds:
        return bounds_of(self._workspace, self._copying, self._source.bounds.facts.concepts)

    def _holds(self, axiom: owl.Axiom) -> bool:
        before = self._before
        copy = renamed(axiom, lambda n: _copy_of(n.iri) if n in self._visible else n.iri)
        reasoner = self._workspace.reasoner([*before.theory.axioms, copy])
        after = Bounds(reasoner, before.facts)
        holds = self._workspace.entails(before, after, Scope(self._source.answers)).holds
        self.all_decided &= holds is not None
        return bool(holds)


def _copy_of(name: str) -> str:
    return f"{name} (copy)"  # No IRI has a space.
