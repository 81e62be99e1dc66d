"""Assertions in normal form."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.normaliser import Normaliser, asserted_class
from insep_reasoner.normal_form.vocabulary import BOTTOM


@dataclass
class Facts:
    concepts: dict[str, list[int]] = field(default_factory=dict)
    """Has a key for every individual."""
    edges: list[tuple[str, int, str]] = field(default_factory=list)
    values: list[owl.DataPropertyAssertion] = field(default_factory=list)
    same: list[tuple[str, ...]] = field(default_factory=list)
    different: list[tuple[str, ...]] = field(default_factory=list)


def needs_rules(axiom: owl.Axiom) -> bool:
    """Whether a theory must hold the axiom: it is not an assertion, or it defines a fresh name."""
    if type(axiom) is owl.ObjectPropertyAssertion:
        return False
    assertion = asserted_class(axiom)
    return not isinstance(assertion.type, str) if assertion else not is_assertion(axiom)


def facts_of(
    normaliser: Normaliser,
    assertions: Iterable[owl.Axiom],
    individuals: Iterable[str],
    budget: Budget,
) -> Facts:
    """`individuals` adds to those that the assertions are about."""
    facts = Facts({name: [] for name in sorted(individuals)})
    concepts, vocabulary = facts.concepts, normaliser.vocabulary
    for axiom in assertions:
        budget.tick()
        if type(axiom) is owl.ObjectPropertyAssertion:
            concepts.setdefault(axiom.source, [])
            concepts.setdefault(axiom.target, [])
            name = ex.property_name(axiom.property)
            if name == ex.BOTTOM_PROPERTY:
                concepts[axiom.source].append(BOTTOM)
            elif name != ex.TOP_PROPERTY:
                facts.edges.append((axiom.source, vocabulary.role(axiom.property), axiom.target))
        elif type(axiom) is owl.DataPropertyAssertion:
            concepts.setdefault(axiom.source, [])
            if axiom.property == ex.BOTTOM_DATA_PROPERTY:
                concepts[axiom.source].append(BOTTOM)
            facts.values.append(axiom)
        elif assertion := asserted_class(axiom):
            concept = normaliser.asserted(assertion.type)
            concepts.setdefault(assertion.individual, []).append(concept)
        elif isinstance(axiom, owl.SameIndividual | owl.DifferentIndividuals):
            for name in axiom.individuals:
                concepts.setdefault(name, [])
            groups = facts.same if isinstance(axiom, owl.SameIndividual) else facts.different
            groups.append(axiom.individuals)
    return facts
