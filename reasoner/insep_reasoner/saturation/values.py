"""Whether one element can have the data values that its type asks for.

Queries never see data values, so all that they can change is whether a structure is a model.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cache
from itertools import chain, combinations

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import DataInclusion, DatatypeAlias, Values
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.saturation.datatypes import (
    Value,
    any_of,
    contains,
    is_empty,
    is_roomy,
    same,
    samples,
    value_of,
)

_Given = tuple[str, Value]


class ValueBox:
    def __init__(
        self,
        rules: Iterable[Values],
        inclusions: Iterable[DataInclusion],
        aliases: Iterable[DatatypeAlias],
    ) -> None:
        self._aliases = {alias.datatype: alias.range for alias in aliases}
        self._sups: dict[str, list[str]] = defaultdict(list)
        for sub, sup in inclusions:
            self._sups[sub].append(sup)
        self._limits: dict[str, list[Values]] = defaultdict(list)
        self._demands: dict[int, list[Values]] = defaultdict(list)
        self.concepts: set[int] = set()
        """The premises that bear on `satisfiable`."""
        self._above = cache(self._super_properties)
        self._outcomes: dict[frozenset[int], bool | None] = {}
        distinct = dict.fromkeys(rules)
        for rule in distinct:
            if rule.at_most:
                self._limits[rule.property].append(rule)
                self.concepts.add(rule.premise)
        for rule in distinct:
            if not rule.at_most:
                self.demand(rule)

    def demand(self, rule: Values) -> None:
        if rule.range != ex.LITERAL or self._limits_on(rule.property):
            self._demands[rule.premise].append(rule)
            self.concepts.add(rule.premise)

    def always_admits(self, name: str, literal: ex.Literal) -> bool:
        """Whether no element could have trouble with this value, so that it need not be kept."""
        limits = self._limits_on(name)
        value = value_of(literal) if limits else None
        return all(value and contains(x.range, value, self._aliases) is False for x in limits)

    def has_only_ranges(self) -> bool:
        """If so, two concepts that are each satisfiable are so together."""
        limits = [limit for found in self._limits.values() for limit in found]
        ranges = [rule.range for rule in (*limits, *chain(*self._demands.values()))]
        return all((limit.premise, limit.number) == (TOP, 0) for limit in limits) and (
            not any(limit.shared_with for limit in limits) or all(map(is_roomy, ranges))
        )

    def satisfiable(self, concepts: Set[int]) -> bool | None:
        present = frozenset(self.concepts & concepts)
        if present not in self._outcomes:
            self._outcomes[present] = self._decide(present | {TOP})
        return self._outcomes[present]

    def _decide(self, present: frozenset[int]) -> bool | None:
        demands = [rule for concept in sorted(present) for rule in self._demands.get(concept, ())]
        names = dict.fromkeys(rule.property for rule in demands)
        found = (limit for name in names for limit in self._limits_on(name))
        limits = [limit for limit in dict.fromkeys(found) if limit.premise in present]
        given = [(rule.property, value) for rule in demands if (value := _only_value(rule))]
        if any(self._exceeded(limit, given) for limit in limits):
            return False
        if any(self._impossible(demand, limits) for demand in demands):
            return False
        # Narrow demands first: a later, wider one is then often met already.
        for rule in sorted(demands, key=lambda rule: rule.range == ex.LITERAL):
            if not self._supply(rule, given, limits):
                return None
        return all(self._respected(limit, given) for limit in limits) or None

    def _supply(self, demand: Values, given: list[_Given], limits: Sequence[Values]) -> bool:
        """Add values to `given` until the demand is met."""
        relevant = [limit for limit in limits if limit.property in self._above(demand.property)]
        ranges = [demand.range, *(limit.range for limit in relevant)]
        candidates = [value for _, value in given]
        candidates += (value for values in ranges for value in samples(values, self._aliases))
        chosen: list[Value] = []
        for value in candidates:
            trial = [*given, (demand.property, value)]
            if (
                contains(demand.range, value, self._aliases)
                and all(same(value, other) is False for other in chosen)
                and all(self._respected(limit, trial) for limit in relevant)
            ):
                given[:] = trial
                chosen.append(value)
                if len(chosen) == demand.number:
                    return True
        return False

    def _counted(self, limit: Values, given: Sequence[_Given]) -> dict[Value, bool | None]:
        """The values that may count against the limit, each with whether it surely does."""

        def values_of(name: str) -> list[Value]:
            return [value for sub, value in given if name in self._above(sub)]

        counted = {v: contains(limit.range, v, self._aliases) for v in values_of(limit.property)}
        if limit.shared_with:
            others = values_of(limit.shared_with)
            counted = {v: any_of(same(v, other) for other in others) for v in counted}
        return {value: surely for value, surely in counted.items() if surely is not False}

    def _respected(self, limit: Values, given: Sequence[_Given]) -> bool:
        return len(self._counted(limit, given)) <= limit.number

    def _exceeded(self, limit: Values, given: Sequence[_Given]) -> bool:
        counted = [value for value, surely in self._counted(limit, given).items() if surely]
        pairs = combinations(counted, 2)
        return len(counted) > limit.number and all(same(*pair) is False for pair in pairs)

    def _impossible(self, demand: Values, limits: Iterable[Values]) -> bool:
        """Whether every value that could meet the demand counts against a lower limit."""
        above = self._above(demand.property)
        relevant = [x for x in limits if x.property in above and x.shared_with in (None, *above)]
        allowed = [demand.range, *(ex.DataComplementOf(x.range) for x in relevant if not x.number)]
        return is_empty(allowed, self._aliases) or any(
            is_empty([*allowed, ex.DataComplementOf(limit.range)], self._aliases)
            for limit in relevant
            if demand.number > limit.number
        )

    def _limits_on(self, name: str) -> list[Values]:
        return [limit for sup in self._above(name) for limit in self._limits.get(sup, ())]

    def _super_properties(self, name: str) -> dict[str, None]:
        return reach([name], lambda sub: self._sups.get(sub, ()))


def _only_value(demand: Values) -> Value | None:
    match demand.range:
        case ex.DataOneOf((literal,)):
            return value_of(literal)
    return None
