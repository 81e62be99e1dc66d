"""The paths of a summary that imply a role in right, and whether their images do in left."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.automata import State
from insep_reasoner.summaries.graph import Summary
from insep_reasoner.summaries.sites import Site, Step


class Path(NamedTuple):
    end: Site
    is_kept: bool
    step: Step


def paths(summary: Summary, role: int, starts: Iterable[Site]) -> Iterator[Path]:
    """A shortest one for each end and each pair of states of the two automata."""
    ours, theirs = summary.right.automata, summary.left.automata
    queue: list[tuple[Site, State, State | None, Step]] = [
        (site, ours.start(role), theirs.start(role), Step()) for site in starts
    ]
    seen = {position[:3] for position in queue}
    for site, state, image, step in queue:
        summary.budget.tick()
        if state.accepting:
            yield Path(site, image is not None and image.accepting, step)
        for label, edges in site.edges.items():
            for edge in edges if (after := ours.step(state, label)) else ():
                assert after is not None
                is_no_step = edge.stays and not edge.kept
                then = image if is_no_step else image and theirs.step(image, edge.kept)
                position = edge.target, after, then
                if position not in seen:
                    seen.add(position)
                    queue.append((*position, Step(((TOP, step),), edge=edge)))
