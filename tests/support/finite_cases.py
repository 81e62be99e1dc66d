"""Finite entailment problems written as text, and the search by itself."""

from contextlib import closing

from insep.io.functional import parse_axioms
from insep.sparql.parsing import parse_query
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget
from insep_reasoner.finite.problem import Problem
from insep_reasoner.finite.search.sizes import Search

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


def search_up_to(problem, size):
    with closing(Search(problem, Budget())) as search:
        while search.is_running and search.refuted < size:
            search.step()
    assert search.failure is None
    return search.countermodel
