"""How each construct is treated. This table also writes the manual's page on them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import BUILT_IN
from insep_reasoner.normal_form import rules as nf


@dataclass(frozen=True)
class Construct:
    name: str
    kinds: tuple[type, ...]
    """The kinds of normal rule that it becomes."""
    bounded: bool
    """Whether a lower bound may fail to satisfy it, so that it can leave a verdict open."""
    example: str
    treatment: str
    applies: Callable[[Any], bool] = lambda _: True


CONSTRUCTS = (
    Construct(
        "Horn class axioms",
        (nf.Implies, nf.Exists, nf.Forall),
        bounded=False,
        example="SubClassOf(ObjectUnionOf(:A :B) ObjectAllValuesFrom(:r ObjectComplementOf(:C)))",
        treatment="Inclusions, equivalences, disjointness, domains, ranges and class assertions, "
        "however they are written. A minimum cardinality on the right gives one successor, which "
        "no query can tell from several.",
    ),
    Construct(
        "Property inclusions and chains",
        (nf.RoleInclusion,),
        bounded=False,
        example="SubObjectPropertyOf(ObjectPropertyChain(:r ObjectInverseOf(:s)) :t)",
        treatment="Also equivalent, inverse, symmetric and transitive properties. A chain that "
        "makes the hierarchy irregular is left out of the lower bound, and guarded.",
    ),
    Construct(
        "Disjoint and asymmetric properties",
        (nf.RoleDisjointness,),
        bounded=False,
        example="AsymmetricObjectProperty(:r)",
        treatment="On a property that a chain implies, which OWL 2 DL forbids, it is guarded.",
    ),
    Construct(
        "Reflexive and irreflexive properties, Self",
        (nf.Loop, nf.OnLoop),
        bounded=False,
        example="SubClassOf(:A ObjectHasSelf(:r))",
        treatment="Elements carry loops. Irreflexivity of a property that a chain implies is "
        "guarded.",
    ),
    Construct(
        "Data property domains, inclusions and existence",
        (nf.Values, nf.DataInclusion, nf.DatatypeAlias),
        bounded=False,
        example="DataPropertyDomain(:d :A)",
        treatment="Having a value becomes a fresh class. For those in the signature, and given "
        "values, see [data properties](#data-properties).",
        applies=lambda rule: not isinstance(rule, nf.Values) or not rule.at_most,
    ),
    Construct(
        "Data ranges, data cardinalities and disjoint data properties",
        (nf.Values,),
        bounded=True,
        example="DataPropertyRange(:d xsd:integer)",
        treatment="Checked against each element's values; see [datatypes](#datatypes). A sure "
        "violation is an inconsistency.",
    ),
    Construct(
        "Functional properties and maximum cardinalities",
        (nf.AtMost,),
        bounded=True,
        example="FunctionalObjectProperty(:r)",
        treatment="At most one merges successors and individuals. Higher limits are checked.",
    ),
    Construct(
        "Nominals and negative assertions",
        (nf.Nominal,),
        bounded=True,
        example="SubClassOf(:A ObjectHasValue(:r :a))",
        treatment="Exact where the elements that lead to the individual are few and at most "
        "eight deep.",
    ),
    Construct(
        "Unions on the right; negation, universals and counting on the left",
        (nf.Either,),
        bounded=True,
        example="SubClassOf(:A ObjectUnionOf(:B :C))",
        treatment="The lower bound has what follows in every case. A model picks a case for each "
        "element; four ways to pick are tried, and more on small input.",
        applies=lambda rule: bool(rule.options),
    ),
    Construct(
        "SWRL rules and keys",
        (nf.SafeRule,),
        bounded=True,
        example="DLSafeRule(Body(ClassAtom(:A Variable(:x))) Head(ClassAtom(:B Variable(:x))))",
        treatment="Applied to named individuals. Exact in `kb` mode; over all data, a rule must be "
        "shared, entailed or unable to match.",
    ),
    Construct(
        "Rules and keys with data, equality tests or built-ins; the universal properties",
        (nf.Either,),
        bounded=True,
        example="HasKey(:A () (:d))",
        treatment="Guarded.",
    ),
)

_BY_KIND = {
    kind: [construct for construct in CONSTRUCTS if kind in construct.kinds]
    for listed in CONSTRUCTS
    for kind in listed.kinds
}


def construct_of(rule: nf.Rule) -> Construct:
    return next(construct for construct in _BY_KIND[type(rule)] if construct.applies(rule))


def is_plain(axiom: owl.Axiom) -> bool:
    """Whether it has one of the commonest Horn shapes, which are true if all names are empty.

    This spares translating a whole ontology just to list the axioms that are not Horn.
    """
    match axiom:
        case (
            owl.SubClassOf(str() as premise, str())
            | owl.ObjectPropertyDomain(str() as premise, str())
            | owl.ObjectPropertyRange(str() as premise, str())
            | owl.DataPropertyDomain(premise, str())
        ):
            return premise not in BUILT_IN
        case owl.SubClassOf(
            str() as premise,
            ex.ObjectSomeValuesFrom(str() as role, str()) | ex.DataSomeValuesFrom(role, ex.LITERAL),
        ):
            return BUILT_IN.isdisjoint((premise, role))
        case owl.EquivalentClasses((str() as name, ex.ObjectIntersectionOf(parts))):
            return name not in BUILT_IN and all(map(_is_plain_part, parts))
    return False


def _is_plain_part(part: ex.ClassExpression) -> bool:
    if type(part) is ex.ObjectSomeValuesFrom:
        role = part.property
        return type(part.filler) is str and type(role) is str and role not in BUILT_IN
    return type(part) is str and part not in BUILT_IN


def is_bounded(rule: nf.Rule) -> bool:
    return type(rule) is not nf.Implies and construct_of(rule).bounded
