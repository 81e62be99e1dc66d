"""Takes property chains and transitivity out of a question.

HermiT 1.4 builds the automata for chains wrongly where inverses are involved, so it gets none.
Each `∀r.C` on a property that a chain implies becomes a fresh class that walks along the paths
that imply `r` (Simančík, *Elimination of Complex RIAs without Automata*). Closing a model of the
result under the chains gives a model of the original.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import ClassExpression, PropertyExpression
from insep_reasoner.normal_form.nnf import complement, is_existential
from insep_reasoner.normal_form.rules import RoleInclusion
from insep_reasoner.normal_form.vocabulary import Vocabulary
from insep_reasoner.saturation.roles import RoleBox


class Roles:
    """Equivalent properties get one name, which also spares HermiT cycles in the hierarchy."""

    def __init__(
        self, inclusions: Sequence[owl.SubPropertyChainOf], fresh: Callable[[], str]
    ) -> None:
        self._vocabulary = Vocabulary()
        self._fresh = fresh
        role = self._vocabulary.role
        self._stated = [RoleInclusion(tuple(map(role, a.chain)), role(a.sup)) for a in inclusions]
        self._box = RoleBox(self._stated, ())
        self.is_regular = not self._box.irregular
        """If not, the chains that make it so are left out."""
        self._walkers: dict[tuple[int, ClassExpression], ClassExpression] = {}
        self._pending: list[tuple[int, ClassExpression]] = []

    def named(self, role: PropertyExpression) -> PropertyExpression:
        return self._expression(self._vocabulary.role(role))

    def is_simple(self, role: PropertyExpression) -> bool:
        return not self._box.complex >> self._vocabulary.role(role) & 1

    def hierarchy(self) -> Iterator[owl.Axiom]:
        leader = self._box.leader
        for chain, sup in self._stated:
            if len(chain) == 1 and leader(chain[0]) != leader(sup):
                yield owl.SubObjectPropertyOf(self._expression(chain[0]), self._expression(sup))
            elif len(chain) == 1 and leader(sup) == leader(sup ^ 1):
                yield owl.SymmetricObjectProperty(self._expression(sup))

    def only(self, role: PropertyExpression, filler: ClassExpression) -> ClassExpression:
        """What stands for `∀role.filler`. `walks` has the axioms for it."""
        return self._only(self._vocabulary.role(role), filler)

    def walks(self) -> Iterator[owl.SubClassOf]:
        """There can be exponentially many."""
        while self._pending:
            role, filler = key = self._pending.pop()
            start, end = self._walkers[key], filler
            chains = self._box.chains_into.get(role, ())
            if any(chain[0] == role for chain in chains):
                end = self._state(filler)
                yield owl.SubClassOf(end, filler)
            yield owl.SubClassOf(start, ex.ObjectAllValuesFrom(self._expression(role), end))
            for sub in self._box.greatest_parts(role):
                yield owl.SubClassOf(start, self._only(sub, end))
            for chain in chains:
                if chain == (role, role):
                    yield owl.SubClassOf(end, start)
                elif chain[0] == role:
                    yield owl.SubClassOf(end, self._along(chain[1:], end))
                elif chain[-1] == role:
                    yield owl.SubClassOf(start, self._along(chain[:-1], start))
                else:
                    yield owl.SubClassOf(start, self._along(chain, end))

    def _only(self, role: int, filler: ClassExpression) -> ClassExpression:
        if not self._box.complex >> role & 1:
            return ex.ObjectAllValuesFrom(self._expression(role), filler)
        key = self._box.leader(role), filler
        if key not in self._walkers:
            self._walkers[key] = self._state(filler)
            self._pending.append(key)
        return self._walkers[key]

    def _along(self, links: Sequence[int], filler: ClassExpression) -> ClassExpression:
        for link in reversed(links):
            filler = self._only(link, filler)
        return filler

    def _state(self, filler: ClassExpression) -> ClassExpression:
        """Negated for the `∀r.¬C` of a premise `∃r.C`, so that Horn axioms stay Horn."""
        name = self._fresh()
        return ex.ObjectComplementOf(name) if is_existential(complement(filler)) else name

    def _expression(self, role: int) -> PropertyExpression:
        leader = self._box.leader(role)
        name = f"property {leader >> 1}"
        return ex.ObjectInverseOf(name) if leader & 1 else name
