"""Where data properties occur."""

from __future__ import annotations

from collections.abc import Iterable, Set

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import BUILT_IN, signature_of
from insep_reasoner.fixpoint import reach

Linking = owl.SubDataPropertyOf | owl.EquivalentDataProperties | owl.DisjointDataProperties
AboutValuesOnly = Linking | owl.DataPropertyRange | owl.FunctionalDataProperty
Restriction = (
    ex.DataSomeValuesFrom
    | ex.DataAllValuesFrom
    | ex.DataHasValue
    | ex.DataMinCardinality
    | ex.DataMaxCardinality
    | ex.DataExactCardinality
)
_NONE = frozenset[str]()


def data_properties_of(axiom: owl.Axiom) -> Set[str]:
    """Quick for the commonest shapes, since whole ontologies go through it."""
    if type(axiom) is owl.SubClassOf and type(axiom.sub) is str:
        sup = axiom.sup
        if type(sup) is str or (type(sup) is ex.ObjectSomeValuesFrom and type(sup.filler) is str):
            return _NONE
    elif type(axiom) is owl.DataPropertyAssertion:
        return {axiom.property} - BUILT_IN
    elif type(axiom) is owl.ObjectPropertyAssertion or (
        type(axiom) is owl.ClassAssertion and type(axiom.type) is str
    ):
        return _NONE
    return signature_of([axiom]).data_properties


def groups_of(names: Iterable[str], axioms: Iterable[owl.Axiom]) -> list[list[str]]:
    """The data properties that inclusions and disjointness link to `names`, by linked groups."""
    linked: dict[str, list[str]] = {}
    for axiom in axioms:
        if isinstance(axiom, Linking):
            members = sorted(data_properties_of(axiom))
            for name in members[1:]:
                linked.setdefault(name, []).append(members[0])
                linked.setdefault(members[0], []).append(name)
    groups, seen = [], set[str]()
    for name in sorted(names):
        if name not in seen:
            groups.append(sorted(reach([name], lambda other: linked.get(other, ()))))
            seen.update(groups[-1])
    return groups


def definitions_in(axioms: Iterable[owl.Axiom]) -> set[owl.DatatypeDefinition]:
    return {axiom for axiom in axioms if type(axiom) is owl.DatatypeDefinition}
