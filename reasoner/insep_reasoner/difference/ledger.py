"""Collects the terms whose answers only one side gives, each with its explanation."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from typing import Literal, TypeAlias

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, terms
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.results import Change, Entailment, Undecided, Witness
from insep_reasoner.witnesses.justification import justification

MAX_EXPLAINED = 1_000_000

Kind: TypeAlias = Literal["class", "property", "individual"]
Key: TypeAlias = tuple[str, Kind]


class Ledger:
    """For one direction. `lacking` are the axioms of the side that does not give the answers."""

    def __init__(self, normaliser: Normaliser, lacking: Set[Axiom], budget: Budget) -> None:
        self._normaliser = normaliser
        self._budget = budget
        self._lacking = lacking
        self.changes: dict[Key, Change] = {}
        self.open: dict[Key, Undecided] = {}
        self._explained = 0

    def explained(self, key: Key, witness: Witness, guesses: Iterable[Sequence[Axiom]]) -> Change:
        return self.change(
            key, witness, justification(self._normaliser, witness, guesses, self._budget)
        )

    def change(self, key: Key, witness: Witness, because: Sequence[Axiom]) -> Change:
        self._explained += len(because)
        if self._explained > MAX_EXPLAINED:
            raise LimitError(f"the explanations outgrew {MAX_EXPLAINED:,} axioms in all")
        cause = tuple(axiom for axiom in because if axiom not in self._lacking)
        empty = witness.kind == "inconsistency" and _is_only_about(key[0], witness.data)
        # A clash at an individual that the axioms name says nothing of other instances.
        empty = empty and signature_of(witness.data).individuals.isdisjoint(
            signature_of(because).individuals
        )
        return Change(*key, (witness,), tuple(because), cause, unsatisfiable=empty)

    def add(self, change: Change) -> None:
        """A term keeps its first explanation, unless a later one shows it unsatisfiable."""
        key = change.term, change.kind
        if key not in self.changes or change.unsatisfiable:
            self.changes[key] = change

    def add_for(self, keys: Iterable[Key], change: Change) -> None:
        for key in keys:
            self.add(self.change(key, change.witnesses[0], change.because))

    def leave_open(self, key: Key, outcome: Entailment) -> None:
        reason = outcome.reason or "its witness is too large to show"
        self.open.setdefault(key, Undecided(*key, reason, outcome.blocking))

    def sorted_changes(self) -> tuple[Change, ...]:
        return tuple(self.changes[key] for key in sorted(self.changes))

    def undecided(self) -> Iterator[Undecided]:
        return (entry for key, entry in self.open.items() if key not in self.changes)


def queried(witness: Witness) -> list[Key]:
    return [
        (str(atom.predicate), "class" if isinstance(atom, ClassAtom) else "property")
        for atom in witness.atoms
    ]


def asserted(data: Sequence[Axiom]) -> list[Key]:
    used = signature_of(data)
    classes: list[Key] = [(name, "class") for name in sorted(used.classes)]
    return [*classes, *((name, "property") for name in sorted(used.properties))]


def is_atomic(witness: Witness) -> bool:
    """Whether it asks for the instances of one class or property."""
    return len(witness.atoms) == 1 and set(terms(witness.atoms[0])) <= dict(witness.answer).keys()


def _is_only_about(term: str, data: Sequence[Axiom]) -> bool:
    match data:
        case [owl.ClassAssertion(name)]:
            return name == term
        case [owl.ObjectPropertyAssertion(name, source, target)]:
            return name == term and source != target
    return False
