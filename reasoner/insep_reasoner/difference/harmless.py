"""Edits that are proved to change no answer: the other side entails them, or they never apply."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property

from insep_reasoner.axioms.model import Axiom, SubPropertyChainOf
from insep_reasoner.axioms.ontology import Ontology, is_assertion
from insep_reasoner.axioms.signature import predicates_of, signature_of
from insep_reasoner.comparing.pairs import Pair
from insep_reasoner.directions.on_data import entails_assertion
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.locality.modules import bottom_module, star_module
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.consequences import Consequences
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import split


def harmless_over_all_data(
    edits: Edits, lacking: Ontology, giving: Ontology, axioms: Sequence[Axiom]
) -> set[Axiom]:
    visible, unentailed = edits.signature, set(edits.unentailed)
    # Axioms within the signature cannot widen it, so the module is found without them.
    hidden = ((giving.signature & lacking.signature) - visible).predicates()
    names = (visible if hidden else visible & signature_of(axioms)).predicates()
    others = [a for a in giving.tbox if not predicates_of(a) <= names] if hidden else []
    module = set(star_module([*others, *axioms], names, edits.comparison.budget))
    return {a for a in axioms if a not in module or unentailed.isdisjoint(split(a))}


def harmless_on_data(
    comparison: Comparison, lacking: Bounds, giving: Ontology, edits: Sequence[Axiom]
) -> set[Axiom]:
    if not lacking.lower.consistent:
        return set()
    used = signature_of(giving.abox).predicates()
    module = set(bottom_module(giving.tbox, used, comparison.budget))
    wanted = [inclusion for axiom in edits if axiom in module for inclusion in split(axiom)]
    consequences = Consequences(comparison.left, wanted)
    answerer = comparison.answerer(lacking.lower)

    def is_harmless(axiom: Axiom) -> bool:
        if is_assertion(axiom):
            return entails_assertion(answerer, axiom)
        return axiom not in module or all(map(consequences.entails, split(axiom)))

    return set(filter(is_harmless, edits))


class Redundancy:
    """Which of the `harmless` edits plainly follow from the axioms that both sides have."""

    def __init__(self, pair: Pair, harmless: Iterable[Axiom]) -> None:
        self._pair = pair
        self._parts = {axiom: list(split(axiom)) for axiom in harmless if not is_assertion(axiom)}
        self._known: dict[Axiom, bool] = {}

    def __call__(self, axiom: Axiom) -> bool:
        if not self._parts or axiom not in self._parts:
            return False
        if axiom not in self._known:
            self._known[axiom] = all(map(self._consequences.entails, self._parts[axiom]))
        return self._known[axiom]

    @cached_property
    def _consequences(self) -> Consequences:
        """Without chains, which cost most and are seldom needed."""
        left, right = self._pair.ontologies
        shared = [
            a for a in left.tbox if type(a) is not SubPropertyChainOf and a in right.axiom_set
        ]
        wanted = [part for parts in self._parts.values() for part in parts]
        return Consequences(self._pair.workspace.reasoner(shared), wanted)
