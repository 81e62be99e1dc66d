"""What a node sends to its successors, once it has taken in its own echoes.

An *echo* is what comes straight back along an edge, or around the loop, whoever the neighbour is.
Taking it first spares building that neighbour twice.
"""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.saturation.nodes import Node
from insep_reasoner.saturation.propagation import SILENCE, Message, Propagation


def exchange(
    propagation: Propagation, node: Node, labels: Sequence[int], found: set[int], seen: set[Message]
) -> dict[int, Message]:
    """The message for each label. Echoes add walks to the node, and concepts to `found`.

    Those that are `seen` have been taken in already.
    """
    senders, send = node.senders, propagation.send
    messages: dict[int, Message] = {}
    walks, news = node.walks, -1
    while news:
        before = walks
        for label in (0, *labels) if node.loop else labels:
            if not label:
                echo = send(node.loop, senders, walks)
            elif news < 0 or propagation.can_move(label, news):
                echo = messages[label] = send(label, senders, walks)
                if echo is not SILENCE:
                    echo = propagation.echo(label, echo)
            else:
                continue
            if echo in seen:
                continue
            seen.add(echo)
            if echo.walks | walks != walks or not echo.concepts <= node.type:
                walks |= echo.walks
                found |= echo.concepts
                node.history += label, echo
        news = walks ^ before
    node.walks = walks
    return messages
