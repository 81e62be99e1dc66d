"""Replays witnesses with data properties on the ontologies as given."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from insep_reasoner.axioms.atoms import Query
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Name, Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.reduction.answers import CLASH, answers
from insep_reasoner.referee.denials import about
from insep_reasoner.results import Witness


class Originals:
    """With `own_data`, the sides keep their assertions."""

    def __init__(self, sides: Sequence[Ontology], budget: Budget, *, own_data: bool) -> None:
        self._sides = sides
        self._budget = budget
        self._own_data = own_data
        self._module = lru_cache(maxsize=8)(self._extract)

    def gives(self, side: int, witness: Witness) -> bool | None:
        return self._given_by(self._relevant(side, witness), witness)

    def explanation(
        self, side: int, witness: Witness, guess: Sequence[Axiom]
    ) -> tuple[tuple[Axiom, ...], bool]:
        """Axioms of a side that give a witness of it, and whether it is proved that none can go."""
        proved = True

        def suffices(kept: list[Axiom]) -> bool:
            nonlocal proved
            outcome = self._given_by(kept, witness)
            proved &= outcome is not None
            return bool(outcome)

        start = guess if self._given_by(guess, witness) else self._relevant(side, witness)
        return tuple(minimal_subset(start, suffices)), proved

    def _relevant(self, side: int, witness: Witness) -> Sequence[Axiom]:
        if self._own_data:
            return self._sides[side].axioms
        return self._module(side, signature_of([*witness.data, *witness.context]).predicates())

    def _extract(self, side: int, names: frozenset[Name]) -> list[Axiom]:
        return bottom_module(self._sides[side].tbox, names, self._budget)

    def _given_by(self, axioms: Sequence[Axiom], witness: Witness) -> bool | None:
        answer = dict(witness.answer)
        atoms = tuple(about(atom, answer) for atom in witness.atoms)
        query = Query((), (atoms,)) if witness.kind == "query" else CLASH
        declared = Signature(individuals=frozenset(answer.values()))
        ontology = Ontology([*axioms, *witness.data, *witness.context], declared)
        found = answers(ontology, query, self._budget)
        self._budget.check()
        return True if found.rows or found.clash else False if found.complete else None
