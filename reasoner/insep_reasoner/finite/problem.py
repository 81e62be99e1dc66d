"""The question to decide: does every finite model of the ontology match the query?"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.atoms import Query
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import BUILT_IN, Signature, signature_of
from insep_reasoner.errors import UnsupportedError

CLOSURE_OF = "urn:insep:closureOf"


class Problem:
    """`closures` maps each property that stands for some `r*` to that `r`."""

    def __init__(self, ontology: Ontology, query: Query, closures: Mapping[str, str]) -> None:
        if query.answer:
            raise UnsupportedError("finite entailment takes an ASK query, not SELECT")
        self.ontology = ontology
        self.query = query
        self.closures = {name: _base(name, closures) for name in sorted(closures)}

    @cached_property
    def signature(self) -> Signature:
        atoms = signature_of(atom for branch in self.query.branches for atom in branch)
        closures = Signature(properties=frozenset([*self.closures, *self.closures.values()]))
        return self.ontology.signature | atoms | closures

    @cached_property
    def names(self) -> list[str]:
        """The named individuals. They denote distinct elements."""
        return sorted(name for name in self.signature.individuals if not ex.is_blank(name))

    @cached_property
    def blanks(self) -> list[str]:
        """The blank nodes. Each may denote any element."""
        return sorted(filter(ex.is_blank, self.signature.individuals))


def _base(name: str, closures: Mapping[str, str]) -> str:
    """The closure of a closure is that closure again."""
    chain = [name]
    while chain[-1] in closures:
        if closures[chain[-1]] in chain:
            raise UnsupportedError(f"<{name}> is defined by a circle of {CLOSURE_OF} annotations")
        chain.append(closures[chain[-1]])
    if BUILT_IN.intersection(chain):
        raise UnsupportedError(f"{CLOSURE_OF} on <{name}> involves a built-in property")
    return chain[-1]
