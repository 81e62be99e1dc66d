"""Proves something of small data by going through the cases that some axioms leave open.

A *split* is a list of additions to the data, one of which holds in each model: the options of a
union, the pairs of neighbours that a maximum cardinality may make equal, or a rule's head and the
equalities that escape it. A split with one case gives an anonymous element a blank node, so that
its own cases can be told apart.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.counting import counts
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.nodes import Place
from insep_reasoner.saturation.rule_cases import guarded_rules, rule_cases
from insep_reasoner.saturation.unfolding import Individual

MAX_SPLITS = 100
_MAX_DEPTH = 12

Split = tuple[Axiom, list[Facts]]


class Splitter:
    """Splits on these of the reasoner's axioms, the earlier ones first."""

    def __init__(self, reasoner: Reasoner, axioms: Iterable[Axiom]) -> None:
        self._reasoner, theory = reasoner, reasoner.theory
        self._open: dict[int, tuple[int, Axiom, nf.Either | nf.AtMost]] = {}
        self._rules = []
        for axiom in axioms:
            self._rules += [(axiom, rule) for rule in guarded_rules(axiom)]
            for rule in theory.normaliser.rules(axiom):
                if (isinstance(rule, nf.Either) and rule.options) or isinstance(rule, nf.AtMost):
                    self._open.setdefault(theory.mark(rule), (len(self._open), axiom, rule))

    def proof(
        self, facts: Facts, holds: Callable[[Materialisation], object], allowed: int = MAX_SPLITS
    ) -> list[Axiom] | None:
        """The axioms split on, if each case clashes or passes the test within `allowed` splits."""
        used: dict[Axiom, None] = {}
        pending = [(facts, 0)]
        while pending:
            case, depth = pending.pop()
            side = Materialisation(self._reasoner.plain, case)
            if side.consistent and not holds(side):
                split = next(self._splits(side, case), None) if depth < _MAX_DEPTH else None
                allowed -= 1
                if split is None or allowed < 0:
                    return None
                used[split[0]] = None
                pending += ((joined(case, more), depth + 1) for more in reversed(split[1]))
        return list(used)

    def _splits(self, side: Materialisation, facts: Facts) -> Iterator[Split]:
        for axiom, rule in self._rules:
            yield from ((axiom, cases) for cases in rule_cases(rule, side, facts))
        violations = side.saturator.violations
        marks = {one: violations.of_individual(one) for one in side.individuals}
        for mark in sorted(self._open.keys() & side.violations, key=lambda m: self._open[m][0]):
            _, axiom, broken = self._open[mark]
            at_fault = [one for one in side.individuals if mark in marks[one]]
            yield from ((axiom, cases) for one in at_fault if (cases := _cases(broken, one)))
            for one in at_fault:
                for place in one.own_successors():
                    counted = isinstance(broken, nf.AtMost) and counts(
                        broken, place.label, place.node
                    )
                    if counted or mark in violations.anonymous[place.node]:
                        named = _with_blank_node(one, place, side)
                        if not named.concepts.keys() <= facts.concepts.keys():
                            yield axiom, [named]


def joined(first: Facts, second: Facts) -> Facts:
    concepts = dict(first.concepts)
    for name, more in second.concepts.items():
        concepts[name] = [*concepts.get(name, ()), *more]
    edges, values = first.edges + second.edges, first.values + second.values
    return Facts(concepts, edges, values, first.same + second.same, first.different)


def _cases(rule: nf.Either | nf.AtMost, one: Individual) -> list[Facts]:
    """Empty if the rule holds at the individual, as far as other individuals go."""
    node = one.node
    if rule.premise not in node.type:
        return []
    if isinstance(rule, nf.Either):
        unmet = node.type.isdisjoint(rule.options)
        return [Facts({one.names[0]: [option]}) for option in rule.options if unmet]
    around = [(one, node.loop), *one.neighbours.items()]
    hits = [other.names[0] for other, label in around if counts(rule, label, other.node)]
    pairs = combinations(hits[: rule.number + 1], 2) if len(hits) > rule.number else ()
    return [Facts({name: [] for name in pair}, same=[pair]) for pair in pairs]


def _with_blank_node(one: Individual, place: Place, side: Materialisation) -> Facts:
    parent = one.names[0]
    blank = f"_: ({parent} {place.label} {place.node.filler})"
    edges = [(parent, role, blank) for role in side.theory.roles.reduced(place.label)]
    return Facts({parent: [], blank: sorted(place.node.type)}, edges)
