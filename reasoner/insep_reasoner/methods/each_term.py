"""Claim: left entails right, or one assertion and a query tell them apart.

Preconditions: for a proof, each data property of the signature is translated, or touches no class.

Argument: the data of `terms` mode is a finite list, and each of its members is compared. One is
skipped if its names cannot lead to the premise of an inclusion that left does not entail, as right
then derives nothing from it that left does not.
"""

from __future__ import annotations

import math
from dataclasses import replace

from insep_reasoner.axioms.data_use import AboutValuesOnly, data_properties_of, groups_of
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.counterexamples import on_assertion
from insep_reasoner.entailment.reasons import VALUES
from insep_reasoner.methods import along_paths
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.reach import reaching

QUICK_STEPS = 15_000
"""Most terms that show a difference do so within this many."""
_PUT_OFF = "a term was put off"


def attempt(direction: OverAllData) -> Entailment:
    quick = within(direction, QUICK_STEPS)
    return within(direction, math.inf) if quick.holds is None else quick


def within(direction: OverAllData, steps: float) -> Entailment:
    """A term that takes more `steps` stays open."""
    comparison, assertions, edits = direction.comparison, direction.assertions, direction.edits
    terms, budget = assertions.terms, comparison.budget
    if len(edits.changed) < len(terms):
        near = set(reaching(comparison.right.theory, edits.unentailed, terms, budget))
        terms = [term for term in terms if term in near or assertions.has_values(term)]
    # On so little data it is the cheapest, where it applies.
    methods = sorted(
        direction.methods, key=lambda method: method.attempt is not along_paths.attempt
    )
    methods = [replace(method, goes_first=None) for method in methods]
    result = Entailment(True, method="probes")
    for done, term in enumerate(terms):
        budget.report("probing terms", done, len(terms))
        if term in direction.unchanged:
            continue
        outcomes = [Entailment(None, reason=_PUT_OFF)]
        if direction.put_off.get(term, 0) < steps:
            try:
                with budget.at_most(steps):
                    data = assertions.of(term)
                    outcomes = [on_assertion(comparison, f, methods, edits) for f in data]
            except OutOfStepsError:
                if steps == math.inf:
                    raise
                direction.put_off[term] = steps
        for outcome in outcomes:
            if outcome.holds is False:
                return outcome
            if outcome.holds is None and result.holds:
                result = replace(outcome, supported_part=None)
        if all(outcome.holds for outcome in outcomes):
            direction.unchanged.add(term)
    if result.holds and not (assertions.are_all and _values_touch_no_class(direction)):
        return Entailment(None, reason=VALUES)
    return result


def _values_touch_no_class(direction: OverAllData) -> bool:
    if not direction.signature.data_properties:
        return True
    axioms = direction.comparison.right.theory.axioms
    linked = {n for group in groups_of(direction.signature.data_properties, axioms) for n in group}
    about = (axiom for axiom in axioms if not linked.isdisjoint(data_properties_of(axiom)))
    return all(isinstance(axiom, AboutValuesOnly) for axiom in about)
