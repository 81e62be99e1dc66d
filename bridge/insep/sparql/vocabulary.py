"""Names in a query that the ontology does not use that way."""

from __future__ import annotations

from insep.sparql.text import QueryError
from insep_reasoner.axioms.atoms import (
    Atom,
    ClosureAtom,
    DataPropertyAtom,
    ObjectPropertyAtom,
    Query,
    Variable,
    terms,
)
from insep_reasoner.axioms.expressions import OWL, RDF, RDFS
from insep_reasoner.axioms.signature import Signature, signature_of

_NAMES_SHOWN = 5


def with_data_atoms(query: Query, known: Signature, source: str) -> Query:
    """Only the ontology can tell whether the variable in `?x :p ?y` is for a value."""
    valued = known.data_properties - known.properties

    def typed(atom: Atom | ClosureAtom) -> Atom | ClosureAtom:
        match atom:
            case ObjectPropertyAtom(str() as name, subject, Variable() as value) if name in valued:
                return DataPropertyAtom(name, subject, value)
        return atom

    branches = tuple(tuple(map(typed, branch)) for branch in query.branches)
    every = tuple(atom for branch in branches for atom in branch)
    for atoms, among in (*((branch, None) for branch in branches), (every, query.answer)):
        values = {a.value for a in atoms if isinstance(a, DataPropertyAtom)}
        ends = (terms(a)[: 1 if isinstance(a, DataPropertyAtom) else 2] for a in atoms)
        for term in (term for each in ends for term in each):
            if isinstance(term, Variable) and term in values and (among is None or term in among):
                raise QueryError(
                    f"{source}: ?{term.name} stands for both a value and an individual"
                )
    return Query(query.answer, branches)


def check_vocabulary(query: Query, known: Signature, source: str) -> list[str]:
    """Refuse what a triple store would answer and a reasoner cannot; warn of likely typos."""
    foreign = signature_of(atom for branch in query.branches for atom in branch) - known
    for iri in sorted(foreign.classes | foreign.properties | foreign.data_properties):
        if iri in foreign.data_properties and iri in known.properties:
            raise QueryError(
                f"{source}: <{iri}> is an object property, so its object is no literal"
            )
        if iri in known.data_properties:
            raise QueryError(
                f"{source}: <{iri}> is a data property: its object is a literal or a variable, "
                "and it takes no * or +"
            )
        if iri.startswith((OWL, RDF, RDFS)):
            raise QueryError(
                f"{source}: <{iri}> is part of the vocabulary of OWL or RDF, and queries range "
                "over classes and properties"
            )
    kinds = [
        ("class", foreign.classes),
        ("object property", foreign.properties),
        ("data property", foreign.data_properties),
        ("individual", foreign.individuals),
    ]
    return [
        f"{source}: the ontology has no {kind} <{iri}>"
        for kind, iris in kinds
        for iri in sorted(iris)[:_NAMES_SHOWN]
    ]
