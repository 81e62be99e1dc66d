"""Collects axioms until they entail an ontology on each of some small data sets, the *probes*.

Each piece of a probe's materialisation that does not embed brings the axioms that derive it. Those
are guesses. The proof is that a model of each probe embeds, which more axioms cannot undo.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.directions.counterexamples import on_assertion, with_data
from insep_reasoner.entailment.along_paths import AlongPaths
from insep_reasoner.entailment.choices import blamed
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.pieces import Piece, query_of
from insep_reasoner.entailment.reasons import CHAINS
from insep_reasoner.entailment.redirection import is_model, models_with_doubles
from insep_reasoner.games.links import Links
from insep_reasoner.games.named import has_distinct_names
from insep_reasoner.games.situated import Wins
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.methods.table import METHODS
from insep_reasoner.modules.cases import open_union
from insep_reasoner.modules.cores import CoreParts, Cores
from insep_reasoner.modules.goals import Goal
from insep_reasoner.modules.subsets import Subset
from insep_reasoner.modules.units import axioms_of, singly
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.tbox.single_assertions import SingleAssertions, among_individuals
from insep_reasoner.witnesses.atoms import witness_of
from insep_reasoner.witnesses.tracing import Trace, Tracer

STEPS = 100_000
"""For one comparison on one probe."""
_PIECES_AT_ONCE = 4
_PROBES_AT_ONCE = 8
_REPAIRS = 8
_WALKS_AT_ONCE = 300


class Demand(NamedTuple):
    """An answer of the ontology on the probe with this number."""

    probe: int
    query: Conjunction | Witness


class Growth:
    def __init__(self, goal: Goal, probes: Sequence[Facts], given: Iterable[Axiom]) -> None:
        self._goal, self._workspace = goal, goal.workspace
        self._view, self._budget = goal.workspace.view, goal.workspace.budget
        self._whole = self._workspace.comparison(goal.reasoner, goal.reasoner)
        self._probes = [Bounds(goal.reasoner, facts) for facts in probes]
        self._asked = len(probes)
        """The probes after so many are cases of these."""
        self._tracer = Tracer(goal.reasoner.plain)
        self.axioms: dict[Axiom, list[Demand]] = {axiom: [] for axiom in given}
        """Each with the answers whose derivation used it."""
        self._left = Subset.of(self._workspace, list(self.axioms), Wins())

    def guess(self) -> None:
        """Most of the axioms, without a proof that they are enough."""
        self._follow(range(len(self._probes)), self._links([]))

    def run(self) -> None:
        pending = list(range(len(self._probes)))
        self.guess()
        while pending:
            self._budget.report("proving", len(self._probes) - len(pending), len(self._probes))
            known = len(self._probes)
            pending = [at for at in self._unproved(pending) if not self._settle(at)]
            if cases := range(known, len(self._probes)):
                self._follow(cases, self._links([]))
                pending += cases

    def witness(self, demand: Demand) -> Witness:
        probe, vocabulary = self._probes[demand.probe], self._goal.reasoner.theory.vocabulary
        if isinstance(demand.query, Witness):
            return demand.query
        data = assertions_of(probe.facts, vocabulary)
        return with_data(witness_of(demand.query, vocabulary), data, individual(0))

    def _unproved(self, pending: list[int]) -> list[int]:
        """Those of which no model is shown to embed, after a few tries with other cases."""
        reasoner = self._goal.reasoner
        classes = self._view.classes.union(reasoner.theory.nominals)
        for _ in range(_REPAIRS):
            models = {at: model for at in pending if (model := self._model(at))}
            links, unwanted = self._links(list(models.values())), reasoner.unwanted
            if links.are_hidden:
                self._follow(pending, self._links([self._probes[at].lower for at in models]))
            cores, proved = Cores(models.values(), classes, links, self._budget), set()
            for at, model in models.items() if links.suffice else ():
                if (left := self._left.lower(self._probes[at].facts)).consistent:
                    lost = CoreParts(model, cores).lost(self._left.games[1], left)
                    if not (pieces := list(islice(lost, _PIECES_AT_ONCE))):
                        proved.add(at)
                    elif self._probes[at].has_choices():
                        unwanted |= blamed(pieces, reasoner, self._view.classes)
            pending = [at for at in pending if at not in proved]
            if unwanted == reasoner.unwanted:
                break
            reasoner.unwanted = unwanted
        return pending

    def _model(self, at: int) -> Materialisation | None:
        probe, reasoner = self._probes[at], self._goal.reasoner
        if probe.has_choices():
            model = Materialisation(reasoner.avoiding(reasoner.unwanted), probe.facts, probe.lower)
            if is_model(model):
                return model
        return next(models_with_doubles(probe), None)

    def _settle(self, at: int) -> bool:
        """Prove the probe, or else add axioms for it. False if it is to be tried again."""
        probe = self._probes[at]
        outcome, demand = compare(self._left.against(probe.reasoner), probe, at, 20 * STEPS)
        if outcome.holds or (at < self._asked and self._split(probe)):
            return True
        if (demand and self._add_sources(demand)) or self._add(outcome.blocking):
            return False
        used = signature_of(assertions_of(probe.facts, probe.theory.vocabulary))
        self._add(bottom_module(self._goal.whole, used.predicates(), self._budget))
        return True

    def _split(self, probe: Bounds) -> bool:
        """Put its cases in its place, if it has some."""
        if (union := open_union(probe)) is None:
            return False
        one = probe.lower.by_name[union.name]
        self._add(self._traced(probe, Piece({one: {union.premise}}, [])))
        if holds := union.holds_in(self._left.lower(probe.facts)):
            self._probes += (Bounds(probe.reasoner, case) for case in union.cases)
        return holds

    def _follow(self, probes: Iterable[int], links: Links) -> None:
        """Add axioms until the probes' lower bounds embed, or none is found that helps."""
        lowers = {at: p for at in probes if has_distinct_names(p := self._probes[at].lower)}
        cores = Cores(lowers.values(), self._view.classes, links, self._budget)
        waiting = ((at, CoreParts(lower, cores)) for at, lower in lowers.items())
        active: list[tuple[int, CoreParts]] = []
        while active := [*active, *islice(waiting, _PROBES_AT_ONCE - len(active))]:
            self._budget.report("collecting axioms", len(self.axioms))
            active = [(at, parts) for at, parts in active if self._advance(at, parts)]
            self._refresh()

    def _advance(self, at: int, parts: CoreParts) -> bool:
        """Note axioms for some pieces that left lacks. False if there is none to note."""
        probe, left = self._probes[at], self._left.lower(self._probes[at].facts)
        lost = parts.lost(self._left.games[1], left) if left.consistent else ()
        demands = []
        for piece in islice(lost, _PIECES_AT_ONCE):
            demands.append(
                Demand(at, query_of(piece, probe.lower, self._view, self._whole.patterns))
            )
            self._note(self._traced(probe, piece), demands[-1])
        is_behind = len(self.axioms) > len(self._left.axioms)
        return bool(demands) and (is_behind or self._add_sources(demands[0]))

    def _links(self, rights: Sequence[Materialisation]) -> Links:
        """Those of these materialisations, once left has the role axioms of their walks."""
        reduced, grammar = self._whole.right.theory.roles.reduced, self._tracer.grammar
        while True:
            links = Links(
                self._left.reasoner.theory, rights, self._view.roles, self._budget, eager=True
            )
            walks = islice(links.unmatched(), _WALKS_AT_ONCE)
            words = [(tuple(reduced(move.label) for move in w.moves), w.role) for w in walks]
            shortest = [word for word in dict.fromkeys(words) if len(word[0]) <= len(words[0][0])]
            used = (axiom for word in shortest for axiom in grammar.axioms(*word) or ())
            if not self._add(used):
                return links

    def _traced(self, probe: Bounds, piece: Piece) -> list[Axiom]:
        trace = Trace(self._tracer, probe.facts)
        for element, classes in piece.classes.items():
            for concept in (TOP, *sorted(classes)):
                trace.concept(element, concept)
        for source, label, target in piece.edges:
            for role in probe.theory.roles.reduced(label):
                trace.path([source, target], role)
        return trace.axioms()

    def _add_sources(self, demand: Demand) -> bool:
        """For a derivation that a trace cannot follow."""
        witness = self.witness(demand)
        rest = singly(axiom for axiom in self._goal.whole if axiom not in self.axioms)
        return self._add(axioms_of(self._goal.sources(witness, list(self.axioms), rest)), demand)

    def _add(self, axioms: Iterable[Axiom], demand: Demand | None = None) -> bool:
        size = len(self.axioms)
        self._note(axioms, demand)
        self._refresh()
        return len(self.axioms) > size

    def _note(self, axioms: Iterable[Axiom], demand: Demand | None) -> None:
        for axiom in axioms:
            demands = self.axioms.setdefault(axiom, [])
            if demand and demand.probe < self._asked:
                demands.append(demand)

    def _refresh(self) -> None:
        if added := list(islice(self.axioms, len(self._left.axioms), None)):
            self._left = self._left.changed(list(self.axioms), added)
            self._left.take_over()


def probes_of(goal: Goal) -> list[Facts] | None:
    """Those of `terms` mode, unless some data values are not covered."""
    workspace, theory = goal.workspace, goal.reasoner.theory
    assertions = SingleAssertions(workspace.view, theory.vocabulary, workspace.groups)
    if workspace.signature.data_properties or not assertions.are_all:
        return None
    # General classes go first, as the others inherit from them.
    terms = sorted(assertions.terms, key=lambda term: -1 if term < 0 else theory.specificity(term))
    return [among_individuals(facts, theory) for term in terms for facts in assertions.of(term)]


def compare(
    comparison: Comparison, right: Bounds, at: int, steps: int = STEPS
) -> tuple[Entailment, Demand | None]:
    """The outcome on one probe, with the answer that left lacks. No time goes into a witness."""
    try:
        with comparison.budget.at_most(steps):
            paths = AlongPaths(comparison, Bounds(comparison.left, right.facts), right)
            if (holds := paths.holds()) is not None:
                return Entailment(holds), Demand(at, paths.query) if paths.query else None
        # The other methods are for unions and counting. On long paths they only take longer.
        if right.exact and has_distinct_names(right.lower) and comparison.left_has_paths:
            return Entailment(None, reason=CHAINS), None
        with comparison.budget.at_most(STEPS):
            outcome = on_assertion(comparison, right.facts, _OTHER_METHODS)
    except OutOfStepsError as limit:
        return Entailment(None, reason=str(limit)), None
    return outcome, Demand(at, outcome.witness) if outcome.witness else None


_OTHER_METHODS = [method for method in METHODS if method.name != "along paths"]
