"""From a witness to a change with its reasons.

A change is first *sketched*: `because` is one derivation, and only the edits in it are cut down to
those it needs. Making the rest minimal costs far more, and is done for the changes that are shown.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from dataclasses import replace
from functools import cached_property
from itertools import chain, filterfalse

from insep_reasoner.axioms.model import Axiom, SubClassOf
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.difference.affected import is_probe_of, listed_under, queried
from insep_reasoner.directions.counterexamples import with_data
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.results import Change, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.witnesses.justification import justification
from insep_reasoner.witnesses.locating import locate
from insep_reasoner.witnesses.relevance import Relevance
from insep_reasoner.witnesses.replay import Replay
from insep_reasoner.witnesses.tracing import Trace, Tracer


class Explainer:
    """For the right side of `comparison`, whose `edits` the left side lacks.

    An edit `is_redundant` if it follows from the shared axioms. No explanation need blame it.
    """

    def __init__(
        self, comparison: Comparison, edits: Set[Axiom], is_redundant: Callable[[Axiom], bool]
    ) -> None:
        self._comparison = comparison
        self._theory = comparison.right.theory
        self._edits = edits
        self.is_redundant = is_redundant
        self._tracer = Tracer(comparison.right.plain)
        self._minimised: dict[Name, tuple[Change, Change]] = {}

    @cached_property
    def relevance(self) -> Relevance:
        return Relevance(self._theory, self._comparison.budget)

    def sketch(self, key: Name, witness: Witness, right: Bounds) -> Change:
        """`right` has the witness's data, which must be small."""
        trace = self._trace(witness, right)
        axioms = trace.axioms()
        blamed = [axiom for axiom in axioms if axiom in self._edits]
        normaliser, budget = self._theory.normaliser, self._comparison.budget

        used = witness.data
        if len(used) > 1:
            traced = set(assertions_of(trace.used, self._theory.vocabulary))
            used = tuple(filter(traced.__contains__, used))
        trimmed = with_data(witness, [*used], individual(0))

        def suffices() -> bool:
            """With less data it is another witness, which only a replay confirms."""
            if trace.complete and used == witness.data:
                return True
            is_small = trace.complete or len(witness.data) < 2
            return is_small and Replay(normaliser, trimmed, budget).is_given_by(axioms)

        if not blamed or any(map(self.is_redundant, blamed)) or not suffices():
            guesses = chain([axioms], self.relevance.guesses(witness, right.lower))
            return self._with_needed_data(key, witness, guesses)
        witness = trimmed
        if len(blamed) > 1:
            both = axioms, self._theory.axioms
            axioms = list(justification(normaliser, witness, both, budget, self._edits)[0])
        return self.change(key, witness, axioms, minimal=False)

    def by_cases(
        self,
        key: Name,
        witness: Witness,
        right: Bounds,
        split: tuple[str, int],
        cases: Iterable[Bounds],
    ) -> Change | None:
        """`split` is an individual and the premise of a disjunction whose cases all give it."""
        opening = Trace(self._tracer, right.facts)
        opening.concept(right.lower.by_name[split[0]], split[1])
        traces = opening, *(self._trace(witness, case) for case in cases)
        traced = (axiom for trace in traces for axiom in trace.axioms())
        guess = list(dict.fromkeys([*traced, *self._theory.blame({split[1]})]))
        normaliser, budget = self._theory.normaliser, self._comparison.budget
        # A replay reasons by cases only for some shapes of query.
        if Replay(normaliser, witness, budget).is_given_by(guess):
            return self.explained(key, witness, [guess])
        return None

    def _trace(self, witness: Witness, right: Bounds) -> Trace:
        trace, side = Trace(self._tracer, right.facts), self._comparison.answerer(right.lower)
        if right.lower.consistent:
            locate(side.as_conjunction(witness.atoms, dict(witness.answer)), side, trace)
        else:
            trace.clash()
        return trace

    def explained(self, key: Name, witness: Witness, guesses: Iterable[Sequence[Axiom]]) -> Change:
        """With a minimal part of the first guess that gives the witness. The last one must."""

        def without_redundant() -> Iterator[Sequence[Axiom]]:
            guess: Sequence[Axiom] = ()
            for guess in guesses:
                yield [a for a in guess if a not in self._edits or not self.is_redundant(a)]
            yield guess

        normaliser, budget = self._theory.normaliser, self._comparison.budget
        because, minimal = justification(normaliser, witness, without_redundant(), budget)
        return self.change(key, witness, because, minimal=minimal)

    def change(
        self, key: Name, witness: Witness, because: Sequence[Axiom], *, minimal: bool
    ) -> Change:
        cause = tuple(filter(self._edits.__contains__, because))
        return listed_under(key, Change(*key, (witness,), tuple(because), cause, minimal=minimal))

    def minimised(self, change: Change, *, needs_data: bool) -> Change:
        """`needs_data` promises that the sides agree where nothing is asserted."""
        key = Name(change.term, change.kind)
        if key not in self._minimised or change not in self._minimised[key]:
            found = change if change.minimal else needs_data and self._through_superclass(change)
            if not found:
                guesses = [change.because, self._theory.axioms]
                found = self._with_needed_data(key, change.witnesses[0], guesses)
            self._minimised[key] = change, replace(found, direct=change.direct)
        return self._minimised[key][1]

    def _through_superclass(self, change: Change) -> Change | None:
        """If the link alone gives the class a meaning, no axiom of the superclass's can go."""
        key, witness, link = Name(change.term, change.kind), change.witnesses[0], change.because[0]
        if not (isinstance(link, SubClassOf) and link.sub == key.iri and isinstance(link.sup, str)):
            return None
        above = Name(link.sup, "class")
        if above not in self._minimised:
            return None
        sketch, parent = self._minimised[above]
        if (
            not (is_probe_of(key, witness.data) and is_probe_of(above, parent.witnesses[0].data))
            or (sketch.because, sketch.witnesses[0].atoms) != (change.because[1:], witness.atoms)
            or key in queried(witness)
            or any(key in predicates_of(axiom) for axiom in parent.because)
        ):
            return None
        return self.change(key, witness, (link, *parent.because), minimal=parent.minimal)

    def _with_needed_data(
        self, key: Name, witness: Witness, guesses: Iterable[Sequence[Axiom]]
    ) -> Change:
        if len(witness.data) < 2:
            return self.explained(key, with_data(witness, [*witness.data], individual(0)), guesses)
        # One pass finds both the axioms and the assertions that are needed.
        together = ([*witness.data, *guess] for guess in guesses)
        found = self.explained(key, replace(witness, data=()), together)
        witness = with_data(witness, list(filter(is_assertion, found.because)), individual(0))
        axioms = list(filterfalse(is_assertion, found.because))
        return self.change(key, witness, axioms, minimal=found.minimal)
