"""Replays how a node came by its concepts and walks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, TypeAlias, cast

from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.nodes import Node, Place
from insep_reasoner.saturation.propagation import Message
from insep_reasoner.saturation.structure import Structure
from insep_reasoner.saturation.walks import as_bit, as_concepts, is_walk

Source: TypeAlias = Place | int | None
"""As in `Node.history`; None for the filler and the core."""


class Stage(NamedTuple):
    source: Source
    message: Message
    walks: int
    """All that the node has at the end of this stage."""
    in_seed: bool


class Derivation:
    """An *item* is a concept, or a walk that stands as one."""

    def __init__(self, structure: Structure, node: Node, seed: Derivation | None) -> None:
        self._theory, self._propagation = structure.theory, structure.propagation
        self._in_seed = seed is None
        self.stages: list[Stage] = list(seed.stages) if seed else []
        self.concepts: dict[int, tuple[int, int, int] | int] = dict(seed.concepts) if seed else {}
        """The stage of each, and if an `Implies` gave it, that rule's premises."""
        first = node.core if seed else self._propagation.message(frozenset({TOP, node.filler}), 0)
        self._add(None, first)
        for at in range(0, len(node.history), 2):
            self._add(cast(Source, node.history[at]), cast(Message, node.history[at + 1]))

    def stage_of(self, item: int) -> int | None:
        if is_walk(item):
            bit = as_bit(item)
            return next((at for at, stage in enumerate(self.stages) if stage.walks & bit), None)
        reason = self.concepts.get(item)
        return reason[0] if isinstance(reason, tuple) else reason

    def earliest(self, concepts: Iterable[int], walks: int) -> tuple[int, int] | None:
        """The stage and the item. Explaining by the earliest never goes round in a circle."""
        found = [(at, c) for c in concepts if (at := self.stage_of(c)) is not None]
        for at, stage in enumerate(self.stages if walks else ()):
            if stage.walks & walks:
                found.append((at, as_concepts(stage.walks & walks)[-1]))
                break
        return min(found, default=None)

    def _add(self, source: Source, message: Message) -> None:
        unary, binary, starts = self._theory.unary, self._theory.binary, self._propagation.starts
        known, at = self.concepts, len(self.stages)
        walks = message.walks | (self.stages[-1].walks if self.stages else 0)
        queue: list[tuple[int, tuple[int, int, int] | int]]
        queue = [(concept, at) for concept in sorted(message.concepts - known.keys())]
        for concept, reason in queue:
            if concept not in known:
                known[concept] = reason
                if concept in starts:
                    walks |= starts[concept]
                for found in unary.get(concept, ()):
                    queue.append((found, (at, concept, TOP)))
                if partners := binary.get(concept):
                    for partner in sorted(partners.keys() & known.keys()):
                        queue += [(found, (at, concept, partner)) for found in partners[partner]]
        self.stages.append(Stage(source, message, walks, self._in_seed))
