"""Claim: left entails right under any DL-Lite context, or a context and data tell them apart.

Preconditions: for a proof, left entails right in `tbox` mode, and right is in OWL 2 QL.

Argument: a context can then only separate them by making right inconsistent, and one inclusion with
one assertion is enough for that (Konev et al., theorem 13). All that can do so are tried.
"""

from __future__ import annotations

from dataclasses import replace

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.counterexamples import counterexample
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.games.chains import unmatched_chains
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.contexts import Contexts
from insep_reasoner.tbox.data import data_of
from insep_reasoner.tbox.fragments import is_ql
from insep_reasoner.tbox.probes import visible_part

_NOT_QL = "no separating context was found, and outside OWL 2 QL that is no proof"


def attempt(direction: OverAllData) -> Entailment:
    comparison, weak = direction.comparison, direction.without_contexts.decide()
    if weak.holds is False:
        return weak
    undecided = None if weak.holds else weak
    for inclusion, data in Contexts(comparison).candidates().items():
        extended = _with_context(comparison, inclusion)
        for pattern in data:
            facts = visible_part(data_of(pattern), extended)
            outcome = counterexample(extended, facts, direction.methods)
            if outcome.witness is not None:
                return replace(outcome, witness=replace(outcome.witness, context=(inclusion,)))
            if not outcome.holds:
                undecided = undecided or replace(outcome, holds=None)
    if undecided is None and not _are_all(comparison):
        undecided = Entailment(None, reason=_NOT_QL)
    return undecided or Entailment(True, method="contexts")


def _with_context(comparison: Comparison, inclusion: Axiom) -> Comparison:
    def extended(side: Reasoner) -> Reasoner:
        axioms = [*side.theory.axioms, inclusion]
        return Reasoner(Theory(side.theory.normaliser, axioms, side.budget), side.budget)

    sides = extended(comparison.left), extended(comparison.right)
    return Comparison(*sides, comparison.view, fast=comparison.fast)


def _are_all(comparison: Comparison) -> bool:
    left, right, visible = comparison.left, comparison.right, comparison.view.roles
    return is_ql(right, visible) and not unmatched_chains(left.theory, right.theory, visible)
