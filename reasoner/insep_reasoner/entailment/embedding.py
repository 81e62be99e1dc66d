"""Whether a materialisation of the right theory embeds into one of the left."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.games.chains import DerivedEdges, unmatched_chains, widened
from insep_reasoner.games.challenges import Challenges
from insep_reasoner.games.referee import Games, Referee
from insep_reasoner.games.situated import SituatedGame, situated_games
from insep_reasoner.games.view import View
from insep_reasoner.matching.patterns import Conjunction, Patterns
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation

DEPTH_WITH_CHAINS = 12
"""How deep queries are tried where the game alone cannot tell."""


class Embedding:
    """One direction, over one signature. What it learns carries over from data set to data set."""

    def __init__(self, left: Reasoner, right: Reasoner, view: View, *, fast: bool = False) -> None:
        self.left = left
        self.right = right
        self.view = view
        self.fast = fast
        self.budget = left.budget
        self.patterns = Patterns(self.budget)
        self.games = Games(left.theory, self.budget, fast=fast)
        self.left_has_paths = bool(left.theory.roles.complex & view.roles)
        self._evaluators = {r.theory: Evaluator(r.theory, self.budget) for r in (left, right)}

    def answerer(self, materialisation: Materialisation) -> Answerer:
        return Answerer(self._evaluators[materialisation.theory], materialisation)

    @cached_property
    def situated_games(self) -> list[SituatedGame]:
        return situated_games(self.left.theory, self.budget)

    @cached_property
    def derived(self) -> DerivedEdges | None:
        """The edges of the right side's chains that the left side does not match."""
        chains = unmatched_chains(self.left.theory, self.right.theory, self.view.roles)
        evaluator = self._evaluators[self.right.theory]
        return DerivedEdges(chains, self.view.roles, evaluator, self.patterns) if chains else None

    @cached_property
    def view_for_trees(self) -> View | None:
        """A view, the given one or a wider, in which embedding the trees is a proof."""
        roles = widened(self.left.theory, self.right.theory, self.view.roles)
        if roles == self.view.roles:
            return self.view
        return None if roles is None else View(self.view.classes, roles, self.budget)

    def embeds(
        self,
        left: Materialisation,
        right: Materialisation,
        scope: Scope,
        hidden: frozenset[int] = frozenset(),
    ) -> bool:
        """Whether it is shown to embed, the `hidden` classes aside."""

        def narrowed(view: View) -> View:
            return View(view.classes - hidden, view.roles, self.budget) if hidden else view

        if self.view_for_trees is not None:
            if self.trees_embed(left, right, scope, narrowed(self.view_for_trees)):
                return True
            if self.view_for_trees is self.view:
                return False
        challenges = self.challenges(right, narrowed(self.view), scope)
        return not any(self.lost(left, challenges)) and challenges.complete

    def trees_embed(
        self, left: Materialisation, right: Materialisation, scope: Scope, view: View
    ) -> bool:
        return not any(self.unembedded(left, self.challenges(right, view, scope).of_trees(left)))

    def challenges(self, right: Materialisation, view: View, scope: Scope) -> Challenges:
        names = scope.roots
        roots = None if names is None else list(dict.fromkeys(right.by_name[n] for n in names))
        return Challenges(right, view, self.patterns, scope.chosen, roots)

    def lost(
        self, left: Materialisation, challenges: Challenges, *, every: bool = False
    ) -> Iterator[tuple[Conjunction, bool | None]]:
        yield from self.unembedded(left, challenges.of_trees(left, every=every))
        if self.derived is not None:
            yield from self.unembedded(left, challenges.with_derived_edges(self.derived))

    def unembedded(
        self, left: Materialisation, parts: Iterable[Conjunction]
    ) -> Iterator[tuple[Conjunction, bool | None]]:
        """The parts that are not shown to embed, each with the outcome of its game."""
        referee = Referee(self.games, left)
        for part in parts:
            outcome = referee.wins(part)
            if not outcome and not (self.left_has_paths and self._holds_as_query(part, left)):
                yield part, outcome

    def _holds_as_query(self, part: Conjunction, left: Materialisation) -> bool:
        """The game misses paths that climb. A finite part is a query, so evaluate it."""
        answerer = self.answerer(left)
        if not answerer.satisfies(part.cut(self.patterns, 1)):
            return False
        finite = part.cut(self.patterns, DEPTH_WITH_CHAINS)
        return finite == part.cut(self.patterns, DEPTH_WITH_CHAINS + 1) and bool(
            answerer.satisfies(finite)
        )
