"""Claim: left entails right.

Preconditions: left entails all of right but some chains, and those among named individuals, as a
rule would. Right asks for no edge of a property that their links are built from, and has no guard.

Argument: in a model of left, drop the edges of those properties that touch an unnamed element. The
chains then apply to named individuals alone. That is a model of right, and part of left's.
"""

from __future__ import annotations

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ObjectPropertyAtom, Variable
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.methods.hidden_edges import differ_in_paths_alone
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.role_paths import RolePaths


def attempt(direction: OverAllData) -> Entailment | None:
    edits, right = direction.edits, direction.comparison.right.theory
    if not direction.comparison.left.theory.safe_rules or not differ_in_paths_alone(edits):
        return None
    chains = [each for each in edits.unentailed if isinstance(each, owl.SubPropertyChainOf)]
    links = (right.vocabulary.role(link) for inclusion in chains for link in inclusion.chain)
    dropped = edits.once(RolePaths).below(links)
    asked = (rule.role for kind in (nf.Exists, nf.Loop) for rule in right.by_kind[kind])
    if right.guards() or any(role in dropped for role in asked):
        return None
    if edits.unentailed_among(map(_as_rule, chains)):
        return None
    return Entailment(True, method="axioms")


def _as_rule(inclusion: owl.SubPropertyChainOf) -> owl.DLSafeRule:
    stops = [Variable(f"x{at}") for at in range(len(inclusion.chain) + 1)]
    body = tuple(map(ObjectPropertyAtom, inclusion.chain, stops, stops[1:]))
    return owl.DLSafeRule(body, (ObjectPropertyAtom(inclusion.sup, stops[0], stops[-1]),))
