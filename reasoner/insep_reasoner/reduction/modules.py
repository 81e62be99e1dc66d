"""What a search for a module needs in order to run on a translation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.budget import Budget
from insep_reasoner.reduction.translation import Reduction


class Translated:
    """A module is a proof, so this is the translation for proofs. Every subset gets `given`.

    `data_properties` are translated, whether or not they are in the signature.
    """

    def __init__(
        self,
        ontology: Ontology,
        signature: Signature,
        data_properties: frozenset[str],
        budget: Budget,
    ) -> None:
        wider = signature | Signature(data_properties=data_properties)
        self._reduction = reduction = Reduction([ontology], wider, budget)
        (self.ontology,), visible = reduction.question(for_proof=True)
        hidden = (
            r for r, name in reduction.properties.items() if name not in signature.data_properties
        )
        self.signature = visible - Signature(properties=frozenset(hidden))
        self.given = reduction.background(for_proof=True)
        self.groups = reduction.roles
        self.chosen = reduction.chosen

    def originals(self, axioms: Iterable[Axiom]) -> tuple[Axiom, ...]:
        """In the order of the ontology."""
        found = self._reduction.datatypes.illegal.union(self._reduction.originals(axioms, 0))
        return tuple(axiom for axiom in self._reduction.sides[0].axioms if axiom in found)

    def doubtful(self, module: Sequence[Axiom]) -> list[Axiom]:
        """A proof preserves more of cramped and hazy values than a query may be able to see."""
        reduction = self._reduction
        images, preserved = reduction.images[0], set[str]()
        for group in reduction.groups:
            preserved.update(group.hazy.values() if group.is_hazy else ())
            preserved.update(group.to_preserve() if group.usage.demanded else ())
        return [a for a in module if a in images and preserved & signature_of([images[a]]).classes]


def without_values(individuals: Iterable[str]) -> frozenset[str]:
    return frozenset(name for name in individuals if not is_stand_in(name))
