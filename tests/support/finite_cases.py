"""Finite entailment problems written as text."""

from insep.io.functional import parse_axioms
from insep.sparql.parsing import parse_query
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.finite.problem import Problem

EX = "http://example.org/"
_SHORT = {
    "some(": "ObjectSomeValuesFrom(",
    "only(": "ObjectAllValuesFrom(",
    "min(": "ObjectMinCardinality(",
    "max(": "ObjectMaxCardinality(",
    "and(": "ObjectIntersectionOf(",
    "or(": "ObjectUnionOf(",
    "not(": "ObjectComplementOf(",
    "one(": "ObjectOneOf(",
    "inv(": "ObjectInverseOf(",
    "sub(": "SubClassOf(",
    "is(": "ClassAssertion(",
    "edge(": "ObjectPropertyAssertion(",
}


def problem(axioms, pattern):
    """Constructs may be abbreviated as above; `:rs` and `:ss` stand for `r*` and `s*`."""
    for short, name in _SHORT.items():
        axioms = axioms.replace(short, name)
    closures = {f"{EX}{role}s": EX + role for role in "rs" if f":{role}s" in axioms + pattern}
    query = parse_query(f"ASK {{ {pattern} }}", "<query>", {"": EX})
    return Problem(Ontology(parse_axioms(axioms)), query, closures)
