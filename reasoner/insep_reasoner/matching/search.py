"""Homomorphism search: places the linked variables of a conjunction on elements.

Trees are the solver's job, so only cycles, named variables and outputs are searched here, by
backtracking with forward checking and smallest domain first.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import islice

from insep_reasoner.matching.conditions import ALWAYS, both
from insep_reasoner.matching.index import PlaceIndex
from insep_reasoner.matching.patterns import Conjunction, Pattern
from insep_reasoner.matching.solver import Ancestry, Solver
from insep_reasoner.normal_form.vocabulary import converse, label_of
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.unfolding import (
    Copy,
    Element,
    Individual,
    beside,
    child,
    label_between,
    lineage,
)

MAX_UNFOLDED = 500
"""How many anonymous elements one path of a complex role is followed to, in a cyclic query."""
_UNFOLDED_FIRST = 16
"""Most matches lie near the top, and the cost of the search grows fast with the elements tried."""

Assignment = dict[int, Element]


class Matcher:
    """One solver on one materialisation."""

    def __init__(self, solver: Solver, materialisation: Materialisation) -> None:
        self.solver = solver
        self.materialisation = materialisation
        self.roles = materialisation.theory.roles
        self.gave_up = False
        """Set when a search left elements untried, so that finding nothing proves nothing."""
        self._unfolded = MAX_UNFOLDED

    # Most matchers answer one small question, so all of this is made on demand.
    @cached_property
    def ancestry(self) -> Ancestry:
        return Ancestry(self.solver, self.materialisation)

    @cached_property
    def _reached(self) -> Callable[[Element, int, Copy | None], dict[Element, None]]:
        return cache(self._reached_towards)

    @cached_property
    def _ends(self) -> Callable[[Element, int, int], tuple[dict[Element, None], bool]]:
        return cache(self._bounded_ends)

    @cached_property
    def individuals(self) -> PlaceIndex[Individual]:
        return PlaceIndex(self.materialisation.individuals)

    @cached_property
    def anonymous(self) -> PlaceIndex[Place]:
        return PlaceIndex(self.materialisation.parents)

    def holds(self, part: Conjunction) -> bool | None:
        """Whether one of the `parts` of a conjunction has a match; None if the search gave up."""
        if not part.links and part.names:
            ((variable, name),) = part.names.items()
            pattern, individual = part.patterns[variable], self.materialisation.by_name.get(name)
            return bool(self.solver.at(pattern, individual)) if individual else pattern.is_trivial
        try:
            for limit in _UNFOLDED_FIRST, MAX_UNFOLDED:
                self._unfolded, self.gave_up = limit, False
                if next(self.matches(part), None) is not None:
                    return True
                if not self.gave_up:
                    return False
        finally:
            self._unfolded = MAX_UNFOLDED
        return None

    def matches(self, part: Conjunction, outputs: Sequence[int] = ()) -> Iterator[Assignment]:
        """Matches that put the outputs on named individuals; at least one for each way to."""
        return _Search(self, part, outputs).run()

    def somewhere(self, pattern: Pattern) -> bool:
        conditions = self.solver.conditions
        return any(conditions[pattern, one] for one in self.individuals.fitting(pattern)) or any(
            self.ancestry.meets(conditions[pattern, place], place)
            for place in self.anonymous.fitting(pattern)
        )

    def connects(self, source: Element, label: int, target: Element) -> bool:
        self.solver.budget.tick()
        missing = label & ~label_between(source, target)
        if not missing or missing & ~self.roles.complex:
            return not missing
        return all(self._leads(source, role, target) for role in self.roles.reduced(missing))

    def _leads(self, source: Element, role: int, target: Element) -> bool:
        if not isinstance(target, Copy):
            return target in self._reached(source, role, None)
        ends, complete = self._ends(source, role, _UNFOLDED_FIRST)
        return target in ends or (not complete and target in self._reached(source, role, target))

    def targets(self, source: Element, label: int, *, only_individuals: bool) -> Iterable[Element]:
        """The elements that a link from `source` may end at, and maybe more."""
        if simple := label_of(self.roles.reduced(label)) & ~self.roles.complex:
            below = [p for p in source.place.node.successors if p.label & simple == simple]
            return [
                *(other for other, edge in beside(source) if edge & simple == simple),
                *(child(source, place) for place in below if not only_individuals),
            ]
        role = self.roles.reduced(label)[0]
        if only_individuals:
            return self._reached(source, role, None)
        ends, complete = self._ends(source, role, self._unfolded)
        self.gave_up |= not complete
        return ends

    def all_copies(self) -> Iterator[Element]:
        queue: list[Element] = list(self.materialisation.individuals)
        limit = len(queue) + self._unfolded
        for element in islice(queue, limit):
            queue += (child(element, place) for place in element.place.node.successors)
        self.gave_up |= len(queue) > limit
        return iter(queue[len(self.materialisation.individuals) : limit])

    def _reached_towards(self, source: Element, role: int, end: Copy | None) -> dict[Element, None]:
        way = {(element.parent, element.place) for element in lineage(end)}
        enter = (lambda *step: step in way) if way else None
        return self.materialisation.saturator.walker.ends(source, role, enter)

    def _bounded_ends(
        self, source: Element, role: int, limit: int
    ) -> tuple[dict[Element, None], bool]:
        entered: dict[tuple[Element, Place], bool] = {}

        def enter(element: Element, place: Place) -> bool:
            return entered.setdefault((element, place), len(entered) < limit)

        ends = self.materialisation.saturator.walker.ends(source, role, enter)
        return ends, len(entered) <= limit


class _Search:
    def __init__(self, matcher: Matcher, part: Conjunction, outputs: Sequence[int]) -> None:
        self._matcher = matcher
        self._solver = matcher.solver
        self._part = part
        self._outputs = outputs
        self._adjacent = part.adjacency()
        self._free = [variable for variable in part.patterns if variable not in part.names]
        self._assigned: Assignment = {}
        self._not_on_individuals: set[int] = set()
        # Following paths is dear, and the evaluator, which is exact on trees, rules most out.
        paths = any(label & matcher.roles.complex for _, label, _ in part.links)
        self._has_paths = paths and bool(self._free) and not self._solver.greatest
        self._stars: dict[int, Pattern] = {}

    def run(self) -> Iterator[Assignment]:
        by_name, patterns = self._matcher.materialisation.by_name, self._part.patterns
        for variable, name in self._part.names.items():
            if name in by_name:
                if not self._admits(variable, by_name[name]):
                    return
                self._assigned[variable] = by_name[name]
            elif self._adjacent[variable] or not patterns[variable].is_trivial:
                return
        if not self._free:
            yield self._assigned
        elif self._part.names:
            yield from self._from_a_name()
        elif self._outputs:
            first = self._outputs[0]
            yield from self._extend(first, self._matcher.individuals.fitting(patterns[first]))
        elif not self._part.links:
            if self._matcher.somewhere(patterns[self._free[0]]):
                yield self._assigned
        else:
            yield from self._floating()

    def _from_a_name(self) -> Iterator[Assignment]:
        def branching(anchor: int) -> int:
            return len(self._assigned[anchor].place.neighbours)

        anchor = min(self._assigned, key=branching)
        first = next(other for other in self._adjacent[anchor] if other not in self._assigned)
        return self._extend(first, self._targets(anchor, first))

    def _floating(self) -> Iterator[Assignment]:
        """Either some variable is on an individual, or one is the top of an anonymous match."""
        matcher, patterns = self._matcher, self._part.patterns
        by_degree = sorted(self._free, key=lambda variable: -len(self._adjacent[variable]))
        for variable in by_degree:
            yield from self._extend(variable, matcher.individuals.fitting(patterns[variable]))
            self._not_on_individuals.add(variable)
        if any(label & matcher.roles.complex for _, label, _ in self._part.links):
            # A path may climb above every variable, so the ancestors must be real. That search need
            # not end, so the evaluator, which is exact on trees, first tries to rule it out.
            stars = map(self._star, by_degree)
            if self._solver.greatest or all(map(matcher.somewhere, stars)):
                yield from self._extend(by_degree[0], matcher.all_copies())
            return
        for variable in by_degree:
            for place in matcher.anonymous.fitting(patterns[variable]):
                for match in self._extend(variable, [Copy(None, place)]):
                    condition = ALWAYS
                    for other, element in match.items():
                        condition = both(
                            condition,
                            self._solver.at(patterns[other], element),
                            self._solver.budget,
                        )
                    if matcher.ancestry.meets(condition, place):
                        yield match

    def _star(self, variable: int) -> Pattern:
        """A tree that any match has at the variable: its classes, and each link's neighbour."""
        if variable not in self._stars:
            patterns = self._part.patterns
            edges = (
                (1 << role, patterns[other])
                for other, label in self._adjacent[variable].items()
                for role in self._matcher.roles.reduced(label)
            )
            self._stars[variable] = self._solver.patterns.make(patterns[variable].classes, edges)
        return self._stars[variable]

    def _extend(self, first: int, candidates: Iterable[Element]) -> Iterator[Assignment]:
        assigned = self._assigned
        admitted = (element for element in candidates if self._admits(first, element))
        stack: list[tuple[int, Iterator[Element], dict[int, list[Element]]]] = [
            (first, admitted, {})
        ]
        visited: set[tuple[int, Element, frozenset[int]]] = set()
        while stack:
            self._solver.budget.tick()
            variable, elements, domains = stack[-1]
            assigned.pop(variable, None)
            element = next(elements, None)
            if element is None:
                stack.pop()
                continue
            if self._has_paths and not domains and not self._outputs:
                # The rest hangs from this variable alone, so how it was reached does not matter.
                if (visit := (variable, element, frozenset(assigned))) in visited:
                    continue
                visited.add(visit)
            assigned[variable] = element
            narrowed = self._narrowed(variable, domains)
            if narrowed:
                following = min(narrowed, key=lambda other: len(narrowed[other]))
                stack.append((following, iter(narrowed.pop(following)), narrowed))
            elif narrowed is not None:
                yield assigned
                # Other places for the variables after the last output give no other answer.
                while self._outputs and stack[-1][0] not in self._outputs:
                    del assigned[stack.pop()[0]]

    def _narrowed(
        self, variable: int, domains: dict[int, list[Element]]
    ) -> dict[int, list[Element]] | None:
        """The domains once `variable` is placed; None if one is empty."""
        narrowed, element = dict(domains), self._assigned[variable]
        for other, label in self._adjacent[variable].items():
            if other in self._assigned:
                continue
            if other in domains:
                fitting = [e for e in domains[other] if self._matcher.connects(element, label, e)]
            else:
                fitting = [e for e in self._targets(variable, other) if self._admits(other, e)]
            if not fitting:
                return None
            narrowed[other] = fitting
        return narrowed

    def _targets(self, source: int, target: int) -> Iterable[Element]:
        return self._matcher.targets(
            self._assigned[source],
            self._adjacent[source][target],
            only_individuals=target in self._outputs,
        )

    def _admits(self, variable: int, element: Element) -> bool:
        if isinstance(element, Individual):
            if variable in self._not_on_individuals:
                return False
            if variable in self._outputs and not element.is_named:
                return False
        elif variable in self._outputs:
            return False
        if not self._solver.at(self._part.patterns[variable], element):
            return False
        if self._has_paths and not self._solver.at(self._star(variable), element):
            return False
        for other, label in self._adjacent[variable].items():
            there = element if other == variable else self._assigned.get(other)
            if there is not None and not self._matcher.connects(there, converse(label), element):
                return False
        return True
