"""The axiom-by-axiom proof of `tbox.obligations`, for knowledge bases with their own data."""

from __future__ import annotations

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.entailment import OverAllData


def follows_by_axioms(
    comparison: Comparison, bounds: Bounds, left: Ontology, right: Ontology, signature: Signature
) -> bool:
    """Whether left entails right's assertions, and right's TBox on data in their names.

    `bounds` are left's, and left must have all of right's individuals.
    """
    answerer = comparison.answerer(bounds.best_lower)

    def entailed(assertion: owl.Axiom) -> bool:
        if any(map(ex.is_blank, signature_of([assertion]).individuals)):
            return False
        match assertion:
            case owl.ClassAssertion(str() as name, individual):
                return bool(answerer.holds([ClassAtom(name, individual)], {}))
            case owl.ObjectPropertyAssertion(str() as name, source, target):
                return bool(answerer.holds([ObjectPropertyAtom(name, source, target)], {}))
        return False

    if not all(axiom in left.axiom_set or entailed(axiom) for axiom in right.abox):
        return False
    return OverAllData(comparison, signature | signature_of(right.abox)).follows_by_axioms
