"""Decides whether a given knowledge base is a result."""

from __future__ import annotations

from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import KnowledgeBases, TBoxes
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.interpolation.target import Outcome, Status, Target
from insep_reasoner.results import Verdict

_STATUS: dict[Verdict, Status] = {
    "inseparable": "valid",
    "separable": "invalid",
    "unknown": "unknown",
}


def verify(ontology: Ontology, candidate: Ontology, target: Target, budget: Budget) -> Outcome:
    """Complete for Horn-ALCHI (Botoeva et al., theorems 45 and 46), whatever the target's language.

    A new individual is a null if nulls are allowed. Otherwise it can be an answer like any other.
    """
    if target.mode == "terms":
        return _verify_meanings(ontology, candidate, target, budget)
    new = candidate.signature.individuals - ontology.signature.individuals
    blanks = frozenset(filter(is_blank, candidate.signature.individuals))
    tolerated = new | blanks if target.nulls else new - blanks
    strangers = signature_of(candidate.axioms) - target.names - Signature(individuals=tolerated)
    chosen = target.names.individuals | (frozenset() if target.nulls else tolerated)
    workspace = Workspace(target.names.objects(), budget)
    outcome = KnowledgeBases(workspace, ontology, candidate, chosen).check()
    status = _STATUS[outcome.verdict] if strangers == Signature() else "invalid"
    return Outcome(status, candidate, outcome, strangers=strangers)


def _verify_meanings(
    ontology: Ontology, candidate: Ontology, target: Target, budget: Budget
) -> Outcome:
    strangers = (signature_of(candidate.axioms) - target.names).vocabulary()
    outcome = TBoxes(
        Workspace(target.names.objects(), budget), ontology, candidate, "terms"
    ).check()
    status = _STATUS[outcome.verdict] if strangers == Signature() else "invalid"
    return Outcome(status, candidate, outcome, strangers=strangers)
