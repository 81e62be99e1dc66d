"""Knowledge exchange (Botoeva et al., section 7.1).

A universal solution is what is left of the source and the mapping when all names but the target's
are forgotten.
"""

from __future__ import annotations

from collections import Counter

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import (
    Name,
    Signature,
    predicates_of,
    property_of,
    signature_of,
)


def target_vocabulary(source: Ontology, mapping: Ontology) -> Signature:
    """The names on the right of the mapping's inclusions, and its others that the source lacks.

    A name that is only ever mapped from belongs to the source, even if the source does not use it.
    """
    mapped_from, mapped_to, others = Signature(), Signature(), []
    for axiom in mapping.axioms:
        match axiom:
            case _ if axiom in source.axiom_set:
                continue
            case owl.SubClassOf(_, sup):
                right = signature_of([sup])
            case owl.SubObjectPropertyOf(_, role) | owl.SubPropertyChainOf(_, role):
                right = signature_of([owl.SubObjectPropertyOf(role, role)])
            case owl.SubDataPropertyOf(_, name):
                right = Signature(data_properties=frozenset([name]))
            case _:
                others.append(axiom)
                continue
        mapped_from |= signature_of([axiom])
        mapped_to |= right
    rest = (mapping.signature - mapped_from) | signature_of(others)
    names = mapped_to | (rest - source.signature)
    return Signature(names.classes, names.properties, names.data_properties)


def with_converses(ontology: Ontology, target: Signature) -> Ontology:
    """The same answers, with each target name that merely renames another made equivalent to it.

    Such a name occurs in one inclusion and nowhere else. Shrinking it to the included name leaves
    a model a model and makes no query true, so the answers stay. But now the translations of the
    source's axioms are entailed, which lets the search prefer them and the check match chains.
    """
    uses = Counter(name for axiom in ontology.axioms for name in predicates_of(axiom))
    wanted = target.predicates()

    def renames(old: Name, new: Name) -> bool:
        return old not in wanted and new in wanted and uses[new] == 1

    converses: list[owl.Axiom] = []
    for axiom in ontology.tbox:
        match axiom:
            case owl.SubClassOf(str() as old, str() as new):
                if renames(Name(old, "class"), Name(new, "class")):
                    converses.append(owl.SubClassOf(new, old))
            case owl.SubObjectPropertyOf(sub, sup):
                if renames(property_of(sub), property_of(sup)):
                    converses.append(owl.SubObjectPropertyOf(sup, sub))
    return Ontology((*ontology.axioms, *converses), ontology.declared)
