"""Universal restrictions on their way along the paths of a complex role.

A *walk* is an automaton state with a filler: "the filler holds wherever the automaton accepts,
going on from here". An element has hundreds, so a set of them is an integer with a bit for each.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial, reduce
from itertools import compress
from operator import getitem, or_
from struct import unpack

from insep_reasoner.saturation.automata import Automata, State

_WORD = 64
"""Sets of walks have most of their runs of this many bits in common, so each run moves once."""


class _Runs(dict[int, int]):
    """Where the walks of each run at one offset lead."""

    __slots__ = ("_move", "_offset")

    def __init__(self, move: Callable[[int], int], offset: int) -> None:
        self._move, self._offset = move, offset

    def __missing__(self, run: int) -> int:
        after = 0
        for at in bits_in(run):
            after |= self._move(self._offset + at)
        self[run] = after
        return after


class Moves:
    """How walks move along the edges with one label."""

    __slots__ = ("known", "mask", "runs", "single", "sources")

    def __init__(self) -> None:
        self.known = 0
        """How many walks have been looked at."""
        self.mask = 0
        """Those of them that can take the edge."""
        self.single: dict[int, int] = {}
        self.sources: dict[int, int] = {}
        """For each walk at the other end, those that have led to it."""
        self.runs: list[_Runs] = []


class Walks:
    def __init__(self, automata: Automata) -> None:
        self._automata = automata
        self._walks: list[tuple[State | None, int]] = []
        """Without a state, the walk has arrived."""
        self._bits: dict[tuple[State | None, int], int] = {}
        self._moves: dict[int, Moves] = {}
        self._arrived = 0
        self._waiting_for: dict[int, int] = {}
        """The walks, by the roles that their next edge can have."""
        self._fillers: dict[int, frozenset[int]] = {0: frozenset()}

    def start(self, role: int, filler: int) -> int:
        return self._bit(self._automata.start(role), filler)

    def moves(self, label: int) -> Moves:
        """Its mask covers the walks that there are now."""
        moves = self._moves.get(label)
        if moves is None:
            moves = self._moves[label] = Moves()
        if moves.known < len(self._walks):
            fitting = (walks for roles, walks in self._waiting_for.items() if roles & label)
            moves.mask = reduce(or_, fitting, 0)
        moves.known = len(self._walks)
        return moves

    def moved(self, label: int, movable: int) -> tuple[frozenset[int], int]:
        """At the other end of the edge: the fillers that arrive, and the walks that go on."""
        runs, length = self._moves[label].runs, movable.bit_length() // _WORD + 1
        while len(runs) < length:
            runs.append(_Runs(partial(self._move, label), _WORD * len(runs)))
        words = unpack(f"<{length}Q", movable.to_bytes(8 * length, "little"))
        found = reduce(or_, map(getitem, compress(runs, words), filter(None, words)), 0)
        arrived = found & self._arrived
        fillers = self._fillers.get(arrived)
        if fillers is None:
            walks = self._walks
            fillers = self._fillers[arrived] = frozenset([walks[at][1] for at in bits_in(arrived)])
        return fillers, found ^ arrived

    def towards(self, fillers: int, walks: int) -> int:
        """Those of the walks whose filler has its bit in `fillers`."""
        return sum(1 << at for at in bits_in(walks) if fillers >> self._walks[at][1] & 1)

    def sources(self, label: int, item: int) -> int:
        """The walks that have brought a concept, or a walk that stands as one, along an edge."""
        at = -2 - item >> 1 if is_walk(item) else self._bits.get((None, item), -1)
        return self._moves[label].sources.get(at, 0) if label in self._moves else 0

    def _move(self, label: int, at: int) -> int:
        moves = self._moves[label]
        if at in moves.single:
            return moves.single[at]
        state, filler = self._walks[at]
        after = state and self._automata.step(state, label)
        assert after is not None, "the walk is movable"
        found = self._bit(after, filler) if after.waiting else 0
        if after.accepting:
            found |= self._bit(None, filler)
        moves.single[at] = found
        for result in bits_in(found):
            moves.sources[result] = moves.sources.get(result, 0) | 1 << at
        return found

    def _bit(self, state: State | None, filler: int) -> int:
        at = self._bits.get((state, filler))
        if at is None:
            at = self._bits[state, filler] = len(self._walks)
            self._walks.append((state, filler))
            if state is None:
                self._arrived |= 1 << at
            else:
                self._waiting_for[state.roles] = self._waiting_for.get(state.roles, 0) | 1 << at
        return 1 << at


def bits_in(bits: int) -> Iterator[int]:
    """The positions of the ones, highest first."""
    while bits:
        at = bits.bit_length() - 1
        yield at
        bits ^= 1 << at


def as_concepts(walks: int) -> list[int]:
    """Where each walk matters by itself, it stands among the concepts as an even negative one."""
    return [-2 - 2 * at for at in bits_in(walks)]


def is_walk(concept: int) -> bool:
    return concept < 0 and not concept & 1


def as_bit(concept: int) -> int:
    return 1 << (-2 - concept >> 1)
