"""Claim: left entails right, also under any context.

Preconditions: left has right's data. Call a name unread if it is outside the signature and no
inclusion of right reacts to it. Left entails each inclusion of right, once the unread names are
struck from its conclusion.

Argument: by induction on right's chase, each step can be mapped into any model of left, preserving
all other names: only those set a step off, and only those can be in a query.
"""

from __future__ import annotations

from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.directions.method import Direction
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import predicates_in, split, triggers


def attempt(direction: Direction) -> Entailment | None:
    edits = direction.edits
    if edits and (unread := _unread(edits)) and edits.are_entailed(edits.unentailed, unread):
        return Entailment(True, method="axioms")
    return None


def _unread(edits: Edits) -> frozenset[Name]:
    used = frozenset[Name]().union(*map(predicates_in, edits.unentailed))
    hidden = used - edits.signature.predicates()
    axioms = edits.comparison.right.theory.axioms if hidden else ()
    about = (axiom for axiom in axioms if not hidden.isdisjoint(predicates_of(axiom)))
    return hidden.difference(*(triggers(part) for axiom in about for part in split(axiom)))
