"""Collects the terms whose answers only one side gives, each with its explanation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import replace

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, terms
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name, property_of, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.results import Change, Entailment, Undecided, Witness
from insep_reasoner.witnesses.justification import justification

MAX_EXPLAINED = 1_000_000


class AffectedTerms:
    """For one direction. `lacking` are the axioms of the side that does not give the answers."""

    def __init__(self, normaliser: Normaliser, lacking: Set[Axiom], budget: Budget) -> None:
        self._normaliser = normaliser
        self._budget = budget
        self._lacking = lacking
        self.changes: dict[Name, Change] = {}
        self.open: dict[Name, Undecided] = {}
        self.redundant: Set[Axiom] = frozenset()
        """Edits that follow from the shared axioms. No explanation needs to blame them."""
        self._explained = 0

    def explained(self, key: Name, witness: Witness, guesses: Iterable[Sequence[Axiom]]) -> Change:
        def without_redundant() -> Iterator[Sequence[Axiom]]:
            guess: Sequence[Axiom] = ()
            for guess in guesses:
                yield [axiom for axiom in guess if axiom not in self.redundant]
            yield guess

        tried = without_redundant() if self.redundant else guesses
        because, minimal = justification(self._normaliser, witness, tried, self._budget)
        return self.change(key, witness, because, minimal=minimal)

    def change(
        self, key: Name, witness: Witness, because: Sequence[Axiom], *, minimal: bool
    ) -> Change:
        self._explained += len(because)
        if self._explained > MAX_EXPLAINED:
            raise LimitError(f"the explanations outgrew {MAX_EXPLAINED:,} axioms in all")
        cause = tuple(axiom for axiom in because if axiom not in self._lacking)
        empty = witness.kind == "inconsistency" and _is_only_about(key, witness.data)
        # A clash at an individual that the axioms name says nothing of other instances.
        empty = empty and signature_of(witness.data).individuals.isdisjoint(
            signature_of(because).individuals
        )
        return Change(*key, (witness,), tuple(because), cause, empty, minimal)

    def add(self, change: Change) -> None:
        """A term keeps its first explanation, unless a later one shows it unsatisfiable."""
        key = Name(change.term, change.kind)
        if key not in self.changes or change.unsatisfiable:
            self.changes[key] = change

    def add_for(self, keys: Iterable[Name], change: Change) -> None:
        for key in keys:
            found = self.change(key, change.witnesses[0], change.because, minimal=change.minimal)
            self.add(replace(found, direct=change.direct))

    def leave_open(self, key: Name, outcome: Entailment) -> None:
        reason = outcome.reason or "its witness is too large to show"
        self.open.setdefault(key, Undecided(*key, reason, outcome.blocking))

    def sorted_changes(self) -> tuple[Change, ...]:
        return tuple(self.changes[key] for key in sorted(self.changes))


def queried(witness: Witness) -> list[Name]:
    return [
        Name(str(atom.predicate), "class" if isinstance(atom, ClassAtom) else "property")
        for atom in witness.atoms
    ]


def asserted(data: Sequence[Axiom]) -> list[Name]:
    used = signature_of(data)
    classes: list[Name] = [Name(name, "class") for name in sorted(used.classes)]
    return [*classes, *(Name(name, "property") for name in sorted(used.properties))]


def is_atomic(witness: Witness) -> bool:
    """Whether it asks for the instances of one class or property."""
    return len(witness.atoms) == 1 and set(terms(witness.atoms[0])) <= dict(witness.answer).keys()


def _is_only_about(term: Name, data: Sequence[Axiom]) -> bool:
    match data:
        case [owl.ClassAssertion(str() as name)]:
            return Name(name, "class") == term
        case [owl.ObjectPropertyAssertion(name, source, target)]:
            return property_of(name) == term and source != target
    return False
