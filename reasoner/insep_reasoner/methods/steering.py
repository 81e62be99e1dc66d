"""Claim: left entails right.

Preconditions: both have the same data. Right's lower bound embeds into left's, over all names that
right can react to. Choosing cases of right's disjunctions sets off no inclusion that left does not
entail, and only a clash that left entails rules a case out.

Argument: the rest of right's chase uses only inclusions that left entails, so it can be mapped into
any model of left, by taking at each disjunction the case that the model takes.
"""

from __future__ import annotations

from functools import cache, partial
from typing import Any

from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.games.view import View
from insep_reasoner.methods.branches import is_needed
from insep_reasoner.normal_form.inclusions import Clause, has_value
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Saturator
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.branches import Branches, Excuse
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import is_query, split
from insep_reasoner.tbox.monitors import Monitors, definition_in, premise_of


def attempt(direction: OnData) -> Entailment | None:
    edits, left, right = direction.edits, direction.left, direction.right
    if (
        edits is not None
        and is_needed(direction)
        and edits.once(_branches_of_right).are_in_order(right.facts)
        and edits.once(_over_all_names).embeds(left.lower, right.lower, EVERYTHING)
    ):
        return Entailment(True, method="axioms")
    return None


def _branches_of_right(edits: Edits) -> Branches:
    monitors = Monitors(edits.comparison.right)
    watched = {
        monitors.of(premise_of(inclusion)): Excuse(
            from_the_start=isinstance(inclusion, Clause) and is_query(inclusion)
        )
        for inclusion in edits.unentailed
        if not definition_in(inclusion, edits.private)
    }
    return Branches(monitors.saturator(), watched, cache(partial(_entailed_part, edits)))


def _entailed_part(edits: Edits) -> Saturator:
    """Right's axioms that left entails. A case that only the others rule out is left's too."""
    right, unentailed = edits.comparison.right, set(edits.unentailed)
    doubtful = {axiom for axiom in edits.axioms if not unentailed.isdisjoint(split(axiom))}
    entailed = [axiom for axiom in right.theory.axioms if axiom not in doubtful]
    return Reasoner(Theory(right.theory.normaliser, entailed, right.budget), right.budget).plain


def _over_all_names(edits: Edits) -> Comparison:
    """Compares on everything that an entailed inclusion can react to or has yet to enforce."""
    comparison, right = edits.comparison, edits.comparison.right.theory
    vocabulary = right.vocabulary
    names = (signature_of(right.axioms) | edits.signature) - edits.private
    view = View.of(names, vocabulary, comparison.budget)
    # What a filler says of its element need not hold where the embedding puts that element.
    fillers = {rule.filler for rules in right.exists.values() for rule in rules}
    fresh = {c for c in fillers if not _only_adds_facts(vocabulary.key(c))}
    fresh.update(vocabulary.concept(has_value(d)) for d in sorted(names.data_properties))
    wider = View(view.classes.union(fresh, right.nominals), view.roles, comparison.budget)
    return Comparison(comparison.left, comparison.right, wider)


def _only_adds_facts(key: Any) -> bool:
    match key:
        case ("implies", normal):
            return is_query(Clause((), (normal,)))
    return True
