"""What a result may be made of, and what a search or a verification returns."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.results import Check, Witness

Language: TypeAlias = Literal["ql", "horn"]
Status: TypeAlias = Literal["found", "none-exists", "none-found", "valid", "invalid", "unknown"]


@dataclass(frozen=True)
class Target:
    """`names` has the individuals that can be answers. With `nulls`, others may occur too."""

    names: Signature
    nulls: bool = False
    language: Language = "horn"
    mode: Literal["kb", "terms"] = "kb"


@dataclass(frozen=True)
class Outcome:
    """A search ends as found, none-exists or none-found; a verification in the other three."""

    status: Status
    result: Ontology | None = None
    check: Check | None = None
    """Of the input, as left, against the result or the candidate."""
    reason: str | None = None
    witness: Witness | None = None
    """If there is no result: an answer of the input that could not be kept."""
    assumed: tuple[owl.Axiom, ...] = ()
    """Axioms of the result that suit this data, but are not known to follow from the input."""
    left_out: tuple[owl.Axiom, ...] = ()
    """Axioms of the input that use allowed names only, and yet are not in the result."""
    blocking: tuple[owl.Axiom, ...] = ()
    strangers: Signature = field(default_factory=Signature)
    """Names that the candidate uses and must not."""


def all_names(signature: Signature) -> frozenset[str]:
    kinds = signature.classes, signature.properties, signature.data_properties
    return signature.individuals.union(*kinds)


def default_language(ontology: Ontology) -> Language:
    return "ql" if all(map(in_ql, ontology.axioms)) else "horn"


def in_ql(axiom: owl.Axiom) -> bool:
    """Whether the axiom has a form of OWL 2 QL. Datatypes and blank nodes are not looked at."""
    match axiom:
        case owl.SubClassOf(sub, sup):
            return _is_basic(sub) and _is_superclass(sup)
        case owl.EquivalentClasses(operands) | owl.DisjointClasses(operands):
            return all(map(_is_basic, operands))
        case (
            owl.ObjectPropertyDomain(_, sup)
            | owl.ObjectPropertyRange(_, sup)
            | owl.DataPropertyDomain(_, sup)
        ):
            return _is_superclass(sup)
        case owl.ClassAssertion(asserted, _):
            return isinstance(asserted, str)
    return not isinstance(axiom, _OUTSIDE_QL)


_OUTSIDE_QL = (
    owl.DisjointUnion,
    owl.SubPropertyChainOf,
    owl.FunctionalObjectProperty,
    owl.InverseFunctionalObjectProperty,
    owl.TransitiveObjectProperty,
    owl.FunctionalDataProperty,
    owl.HasKey,
    owl.DLSafeRule,
    owl.NegativeObjectPropertyAssertion,
    owl.NegativeDataPropertyAssertion,
    owl.SameIndividual,
)


def _is_basic(expression: ex.ClassExpression) -> bool:
    if isinstance(expression, ex.ObjectSomeValuesFrom):
        return expression.filler == ex.THING
    return isinstance(expression, str | ex.DataSomeValuesFrom)


def _is_superclass(expression: ex.ClassExpression) -> bool:
    match expression:
        case ex.ObjectIntersectionOf(operands):
            return all(map(_is_superclass, operands))
        case ex.ObjectComplementOf(operand):
            return _is_basic(operand)
        case ex.ObjectSomeValuesFrom(_, filler):
            return isinstance(filler, str)
    return _is_basic(expression)
