"""Edits that are proved to change no answer: the other side entails them, or they never apply."""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology, is_assertion
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.locality.modules import bottom_module, names_in, names_of, star_module
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.assertions import entails_assertion
from insep_reasoner.tbox.entailment import OverAllData
from insep_reasoner.tbox.obligations import Obligations, pieces


def harmless_over_all_data(
    direction: OverAllData, lacking: Ontology, giving: Ontology, edits: Sequence[Axiom]
) -> set[Axiom]:
    names, unmet = names_in(direction.signature), set(direction.unmet)
    # Axioms within the signature cannot widen it, so the module is found without them.
    hidden = names_in(giving.signature & lacking.signature) - names
    axioms = [a for a in giving.tbox if not names_of(a) <= names] if hidden else []
    module = set(star_module([*axioms, *edits], names, direction.comparison.budget))
    return {a for a in edits if a not in module or unmet.isdisjoint(pieces(a))}


def harmless_on_data(
    comparison: Comparison, lacking: Bounds, giving: Ontology, edits: Sequence[Axiom]
) -> set[Axiom]:
    if not lacking.lower.consistent:
        return set()
    used = names_in(signature_of(giving.abox))
    module = set(bottom_module(giving.tbox, used, comparison.budget))
    wanted = [piece for axiom in edits if axiom in module for piece in pieces(axiom)]
    obligations = Obligations(comparison.left, wanted)
    answerer = comparison.answerer(lacking.lower)

    def is_harmless(axiom: Axiom) -> bool:
        if is_assertion(axiom):
            return entails_assertion(answerer, axiom)
        return axiom not in module or all(map(obligations.met, pieces(axiom)))

    return set(filter(is_harmless, edits))
