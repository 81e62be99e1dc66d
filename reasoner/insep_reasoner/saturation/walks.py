"""Universal restrictions on their way along the paths of a complex role.

A *walk* is an automaton state with a filler: "the filler holds wherever the automaton accepts,
going on from here". An element has hundreds, so a set of them is an integer with a bit for each.
"""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.saturation.automata import Automata, State

_CHUNK = 60
"""Sets of walks have most of their runs of this many bits in common, so each run moves once."""


class Moves:
    """How walks move along the edges with one label."""

    __slots__ = ("chunks", "known", "mask", "single", "sources")

    def __init__(self) -> None:
        self.known = 0
        """How many walks have been looked at."""
        self.mask = 0
        """Those of them that can take the edge."""
        self.single: dict[int, int] = {}
        self.sources: dict[int, int] = {}
        """For each walk at the other end, those that have led to it."""
        self.chunks: dict[tuple[int, int], int] = {}


class Walks:
    def __init__(self, automata: Automata) -> None:
        self._automata = automata
        self._walks: list[tuple[State | None, int]] = []
        """Without a state, the walk has arrived."""
        self._bits: dict[tuple[State | None, int], int] = {}
        self._moves: dict[int, Moves] = {}
        self._arrived = 0
        self._fillers: dict[int, frozenset[int]] = {0: frozenset()}

    def start(self, role: int, filler: int) -> int:
        return self._bit(self._automata.start(role), filler)

    def moves(self, label: int) -> Moves:
        """Its mask covers the walks that there are now."""
        moves = self._moves.get(label)
        if moves is None:
            moves = self._moves[label] = Moves()
        for at in range(moves.known, len(self._walks)):
            state = self._walks[at][0]
            if state is not None and state.roles & label:
                moves.mask |= 1 << at
        moves.known = len(self._walks)
        return moves

    def moved(self, label: int, movable: int) -> tuple[frozenset[int], int]:
        """At the other end of the edge: the fillers that arrive, and the walks that go on."""
        moves, found = self._moves[label], 0
        chunks = moves.chunks
        while movable:
            offset = (movable.bit_length() - 1) // _CHUNK * _CHUNK
            chunk = movable >> offset
            movable ^= chunk << offset
            after = chunks.get((offset, chunk))
            if after is None:
                after = 0
                for at in bits_in(chunk):
                    after |= moves.single.get(offset + at) or self._move(offset + at, label)
                chunks[offset, chunk] = after
            found |= after
        arrived = found & self._arrived
        fillers = self._fillers.get(arrived)
        if fillers is None:
            walks = self._walks
            fillers = self._fillers[arrived] = frozenset([walks[at][1] for at in bits_in(arrived)])
        return fillers, found ^ arrived

    def sources(self, label: int, item: int) -> int:
        """The walks that have brought a concept, or a walk that stands as one, along an edge."""
        at = -2 - item >> 1 if is_walk(item) else self._bits.get((None, item), -1)
        return self._moves[label].sources.get(at, 0) if label in self._moves else 0

    def _move(self, at: int, label: int) -> int:
        state, filler = self._walks[at]
        after = state and self._automata.step(state, label)
        assert after is not None, "the walk is movable"
        found = self._bit(after, filler) if after.waiting else 0
        if after.accepting:
            found |= self._bit(None, filler)
        moves = self._moves[label]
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
