"""The affected terms of one direction, over all data.

Each class and property is probed with a single assertion of it; then each changed axiom with its
premise. A term is affected if its probe gives other answers, or if its own instances differ on
some probe. Those spread: they are put in place of the term in the premises that use it.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain

from insep_reasoner.axioms import model as owl
from insep_reasoner.difference.atomic import atomic_differences
from insep_reasoner.difference.ledger import Key, Ledger, asserted, is_atomic, queried
from insep_reasoner.difference.reach import reaching
from insep_reasoner.difference.spreading import Spreading
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import OUTSIDE
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.locality.modules import names_of
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.dependencies import symbol
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.vocabulary import TOP, roles_in
from insep_reasoner.results import Change, Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.counterexamples import counterexample, with_data
from insep_reasoner.tbox.data import assertions_of, individual, path
from insep_reasoner.tbox.entailment import OverAllData
from insep_reasoner.tbox.obligations import pieces
from insep_reasoner.tbox.probes import probes, visible_part
from insep_reasoner.tbox.residue import Residue
from insep_reasoner.witnesses.justification import Relevance, gives, traced
from insep_reasoner.witnesses.tracing import Tracer

_A = individual(0)


class TBoxChanges:
    """Fills a ledger with what the right theory of `direction` gives and the left does not."""

    def __init__(self, direction: OverAllData, ledger: Ledger) -> None:
        self._direction = direction
        self._comparison: Comparison = direction.comparison
        self._ledger = ledger
        self._theory = self._comparison.right.theory
        self._vocabulary = self._theory.vocabulary
        self._budget = self._comparison.budget
        self._probed: dict[str, Change] = {}
        """For each class, how its own probe differs."""
        self._instances: dict[Key, Change] = {}
        """For each term whose instances differ, data that shows it."""
        self._tracer = Tracer(self._comparison.right.plain)
        self._relevance = Relevance(self._theory, self._budget)

    @cached_property
    def candidates(self) -> list[tuple[Key, int]]:
        """The terms to probe, each with its concept or role; general classes first."""
        view, vocabulary = self._comparison.view, self._vocabulary
        near = reaching(self._theory, self._direction.unmet)
        concepts = sorted(view.classes if TOP in near else view.classes & near.keys())
        roles = [
            r for r in roles_in(view.roles) if not r & 1 and (TOP in near or symbol(r) in near)
        ]
        concepts.sort(key=self._theory.specificity)
        return [
            *(((vocabulary.class_iri(concept), "class"), concept) for concept in concepts),
            *(((vocabulary.property_iri(role), "property"), role) for role in roles),
        ]

    def run(self) -> None:
        try:
            self._probe()
        finally:
            # A term's own probe says most about it, so those went in first.
            for change in self._instances.values():
                self._ledger.add(change)

    def _probe(self) -> None:
        self._ledger.to_probe = {key for key, _ in self.candidates}
        for done, (key, number) in enumerate(self.candidates):
            self._budget.report("probing terms", done, len(self.candidates))
            self._probe_term(key, Facts({_A: [number]}) if key[1] == "class" else path((number,)))
            self._ledger.to_probe.remove(key)
        for piece in (*self._direction.unmet, *self._direction.residue):
            for facts in probes(piece, self._comparison):
                if len(assertions_of(facts, self._vocabulary)) != 1:
                    self._probe_premise(facts)
        self._spread()

    def _sides(self, facts: Facts) -> tuple[Bounds, Bounds]:
        facts = visible_part(facts, self._comparison)
        return Bounds(self._comparison.left, facts), Bounds(self._comparison.right, facts)

    def _probe_term(self, key: Key, facts: Facts) -> None:
        left, right = self._sides(facts)
        data = tuple(assertions_of(facts, self._vocabulary))
        change = self._inherited(key[0], data, left, right) if key[1] == "class" else None
        if change is None:
            outcome = self._compare(left, right, Scope(roots=list(facts.concepts)))
            if outcome.holds:
                return
            if outcome.witness is None:
                self._ledger.leave_open(key, outcome)
            else:
                change = self._explained(key, replace(outcome.witness, data=data), right)
        if change is not None:
            self._ledger.add(change)
            if key[1] == "class":
                self._probed[key[0]] = change
        self._note_instances(left, right, list(facts.concepts), data)

    def _compare(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        return self._comparison.on_data(left, right, scope, self._residue.proves)

    @cached_property
    def _residue(self) -> Residue:
        return Residue(self._direction)

    def _inherited(
        self, name: str, data: tuple[owl.Axiom, ...], left: Bounds, right: Bounds
    ) -> Change | None:
        """The change of a stated superclass, unless the class was edited itself."""
        key: Key = name, "class"
        if name in self._edited or not (left.lower.consistent and right.lower.consistent):
            return None
        for parent, link in self._parents.get(name, ()):
            known = self._probed.get(parent)
            if known is None or known.witnesses[0].kind != "query":
                continue
            witness = replace(known.witnesses[0], data=data)
            if not self._comparison.confirms(witness, left, right.lower):
                continue
            because = link, *known.because
            # The link alone gives the new class any meaning, so nothing can have become redundant.
            if link == owl.SubClassOf(name, parent) and self._is_plain_step(name, known):
                return self._ledger.change(key, witness, because)
            return self._ledger.explained(key, witness, [list(dict.fromkeys(because))])
        return None

    def _is_plain_step(self, name: str, known: Change) -> bool:
        return (
            (name, "class") not in queried(known.witnesses[0])
            and not any(name in names_of(axiom) for axiom in known.because)
            and not self._holds_of_everything
        )

    @cached_property
    def _holds_of_everything(self) -> bool:
        """Whether the sides may differ even on an individual of which nothing is asserted."""
        return not self._compare(*self._sides(Facts({_A: []})), Scope(roots=[_A])).holds

    @cached_property
    def _edited(self) -> set[object]:
        return {
            p.body[0] for p in self._direction.unmet if isinstance(p, Clause) and len(p.body) == 1
        }

    @cached_property
    def _parents(self) -> dict[str, list[tuple[str, owl.Axiom]]]:
        found: dict[str, list[tuple[str, owl.Axiom]]] = {}
        for axiom in self._theory.axioms:
            match axiom:
                case owl.SubClassOf(str() as sub, str() as sup):
                    found.setdefault(sub, []).insert(0, (sup, axiom))
                case owl.EquivalentClasses():
                    for piece in pieces(axiom):
                        match piece:
                            case Clause((str() as sub,), (str() as sup,)):
                                found.setdefault(sub, []).append((sup, axiom))
        return found

    def _explained(self, key: Key, witness: Witness, right: Bounds) -> Change:
        side = self._comparison.answerer(right.lower)
        first = traced(self._tracer, witness, side, right.facts)
        guesses = chain([first], self._relevance.guesses(witness, right.lower))
        change = self._ledger.explained(key, witness, guesses)
        if len(witness.data) < 2:
            return change

        def suffices(data: list[owl.Axiom]) -> bool:
            smaller = replace(witness, data=tuple(data))
            return gives(self._theory.normaliser, change.because, smaller, self._budget)

        witness = with_data(witness, minimal_subset(witness.data, suffices), _A)
        return self._ledger.change(key, witness, change.because)

    def _note_instances(
        self, left: Bounds, right: Bounds, names: Sequence[str], data: tuple[owl.Axiom, ...]
    ) -> None:
        found = atomic_differences(self._comparison, left, right, names, self._instances)
        for key, witness, confirmed in found:
            if confirmed:
                self._instances[key] = self._explained(key, replace(witness, data=data), right)
            else:
                self._ledger.leave_open(
                    key, Entailment(None, reason=OUTSIDE, blocking=left.blocking())
                )

    def _probe_premise(self, facts: Facts) -> None:
        left, right = self._sides(facts)
        data = tuple(assertions_of(facts, self._vocabulary))
        self._note_instances(left, right, list(facts.concepts), data)
        keys = asserted(data)
        # If a part of the data differs by itself, the whole would only show that again.
        if any(key in self._ledger.changes for key in keys):
            return
        witness = counterexample(self._comparison, facts).witness
        if witness is not None and not is_atomic(witness) and (keys := keys or queried(witness)):
            self._ledger.add_for(keys, self._explained(keys[0], witness, right))

    def _spread(self) -> None:
        spreading = Spreading(self._comparison, self._instances)
        for data in spreading.data_sets():
            self._budget.report("following changed terms", len(self._instances))
            facts = facts_of(self._theory.normaliser, data, (), self._budget)
            self._note_instances(*self._sides(facts), list(facts.concepts), data)
