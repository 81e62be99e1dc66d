"""What an element forces on its neighbour along an edge, by its universal restrictions."""

from __future__ import annotations

from collections.abc import Iterable, Sequence, Set
from functools import cache

from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import Forall
from insep_reasoner.normal_form.vocabulary import TOP, converse
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.saturation.walks import Moves, as_bit, as_concepts, is_walk

_NOTHING = frozenset[int]()


class Message:
    """Concepts and walks for a neighbour. Equal messages are one object."""

    __slots__ = ("concepts", "walks")

    def __init__(self, concepts: frozenset[int], walks: int) -> None:
        self.concepts = concepts
        self.walks = walks

    def is_within(self, other: Message) -> bool:
        return self.concepts <= other.concepts and not self.walks & ~other.walks

    def expanded(self) -> frozenset[int]:
        """With the walks among the concepts."""
        return self.concepts.union(as_concepts(self.walks)) if self.walks else self.concepts


SILENCE = Message(_NOTHING, 0)


class _Edge:
    """What is known of the edges with one label."""

    __slots__ = ("echoes", "fillers", "label", "messages", "moves", "sent")

    def __init__(self, label: int, moves: Moves) -> None:
        self.label = label
        self.moves = moves
        self.fillers: dict[int, Sequence[int]] = {}
        """What each concept sends."""
        self.sent: dict[frozenset[int], Message] = {_NOTHING: SILENCE}
        """What each set of them sends."""
        self.messages: dict[tuple[Message, int], Message] = {}
        """The same together with some walks."""
        self.echoes: dict[Message, Message] = {}


class Propagation:
    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.follows_paths = cache(self._follows_paths)
        self._last_links = cache(self._last_links_of)
        self._entered = cache(self._entered_by)
        self._edges: dict[int, _Edge] = {}
        self.messages = {(_NOTHING, 0): SILENCE}
        """Theories that share nodes share these too, as cores are compared by identity."""
        self.senders: set[int] = set(theory.foralls)
        """The premises of the restrictions that go one edge."""
        self.starts: dict[int, int] = {}
        """The walks that each premise of the others starts."""
        if theory.roles.complex:
            self._find_starts()

    def message(self, concepts: frozenset[int], walks: int) -> Message:
        found = self.messages.get((concepts, walks))
        if found is None:
            found = self.messages[concepts, walks] = Message(concepts, walks)
        return found

    def started(self, concepts: Iterable[int]) -> int:
        starts, walks = self.starts, 0
        for concept in starts.keys() & concepts:
            walks |= starts[concept]
        return walks

    def send(self, label: int, senders: frozenset[int], walks: int) -> Message:
        """From an element with these `senders`, and with these walks, the started ones too."""
        edge = self._edges.get(label) or self._new_edge(label)
        plain = edge.sent.get(senders) or self._first_sent(edge, senders)
        moves = edge.moves
        if walks.bit_length() > moves.known:
            self.theory.walks.moves(label)
        walks &= moves.mask
        if not walks:
            return plain
        found = edge.messages.get((plain, walks))
        if found is None:
            arrived, going_on = self.theory.walks.moved(label, walks)
            concepts = arrived | plain.concepts if plain.concepts else arrived
            found = edge.messages[plain, walks] = self.message(concepts, going_on)
        return found

    def echo(self, label: int, message: Message) -> Message:
        """What any neighbour that is sent this message sends straight back."""
        echoes = self._edges[label].echoes
        found = echoes.get(message)
        if found is None:
            walks = message.walks | self.started(message.concepts)
            found = echoes[message] = self.send(converse(label), _NOTHING, walks)
        return found

    def can_move(self, label: int, walks: int) -> bool:
        """False only if none of the walks can take an edge that something was sent along."""
        moves = self._edges[label].moves
        return walks.bit_length() > moves.known or bool(walks & moves.mask)

    def along(self, label: int, concepts: Set[int]) -> frozenset[int]:
        """`send`, with the walks among the concepts at both ends."""
        walks = self.started(concepts) | sum(map(as_bit, filter(is_walk, concepts)))
        return self.send(label, frozenset(self.senders & concepts), walks).expanded()

    def can_send(self, concept: int) -> bool:
        return concept in self.theory.foralls or is_walk(concept)

    def _find_starts(self) -> None:
        for premise, rules in self.theory.foralls.items():
            walking = list(filter(self.follows_paths, rules))
            if walking:
                self.starts[premise] = 0
                for rule in walking:
                    self.starts[premise] |= self.theory.walks.start(rule.role, rule.filler)
            if len(walking) == len(rules):
                self.senders.remove(premise)

    def _new_edge(self, label: int) -> _Edge:
        edge = self._edges[label] = _Edge(label, self.theory.walks.moves(label))
        return edge

    def _first_sent(self, edge: _Edge, senders: frozenset[int]) -> Message:
        for sender in senders.difference(edge.fillers):
            rules = [rule for rule in self.theory.foralls[sender] if edge.label >> rule.role & 1]
            walking = sender in self.starts
            edge.fillers[sender] = [
                rule.filler for rule in rules if not (walking and self.follows_paths(rule))
            ] or ()
        fillers = _NOTHING.union(*map(edge.fillers.__getitem__, senders))
        found = edge.sent[senders] = self.message(fillers, 0)
        return found

    def _follows_paths(self, rule: Forall) -> bool:
        """A range need not follow paths if the last edge of each gives the filler by itself."""
        roles = self.theory.roles
        # A marker says that the very neighbour counts.
        if not roles.complex >> rule.role & 1 or rule.filler in self.theory.markers:
            return False
        if rule.premise != TOP:
            return True

        return any(
            rule.filler not in self._entered(r) for r in reach([rule.role], self._last_links)
        )

    def _last_links_of(self, role: int) -> list[int]:
        roles = self.theory.roles
        parts = (
            chains for sub, chains in roles.chains_into.items() if roles.label(sub) >> role & 1
        )
        return [chain[-1] for chains in parts for chain in chains]

    def _entered_by(self, role: int) -> set[int]:
        label = self.theory.roles.label(role)
        concepts: set[int] = set()
        ranges = self.theory.foralls[TOP]
        self.theory.close(concepts, (rule.filler for rule in ranges if label >> rule.role & 1))
        return concepts
