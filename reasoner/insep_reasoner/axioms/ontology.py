"""An ontology as the reasoner sees it."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from insep_reasoner.axioms.model import Assertion, Axiom
from insep_reasoner.axioms.signature import Signature, signature_of

_ASSERTIONS = frozenset(Assertion.__args__)


def is_assertion(axiom: Axiom) -> bool:
    return type(axiom) in _ASSERTIONS


def missing_from(theirs: Sequence[Axiom], ours: Sequence[Axiom]) -> list[Axiom]:
    """Those of `ours` that are not among `theirs`. Neither may have an axiom twice.

    Two versions that were read together hold their common axioms as the same objects, and only
    the others need be hashed, which is slow.
    """
    unmatched = dict(zip(map(id, theirs), theirs, strict=True))
    rest = [axiom for axiom in ours if unmatched.pop(id(axiom), None) is None]
    others = set(unmatched.values())
    return [axiom for axiom in rest if axiom not in others]


class Ontology:
    """Distinct logical axioms in a fixed order, and the declared names. Never changed."""

    def __init__(self, axioms: Iterable[Axiom] = (), declared: Signature | None = None) -> None:
        self.axioms: tuple[Axiom, ...] = tuple(dict.fromkeys(axioms))
        self.declared = declared or Signature()

    @cached_property
    def signature(self) -> Signature:
        """The names declared or used."""
        return self.declared | signature_of(self.axioms)

    @cached_property
    def axiom_set(self) -> frozenset[Axiom]:
        return frozenset(self.axioms)

    @cached_property
    def tbox(self) -> tuple[Axiom, ...]:
        return tuple(axiom for axiom in self.axioms if not is_assertion(axiom))

    @cached_property
    def abox(self) -> tuple[Axiom, ...]:
        return tuple(filter(is_assertion, self.axioms))
