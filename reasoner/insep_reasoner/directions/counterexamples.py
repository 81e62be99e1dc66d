"""Compares two theories on one data set, and cuts the data down to what a witness needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import THING
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.directions.method import Method
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.single_assertions import among_individuals


def counterexample(
    comparison: Comparison, facts: Facts, methods: Sequence[Method[Any]]
) -> Entailment:
    """The outcome on this data. A witness holds data from which no assertion can go."""
    theory = comparison.right.theory

    def outcome_on(data: Facts) -> Entailment:
        sides = Bounds(comparison.left, data), Bounds(comparison.right, data)
        return OnData("data", comparison, sides, EVERYTHING, methods).decide()

    def as_facts(assertions: list[owl.Axiom]) -> Facts:
        return facts_of(theory.normaliser, assertions, facts.concepts, comparison.budget)

    outcome = outcome_on(facts)
    data = assertions_of(facts, theory.vocabulary) if outcome.witness else []
    while (witness := outcome.witness) is not None:
        needed = minimal_subset(data, lambda kept: _gives(comparison, as_facts(kept), witness))
        # On less data, left may fail an even smaller query.
        again = outcome_on(as_facts(needed)) if len(needed) < len(data) else None
        if again is None or again.witness is None:
            return replace(outcome, witness=with_data(witness, needed, next(iter(facts.concepts))))
        outcome, data = again, needed
    return outcome


def on_assertion(
    comparison: Comparison, facts: Facts, methods: Sequence[Method[Any]], edits: Edits | None = None
) -> Entailment:
    """The outcome on the data of `terms` mode, which a witness holds whole."""
    facts = among_individuals(facts, comparison.left.theory, comparison.right.theory)
    sides = Bounds(comparison.left, facts), Bounds(comparison.right, facts)
    outcome = OnData("data", comparison, sides, EVERYTHING, methods, edits).decide()
    if outcome.witness is None:
        return outcome
    data = assertions_of(facts, comparison.right.theory.vocabulary)
    return replace(outcome, witness=with_data(outcome.witness, data, individual(0)))


def with_data(witness: Witness, data: list[owl.Axiom], root: str) -> Witness:
    """The data must introduce the individuals of the answer, and at least one."""
    mentioned = signature_of(data).individuals
    names = [name for _, name in witness.answer] or ([] if data else [root])
    data = [
        *data,
        *(owl.ClassAssertion(THING, n) for n in dict.fromkeys(names) if n not in mentioned),
    ]
    return replace(witness, data=tuple(data))


def _gives(comparison: Comparison, data: Facts, witness: Witness) -> bool:
    return any(
        not lower.consistent
        or (
            witness.kind == "query"
            and comparison.answerer(lower).holds(witness.atoms, dict(witness.answer))
        )
        for lower in Bounds(comparison.right, data).lowers()
    )
