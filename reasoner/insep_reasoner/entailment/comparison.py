"""Query entailment between two theories on given data.

It is proved by embedding a model of the right side into a lower bound of the left. It is refuted
by a query that a lower bound of the right side answers and a model of the left does not.
"""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import combinations, islice

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.games.chains import DerivedEdges, unmatched_chains, widened
from insep_reasoner.games.challenges import Challenges
from insep_reasoner.games.referee import Games, Referee
from insep_reasoner.games.view import View
from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Patterns
from insep_reasoner.matching.search import Matcher
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import MAX_WITNESS_ATOMS, Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.witnesses.atoms import witness_of
from insep_reasoner.witnesses.shrinking import Shrinker, TooLargeError

OUTSIDE = "axioms outside the supported logic leave it open"
CHAINS = "property chains leave it open: no proof and no separating query was found"
SIMULATIONS = "the polynomial tests leave it open; the exact game decides it"

_DEPTH_WITH_CHAINS = 12
_PARTS_TRIED = 8


@dataclass(frozen=True)
class Scope:
    """`chosen` individuals may be answers; only what hangs from `roots` is compared."""

    chosen: Container[str] | None = None
    roots: Sequence[str] | None = None

    def admits(self, name: str) -> bool:
        return not is_blank(name) and (self.chosen is None or name in self.chosen)


EVERYTHING = Scope()


class Comparison:
    """One direction, over one signature. What it learns carries over from data set to data set."""

    def __init__(self, left: Reasoner, right: Reasoner, view: View, *, fast: bool = False) -> None:
        self.left = left
        self.right = right
        self.view = view
        self.fast = fast
        self.anchored = False
        """Whether witnesses keep their answer even where a Boolean part of them would do."""
        self.budget = left.budget
        self.patterns = Patterns(self.budget)
        self.games = Games(left.theory, self.budget, fast=fast)
        self._evaluators = {r.theory: Evaluator(r.theory, self.budget) for r in (left, right)}
        self._specificity = cache(self._implied_concepts)

    def answerer(self, materialisation: Materialisation) -> Answerer:
        evaluator = self._evaluators[materialisation.theory]
        return Answerer(Matcher(evaluator, materialisation), self.patterns)

    @cached_property
    def _derived(self) -> DerivedEdges | None:
        chains = unmatched_chains(self.left.theory, self.right.theory, self.view.roles)
        evaluator = self._evaluators[self.right.theory]
        return DerivedEdges(chains, self.view.roles, evaluator, self.patterns) if chains else None

    @cached_property
    def view_for_trees(self) -> View | None:
        """A view, the given one or a wider, in which embedding the trees is a proof."""
        roles = widened(self.left.theory, self.right.theory, self.view.roles)
        if roles is None:
            return None
        return (
            self.view if roles == self.view.roles else View(self.view.classes, roles, self.budget)
        )

    def on_knowledge_bases(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        """An inconsistent side answers everything, about its own individuals."""
        if not left.lower.consistent:
            return self._with_left_inconsistent(left, right, scope)
        if right.lower.consistent:
            outcome = self._between_bounds(left, right, scope)
            if outcome.holds is not None:
                return outcome
            if left.consistent is False:
                return self._with_left_inconsistent(left, right, scope)
            if right.consistent is not False:
                return outcome
        return self._with_right_inconsistent(left, right, scope)

    def on_data(
        self,
        left: Bounds,
        right: Bounds,
        scope: Scope = EVERYTHING,
        otherwise: Callable[[], bool] = bool,
    ) -> Entailment:
        """For both sides with the same data, where an inconsistency by itself separates.

        `otherwise` is another proof, tried if the trees embed but that is not enough.
        """
        if not left.lower.consistent:
            return Entailment(True, method="inconsistency")
        outcome = Entailment(None, reason=OUTSIDE, blocking=(), supported_part=False)
        if right.lower.consistent:
            outcome = self._between_bounds(left, right, scope, otherwise)
            if outcome.holds is not None:
                return outcome
        if left.consistent is False:
            return Entailment(True, method="inconsistency")
        if right.consistent is False and left.consistent:
            return Entailment(False, Witness("inconsistency"), method="inconsistency")
        return outcome if right.lower.consistent else replace(outcome, blocking=left.blocking())

    def unembedded(
        self, left: Materialisation, parts: Iterable[Conjunction]
    ) -> Iterator[tuple[Conjunction, bool | None]]:
        """The parts that are not shown to embed, each with the outcome of its game."""
        referee = Referee(self.games, left)
        for part in parts:
            outcome = referee.wins(part)
            if not outcome and not (self._left_has_paths and self._holds_as_query(part, left)):
                yield part, outcome

    def embeds(self, left: Materialisation, right: Materialisation, scope: Scope) -> bool:
        view = self.view_for_trees
        if view is not None:
            if not any(self.unembedded(left, self._challenges(right, view, scope).of_trees(left))):
                return True
            if view is self.view:
                return False
        challenges = self._challenges(right, self.view, scope)
        return not any(self.unembedded(left, self._parts(challenges, left))) and challenges.complete

    def lost_parts(
        self, left: Materialisation, right: Materialisation, scope: Scope
    ) -> Iterator[Conjunction]:
        challenges = self._challenges(right, self.view, scope)
        return (
            part for part, _ in self.unembedded(left, self._parts(challenges, left, every=True))
        )

    def lists_every_edge(self, right: Materialisation) -> bool:
        """Whether `lost_parts` looks at all the edges that the right side's chains derive."""
        return self._derived is None or self._derived.unfold(right.individuals)[1]

    def refute(self, part: Conjunction, left: Bounds, right: Materialisation) -> Entailment:
        return self._first_witness([(part, False)], left, left.lower, right)

    def _challenges(self, right: Materialisation, view: View, scope: Scope) -> Challenges:
        names = scope.roots
        roots = None if names is None else list(dict.fromkeys(right.by_name[n] for n in names))
        return Challenges(right, view, self.patterns, scope.chosen, roots)

    def _parts(
        self, challenges: Challenges, left: Materialisation, *, every: bool = False
    ) -> Iterator[Conjunction]:
        yield from challenges.of_trees(left, every=every)
        if self._derived is not None:
            yield from challenges.with_derived_edges(self._derived)

    @property
    def _left_has_paths(self) -> bool:
        return bool(self.left.theory.roles.complex & self.view.roles)

    def _holds_as_query(self, part: Conjunction, left: Materialisation) -> bool:
        """The game misses paths that climb. A finite part is a query, so evaluate it."""
        shrinker = self._shrinker(left)
        finite = shrinker.cut(part, _DEPTH_WITH_CHAINS)
        return finite == shrinker.cut(part, _DEPTH_WITH_CHAINS + 1) and bool(
            self.answerer(left).satisfies(finite)
        )

    def _between_bounds(
        self, left: Bounds, right: Bounds, scope: Scope, otherwise: Callable[[], bool] = bool
    ) -> Entailment:
        if not right.exact and otherwise is not bool:
            trees = self._challenges(right.lower, self.view, scope).of_trees(left.lower)
            if not any(self.unembedded(left.lower, trees)) and otherwise():
                return Entailment(True, method="residue")
        wider = self.view_for_trees not in (None, self.view)
        if wider and right.exact and self.embeds(left.lower, right.lower, scope):
            return self._proved()
        plain = self._refutation(left, left.lower, right.lower, scope)
        if plain.holds is False or (plain.holds and right.exact):
            return plain
        if (left.exact and right.exact) or not left.best_lower.consistent:
            return plain if plain.holds is None else Entailment(None, reason=OUTSIDE)
        if any(self.embeds(left.best_lower, model, scope) for model in right.models()):
            return Entailment(True, method="bounds")
        if right.best_lower.consistent and not (plain.holds and right.best_lower is right.lower):
            for against in dict.fromkeys([left.best_lower, *left.models()]):
                outcome = self._refutation(left, against, right.best_lower, scope)
                if outcome.holds is False:
                    return replace(outcome, method="bounds")
                if outcome.holds and against is left.best_lower:
                    break
        return Entailment(
            None,
            reason=OUTSIDE,
            blocking=tuple(dict.fromkeys((*left.blocking(), *right.blocking()))),
            supported_part=plain.holds or plain.supported_part,
        )

    def _proved(self) -> Entailment:
        return Entailment(True, method=self.games.hardest.value)

    def _refutation(
        self, left: Bounds, against: Materialisation, right: Materialisation, scope: Scope
    ) -> Entailment:
        """False with a witness; True if `right` embeds into `against`; otherwise open."""
        challenges = self._challenges(right, self.view, scope)
        lost = self.unembedded(against, self._parts(challenges, against))
        outcome = self._first_witness(lost, left, against, right)
        return (
            outcome if challenges.complete or not outcome.holds else Entailment(None, reason=CHAINS)
        )

    def _first_witness(
        self,
        lost: Iterable[tuple[Conjunction, bool | None]],
        left: Bounds,
        against: Materialisation,
        right: Materialisation | None,
    ) -> Entailment:
        """`right` is None if it is inconsistent, and so gives every answer."""
        outcome = None
        for part, won in islice(lost, _PARTS_TRIED):
            if won is None:
                outcome = outcome or Entailment(None, reason=SIMULATIONS)
                continue
            method = self.games.hardest.value
            try:
                witness = self._witness(part, against)
            except TooLargeError:
                if not against.violations and not self._left_has_paths:
                    return Entailment(False, witness_too_large=True, method=method)
                witness = None
            if witness is not None and self.confirms(witness, left, right):
                return Entailment(False, witness, method=method)
            fails = witness is not None and not left.exact
            outcome = Entailment(
                None, reason=OUTSIDE if fails else CHAINS, supported_part=False if fails else None
            )
        return outcome or self._proved()

    def _witness(self, part: Conjunction, against: Materialisation) -> Witness | None:
        shrinker = self._shrinker(against)
        deepest = _DEPTH_WITH_CHAINS if self._left_has_paths else MAX_WITNESS_ATOMS
        query = shrinker.shallowest(part, deepest)
        if query is None:
            raise TooLargeError
        return witness_of(
            shrinker.shrink(query, anchored=self.anchored), self.left.theory.vocabulary
        )

    def confirms(self, witness: Witness, left: Bounds, right: Materialisation | None) -> bool:
        def given_by(side: Materialisation) -> bool | None:
            return self.answerer(side).holds(witness.atoms, dict(witness.answer))

        return (right is None or given_by(right) is True) and any(
            given_by(model) is False for model in left.models()
        )

    def _shrinker(self, left: Materialisation) -> Shrinker:
        roles = self.right.theory.roles
        return Shrinker(self.answerer(left), self.patterns, roles, self._specificity)

    def _implied_concepts(self, concept: int) -> int:
        return len(self.right.theory.closure(concept))

    def _with_right_inconsistent(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        """Left must give every atom about right's individuals, or about some element."""
        everything = self.patterns.make(self.view.classes)
        names = [name for name in right.facts.concepts if scope.admits(name)]
        loops = [(0, self.view.roles, 0)] if self.view.roles else []

        def parts() -> Iterator[Conjunction]:
            for fixed in [{0: name} for name in names] or [{}]:
                yield Conjunction({0: everything}, loops, fixed)
            for pair in combinations(names, 2) if loops else ():
                ends = dict(enumerate(pair))
                yield Conjunction(dict.fromkeys(ends, ANYTHING), [(0, self.view.roles, 1)], ends)

        for lower in left.lowers():
            answerer = self.answerer(lower)
            lost = ((part, False) for part in parts() if not answerer.satisfies(part))
            outcome = self._first_witness(lost, left, lower, None)
            if outcome.holds is not None:
                return replace(outcome, method="inconsistency")
            if left.consistent is False:
                return self._with_left_inconsistent(left, right, scope)
        return replace(outcome, blocking=left.blocking())

    def _with_left_inconsistent(self, left: Bounds, right: Bounds, scope: Scope) -> Entailment:
        """Only an answer with an individual that left lacks can separate."""
        make = self.patterns.make
        known = left.facts.concepts
        strangers = [n for n in right.facts.concepts if scope.admits(n) and n not in known]
        atoms = [make([concept]) for concept in sorted(self.view.classes)]
        atoms += (make((), [(1 << role, ANYTHING)]) for role in roles_in(self.view.roles))

        def answer_in(side: Materialisation) -> Conjunction | None:
            queries = (Conjunction({0: a}, [], {0: name}) for name in strangers for a in atoms)
            return next(
                filter(self.answerer(side).satisfies if side.consistent else None, queries), None
            )

        if not strangers or any(answer_in(model) is None for model in right.models()):
            return Entailment(True, method="inconsistency")
        if query := answer_in(right.best_lower):
            witness = witness_of(query, self.left.theory.vocabulary)
            return Entailment(False, witness, method="inconsistency")
        return Entailment(None, reason=OUTSIDE, blocking=right.blocking(), supported_part=True)
