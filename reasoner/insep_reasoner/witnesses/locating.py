"""Finds elements on which a tree-shaped query holds, for `tracing` to explain."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice

from insep_reasoner.matching.patterns import ANYTHING, Conjunction, Pattern
from insep_reasoner.matching.search import Matcher
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.structure import Place
from insep_reasoner.saturation.unfolding import Element, beside, child
from insep_reasoner.witnesses.tracing import Trace


def locate(query: Conjunction, matcher: Matcher, trace: Trace) -> None:
    """Tell the trace what one match of the query uses. `matcher` must run an evaluator."""
    placed: list[tuple[Pattern, Element]] = []
    for part in query.parts():
        if part.names or part.links:
            match = next(matcher.matches(part), {})
            placed += ((part.patterns[variable], element) for variable, element in match.items())
        else:
            (pattern,) = part.patterns.values()
            found = (e for e in _one_copy_each(matcher) if matcher.solver.at(pattern, e))
            placed += ((pattern, element) for element in islice(found, 1))
        for _, label, _ in part.links:
            trace.edge(label)
    for pattern, element in placed:
        for concept in (TOP, *sorted(pattern.classes)):
            trace.concept(element, concept)
        for label, target in pattern.edges:
            trace.edge(label)
            way = _way(element, matcher.roles.reduced(label)[0], target, matcher)
            placed += ((ANYTHING, step) for step in way[1:])
            placed += ((target, end) for end in way[:1])


def _one_copy_each(matcher: Matcher) -> Iterator[Element]:
    queue: list[Element] = [*matcher.materialisation.individuals]
    seen: set[Place] = set()
    for element in queue:
        yield element
        fresh = [place for place in element.place.node.successors if place not in seen]
        seen.update(fresh)
        queue += (child(element, place) for place in fresh)


def _way(start: Element, role: int, target: Pattern, matcher: Matcher) -> list[Element]:
    """A shortest path along the role to a match of the target, from its end backwards."""
    automata = matcher.materialisation.theory.automata
    queue: list[tuple[State, list[Element]]] = [(automata.start(role), [start])]
    seen: set[tuple[Place, State]] = set()
    for state, way in queue:
        here = way[0]
        if state.accepting and matcher.solver.at(target, here):
            return way
        below = ((child(here, place), place.label) for place in here.place.node.successors)
        for other, label in (*beside(here), *below) if state.waiting else ():
            after = automata.step(state, label)
            if after is not None and (other.place, after) not in seen:
                seen.add((other.place, after))
                queue.append((after, [other, *way]))
    return []
