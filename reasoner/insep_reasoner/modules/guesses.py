"""Where to look for the axioms behind a witness.

Each guess is tested, so it need not be right. It must be cheap: a large subset with inverse
properties and chains can take seconds to saturate, and a search by halves saturates hundreds.
"""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import dependency, is_definition, symbol
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.witnesses.relevance import Relevance


class Guesses:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self._vocabulary = theory.vocabulary
        self._relevance = Relevance(theory, budget)
        self._readers: dict[int, list[tuple[nf.Rule, Axiom]]] = {}
        self._universal: set[Axiom] = set()
        self._branching: set[Axiom] = set()
        for axiom in theory.axioms:
            budget.tick()
            for rule in theory.normaliser.rules(axiom):
                for need in dependency(rule).needs or (TOP,):
                    self._readers.setdefault(need, []).append((rule, axiom))
                if isinstance(rule, nf.Forall):
                    self._universal.add(axiom)
                elif isinstance(rule, nf.Either) or (
                    isinstance(rule, nf.RoleInclusion) and len(rule.chain) > 1
                ):
                    self._branching.add(axiom)

    def of(self, witness: Witness, whole: Bounds) -> Iterator[set[Axiom]]:
        """Sets of the theory's axioms. `whole` has the data on which the witness holds."""
        relevant = map(set, self._relevance.guesses(witness, whole.lower))
        nearest = next(relevant)
        yield nearest - self._branching - self._universal
        for layer in self._layers(whole):
            yield (nearest & layer) - self._branching
            yield nearest & layer
        yield nearest
        yield from relevant

    def _layers(self, whole: Bounds) -> Iterator[set[Axiom]]:
        """The axioms that may fire on the data, within one anonymous step of it, two, and so on."""
        facts, present, fired = whole.facts, set[int](), set[Axiom]()
        pending = [TOP, *{symbol(role) for _, role, _ in facts.edges}]
        pending += set[int]().union(*facts.concepts.values())
        while pending:
            below: list[int] = []
            while pending:
                if (found := pending.pop()) in present:
                    continue
                present.add(found)
                for rule, axiom in self._readers.get(found, ()):
                    needs, gives = dependency(rule)
                    if present.issuperset(needs):
                        (below if isinstance(rule, nf.Exists) else pending).extend(gives)
                        if not is_definition(rule, self._vocabulary):
                            fired.add(axiom)
            yield fired
            pending = [found for found in below if found not in present]
