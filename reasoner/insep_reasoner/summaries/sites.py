"""The parts of a summary.

A *site* stands for many elements of right's chase: one for all individuals, and one for each kind
of successor. It has every concept and walk that one of them may have. With each such *fact* go a
few *cases*, one of which is true of the image of any element with that fact.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from insep_reasoner.normal_form.rules import Exists, Loop
from insep_reasoner.summaries.knowledge import Known


class Asserted(NamedTuple):
    """What the data may have."""

    classes: frozenset[int]
    roles: int


class Choice(NamedTuple):
    """An option of a disjunction, taken at the sites that a rule makes."""

    rule: Exists | None
    premise: int
    option: int | None
    """None for the choice to give that premise's successor another image than the parent's."""


@dataclass
class Hints:
    """What the doubts so far suggest for the next summary. A proof is sound with any."""

    avoided: set[Choice] = field(default_factory=set)
    """Taken only where nothing else can be."""
    apart: set[Exists] = field(default_factory=set)
    """Rules whose successors get a site for each case of their parent."""
    detailed: set[int] = field(default_factory=set)
    """Facts that may have many cases."""


@dataclass(eq=False, slots=True)
class Step:
    """One way in which facts came about. No proof rests on it; it guides the next try."""

    premises: tuple[Origin, ...] = ()
    is_asserted: bool = False
    is_merge: bool = False
    choice: Choice | None = None
    edge: Edge | None = None
    senders: Mapping[int, Origin] | None = None
    """The facts that were sent along the edge."""


Origin = tuple[int, Step]
"""A step, after the one of its facts that is meant."""


@dataclass(eq=False, slots=True)
class Batch:
    """Facts of one case that go along edges together."""

    known: Known
    senders: Mapping[int, Origin]
    packed: tuple[frozenset[int], int] | None = None
    """As `Propagation.send` takes them."""


@dataclass(eq=False, slots=True)
class Site:
    rule: Exists | None = None
    facts: dict[int, dict[Known, Origin]] = field(default_factory=dict)
    edges: dict[int, list[Edge]] = field(default_factory=dict)
    """By label."""
    has_one_parent: bool = True
    """False for individuals, and where elements are merged."""
    parents: list[Edge] = field(default_factory=list)
    """The edges back to where the rule applied. They all have the same roles."""
    guessed: dict[tuple[Known, int], None] = field(default_factory=dict)
    """The premises of the successors whose images were picked with those in view."""
    merged_into: Site | None = None
    _sent: dict[Known, dict[int, Origin]] = field(default_factory=dict)
    _batches: dict[Known, Batch] = field(default_factory=dict)

    def note(self, known: Known, senders: Mapping[int, Origin]) -> Batch:
        """Keeps facts that are being sent, for the edges to come."""
        self._sent.setdefault(known, {}).update(senders)
        self._batches.pop(known, None)
        return Batch(known, senders)

    def forget(self, fact: int, case: Known) -> None:
        """For a case that a weaker one covers."""
        del self.facts[fact][case]
        if (senders := self._sent.get(case)) and senders.pop(fact, None):
            self._batches.pop(case, None)
            if not senders:
                del self._sent[case]

    def batches(self) -> Iterator[Batch]:
        for known, senders in self._sent.items():
            if known not in self._batches:
                self._batches[known] = Batch(known, dict(senders))
            yield self._batches[known]

    def current(self) -> Site:
        site = self
        while site.merged_into:
            site = site.merged_into
        return site

    def each_edge(self) -> list[Edge]:
        return [edge for edges in self.edges.values() for edge in edges]

    def surely_has(self, concept: int) -> bool:
        """Whether each element with the concept has an image with it."""
        return all(concept in known.type for known in self.facts[concept])

    def origin(self, concept: int) -> Origin:
        """Of a case in which the image may lack the concept, if there is one."""
        cases = self.facts[concept]
        return cases[min(cases, key=lambda known: concept in known.type)]


@dataclass(eq=False, slots=True)
class Edge:
    """Each is listed at both ends."""

    end: Site
    label: int
    kept: int
    """The roles that hold between the images."""
    known: Known
    """Of the image of the far end."""
    premises: tuple[Origin, ...] = ()
    rule: Exists | Loop | None = None
    """The rule that makes the edge, if it leads away from where that applied."""
    are_distinct: bool = False
    """Whether the successors of one element by that rule have different images."""
    asserted: int | None = None
    """The role, if the data has the edge."""
    made_by: Exists | None = None
    """The rule, at both ends."""
    start: Known | None = None
    """What is known of the image of the near end, if that is worth a closer look."""
    stays: bool = False
    """Whether both ends have the same image."""

    @property
    def target(self) -> Site:
        return self.end.current()

    @property
    def number(self) -> int:
        return self.rule.number if isinstance(self.rule, Exists) else 1
