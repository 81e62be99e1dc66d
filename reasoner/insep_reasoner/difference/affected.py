"""Collects the terms whose answers only one side gives, each with its explanation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, terms
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name, property_of, signature_of
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Change, Entailment, Undecided, Witness

MAX_EXPLAINED = 10_000_000


class AffectedTerms:
    """For one direction."""

    def __init__(self) -> None:
        self.changes: dict[Name, Change] = {}
        self.open: dict[Name, Undecided] = {}
        self._explained = 0

    def add(self, change: Change) -> None:
        """A term keeps its first explanation, unless a later one shows it unsatisfiable."""
        key = Name(change.term, change.kind)
        if key not in self.changes or change.unsatisfiable:
            self._explained += len(change.because)
            if self._explained > MAX_EXPLAINED:
                raise LimitError(f"the explanations outgrew {MAX_EXPLAINED:,} axioms in all")
            self.changes[key] = change

    def add_for(self, keys: Iterable[Name], change: Change) -> None:
        for key in keys:
            self.add(listed_under(key, change))

    def leave_open(self, key: Name, outcome: Entailment) -> None:
        reason = outcome.reason or "its witness is too large to show"
        # Reports show the first few, and a redefined datatype is what blocks the axioms using it.
        blocking = sorted(outcome.blocking, key=lambda a: type(a) is not owl.DatatypeDefinition)
        self.open.setdefault(key, Undecided(*key, reason, tuple(blocking)))

    def sorted_changes(self) -> tuple[Change, ...]:
        return tuple(self.changes[key] for key in sorted(self.changes))


def listed_under(key: Name, change: Change) -> Change:
    witness = change.witnesses[0]
    empty = witness.kind == "inconsistency" and is_probe_of(key, witness.data)
    # A clash at an individual that the axioms name says nothing of other instances.
    empty = empty and signature_of(witness.data).individuals.isdisjoint(
        signature_of(change.because).individuals
    )
    if (change.term, change.kind, change.unsatisfiable) == (*key, empty):
        return change
    return replace(change, term=key.iri, kind=key.kind, unsatisfiable=empty)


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


def is_probe_of(term: Name, data: Sequence[Axiom]) -> bool:
    match data:
        case [owl.ClassAssertion(str() as name)]:
            return Name(name, "class") == term
        case [owl.ObjectPropertyAssertion(name, source, target)]:
            return property_of(name) == term and source != target
    return False
