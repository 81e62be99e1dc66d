"""The role hierarchy, with its chains sorted for the automata."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property

from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import RoleDisjointness, RoleInclusion
from insep_reasoner.normal_form.vocabulary import converse, label_of, roles_in


class RoleBox:
    def __init__(
        self, inclusions: Iterable[RoleInclusion], disjoint: Iterable[RoleDisjointness]
    ) -> None:
        self._sups: dict[int, list[int]] = defaultdict(list)
        self._labels: dict[int, int] = {}
        self._clashes: dict[int, bool] = {}
        self._leaders: dict[int, int] = {}
        self._reduced: dict[int, tuple[int, ...]] = {}
        self._parts: dict[int, list[int]] = {}
        stated: dict[RoleInclusion, None] = {}
        for inclusion in inclusions:
            if len(inclusion.chain) > 1:
                stated[inclusion] = None
            else:
                self._sups[inclusion.chain[0]].append(inclusion.sup)
                self._sups[inclusion.chain[0] ^ 1].append(inclusion.sup ^ 1)
        self.disjoint = [label_of(pair) for pair in disjoint]
        self.irregular = self._irregular(list(stated))
        """Chains that may make a role's language irregular. They are left out of `chains`."""
        self.chains = [chain for chain in stated if chain not in self.irregular]
        self.complex = self._above(self.chains)
        """The roles that can hold between elements that no single edge connects."""

    def label(self, role: int) -> int:
        """The role and all that it implies."""
        found = self._labels.get(role)
        if found is None:
            found = self._labels[role] = label_of(reach([role], lambda r: self._sups.get(r, ())))
        return found

    def loop_label(self, role: int) -> int:
        """A loop is an edge both ways."""
        return self.label(role) | self.label(role ^ 1)

    def mixes_directions(self) -> bool:
        """Whether some property implies the inverse of one."""
        return any((role ^ sup) & 1 for role, sups in self._sups.items() for sup in sups)

    def clashes(self, label: int) -> bool:
        found = self._clashes.get(label)
        if found is None:
            ways = label, converse(label)
            found = self._clashes[label] = any(w & p == p for p in self.disjoint for w in ways)
        return found

    def reduced(self, label: int) -> tuple[int, ...]:
        """Roles of a label that imply the rest of it, none of them implied by another."""
        found = self._reduced.get(label)
        if found is None:
            left = label
            for role in roles_in(label):
                if left >> role & 1:
                    left &= ~self.label(role) | 1 << role
            found = self._reduced[label] = tuple(roles_in(left))
        return found

    def leader(self, role: int) -> int:
        """The same role for all roles equivalent to this one."""
        if role not in self._leaders:
            equivalent = (sup for sup in roles_in(self.label(role)) if self.label(sup) >> role & 1)
            self._leaders[role] = next(equivalent)
        return self._leaders[role]

    def greatest_parts(self, role: int) -> list[int]:
        """The greatest proper sub-roles of a leader that have chains. Edges cover the others."""
        if role not in self._parts:
            below = [sub for sub in self.chains_into if sub != role and self.label(sub) >> role & 1]
            among = label_of(below)
            self._parts[role] = [sub for sub in below if self.label(sub) & among == 1 << sub]
        return self._parts[role]

    @cached_property
    def chains_into(self) -> dict[int, list[tuple[int, ...]]]:
        """For each leader, the chains of leaders that imply it or an equivalent role."""
        return self._by_leader(self.chains)

    def _by_leader(self, chains: Iterable[RoleInclusion]) -> dict[int, list[tuple[int, ...]]]:
        found: dict[int, dict[tuple[int, ...], None]] = defaultdict(dict)
        for inclusion in chains:
            for chain, sup in (inclusion, mirrored(inclusion)):
                found[self.leader(sup)][tuple(map(self.leader, chain))] = None
        return {sup: list(into) for sup, into in found.items()}

    def _above(self, chains: Iterable[RoleInclusion]) -> int:
        above = 0
        for _, sup in chains:
            above |= self.label(sup) | self.label(sup ^ 1)
        return above

    def _irregular(self, chains: list[RoleInclusion]) -> list[RoleInclusion]:
        """Chains with a link, other than a first or last recursive one, built from their result."""
        feeds: dict[int, set[int]] = defaultdict(set)
        for sup, into in self._by_leader(chains).items():
            for chain in into:
                for link in _inner_links(chain, sup):
                    feeds[link].add(sup)

        def built_from(role: int) -> list[int]:
            return [*self._sups.get(role, ()), *feeds.get(role, ())]

        found = []
        for inclusion in chains:
            sup = self.leader(inclusion.sup)
            links = _inner_links(tuple(map(self.leader, inclusion.chain)), sup)
            if links and not reach([sup], built_from).keys().isdisjoint(links):
                found.append(inclusion)
        return found


def mirrored(inclusion: RoleInclusion) -> RoleInclusion:
    return RoleInclusion(tuple(role ^ 1 for role in reversed(inclusion.chain)), inclusion.sup ^ 1)


def _inner_links(chain: tuple[int, ...], sup: int) -> tuple[int, ...]:
    if chain == (sup, sup):
        return ()
    if chain[0] == sup:
        return chain[1:]
    return chain[:-1] if chain[-1] == sup else chain
