"""Finds elements on which a tree-shaped query holds, for `tracing` to explain."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from operator import is_

from insep_reasoner.answering.queries import Answerer
from insep_reasoner.matching.patterns import Conjunction, Pattern
from insep_reasoner.matching.search import Matcher
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.unfolding import Element, beside, child
from insep_reasoner.witnesses.tracing import Trace


def locate(query: Conjunction, side: Answerer, trace: Trace) -> None:
    """Tell the trace what one match of the query uses."""
    matcher = side.matcher
    for label in (label for others in query.adjacency().values() for label in others.values()):
        trace.implied_roles(label)
    placed: list[tuple[Pattern, Element]] = []

    def follow(start: Element, role: int, is_end: Callable[[Element], object]) -> list[Element]:
        way = _way(start, role, is_end, matcher)
        trace.path(way, role)
        return way[-1:]

    for part in side.rolled_up(query).parts():
        match: dict[int, Element] = {}
        known = len(placed)
        if part.names or part.links:
            match = next(matcher.matches(part), {})
            placed += ((part.patterns[variable], element) for variable, element in match.items())
        else:
            (pattern,) = part.patterns.values()
            found = (e for e in _one_copy_each(matcher) if matcher.solver.at(pattern, e))
            placed += ((pattern, element) for element in islice(found, 1))
        trace.complete &= len(placed) > known
        for source, label, target in part.links:
            for role in matcher.roles.reduced(label) if match else ():
                follow(match[source], role, partial(is_, match[target]))
    for pattern, element in placed:
        for concept in (TOP, *sorted(pattern.classes)):
            trace.concept(element, concept)
        for role in matcher.roles.reduced(pattern.loop):
            trace.path([element, element], role)
        for label, below in pattern.edges:
            first, *others = matcher.roles.reduced(label)
            for end in follow(element, first, partial(matcher.solver.at, below)):
                placed.append((below, end))
                for role in others:
                    follow(element, role, partial(is_, end))


def _one_copy_each(matcher: Matcher) -> Iterator[Element]:
    queue: list[Element] = [*matcher.materialisation.individuals]
    seen: set[Place] = set()
    for element in queue:
        yield element
        fresh = [place for place in element.place.node.successors if place not in seen]
        seen.update(fresh)
        queue += (child(element, place) for place in fresh)


def _way(
    start: Element, role: int, is_end: Callable[[Element], object], matcher: Matcher
) -> list[Element]:
    """A shortest path along the role to an end; empty if none is found."""
    automata = matcher.materialisation.theory.automata
    queue: list[tuple[State, Element, int]] = [(automata.start(role), start, -1)]
    seen: set[tuple[Place, State]] = set()
    for at, (state, here, _) in enumerate(queue):
        if state.accepting and is_end(here):
            way = []
            while at >= 0:
                _, element, at = queue[at]
                way.append(element)
            return way[::-1]
        below = (p for p in here.place.node.successors if p.label & state.roles)
        for other, label in (*beside(here), *((child(here, p), p.label) for p in below)):
            after = automata.step(state, label)
            if after is not None and (other.place, after) not in seen:
                seen.add((other.place, after))
                queue.append((after, other, at))
    return []
