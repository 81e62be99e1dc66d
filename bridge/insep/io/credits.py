"""Blank nodes that only annotate the ontology, such as its editors, are not data."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from insep.io.annotations import Statement
from insep.io.notes import HEADER
from insep_reasoner.axioms import model
from insep_reasoner.axioms.expressions import RDF, is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Signature, signature_of


def as_annotation(axiom: Axiom) -> Statement | None:
    """What an assertion about a blank node says, if an annotation can say it."""
    match axiom:
        case model.ClassAssertion(str() as name, subject) if is_blank(subject):
            return Statement("AnnotationAssertion", (RDF + "type", subject, name))
        case model.ObjectPropertyAssertion(
            str() as name, subject, value
        ) | model.DataPropertyAssertion(name, subject, value) if is_blank(subject):
            return Statement("AnnotationAssertion", (name, subject, value))
    return None


def credit_assertions(
    axioms: Sequence[Axiom], declared: Signature, blank_values: Mapping[str, Sequence[str]]
) -> dict[Axiom, Statement]:
    """The assertions that only describe the ontology's annotations, each as an annotation.

    `blank_values` has the blank nodes that annotate each subject. The RDF reader has done the
    same in Credits.java, where it also bears on the kinds of undeclared properties.
    """
    described = {axiom: said for axiom in axioms if (said := as_annotation(axiom))}
    links = defaultdict(list, {subject: list(each) for subject, each in blank_values.items()})
    for said in described.values():
        if isinstance(value := said.arguments[2], str) and is_blank(value):
            links[str(said.subject)].append(value)
    nodes = _reachable(links[HEADER], links)
    found = {axiom: said for axiom, said in described.items() if said.subject in nodes}
    if not found:
        return {}
    rest = declared | signature_of(axiom for axiom in axioms if axiom not in found)
    names = rest.individuals.union(rest.classes, rest.properties, rest.data_properties)
    data = _reachable(names & (nodes | blank_values.keys()), links)
    return {axiom: said for axiom, said in found.items() if said.subject not in data}


def _reachable(starts: Iterable[str], links: Mapping[str, Sequence[str]]) -> set[str]:
    found, pending = set(), list(starts)
    while pending:
        if (node := pending.pop()) not in found:
            found.add(node)
            pending += links.get(node, ())
    return found
