"""The axiom-by-axiom proof of `tbox.obligations`, for knowledge bases with their own data."""

from __future__ import annotations

from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.entailment import OverAllData
from insep_reasoner.tbox.residue import Residue

_FEW_INDIVIDUALS = 2_000


def follows_by_axioms(
    comparison: Comparison, bounds: Bounds, left: Ontology, right: Ontology, signature: Signature
) -> bool:
    """Whether left entails right's assertions, and right's TBox on data in their names.

    `bounds` are left's, and left must have all of right's individuals.
    """
    answerer = comparison.answerer(bounds.best_lower)

    if not all(
        axiom in left.axiom_set or entails_assertion(answerer, axiom) for axiom in right.abox
    ):
        return False
    direction = OverAllData(comparison, signature | signature_of(right.abox))
    # Each branch of the chase is materialised anew.
    small = len(bounds.facts.concepts) <= _FEW_INDIVIDUALS
    return direction.follows_by_axioms or (small and Residue(direction).holds_in_left(bounds.facts))


def entails_assertion(answerer: Answerer, assertion: owl.Axiom) -> bool:
    """Whether it is one atom about named individuals, and holds."""
    match assertion:
        case owl.ClassAssertion(str() as name, individual):
            atom: Atom = ClassAtom(name, individual)
        case owl.ObjectPropertyAssertion(str() as name, source, target):
            atom = ObjectPropertyAtom(name, source, target)
        case _:
            return False
    named = not any(map(ex.is_blank, signature_of([atom]).individuals))
    return named and bool(answerer.holds([atom], {}))
