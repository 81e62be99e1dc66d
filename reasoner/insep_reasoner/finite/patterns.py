"""Rolling queries up into concepts. Every step here is an equivalence in all interpretations."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from insep_reasoner.errors import LimitError
from insep_reasoner.finite.concepts import TOP, Concept, Concepts, Kind, Link, Node, Pattern, Role

MAX_CYCLIC_ATOMS = 60
HERE = 0
"""The variable that stands for the element at which a `MATCH` concept is evaluated."""


def variables(pattern: Pattern) -> list[int]:
    ends = {end for link in pattern.links for end in (link.source, link.target)}
    return sorted(ends.union(variable for variable, _ in pattern.labels))


def renamed(pattern: Pattern, names: dict[int, int]) -> Pattern:
    return Pattern(
        tuple(
            Link(names.get(source, source), names.get(target, target), role, closed, internal)
            for source, target, role, closed, internal in pattern.links
        ),
        tuple((names.get(variable, variable), label) for variable, label in pattern.labels),
    )


def seen_from(concepts: Concepts, link: Link, end: int, other: Concept) -> Concept:
    """What `link` says of its variable `end`, if the opposite one satisfies `other`."""
    is_symmetric = link.closed and link.internal
    role = Role(link.role, link.source != end and not is_symmetric, link.internal)
    return concepts.some(role, other, closed=link.closed)


def somewhere(concepts: Concepts, pattern: Pattern, *, internal: bool = True) -> Concept:
    """The concept that holds, everywhere, if `pattern` has a match; it may use `internal` roles."""
    links, labels = _reduced(concepts, pattern, internal=internal)
    cyclic = [Node(Kind.QUERY, pattern=_canonical(part)) for part in _components(links, labels)]
    rolled_up = [concepts.somewhere(labels[variable]) for variable in _unlinked(links, labels)]
    return concepts.all_of([*rolled_up, *map(concepts.intern, cyclic)])


def here(concepts: Concepts, pattern: Pattern) -> Concept:
    """The elements on which a match of the connected `pattern` can put `HERE`."""
    links, labels = _reduced(concepts, pattern, internal=True)
    label = labels.pop(HERE, TOP)
    cyclic = [Node(Kind.MATCH, pattern=_canonical(part)) for part in _components(links, labels)]
    return concepts.all_of([label, *map(concepts.intern, cyclic)])


def pinned(concepts: Concepts, pattern: Pattern, variable: int, individual: str) -> Concept:
    """Like `somewhere`, for the matches that put `variable` on `individual`."""
    nominal = concepts.nominal(individual)
    links, labels = [], [*pattern.labels, (variable, nominal)]
    for link in pattern.links:
        if variable in (link.source, link.target):
            end = link.opposite(variable)
            labels.append((end, seen_from(concepts, link, end, nominal)))
        else:
            links.append(link)
    return somewhere(concepts, Pattern(tuple(links), tuple(labels)))


def subdivided(pattern: Pattern, link: Link, middle: int) -> Pattern:
    """The matches in which the path for the closure atom `link` passes through `middle`."""
    halves = (link._replace(target=middle), link._replace(source=middle))
    return pattern._replace(links=(*(other for other in pattern.links if other != link), *halves))


def closes_cycle(pattern: Pattern) -> bool:
    """Whether internal roles can replace one of the closure atoms."""
    return _with_cycle_opened(list(pattern.links)) != list(pattern.links)


def _reduced(
    concepts: Concepts, pattern: Pattern, *, internal: bool
) -> tuple[list[Link], dict[int, Concept]]:
    """Only the cycles remain. The fewer forms a pattern has, the fewer concepts a proof needs."""
    labels: dict[int, Concept] = {}
    for variable, label in pattern.labels:
        labels[variable] = concepts.all_of((labels.get(variable, TOP), label))
    links, before = sorted(set(pattern.links)), None
    while links != before:
        before = links
        links = _without_leaves(concepts, links, labels)
        if len(links) > MAX_CYCLIC_ATOMS:
            raise LimitError(
                f"more than {MAX_CYCLIC_ATOMS} atoms of the query lie on or between cycles"
            )
        links = _without_implied(_with_closures_last(links, labels))
        links = _with_cycle_opened(links) if internal else links
    return links, {variable: label for variable, label in labels.items() if label != TOP}


def _without_leaves(
    concepts: Concepts, links: list[Link], labels: dict[int, Concept]
) -> list[Link]:
    """Each leaf moves into the label of its neighbour."""
    incident = _incidence(links)
    pending = sorted(incident)
    while pending:
        leaf = pending.pop()
        if leaf != HERE and len(incident[leaf]) == 1:
            link = incident[leaf].pop()
            parent = link.opposite(leaf)
            branch = seen_from(concepts, link, parent, labels.pop(leaf, TOP))
            labels[parent] = concepts.all_of((labels.get(parent, TOP), branch))
            incident[parent].remove(link)
            pending.append(parent)
    return sorted({link for remaining in incident.values() for link in remaining})


def _with_closures_last(links: list[Link], labels: dict[int, Concept]) -> list[Link]:
    """Through a variable that only joins them, `r*/r*` becomes `r*`, or `r*/r` becomes `r/r*`."""
    # One variable of each part stays put, or a closure would travel round a ring for ever.
    fixed = {variables(part)[0] for part in _components(links, {})}
    for variable, pair in _incidence(links).items():
        if variable == HERE or len(pair) != 2 or labels.get(variable, TOP) != TOP:
            continue
        first, second = pair if pair[0].target == variable else pair[::-1]
        is_path = first.source != variable == second.source and first.role == second.role
        is_path = is_path and first.internal == second.internal
        if is_path and first.closed and (second.closed or variable not in fixed):
            rest = [link for link in links if link not in pair]
            if second.closed:
                return sorted({*rest, first._replace(target=second.target)})
            return sorted({*rest, first._replace(closed=False), second._replace(closed=True)})
    return links


def _without_implied(links: list[Link]) -> list[Link]:
    """A closure atom says nothing if other atoms form a path between its ends."""
    for link in links:
        if link.closed:
            rest = [other for other in links if other != link]
            usable = [other for other in rest if other.internal or not link.internal]
            if _path(usable, link.role, link.source, link.target) is not None:
                return rest
    return links


def _with_cycle_opened(links: list[Link]) -> list[Link]:
    """A closure atom that closes a directed cycle says just that the rest of it is internal."""
    for link in links:
        if link.closed:
            rest = [other for other in links if other != link]
            back = _path(rest, link.role, link.target, link.source)
            if back is not None:
                return sorted({o._replace(internal=True) if o in back else o for o in rest})
    return links


def _path(links: list[Link], role: str, start: int, end: int) -> list[Link] | None:
    incident = _incidence(link for link in links if link.role == role)
    paths: dict[int, list[Link]] = {start: []}
    reached = [start]
    for variable in reached:
        for link in incident[variable]:
            other = link.opposite(variable)
            if other not in paths and (link.source == variable or link.internal):
                paths[other] = [*paths[variable], link]
                reached.append(other)
    return paths.get(end)


def _incidence(links: Iterable[Link]) -> dict[int, list[Link]]:
    """A loop is listed twice, so its variable is never a leaf."""
    incident = defaultdict(list)
    for link in links:
        incident[link.source].append(link)
        incident[link.target].append(link)
    return incident


def _unlinked(links: list[Link], labels: dict[int, Concept]) -> list[int]:
    return sorted(labels.keys() - _incidence(links).keys())


def _components(links: list[Link], labels: dict[int, Concept]) -> Iterator[Pattern]:
    """The parts that share no variable but `HERE`."""
    incident = _incidence(links)
    placed: set[Link] = set()
    for first in links:
        if first in placed:
            continue
        part, members, pending = {first}, set(), [first.source, first.target]
        while pending:
            variable = pending.pop()
            if variable != HERE and variable not in members:
                members.add(variable)
                part.update(incident[variable])
                pending += [link.opposite(variable) for link in incident[variable]]
        placed |= part
        kept = [(variable, labels[variable]) for variable in sorted(members) if variable in labels]
        yield Pattern(tuple(sorted(part)), tuple(kept))


def _canonical(pattern: Pattern) -> Pattern:
    """Number the variables in the order of a walk, so that most isomorphic patterns are equal."""
    incident, labels = _incidence(pattern.links), dict(pattern.labels)
    order = [min(incident)]
    for variable in order:
        steps = [
            (link.target == variable, link.role, link.closed, labels.get(other, TOP), other)
            for link in incident[variable]
            for other in (link.opposite(variable),)
        ]
        order += dict.fromkeys(other for *_, other in sorted(steps) if other not in order)
    numbers = {old: new for new, old in enumerate(order, HERE if HERE in order else HERE + 1)}
    links, labelled = renamed(pattern, numbers)
    return Pattern(tuple(sorted(links)), tuple(sorted(labelled)))
