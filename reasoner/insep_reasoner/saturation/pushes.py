"""What an element's type forces on its neighbour along an edge.

`A ⊑ ∀R.B` with a complex R must follow paths. It pushes a private concept that stands for
"B holds wherever R's automaton accepts, going on from this state".
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Set
from functools import cache

from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import Forall
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.automata import State
from insep_reasoner.saturation.theory import Theory

_NOTHING = frozenset[int]()

_Table = tuple[set[int], dict[int, frozenset[int]], dict[tuple[int, ...], frozenset[int]]]
"""For one label: the carriers seen, what those that push anything push, and unions of that."""


class Pushes:
    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.carriers: set[int] = set(theory.foralls)
        """The concepts that push something along some edge."""
        self._walks: dict[int, tuple[State, int]] = {}
        self._tables: dict[int, _Table] = {}
        self._results: dict[frozenset[int], frozenset[int]] = {}
        self.follows_paths = cache(self._follows_paths)
        self._entered = cache(self._entered_by)

    def along(self, label: int, concepts: Set[int]) -> frozenset[int]:
        return self.of(label, self.carriers & concepts)

    def of(self, label: int, carriers: Set[int]) -> frozenset[int]:
        """`along`, for concepts that are all carriers. Equal results are one object."""
        if label not in self._tables:
            self._tables[label] = set(), {}, {}
        seen, table, unions = self._tables[label]
        if not carriers <= seen:
            for carrier in sorted(carriers - seen):
                if pushed := frozenset(self._pushed_by(carrier, label)):
                    table[carrier] = pushed
            seen |= carriers
        active = tuple(sorted(table.keys() & carriers))
        found = unions.get(active)
        if found is None:
            found = _NOTHING.union(*map(table.__getitem__, active))
            found = unions[active] = self._results.setdefault(found, found)
        return found

    def origins(
        self, concept: int, label: int, concepts: Iterable[int]
    ) -> Iterator[tuple[int, Forall | None]]:
        """Those of the concepts that push this one, each with its rule unless it is a walk."""
        for carrier in filter(self.carriers.__contains__, concepts):
            if concept in self.of(label, {carrier}):
                rules = self.theory.foralls.get(carrier, ())
                yield carrier, next((r for r in rules if concept in self._by_rule(r, label)), None)

    def _pushed_by(self, carrier: int, label: int) -> Iterable[int]:
        if carrier in self._walks:
            return self._advance(*self._walks[carrier], label)
        return (c for rule in self.theory.foralls[carrier] for c in self._by_rule(rule, label))

    def _by_rule(self, rule: Forall, label: int) -> Iterable[int]:
        if self.theory.roles.complex >> rule.role & 1 and self.follows_paths(rule):
            return self._advance(self.theory.automata.start(rule.role), rule.filler, label)
        return (rule.filler,) if label >> rule.role & 1 else ()

    def _advance(self, state: State, filler: int, label: int) -> Iterable[int]:
        after = self.theory.automata.step(state, label)
        if after is None:
            return
        if after.accepting:
            yield filler
        if after.waiting:
            walk = self.theory.private((after, filler))
            self._walks[walk] = after, filler
            self.carriers.add(walk)
            yield walk

    def _follows_paths(self, rule: Forall) -> bool:
        """A range need not follow paths if the last edge of each gives the filler by itself."""
        roles = self.theory.roles
        # A marker says that the very neighbour counts.
        if not roles.complex >> rule.role & 1 or rule.filler in self.theory.markers:
            return False
        if rule.premise != TOP:
            return True

        def last_links(role: int) -> list[int]:
            return [
                chain[-1]
                for sup, chains in roles.chains_into.items()
                if roles.label(sup) >> role & 1
                for chain in chains
            ]

        return any(rule.filler not in self._entered(r) for r in reach([rule.role], last_links))

    def _entered_by(self, role: int) -> set[int]:
        label = self.theory.roles.label(role)
        concepts: set[int] = set()
        ranges = self.theory.foralls[TOP]
        self.theory.close(concepts, (rule.filler for rule in ranges if label >> rule.role & 1))
        return concepts
