"""Claim: left entails right, or an inconsistency or a query tells them apart.

Preconditions: one side is inconsistent.

Argument: an inconsistent knowledge base gives every answer about its own individuals, and no other
(Botoeva et al., section 3). With the same data on both sides, a clash that only right has is a
witness by itself (Konev et al., definition 1).
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations

from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.matching.patterns import ANYTHING, Conjunction
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.witnesses.atoms import witness_of


def attempt(direction: OnData) -> Entailment | None:
    left, right = direction.left, direction.right
    question = direction.comparison, left, right, direction.scope
    if direction.setting == "kb":
        if not left.lower.consistent or (right.lower.consistent and left.consistent is False):
            return _with_left_inconsistent(*question)
        return _with_right_inconsistent(*question) if right.consistent is False else None
    if left.consistent is False:
        return Entailment(True, method="inconsistency")
    if right.consistent is not False:
        return None
    if left.consistent:
        return Entailment(False, Witness("inconsistency"), method="inconsistency")
    return Entailment(None, reason=OUTSIDE, blocking=left.blocking(), supported_part=False)


def _with_right_inconsistent(
    comparison: Comparison, left: Bounds, right: Bounds, scope: Scope
) -> Entailment:
    """Left must give every atom about right's individuals, or about some element."""
    everything = comparison.patterns.make(comparison.view.classes)
    names = [name for name in right.facts.concepts if scope.admits(name)]
    loops = [(0, comparison.view.roles, 0)] if comparison.view.roles else []

    def parts() -> Iterator[Conjunction]:
        for fixed in [{0: name} for name in names] or [{}]:
            yield Conjunction({0: everything}, loops, fixed)
        for pair in combinations(names, 2) if loops else ():
            ends = dict(enumerate(pair))
            yield Conjunction(dict.fromkeys(ends, ANYTHING), [(0, comparison.view.roles, 1)], ends)

    for lower in left.lowers():
        answerer = comparison.answerer(lower)
        lost = ((part, False) for part in parts() if not answerer.satisfies(part))
        outcome = comparison.first_witness(lost, left, lower, None)
        if outcome.holds is not None:
            return replace(outcome, method="inconsistency")
        if left.consistent is False:
            return _with_left_inconsistent(comparison, left, right, scope)
    return replace(outcome, blocking=left.blocking())


def _with_left_inconsistent(
    comparison: Comparison, left: Bounds, right: Bounds, scope: Scope
) -> Entailment:
    """Only an answer with an individual that left lacks can separate."""
    make = comparison.patterns.make
    known = left.facts.concepts
    strangers = [n for n in right.facts.concepts if scope.admits(n) and n not in known]
    atoms = [make([concept]) for concept in sorted(comparison.view.classes)]
    atoms += (make((), [(1 << role, ANYTHING)]) for role in roles_in(comparison.view.roles))

    def answer_in(side: Materialisation) -> Conjunction | None:
        queries = (Conjunction({0: a}, [], {0: name}) for name in strangers for a in atoms)
        return next(
            filter(comparison.answerer(side).satisfies if side.consistent else None, queries), None
        )

    if not strangers or any(answer_in(model) is None for model in right.models()):
        return Entailment(True, method="inconsistency")
    if query := answer_in(right.best_lower):
        witness = witness_of(query, comparison.left.theory.vocabulary)
        return Entailment(False, witness, method="inconsistency")
    return Entailment(None, reason=OUTSIDE, blocking=right.blocking(), supported_part=True)
