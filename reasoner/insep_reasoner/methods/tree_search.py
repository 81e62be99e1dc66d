"""Claim: left entails right, or some data and a query tell them apart.

Preconditions: for a proof, the search runs dry, and counting, values, rules and chains meet the
conditions of `tbox.side_conditions`. It does run dry for OWL 2 QL and ELH.

Argument: data trees are built bottom-up from right's rules, and left must match what right derives
from each. If no new tree comes, give each individual of any data what right derives from the trees
that left entails there. That is a model of right, and it embeds into left's.
"""

from __future__ import annotations

from insep_reasoner.axioms.model import Axiom, HasKey
from insep_reasoner.axioms.stand_ins import role_of
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.entailment.reasons import CHAINS, OUTSIDE, SIMULATIONS
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.data import data_of
from insep_reasoner.tbox.data_trees import TreeSearch
from insep_reasoner.tbox.probes import visible_part

_NOT_ENDED = "no counterexample was found, and the search for one does not end on this input"


def attempt(direction: OverAllData) -> Entailment:
    comparison, right = direction.comparison, direction.comparison.right
    if keys := _keys_without_values(direction):
        return Entailment(None, reason=OUTSIDE, blocking=keys)
    for saturator in (
        [right.choosing(n) for n in range(2)] if right.theory.either else [right.plain]
    ):
        search = TreeSearch(comparison, saturator)
        suspects = (visible_part(data_of(tree), comparison) for tree in search.suspects())
        if refuted := direction.refutation(suspects):
            return refuted
        if search.proved:
            return Entailment(True, method=comparison.games.hardest.value)
        if not search.exhausted:
            break
    return _left_open(direction, search)


def _keys_without_values(direction: OverAllData) -> tuple[Axiom, ...]:
    """Right's own keys on values that `reduction` has moved to a role, if nothing else is new.
    No tree can show them, and the originals are asked next."""
    added, roles = direction.edits.axioms, direction.signature.properties
    moved = (
        type(axiom) is HasKey and not roles.isdisjoint(map(role_of, axiom.data_properties))
        for axiom in added
    )
    return tuple(added) if all(moved) else ()


def _left_open(direction: OverAllData, search: TreeSearch) -> Entailment:
    left, right = direction.comparison.left.theory, direction.comparison.right.theory
    open_ = [outcome for outcome in direction.tried.values() if outcome.holds is None]
    blocking = [*right.blame(search.marks), *(a for o in open_ for a in o.blocking)]
    if any(outcome.reason == SIMULATIONS for outcome in open_):
        return Entailment(None, reason=SIMULATIONS)
    if not blocking and not search.exhausted:
        return Entailment(None, reason=_NOT_ENDED)
    blocking = blocking or [*right.bounded_axioms, *left.bounded_axioms]
    if not blocking:
        return Entailment(None, reason=CHAINS)
    return Entailment(None, reason=OUTSIDE, blocking=tuple(dict.fromkeys(blocking)))
