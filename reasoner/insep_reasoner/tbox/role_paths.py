"""Compares the paths that imply a property on the two sides, with the product of their automata."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

from insep_reasoner.axioms import model as owl
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import RoleInclusion
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.roles import mirrored
from insep_reasoner.tbox.edits import Edits

Path = tuple[int, ...]
_MAX_STATES = 2_000


class RolePaths:
    def __init__(self, edits: Edits) -> None:
        self._left, self._right = edits.comparison.left.theory, edits.comparison.right.theory
        self._budget = edits.comparison.budget
        stated = [i for i in edits.unentailed if isinstance(i, owl.SubPropertyChainOf)]
        inclusions: list[RoleInclusion] = list(self._right.by_kind[RoleInclusion])
        self.inclusions = [*inclusions, *map(mirrored, inclusions)]
        """Right's, each read both ways."""
        above: dict[int, list[int]] = {}
        for chain, sup in self.inclusions:
            for link in chain:
                above.setdefault(link, []).append(sup)
        results = (self._right.vocabulary.role(inclusion.sup) for inclusion in stated)
        both_ways = (way for role in results for way in (role, role ^ 1))
        self.suspects = list(reach(both_ways, lambda role: above.get(role, ())))
        """The roles that are built with a role inclusion that left does not entail."""
        self.letters = cache(self._letters)

    def new_paths(self, role: int, edges: int) -> Iterator[Path | None]:
        """Paths of `edges` that imply the role in right alone, shortest first, one for each pair of
        states. None stands for those that the search was too short to find."""
        for path, ours, theirs in self.prefixes(role, edges):
            if path is None or (theirs.accepting and not (ours and ours.accepting)):
                yield path

    def prefixes(self, role: int, edges: int) -> Iterator[tuple[Path | None, State | None, State]]:
        """The same for paths that can begin one of the role in right, with both states."""
        left, right = self._left, self._right
        start: tuple[State | None, State] = left.automata.start(role), right.automata.start(role)
        paths: dict[tuple[State | None, State], Path] = {start: ()}
        queue = [start]
        for ours, theirs in queue:
            self._budget.tick()
            yield paths[ours, theirs], ours, theirs
            if len(queue) > _MAX_STATES:
                yield None, ours, theirs
                return
            for edge in self.letters(theirs, edges):
                after = right.automata.step(theirs, right.roles.label(edge))
                assert after is not None
                pair = ours and left.automata.step(ours, left.roles.label(edge)), after
                if pair not in paths:
                    paths[pair] = *paths[ours, theirs], edge
                    queue.append(pair)

    def below(self, roles: Iterable[int]) -> dict[int, None]:
        """These roles both ways, and all that right builds them from."""
        links: dict[int, list[int]] = {}
        for chain, sup in self.inclusions:
            links.setdefault(sup, []).extend(chain)
        return reach((w for r in roles for w in (r, r ^ 1)), lambda role: links.get(role, ()))

    def _letters(self, state: State, edges: int) -> list[int]:
        return [edge for edge in roles_in(edges) if self._right.roles.label(edge) & state.roles]
