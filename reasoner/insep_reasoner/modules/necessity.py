"""Which axioms of a theory an answer cannot do without.

Claim: the theory without a certain axiom does not give the answer.

Argument: `worlds` has a finite structure that unravels into a model without that axiom. A match in
the model would be one in the structure, and arc consistency shows that there is none.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import reduce
from itertools import groupby
from operator import and_, or_

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.answering.queries import Answerer
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import OutOfStepsError
from insep_reasoner.fixpoint import reach
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.modules.worlds import Domain, Models, Vertex, Worlds, grow
from insep_reasoner.normal_form.facts import Facts, facts_of
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.walks import bits_in

_STEPS = 3_000
"""For one query. Long ones on dense paths are quicker to answer in a few worlds, one by one."""
_Arc = tuple[int, int]
"""A role, and the variable that it leads to."""


class Necessity:
    """Models avoid the `visible` classes where they can."""

    def __init__(self, reasoner: Reasoner, visible: frozenset[int]) -> None:
        self._theory, self._budget = reasoner.theory, reasoner.budget
        self._plain, self._worlds = reasoner.plain, Worlds(reasoner, visible)
        self._latest: tuple[Facts, Models] | None = None

    def needed(self, facts: Facts, query: Conjunction | None) -> list[Axiom]:
        """For a finite query; for None, those without which the facts are consistent."""
        if self._latest is None or self._latest[0] is not facts:
            self._latest = facts, self._worlds.on(facts)
        models = self._latest[1]
        if query is not None and not models.named.keys() >= set(query.names.values()):
            return []
        with suppress(OutOfStepsError), self._budget.at_most(_STEPS):
            matching = self._matching(query, models) if query and models.worlds else 0
            return [self._theory.axioms[at] for at in bits_in(models.worlds & ~matching)]
        return []

    def needed_for(self, witnesses: Iterable[Witness]) -> Iterator[Axiom]:
        """For witnesses without a context. Those with the same data should be neighbours."""
        theory, budget = self._theory, self._budget
        for data, alike in groupby(witnesses, lambda witness: witness.data):
            facts = facts_of(theory.normaliser, data, (), budget)
            answerer = Answerer(Evaluator(theory, budget), Materialisation(self._plain, facts))
            for witness in alike:
                query = answerer.as_conjunction(witness.atoms, dict(witness.answer))
                yield from self.needed(facts, query if witness.kind == "query" else None)

    def _matching(self, query: Conjunction, models: Models) -> int:
        """At least the worlds in which it has a match."""
        domains, arcs = self._constraints(query, models)
        # On a tree, one pass from the leaves is enough.
        order: dict[int, None] = {}
        for root in sorted(domains, key=lambda each: each not in query.names):
            if root not in order:
                order |= reach([root], lambda each: (other for _, other in arcs[each]))
        is_cyclic = sum(map(len, arcs.values())) >= 2 * len(domains) or len(query.names) > 1
        inwards = [*reversed(order)]
        for variables in [inwards, [*order], inwards] if is_cyclic else [inwards]:
            later = set(variables)
            for variable in variables:
                later.remove(variable)
                for role, other in arcs[variable]:
                    if other in later:
                        ends, known = self._ends(domains[variable], role, models), domains[other]
                        domains[other] = {v: w & known[v] for v, w in ends.items() if v in known}
        return reduce(and_, (reduce(or_, each.values(), 0) for each in domains.values()), -1)

    def _constraints(
        self, query: Conjunction, models: Models
    ) -> tuple[dict[int, Domain], dict[int, list[_Arc]]]:
        """Loops in patterns are left out, which can only add matches."""
        patterns, links = list(query.patterns.items()), list(query.links)
        domains, fresh = dict[int, Domain](), max(query.patterns, default=0)
        for variable, pattern in patterns:
            self._budget.tick()
            name = query.names.get(variable)
            domain = models.elements if name is None else {models.named[name]: models.worlds}
            # The most specific class leaves the fewest elements for the others.
            for concept in sorted(pattern.classes, key=self._theory.specificity, reverse=True):
                domain = {
                    v: w & v.concepts[concept] for v, w in domain.items() if concept in v.concepts
                }
            domains[variable] = domain
            for label, target in pattern.edges:
                patterns.append((fresh := fresh + 1, target))
                links.append((variable, label, fresh))
        arcs: dict[int, list[_Arc]] = {variable: [] for variable in domains}
        for source, label, end in links:
            for role in self._theory.roles.reduced(label):
                arcs[source].append((role, end))
                arcs[end].append((role ^ 1, source))
        return domains, arcs

    def _ends(self, starts: Domain, role: int, models: Models) -> Domain:
        """Where the paths that imply the role lead."""
        automata, ends = self._theory.automata, dict[Vertex, int]()
        first, elements = automata.start(role), models.elements
        reached = {(vertex, first): worlds for vertex, worlds in starts.items() if worlds}
        pending = deque(reached)
        while pending:
            self._budget.tick()
            vertex, state = key = pending.popleft()
            for label, others in vertex.edges.items():
                if label & state.roles and (after := automata.step(state, label)):
                    for other in others.keys() & elements.keys():
                        worlds = reached[key] & others[other] & elements[other]
                        if after.accepting:
                            grow(ends, other, worlds)
                        if after.roles & other.roles and grow(reached, (other, after), worlds):
                            pending.append((other, after))
        return ends
