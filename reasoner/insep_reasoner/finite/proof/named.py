"""Finding the stars of all the names at once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise, product

from insep_reasoner.budget import Budget
from insep_reasoner.finite.concepts import TOP, Concept, Role
from insep_reasoner.finite.proof.anonymous import Lemma
from insep_reasoner.finite.proof.cycles import cyclic
from insep_reasoner.finite.proof.stars import Fact, Formula, Layout, Neighbour, Selection, Star
from insep_reasoner.finite.translation import Edge


class Core:
    """The first name exists; any other does if a fact says so. `clauses` are disjunctions."""

    def __init__(
        self,
        layout: Layout,
        edges: Sequence[Edge],
        clauses: Iterable[Sequence[Fact]],
        budget: Budget,
    ) -> None:
        self._layout = layout
        self._formula = Formula(layout, layout.rules.names, budget)
        self._solver = solver = self._formula.solver
        self._names = {name: self._formula.element(name) for name in layout.rules.names}
        self._ranks: dict[tuple[Concept, str], list[int]] = {}
        for clause in clauses:
            solver.add(*(self._names[name][concept] for name, concept in clause))
        first = self._names[layout.rules.names[0]]
        solver.add(first[TOP])
        neighbours = self._connect(edges)
        for name, position in self._names.items():
            for concept in layout.offsets:
                solver.add(position[TOP], position[-concept])
            for concept in layout.rules.rigid:
                solver.add(position[-TOP], first[-concept], position[concept])
                solver.add(position[-TOP], position[-concept], first[concept])
            for concept, other, step in self._formula.surround(position, neighbours[name]):
                self._order(step, concept, other, name)
            for (concept, other), nearer in layout.nearer.items():
                self._order(position[nearer], concept, other, name)

    def find(self, facts: Iterable[Fact]) -> dict[str, Star] | frozenset[Fact]:
        """The stars, or some of the facts that cannot hold together."""
        wanted = {self._names[name][concept]: (name, concept) for name, concept in facts}
        if not self._solver.solve(list(wanted)):
            return frozenset(wanted[literal] for literal in self._solver.core(()))
        model = self._solver.model()
        return {name: self._formula.star(position, model) for name, position in self._names.items()}

    def learn(self, lemma: Lemma) -> None:
        unless = [self._names[name][-concept] for name, concept in sorted(lemma.premises)]
        for cube in lemma.cubes:
            self._formula.exclude(cube, Selection(), unless)

    def _connect(self, asserted: Sequence[Edge]) -> dict[str, list[Neighbour]]:
        possible = dict.fromkeys(asserted, True)
        for role, name, nominal in product(self._layout.roles, self._names, self._layout.nominals):
            ends = (nominal, name) if role.inverse else (name, nominal)
            possible.setdefault(Edge(role.name, *ends), False)
        neighbours = defaultdict(list)
        on_cycles = cyclic(asserted)
        for candidate, is_asserted in possible.items():
            label, source, target = candidate
            role, start, end = Role(label), self._names[source], self._names[target]
            edge = self._formula.connect(start, role, end, on_cycle=candidate in on_cycles)
            if is_asserted:
                self._solver.add(edge)
            neighbours[source].append(Neighbour(role, target, end, edge))
            neighbours[target].append(Neighbour(role.reversed(), source, start, edge))
        return neighbours

    def _order(self, condition: int, eventuality: Concept, nearer: str, farther: str) -> None:
        """Compare binary ranks, so that no eventuality is passed round a circle of names."""
        solver = self._solver
        low, high = self._rank(eventuality, nearer), self._rank(eventuality, farther)
        undecided = [condition, *(solver.variable() for _ in low)]
        for (above, below), small, large in zip(pairwise(undecided), low, high, strict=True):
            solver.add(-above, -small, large)
            solver.add(-above, -small, below)
            solver.add(-above, large, below)
        solver.add(-undecided[-1])

    def _rank(self, eventuality: Concept, name: str) -> list[int]:
        if (eventuality, name) not in self._ranks:
            bits = (len(self._names) - 1).bit_length()
            self._ranks[eventuality, name] = [self._solver.variable() for _ in range(bits)]
        return self._ranks[eventuality, name]
