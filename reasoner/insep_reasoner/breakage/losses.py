"""Whether an answer is lost over the terms that are not obsolete."""

from __future__ import annotations

from collections.abc import Iterable, Set

from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.comparing.pairs import RIGHT, KnowledgeBases, Pair
from insep_reasoner.reduction.comparisons import Comparisons
from insep_reasoner.results import Entailment, Witness


def without(signature: Signature, obsolete: Set[str]) -> Signature:
    return signature - Signature(*[frozenset(obsolete)] * 4)


def keeps_answers(pair: Pair, witnesses: Iterable[Witness], obsolete: Set[str]) -> Entailment:
    """Whether right entails left without the obsolete terms. `witnesses` show lost answers."""
    outcome = pair.outcomes[RIGHT]
    if outcome.holds:
        return outcome
    for witness in (*witnesses, *filter(None, [outcome.witness])):
        used = signature_of([*witness.atoms, *witness.data, *witness.context])
        answers = (individual for _, individual in witness.answer)
        if without(used, obsolete) == used and obsolete.isdisjoint(answers):
            return Entailment(False, witness)
    (sides, whole), chosen = pair.asked, None
    live = without(whole, obsolete)
    changed = live != whole
    if isinstance(pair, KnowledgeBases):
        individuals = pair.ontologies[0].signature.individuals | (
            pair.ontologies[1].signature.individuals
        )
        admitted = frozenset(filter(pair.scope.admits, individuals))
        chosen = admitted - obsolete
        changed |= chosen != admitted
    if not changed:
        return outcome
    if not live.predicates():
        return Entailment(True)
    question = sides, live, [pair.mode], chosen, pair.budget
    return Comparisons(*question, fast=pair.workspace.fast).decide(RIGHT)
