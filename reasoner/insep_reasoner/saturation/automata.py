"""Which paths imply a role: the automata of a regular role hierarchy, determinised on demand.

The paths of a role R are `prefix* (edge | sub-role | chain) suffix*`, repeated if R is transitive,
where `prefix ∘ R ⊑ R` and `R ∘ suffix ⊑ R`. Spelling all of that out is exponential, so a state
holds continuations, and only the states that the edges at hand lead to are ever built.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache, cached_property

from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.vocabulary import label_of, roles_in
from insep_reasoner.saturation.roles import RoleBox

_ENTER, _EXIT = "enter", "exit"
_ACCEPT = -1


class State:
    """`waiting` pairs a role with the continuation to take after an edge that has it."""

    __slots__ = ("accepting", "moves", "roles", "waiting")

    def __init__(self, waiting: frozenset[tuple[int, int]], accepting: bool) -> None:
        self.waiting = waiting
        self.accepting = accepting
        self.roles = label_of({role for role, _ in waiting})
        self.moves: dict[int, State] = {}


class Automata:
    def __init__(self, roles: RoleBox) -> None:
        self._roles = roles
        self._frames: list[tuple[str, int, int]] = []
        self._continuations: dict[tuple[str, int, int], int] = {}
        self._states: dict[tuple[frozenset[tuple[int, int]], bool], State] = {}
        self._after: dict[frozenset[int], State] = {}
        self.start = cache(self._start)
        self.alphabet = cache(self._roles_in_paths)
        self._next = cache(self._silent_moves)
        self._links_below = cache(self._links_of_chains_into)
        self._suffixes = cache(self._suffix_links)
        self._absorbing = cache(self._absorbed_by)

    @cached_property
    def _links(self) -> set[int]:
        return {link for into in self._roles.chains_into.values() for c in into for link in c}

    def step(self, state: State, label: int) -> State | None:
        """The state after an edge with this label; None if no path goes on that way."""
        label &= state.roles
        if not label:
            return None
        if label not in state.moves:
            after = frozenset([then for role, then in state.waiting if label >> role & 1])
            if after not in self._after:
                self._after[after] = self._state(after)
            state.moves[label] = self._after[after]
        return state.moves[label]

    def accepts(self, role: int, path: Iterable[int]) -> bool:
        """Whether a path of edges with these labels implies the role."""
        state: State | None = self.start(role)
        for label in path:
            state = state and self.step(state, label)
        return state is not None and state.accepting

    def may_begin(self, role: int, label: int) -> bool:
        """Whether a path of the role can begin with an edge that has some of these roles."""
        return bool(self.start(role).roles & label)

    def _roles_in_paths(self, role: int) -> int:
        """Each edge of a path of the role has one of these."""
        return label_of(reach([role], self._links_below))

    def _links_of_chains_into(self, role: int) -> set[int]:
        label, chains = self._roles.label, self._roles.chains_into
        parts = (into for sub, into in chains.items() if label(sub) >> role & 1)
        return {link for into in parts for chain in into for link in chain}

    def _start(self, role: int) -> State:
        return self._state([self._push(_ENTER, self._roles.leader(role), _ACCEPT)])

    def _state(self, continuations: Iterable[int]) -> State:
        reached = reach(continuations, self._next)
        frames = [self._frames[at] for at in reached if at != _ACCEPT]
        roles_before: dict[int, int] = {}
        for kind, role, then in frames:
            if kind == _ENTER:
                after = self._push(_EXIT, role, then)
                roles_before[after] = roles_before.get(after, 0) | 1 << role
        # An edge with a role has the roles above it too, so only the greatest need wait.
        waiting = frozenset(
            (role, then)
            for then, roles in roles_before.items()
            for role in roles_in(roles)
            if self._roles.label(role) & roles == 1 << role
        )
        key = waiting, _ACCEPT in reached
        if key not in self._states:
            self._states[key] = State(*key)
        return self._states[key]

    def _silent_moves(self, continuation: int) -> list[int]:
        if continuation == _ACCEPT:
            return []
        kind, role, then = self._frames[continuation]
        return list((self._entering if kind == _ENTER else self._exiting)(role, then))

    def _entering(self, role: int, then: int) -> Iterator[int]:
        done = self._push(_EXIT, role, then)
        for part in self._roles.greatest_parts(role):
            yield self._push(_ENTER, part, done)
        for chain in self._roles.chains_into.get(role, ()):
            if chain[0] == role:
                continue
            if chain[-1] == role:
                yield self._sequence(chain[:-1], self._push(_ENTER, role, then))
            else:
                yield self._sequence(chain, done)

    def _exiting(self, role: int, then: int) -> Iterator[int]:
        yield then
        for chain in self._roles.chains_into.get(role, ()):
            if chain == (role, role):
                yield self._push(_ENTER, role, then)
            elif chain[0] == role:
                yield self._sequence(chain[1:], self._push(_EXIT, role, then))

    def _sequence(self, roles: tuple[int, ...], then: int) -> int:
        for role in reversed(roles):
            then = self._push(_ENTER, role, then)
        return then

    def _suffix_links(self, role: int) -> int:
        chains = self._roles.chains_into.get(role, ())
        return label_of(link for chain in chains if chain[0] == role for link in chain[1:])

    def _absorbed(self, continuation: int) -> int:
        """Links that can be put before any path of the continuation. Suffixes made of those need
        no frame of their own, which keeps states with the same paths from multiplying."""
        return 0 if continuation == _ACCEPT else self._absorbing(*self._frames[continuation][:2])

    def _absorbed_by(self, kind: str, role: int) -> int:
        own, other = (1, 0) if kind == _ENTER else (0, 1)
        chains = self._roles.chains_into.get(role, ())
        loops = label_of(c[other] for c in chains if len(c) == 2 and c[own] == role)
        return label_of(link for link in self._links if self._roles.label(link) & loops)

    def _push(self, kind: str, role: int, then: int) -> int:
        if kind == _EXIT and not self._suffixes(role) & ~self._absorbed(then):
            return then
        frame = kind, role, then
        found = self._continuations.get(frame)
        if found is None:
            found = self._continuations[frame] = len(self._frames)
            self._frames.append(frame)
        return found
