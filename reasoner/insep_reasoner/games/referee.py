"""Plays the games on one left materialisation, cheapest first."""

from __future__ import annotations

from functools import cached_property

from insep_reasoner.budget import Budget
from insep_reasoner.games.game import Game, Strategy
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.matching.search import Matcher
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.theory import Theory


class Games:
    """The games against one theory. Their positions carry over from one data set to the next."""

    def __init__(self, theory: Theory, budget: Budget, *, fast: bool) -> None:
        self.forward = Game(theory, budget, Strategy.FORWARD)
        self.exact = None if fast else Game(theory, budget, Strategy.EXACT, won=self.forward)
        self.hardest = Strategy.FORWARD
        """The strongest game that was needed so far."""


class Referee:
    def __init__(self, games: Games, left: Materialisation) -> None:
        self._games = games
        self._left = left
        self._forward = Matcher(games.forward, left)

    @cached_property
    def _second(self) -> Matcher:
        forward = self._games.forward
        game = self._games.exact or Game(
            forward.theory, forward.budget, Strategy.ANY_PARENT, parents=self._left.parents
        )
        return Matcher(game, self._left)

    def wins(self, part: Conjunction) -> bool | None:
        """Whether the part embeds finitely. None if only the exact game could tell."""
        # A search among variables is too dear to be run twice.
        if not (part.links and self._games.exact) and self._forward.holds(part):
            return True
        outcome = self._second.holds(part)
        if self._games.exact is None:
            self._games.hardest = Strategy.ANY_PARENT
            return False if outcome is False else None
        self._games.hardest = Strategy.EXACT
        return bool(outcome)
