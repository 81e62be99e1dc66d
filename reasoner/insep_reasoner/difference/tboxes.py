"""The affected terms of one direction, over all data.

Each term that can reach an edit is probed, and then each edit with its premise. A term has an
indirect change if its instances differ on some data. Those lead to more: they are put in place of
the term in the premises that use it.
"""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from functools import cached_property

from insep_reasoner.axioms.signature import Name
from insep_reasoner.difference.affected import asserted, is_atomic, queried
from insep_reasoner.difference.constraints import constraint_changes
from insep_reasoner.difference.direct import DirectChanges
from insep_reasoner.difference.elh import ElhInstances
from insep_reasoner.difference.indirect import Indirect
from insep_reasoner.difference.probing import Prober
from insep_reasoner.directions.counterexamples import counterexample
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.results import Change
from insep_reasoner.tbox.data import assertions_of
from insep_reasoner.tbox.fragments import is_elh
from insep_reasoner.tbox.probes import probes


class TBoxChanges:
    """Lists what the right theory gives and the left does not. After a limit, `run` goes on."""

    def __init__(self, prober: Prober) -> None:
        self._prober = prober
        self._comparison = prober.comparison
        self._theory = prober.comparison.right.theory
        self._direct: DirectChanges | None = None
        self.complete = False
        """Whether it is proved that no indirect change is missing."""

    def run(self) -> None:
        self._direct = self._direct or DirectChanges(self._prober)
        self._direct.run()
        if self._prober.direction.setting == "terms":
            self.complete = True
            return
        while self._premises:
            self._probe_premise(self._premises[0])
            self._premises.popleft()
        if is_elh(self._theory) and is_elh(self._comparison.left.theory):
            self._list_all(self._direct.candidates)
        if not self.complete:
            self._follow()
        for change in constraint_changes(self._prober):
            direct = Name(change.term, change.kind) in self.in_doubt()
            self._prober.affected.add(replace(change, direct=direct))

    def unprobed(self) -> set[Name]:
        direct = self._direct
        return direct.unsettled() if direct else set(self._prober.direction.signature.predicates())

    def in_doubt(self) -> set[Name]:
        """The terms of which it is not known whether they have a direct change."""
        return self.unprobed() | (self._direct.left_open if self._direct else set())

    def by_instances(self) -> dict[Name, Change]:
        """The changes of the terms that are not listed for their own probe, which says more."""
        if self._prober.direction.setting == "terms":
            return {}
        doubtful, listed = self.in_doubt(), self._prober.affected.changes
        return {
            key: replace(change, direct=key in doubtful)
            for key, change in self._prober.instances.items()
            if key not in listed
        }

    @cached_property
    def _premises(self) -> deque[Facts]:
        edits = self._prober.direction.edits
        inclusions = dict.fromkeys([*edits.unentailed, *edits.after_elimination])
        every = (facts for inclusion in inclusions for facts in probes(inclusion, self._comparison))
        return deque(f for f in every if len(assertions_of(f, self._theory.vocabulary)) != 1)

    def _probe_premise(self, facts: Facts) -> None:
        prober = self._prober
        self._comparison.budget.report("probing edits")
        left, right = prober.sides(facts)
        data = tuple(assertions_of(facts, self._theory.vocabulary))
        prober.note_instances(left, right, list(facts.concepts), data)
        keys = asserted(data)
        # If a part of the data differs by itself, the whole would only show that again.
        if any(key in prober.affected.changes for key in keys):
            return
        witness = counterexample(self._comparison, facts, prober.direction.methods).witness
        if witness is not None and not is_atomic(witness) and (keys := keys or queried(witness)):
            change = prober.explainer.sketch(keys[0], witness, right)
            keys = asserted(change.witnesses[0].data)
            for key in keys or queried(witness):
                direct = not keys or key in self.in_doubt()
                prober.affected.add_for([key], replace(change, direct=direct))

    def _list_all(self, candidates: list[int]) -> None:
        prober, vocabulary = self._prober, self._theory.vocabulary
        search, confirmed = ElhInstances(prober.direction.edits, candidates), True
        suspects = search.suspects()
        for done, concept in enumerate(suspects):
            self._comparison.budget.report("following changed terms", done, len(suspects))
            key = Name(vocabulary.class_iri(concept), "class")
            listed = key in prober.instances or key in prober.affected.changes
            if not listed and (facts := search.data_for(concept)):
                data = tuple(assertions_of(facts, vocabulary))
                prober.note_instances(*prober.sides(facts), [next(iter(facts.concepts))], data)
                confirmed &= key in prober.instances
        self.complete = confirmed and search.exhaustive

    @cached_property
    def _indirect(self) -> Indirect:
        return Indirect(self._comparison, self._prober.instances)

    def _follow(self) -> None:
        prober, budget = self._prober, self._comparison.budget
        for data in self._indirect.data_sets():
            budget.report("following changed terms", len(prober.instances))
            facts = facts_of(self._theory.normaliser, data, (), budget)
            prober.note_instances(*prober.sides(facts), list(facts.concepts), data)
