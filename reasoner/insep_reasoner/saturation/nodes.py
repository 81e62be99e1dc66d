"""The nodes of a generating structure. Each stands for all elements that start from one core."""

from __future__ import annotations

from insep_reasoner.normal_form.vocabulary import converse
from insep_reasoner.saturation.propagation import SILENCE, Message
from insep_reasoner.saturation.walks import as_concepts

_NOTHING = frozenset[int]()
_NO_NEIGHBOURS: dict[Place, int] = {}


class Node:
    __slots__ = (
        "absorbed",
        "core",
        "filler",
        "finished",
        "history",
        "label",
        "loop",
        "places",
        "premises",
        "senders",
        "successors",
        "type",
        "walks",
    )

    def __init__(self, label: int, filler: int, core: Message) -> None:
        self.label = label
        """The label of the edge from the parent, kept only if an at-most restriction may count
        the parent. It grows when a successor turns out to be the parent."""
        self.filler = filler
        self.core = core
        """What the parent sends, as far as the filler does not imply it."""
        self.type: set[int] = set()
        """Finished nodes with equal types hold one set."""
        self.senders = self.premises = _NOTHING
        """Those in the type with a universal restriction of one edge, and an existential one."""
        self.walks = core.walks
        self.loop = 0
        self.absorbed = _NOTHING
        """Fillers of the successors that turned out to be the parent."""
        self.successors: tuple[Place, ...] = ()
        self.history: list[Place | int | Message] = []
        """Each message that added to the node, after its source: a successor, the label of an
        edge whose echo it is, or 0 for the loop. This is what explanations follow."""
        self.places: dict[int, Place] = {}
        self.finished = False

    def start_from(self, other: Node) -> None:
        self.type, self.senders, self.premises = set(other.type), other.senders, other.premises
        self.walks |= other.walks

    def place(self, label: int) -> Place:
        found = self.places.get(label)
        if found is None:
            found = self.places[label] = Place(self, label)
        return found

    def has(self, message: Message) -> bool:
        return message.concepts <= self.type and message.walks | self.walks == self.walks

    def expanded(self) -> set[int]:
        """The type, with the walks among the concepts."""
        return self.type.union(as_concepts(self.walks)) if self.walks else self.type


class Place:
    """A node with the edge that leads into it. Individuals are places with neighbours."""

    __slots__ = ("label", "neighbours", "node", "returned", "returned_at", "up")

    def __init__(self, node: Node, label: int) -> None:
        self.node = node
        self.label = label
        self.up = converse(label)
        self.neighbours = _NO_NEIGHBOURS
        self.returned = SILENCE
        self.returned_at = 0
        """The size of the node when `returned`, what it forces on its parent, was computed;
        negative once that is final."""

    def is_covered_by(self, label: int, node: Node) -> bool:
        """Whether a neighbour meets every demand that this successor meets."""
        return self.label & label == self.label and self.node.type <= node.type


def uncovered(places: list[Place]) -> tuple[Place, ...]:
    """A successor that another one covers adds no answer, and no model needs it."""
    if len(places) < 2:
        return tuple(places)
    kept: list[Place] = []
    for place in sorted(places, key=lambda p: (-len(p.node.type), -p.label.bit_count())):
        label, filler, concepts = place.label, place.node.filler, place.node.type
        for other in kept:
            theirs = other.node.type
            if filler in theirs and label & other.label == label and concepts <= theirs:
                break
        else:
            kept.append(place)
    return tuple(kept)
