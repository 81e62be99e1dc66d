"""What the tasks return. `left` entails `right` if it gives every answer that `right` gives."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from insep_reasoner.axioms.atoms import Atom, Variable
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Kind

Mode: TypeAlias = Literal["kb", "tbox", "strong", "terms"]
Verdict: TypeAlias = Literal["inseparable", "separable", "unknown"]

MAX_WITNESS_ATOMS = 10_000


@dataclass(frozen=True, slots=True)
class Witness:
    """A query with an answer that only one side gives, or data that only one side clashes with.

    The atoms' terms are all variables. `data` and `context` are added to both sides.
    """

    kind: Literal["query", "inconsistency"]
    atoms: tuple[Atom, ...] = ()
    answer: tuple[tuple[Variable, str], ...] = ()
    data: tuple[Axiom, ...] = ()
    context: tuple[Axiom, ...] = ()
    constraints: tuple[Axiom, ...] = field(default=(), compare=False)
    """Unions, cardinalities, enumerations, keys and rules that the answer rests on, where known.
    A replay goes through their cases."""


@dataclass(frozen=True, slots=True)
class Entailment:
    """One direction of a check. `holds` is None if it stayed open; `reason` then says why."""

    holds: bool | None
    witness: Witness | None = None
    witness_too_large: bool = False
    method: str | None = None
    """The procedure that decided, such as `forward-simulation` or `game`."""
    reason: str | None = None
    blocking: tuple[Axiom, ...] = ()
    """If open: the axioms outside the supported logic that leave it so."""
    supported_part: bool | None = None
    """If open because of `blocking`: whether it holds between the supported parts."""
    holds_for_terms: bool = False
    """If open in `tbox` mode: whether it is proved to hold in `terms` mode."""


@dataclass(frozen=True, slots=True)
class Side:
    """What a check found out about one side by itself."""

    unsupported: tuple[Axiom, ...] = ()
    """Its axioms that are only held between bounds, whether or not they mattered."""
    clash: tuple[Axiom, ...] = ()
    """If it is inconsistent: axioms that clash, minimal unless time ran out."""


def all_of(truths: Iterable[bool | None]) -> bool | None:
    """Conjunction in which None means unknown."""
    seen = set(truths)
    return False if False in seen else None if None in seen else True


def negated(truth: bool | None) -> bool | None:
    return None if truth is None else not truth


def verdict_of(*holds: bool | None) -> Verdict:
    if False in holds:
        return "separable"
    return "unknown" if None in holds else "inseparable"


@dataclass(frozen=True, slots=True)
class Check:
    mode: Mode
    left_entails_right: Entailment
    right_entails_left: Entailment
    left: Side = Side()
    right: Side = Side()

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.left_entails_right.holds, self.right_entails_left.holds)

    @property
    def terms_verdict(self) -> Verdict | None:
        """Where `tbox` mode stays unknown, the verdict of `terms` mode, which it implies."""
        if (self.mode, self.verdict) != ("tbox", "unknown"):
            return None
        both = self.left_entails_right, self.right_entails_left
        return verdict_of(*(each.holds or each.holds_for_terms or None for each in both))


@dataclass(frozen=True, slots=True)
class Answers:
    """Certain answers, sorted. A Boolean query that holds has the one row `()`."""

    rows: tuple[tuple[str, ...], ...]
    complete: bool = True
    """False if there may be more; `reason` then says why."""
    reason: str | None = None
    blocking: tuple[Axiom, ...] = ()
    clash: tuple[Axiom, ...] = ()
    """If the ontology is inconsistent: axioms that clash. Every tuple is then an answer, and
    `rows` is left empty."""
    possible: tuple[tuple[str, ...], ...] | None = field(default=None, compare=False)
    """If incomplete, though a model was found: the rows that no model refutes."""


@dataclass(frozen=True, slots=True)
class Change:
    """A term with answers that only one side gives."""

    term: str
    kind: Kind
    witnesses: tuple[Witness, ...]
    because: tuple[Axiom, ...]
    """A minimal set of that side's axioms that gives the first witness."""
    cause: tuple[Axiom, ...]
    """The members of `because` that the other side lacks: the edit to blame."""
    unsatisfiable: bool = False
    """That side leaves the term no instance."""
    minimal: bool = True
    """False if it is not proved that no axiom of `because` can go. If time ran out before any was
    found, `because` is empty."""
    direct: bool = True
    """False if the term's own one-assertion data gives the same answers, and it differs only on
    other data. In `kb` mode, false for an individual that differs only through its neighbours."""


@dataclass(frozen=True, slots=True)
class Undecided:
    term: str
    kind: Kind
    reason: str
    because: tuple[Axiom, ...] = ()


@dataclass(frozen=True, slots=True)
class Difference:
    """A check with every affected term. Only left gives a lost answer, only right a gained one."""

    check: Check
    lost: tuple[Change, ...] = ()
    gained: tuple[Change, ...] = ()
    undecided: tuple[Undecided, ...] = ()
    removed_without_effect: tuple[Axiom, ...] = ()
    """Axioms of left alone that are proved to change no answer."""
    added_without_effect: tuple[Axiom, ...] = ()
    removed_unattributed: tuple[Axiom, ...] = ()
    """Axioms of left alone that explain no reported change, yet are not proved harmless."""
    added_unattributed: tuple[Axiom, ...] = ()
    indirect_complete: bool = False
    """Whether it is proved that no term with an indirect change is missing."""

    def edits(self, *, added: bool) -> set[Axiom]:
        """All axioms of this mode that right alone has, or left. Each is in one of three lists."""
        causes = (change.cause for change in (self.gained if added else self.lost))
        if added:
            return set(self.added_without_effect).union(self.added_unattributed, *causes)
        return set(self.removed_without_effect).union(self.removed_unattributed, *causes)
