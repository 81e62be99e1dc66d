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
from insep_reasoner.entailment.along_paths import AlongPaths, Parts
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.pieces import Piece, query_of
from insep_reasoner.entailment.reasons import CHAINS
from insep_reasoner.entailment.redirection import models_with_doubles
from insep_reasoner.games.links import Links
from insep_reasoner.games.named import has_distinct_names
from insep_reasoner.games.situated import Shapes, Wins, situated_games
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.methods.table import METHODS
from insep_reasoner.modules.goals import Goal
from insep_reasoner.modules.units import axioms_of, singly
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.sharing import extend_nodes
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.witnesses.atoms import witness_of
from insep_reasoner.witnesses.tracing import Trace, Tracer

STEPS = 100_000
"""For one comparison on one probe."""
_PIECES_AT_ONCE = 4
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
        self._tracer = Tracer(goal.reasoner.plain)
        self._wins = Wins()
        self.axioms: dict[Axiom, list[Demand]] = {axiom: [] for axiom in given}
        """Each with the answers whose derivation used it."""
        self._left = self._workspace.reasoner(list(self.axioms))
        self._games = situated_games(self._left.theory, self._budget, self._wins)

    def run(self) -> None:
        shapes = Shapes(self._view.classes, self._links([]))
        for at in range(len(self._probes)):
            self._budget.report("collecting axioms", at, len(self._probes))
            self._follow(at, shapes)
        models = [next(models_with_doubles(probe), None) for probe in self._probes]
        classes = self._view.classes.union(self._whole.right.theory.nominals)
        pending = list(range(len(self._probes)))
        while pending:
            self._budget.report("proving", len(models) - len(pending), len(models))
            links = self._links([model for at in pending if (model := models[at])])
            shapes = Shapes(classes, links)
            open_ = [at for at in pending if not self._embeds(at, models[at], shapes)]
            pending = [at for at in open_ if not self._settle(at)]

    def _embeds(self, at: int, model: Materialisation | None, shapes: Shapes) -> bool:
        left = Bounds(self._left, self._probes[at].facts).lower
        if not (model and shapes.links.suffice and left.consistent):
            return False
        return not any(Parts(model, shapes).lost(self._games[1], left))

    def _settle(self, at: int) -> bool:
        """Prove the probe, or else add axioms for it. False if it is to be tried again."""
        probe, size = self._probes[at], len(self.axioms)
        if has_distinct_names(probe.lower) and (links := self._links([probe.lower])).are_hidden:
            self._follow(at, Shapes(self._view.classes, links))
        if len(self.axioms) > size:
            return False
        comparison = self._workspace.comparison(self._left, probe.reasoner)
        comparison.situated_games = self._games
        outcome, demand = compare(comparison, probe, at, 20 * STEPS)
        if outcome.holds:
            return True
        if (demand and self._add_sources(demand)) or self._add(outcome.blocking):
            return False
        used = signature_of(assertions_of(probe.facts, probe.theory.vocabulary))
        self._add(bottom_module(self._goal.whole, used.predicates(), self._budget))
        return True

    def _follow(self, at: int, shapes: Shapes) -> None:
        """Add axioms until the probe's lower bound embeds, or none is found that helps."""
        probe = self._probes[at]
        if not has_distinct_names(probe.lower):
            return
        parts = Parts(probe.lower, shapes)
        while (left := Bounds(self._left, probe.facts).lower).consistent:
            pieces = list(islice(parts.lost(self._games[1], left), _PIECES_AT_ONCE))
            queries = (query_of(p, probe.lower, self._view, self._whole.patterns) for p in pieces)
            demands, size = [Demand(at, query) for query in queries], len(self.axioms)
            for piece, demand in zip(pieces, demands, strict=True):
                self._note(self._traced(probe, piece), demand)
            if len(self.axioms) > size:
                self._refresh()
            elif not (demands and self._add_sources(demands[0])):
                return

    def _links(self, rights: Sequence[Materialisation]) -> Links:
        """Those of these materialisations, once left has the role axioms of their walks."""
        reduced, grammar = self._whole.right.theory.roles.reduced, self._tracer.grammar
        while True:
            links = Links(self._left.theory, rights, self._view.roles, self._budget, eager=True)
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
        probe, witness = self._probes[demand.probe], demand.query
        if isinstance(witness, Conjunction):
            data = assertions_of(probe.facts, probe.theory.vocabulary)
            witness = with_data(witness_of(witness, probe.theory.vocabulary), data, individual(0))
        rest = singly(axiom for axiom in self._goal.whole if axiom not in self.axioms)
        return self._add(axioms_of(self._goal.sources(witness, list(self.axioms), rest)), demand)

    def _add(self, axioms: Iterable[Axiom], demand: Demand | None = None) -> bool:
        size = len(self.axioms)
        self._note(axioms, demand)
        if len(self.axioms) > size:
            self._refresh()
        return len(self.axioms) > size

    def _note(self, axioms: Iterable[Axiom], demand: Demand | None) -> None:
        for axiom in axioms:
            self.axioms.setdefault(axiom, []).extend([demand] if demand else [])

    def _refresh(self) -> None:
        before, self._left = self._left, self._workspace.reasoner(list(self.axioms))
        added = self._left.theory.axioms[len(before.theory.axioms) :]
        rules = [rule for axiom in added for rule in self._workspace.normaliser.rules(axiom)]
        extend_nodes(before.plain.structure, self._left.plain.structure, rules)
        self._games = situated_games(self._left.theory, self._budget, self._wins)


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
