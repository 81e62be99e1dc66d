"""Names in a query that the ontology does not use that way."""

from __future__ import annotations

from insep.sparql.text import QueryError
from insep_reasoner.axioms.atoms import Query
from insep_reasoner.axioms.expressions import OWL, RDF, RDFS
from insep_reasoner.axioms.signature import Signature, signature_of

_NAMES_SHOWN = 5


def check_vocabulary(query: Query, known: Signature, source: str) -> list[str]:
    """Refuse what a triple store would answer and a reasoner cannot; warn of likely typos."""
    foreign = signature_of(atom for branch in query.branches for atom in branch) - known
    for iri in sorted(foreign.classes | foreign.properties):
        if iri in known.data_properties:
            kind = "a data property"
        elif iri.startswith((OWL, RDF, RDFS)):
            kind = "part of the vocabulary of OWL or RDF"
        else:
            continue
        raise QueryError(
            f"{source}: <{iri}> is {kind}, and queries range over classes and object properties"
        )
    kinds = [
        ("class", foreign.classes),
        ("object property", foreign.properties),
        ("individual", foreign.individuals),
    ]
    return [
        f"{source}: the ontology has no {kind} <{iri}>"
        for kind, iris in kinds
        for iri in sorted(iris)[:_NAMES_SHOWN]
    ]
