"""The affected terms of one direction, over all data.

Each class and property is probed with a single assertion of it; then each changed axiom with its
premise. A term is affected if its probe gives other answers, or if its own instances differ on
some probe. Those spread: they are put in place of the term in the premises that use it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, filterfalse

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.signature import Name
from insep_reasoner.difference.affected import AffectedTerms, asserted, is_atomic, queried
from insep_reasoner.difference.atomic import atomic_differences
from insep_reasoner.difference.indirect import Indirect
from insep_reasoner.difference.inheritance import Inheritance
from insep_reasoner.difference.reach import reaching
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.counterexamples import counterexample, with_data
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.entailment.scope import EVERYTHING, Scope
from insep_reasoner.normal_form.dependencies import symbol
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.normal_form.vocabulary import TOP, roles_in
from insep_reasoner.results import Change, Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import assertions_of, individual, path
from insep_reasoner.tbox.probes import probes, visible_part
from insep_reasoner.witnesses.justification import Relevance, traced
from insep_reasoner.witnesses.tracing import Tracer

_A = individual(0)


class TBoxChanges:
    """Fills `affected` with what the right theory of `direction` gives and the left does not."""

    def __init__(self, direction: OverAllData, affected: AffectedTerms) -> None:
        self._direction = direction
        self._comparison: Comparison = direction.comparison
        self._affected = affected
        self._theory = self._comparison.right.theory
        self._vocabulary = self._theory.vocabulary
        self._budget = self._comparison.budget
        self._instances: dict[Name, Change] = {}
        """For each term whose instances differ, data that shows it."""
        self._probed = 0
        self._tracer = Tracer(self._comparison.right.plain)
        self._relevance = Relevance(self._theory, self._budget)

    @cached_property
    def candidates(self) -> list[tuple[Name, int]]:
        """The terms to probe, each with its concept or role; general classes first."""
        view, vocabulary = self._comparison.view, self._vocabulary
        near = reaching(self._theory, self._direction.edits.unentailed)
        concepts = sorted(view.classes if TOP in near else view.classes & near.keys())
        roles = [
            r for r in roles_in(view.roles) if not r & 1 and (TOP in near or symbol(r) in near)
        ]
        concepts.sort(key=self._theory.specificity)
        return [
            *((Name(vocabulary.class_iri(concept), "class"), concept) for concept in concepts),
            *((Name(vocabulary.property_iri(role), "property"), role) for role in roles),
        ]

    def run(self) -> None:
        try:
            self._probe()
        finally:
            # A term's own probe says most about it, so those went in first.
            for change in self._instances.values():
                self._affected.add(replace(change, direct=False))

    def _probe(self) -> None:
        for key, number in self.candidates[self._probed :]:
            self._budget.report("probing terms", self._probed, len(self.candidates))
            self._probe_term(key, Facts({_A: [number]}) if key[1] == "class" else path((number,)))
            self._probed += 1
        for inclusion in (
            *self._direction.edits.unentailed,
            *self._direction.edits.after_elimination,
        ):
            for facts in probes(inclusion, self._comparison):
                if len(assertions_of(facts, self._vocabulary)) != 1:
                    self._probe_premise(facts)
        self._spread()

    def _sides(self, facts: Facts) -> tuple[Bounds, Bounds]:
        facts = visible_part(facts, self._comparison)
        return Bounds(self._comparison.left, facts), Bounds(self._comparison.right, facts)

    def _probe_term(self, key: Name, facts: Facts) -> None:
        left, right = self._sides(facts)
        term, is_class = key[0], key[1] == "class"
        if not left.lower.consistent or (is_class and self._is_plainly_unchanged(left, right)):
            return
        data = tuple(assertions_of(facts, self._vocabulary))
        if right.consistent is False and left.consistent:
            self._affected.add(self._explained(key, Witness("inconsistency", data=data), right))
            return
        change = self._inheritance.change(term, data, left) if is_class else None
        if change is None:
            outcome = self._compare(left, right, self._scope(facts, right))
            if outcome.holds:
                return
            if outcome.witness is None:
                self._affected.leave_open(key, outcome)
            else:
                change = self._explained(key, replace(outcome.witness, data=data), right)
        if change is not None:
            self._affected.add(change)
            if is_class:
                self._inheritance.known[term] = change
        self._note_instances(left, right, list(facts.concepts), data)
        # The lower bounds miss an instance that follows only by cases.
        if change is not None and is_atomic(change.witnesses[0]):
            (asked,) = queried(change.witnesses[0])
            shown = self._affected.change(
                asked, change.witnesses[0], change.because, minimal=change.minimal
            )
            self._instances.setdefault(asked, shown)

    def _scope(self, facts: Facts, right: Bounds) -> Scope:
        """Where the sides differ even without data, only the individuals that the probe reaches."""
        if self._agree_without_data:
            return EVERYTHING
        idle = self._without_data[1].lower.by_name
        touched = (
            name
            for name, one in right.lower.by_name.items()
            if name in right.facts.concepts
            and (name in facts.concepts or one.neighbours or one.node.type != idle[name].node.type)
        )
        return Scope(roots=list(touched))

    @cached_property
    def _without_data(self) -> tuple[Bounds, Bounds]:
        return self._sides(Facts({_A: []}))

    @cached_property
    def _agree_without_data(self) -> bool:
        return bool(self._compare(*self._without_data, EVERYTHING).holds)

    @cached_property
    def _inheritance(self) -> Inheritance:
        needs_data = self._agree_without_data
        return Inheritance(
            self._comparison,
            self._affected,
            self._direction.edits.unentailed,
            needs_data=needs_data,
        )

    def _is_plainly_unchanged(self, left: Bounds, right: Bounds) -> bool:
        """The common case, without the cost of setting up a comparison."""
        comparison, node = self._comparison, right.lower.by_name[_A].node
        return (
            right.lower.consistent
            and right.exact
            and comparison.derived is None
            and len(right.lower.by_name) == 1
            and bool(
                comparison.games.forward.at(comparison.view.pattern(node), left.lower.by_name[_A])
            )
            and not comparison.view.floating([node])
        )

    def _compare(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        methods, edits = self._direction.methods, self._direction.edits
        return OnData("data", self._comparison, (left, right), scope, methods, edits).decide()

    def _explained(self, key: Name, witness: Witness, right: Bounds) -> Change:
        side = self._comparison.answerer(right.lower)
        first, _ = traced(self._tracer, witness, side, right.facts)
        guesses = chain([first], self._relevance.guesses(witness, right.lower))
        if len(witness.data) < 2:
            return self._affected.explained(key, with_data(witness, [*witness.data], _A), guesses)
        # One pass finds both the axioms and the assertions that are needed.
        together = ([*witness.data, *guess] for guess in guesses)
        found = self._affected.explained(key, replace(witness, data=()), together)
        needed = found.because
        witness = with_data(witness, list(filter(is_assertion, needed)), _A)
        return self._affected.change(
            key, witness, list(filterfalse(is_assertion, needed)), minimal=found.minimal
        )

    def _note_instances(
        self, left: Bounds, right: Bounds, names: Sequence[str], data: tuple[owl.Axiom, ...]
    ) -> None:
        found = atomic_differences(self._comparison, left, right, names, self._instances)
        for key, witness, confirmed in found:
            if confirmed:
                self._instances[key] = self._explained(key, replace(witness, data=data), right)
            else:
                self._affected.leave_open(
                    key, Entailment(None, reason=OUTSIDE, blocking=left.blocking())
                )

    def _probe_premise(self, facts: Facts) -> None:
        left, right = self._sides(facts)
        data = tuple(assertions_of(facts, self._vocabulary))
        self._note_instances(left, right, list(facts.concepts), data)
        keys = asserted(data)
        # If a part of the data differs by itself, the whole would only show that again.
        if any(key in self._affected.changes for key in keys):
            return
        witness = counterexample(self._comparison, facts, self._direction.methods).witness
        if witness is not None and not is_atomic(witness) and (keys := keys or queried(witness)):
            change = self._explained(keys[0], witness, right)
            keys = asserted(change.witnesses[0].data)
            self._affected.add_for(keys or queried(witness), replace(change, direct=not keys))

    def _spread(self) -> None:
        indirect = Indirect(self._comparison, self._instances)
        for data in indirect.data_sets():
            self._budget.report("following changed terms", len(self._instances))
            facts = facts_of(self._theory.normaliser, data, (), self._budget)
            self._note_instances(*self._sides(facts), list(facts.concepts), data)
