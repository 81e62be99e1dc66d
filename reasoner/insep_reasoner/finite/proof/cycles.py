"""The asserted edges that lie on an asserted cycle of their role."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from insep_reasoner.finite.translation import Edge


def cyclic(edges: Sequence[Edge]) -> set[Edge]:
    """Kosaraju's algorithm, on a node for each role and individual."""
    after, before = defaultdict(list), defaultdict(list)
    for role, source, target in edges:
        after[role, source].append((role, target))
        before[role, target].append((role, source))
    finished, seen = [], set()
    pending = [(node, False) for node in after]
    while pending:
        node, is_done = pending.pop()
        if is_done:
            finished.append(node)
        elif node not in seen:
            seen.add(node)
            pending += [(node, True), *((successor, False) for successor in after[node])]
    component: dict[tuple[str, str], tuple[str, str]] = {}
    for root in reversed(finished):
        members = [root]
        for node in members:
            if node not in component:
                component[node] = root
                members += before[node]
    return {e for e in edges if component[e.role, e.source] == component[e.role, e.target]}
