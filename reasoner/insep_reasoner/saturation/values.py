"""Whether one element can have the data values that its type asks for.

Queries never see data values, so all that they can change is whether a structure is a model.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence, Set
from functools import cache
from itertools import chain, product

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.datatypes.ranges import DatatypeMap, Datum, any_of, fewest, same
from insep_reasoner.fixpoint import reach
from insep_reasoner.normal_form.rules import DataInclusion, DatatypeAlias, Rule, Values
from insep_reasoner.normal_form.vocabulary import TOP

Problem = frozenset[Hashable]
"""Demands and limits, which limit counts which demand, and the definitions of their datatypes.

It means the same in every theory, and values that meet it meet each subset of it.
"""
_Given = tuple[str, Datum]
_MAX_SUPPLIED = 300
"""The most values that a model gives an element for one minimum cardinality."""


class ValueBox:
    def __init__(
        self,
        rules: Iterable[Values],
        inclusions: Iterable[DataInclusion],
        aliases: Iterable[DatatypeAlias],
    ) -> None:
        self._datatypes = DatatypeMap(aliases)
        self._most = cache(self._datatypes.most)
        self._sups: dict[str, list[str]] = defaultdict(list)
        for sub, sup in inclusions:
            self._sups[sub].append(sup)
        self._limits: dict[str, list[Values]] = defaultdict(list)
        self._demands: dict[int, list[Values]] = defaultdict(list)
        self.concepts: set[int] = set()
        """The premises that bear on `satisfiable`."""
        self._above = cache(self._super_properties)
        self._problems = cache(self._open_problems)
        self._doubted: set[str] = set()
        self._outcomes: dict[frozenset[int], bool | None] = {}
        self._open: dict[frozenset[int], list[Values]] = {}
        distinct = dict.fromkeys(rules)
        for rule in distinct:
            if rule.at_most:
                self._limits[rule.property].append(rule)
                self.concepts.add(rule.premise)
        for rule in distinct:
            if not rule.at_most:
                self.demand(rule)

    def demand(self, rule: Values) -> None:
        is_free = rule.range == ex.LITERAL and ex.LITERAL not in self._datatypes.illegal
        if not is_free or self._limits_on(rule.property):
            self._demands[rule.premise].append(rule)
            self.concepts.add(rule.premise)

    def always_admits(self, name: str, literal: ex.Literal) -> bool:
        """Whether no element could have trouble with this value, so that it need not be kept."""
        limits = self._limits_on(name)
        if not limits:
            return True
        value = self._datatypes.value_of(literal)
        return all(self._datatypes.contains(limit.range, value) is False for limit in limits)

    def is_illegal(self, rule: Rule) -> bool:
        """Whether it is a datatype definition that OWL 2 DL forbids, beside the others."""
        return isinstance(rule, DatatypeAlias) and rule.datatype in self._datatypes.illegal

    def doubt(self, changed: Iterable[Rule]) -> None:
        """Before any question: claim no value for a datatype whose illegal definitions are among
        these rules. Two versions that define it differently may differ in whether it has one."""
        aliases = (rule for rule in changed if isinstance(rule, DatatypeAlias))
        self._doubted.update(rule.datatype for rule in aliases if self.is_illegal(rule))

    def left_open_by(self, rule: Rule) -> set[int]:
        """The premises whose demands an illegal definition may make undecidable."""
        if not self.is_illegal(rule):
            return set()
        return {
            premise
            for premise, demands in self._demands.items()
            for demand in demands
            for other in (demand, *self._limits_on(demand.property))
            if rule[0] in self._datatypes.illegal_in(other.range)
        }

    def has_only_ranges(self) -> bool:
        """If so, two concepts that are each satisfiable are so together."""
        limits = [limit for found in self._limits.values() for limit in found]
        ranges = [rule.range for rule in (*limits, *chain(*self._demands.values()))]
        return all((limit.premise, limit.number) == (TOP, 0) for limit in limits) and (
            not any(limit.shared_with for limit in limits)
            or all(map(self._datatypes.is_roomy, ranges))
        )

    def satisfiable(self, concepts: Set[int]) -> bool | None:
        present = frozenset(self.concepts & concepts)
        if present not in self._outcomes:
            self._outcomes[present] = self._decide(present)
        return self._outcomes[present]

    def unmet(self, concepts: Set[int]) -> set[int]:
        """The premises to blame if the concepts are not known to be satisfiable."""
        if self.satisfiable(concepts):
            return set()
        present = frozenset(self.concepts & concepts)
        blamed = {rule.premise for rule in self._open.get(present, ())} or set(present)
        return blamed - {TOP} or {TOP}

    def open_problems(self, concepts: Set[int]) -> frozenset[Problem]:
        """The independent parts of what the concepts ask for that are not known to be met."""
        if self.satisfiable(concepts):
            return frozenset()
        return self._problems(frozenset(self.concepts & concepts))

    def _open_problems(self, present: frozenset[int]) -> frozenset[Problem]:
        demands, limits = self._rules_at(present)
        linked: dict[Values, list[Values]] = {rule: [] for rule in (*demands, *limits)}
        for demand, limit in product(demands, limits):
            if any(self._counts(limit, demand)):
                linked[demand].append(limit)
                linked[limit].append(demand)
        parts = {frozenset(reach([demand], linked.__getitem__)) for demand in demands}
        split = (
            [[rule for rule in rules if rule in part] for rules in (demands, limits)]
            for part in parts
        )
        return frozenset(self._problem(*part) for part in split if not self._solve(*part)[0])

    def _problem(self, demands: Sequence[Values], limits: Sequence[Values]) -> Problem:
        stated = {rule: rule._replace(premise=TOP) for rule in (*demands, *limits)}
        found: set[Hashable] = set(stated.values())
        found.update(*(self._datatypes.definitions_behind(rule.range) for rule in stated))
        for demand, limit in product(demands, limits):
            if any(counts := self._counts(limit, demand)):
                found.add((stated[demand], stated[limit], counts))
        return frozenset(found)

    def _counts(self, limit: Values, demand: Values) -> tuple[bool, bool]:
        above = self._above(demand.property)
        return limit.property in above, limit.shared_with in above

    def _rules_at(self, present: frozenset[int]) -> tuple[list[Values], list[Values]]:
        premises = present | {TOP}
        demands = [rule for concept in sorted(premises) for rule in self._demands.get(concept, ())]
        names = dict.fromkeys(rule.property for rule in demands)
        found = (limit for name in names for limit in self._limits_on(name))
        return demands, [limit for limit in dict.fromkeys(found) if limit.premise in premises]

    def _decide(self, present: frozenset[int]) -> bool | None:
        demands, limits = self._rules_at(present)
        outcome, failed = self._solve(demands, limits)
        if failed is not None:
            doubted = self._above(failed.property).keys()
            self._open[present] = [
                rule for rule in (*demands, *limits) if doubted & self._above(rule.property).keys()
            ]
        return outcome

    def _solve(
        self, demands: Sequence[Values], limits: Sequence[Values]
    ) -> tuple[bool | None, Values | None]:
        """Whether there are such values; and if that stays open, the rule that was not met."""
        given = [(rule.property, value) for rule in demands if (value := self._only_value(rule))]
        if any(self._exceeded(limit, given) for limit in limits):
            return False, None
        if any(self._impossible(demand, limits) for demand in demands):
            return False, None
        # Narrow demands first: a later, wider one is then often met already.
        demands = sorted(demands, key=lambda rule: rule.range == ex.LITERAL)
        failed = next((rule for rule in demands if not self._supply(rule, given, limits)), None)
        failed = failed or next((x for x in limits if not self._respected(x, given)), None)
        if failed is None and self._doubted:
            uses = self._datatypes.illegal_in
            failed = next(
                (r for r in (*demands, *limits) if self._doubted & set(uses(r.range))), None
            )
        return True if failed is None else None, failed

    def _supply(self, demand: Values, given: list[_Given], limits: Sequence[Values]) -> bool:
        """Add values to `given` until the demand is met."""
        relevant = [limit for limit in limits if limit.property in self._above(demand.property)]
        if demand.number == 1 and self._only_value(demand):
            return True
        if demand.number > _MAX_SUPPLIED:
            return False
        samples = self._datatypes.samples(
            demand.range, [limit.range for limit in relevant], demand.number + len(given)
        )
        chosen: list[Datum] = []
        for value in chain([value for _, value in given], samples):
            trial = [*given, (demand.property, value)]
            if (
                self._datatypes.contains(demand.range, value)
                and all(same(value, other) is False for other in chosen)
                and all(self._respected(limit, trial) for limit in relevant)
            ):
                given[:] = trial
                chosen.append(value)
                if len(chosen) == demand.number:
                    return True
        return False

    def _counted(self, limit: Values, given: Sequence[_Given]) -> dict[Datum, bool | None]:
        """The values that may count against the limit, each with whether it surely does."""

        def values_of(name: str) -> list[Datum]:
            return [value for sub, value in given if name in self._above(sub)]

        counted = {v: self._datatypes.contains(limit.range, v) for v in values_of(limit.property)}
        if limit.shared_with:
            others = values_of(limit.shared_with)
            counted = {v: any_of(same(v, other) for other in others) for v in counted}
        return {value: surely for value, surely in counted.items() if surely is not False}

    def _respected(self, limit: Values, given: Sequence[_Given]) -> bool:
        return len(self._counted(limit, given)) <= limit.number

    def _exceeded(self, limit: Values, given: Sequence[_Given]) -> bool:
        counted = [value for value, surely in self._counted(limit, given).items() if surely]
        return fewest(counted) > limit.number

    def _impossible(self, demand: Values, limits: Iterable[Values]) -> bool:
        """Whether too few values could meet the demand without exceeding a limit."""
        above = self._above(demand.property)
        relevant = [x for x in limits if x.property in above and x.shared_with in (None, *above)]
        allowed = [demand.range, *(ex.DataComplementOf(x.range) for x in relevant if not x.number)]
        return self._most(tuple(allowed)) < demand.number or any(
            self._most((*allowed, ex.DataComplementOf(limit.range))) < demand.number - limit.number
            for limit in relevant
            if demand.number > limit.number > 0
        )

    def _only_value(self, demand: Values) -> Datum | None:
        match demand.range:
            case ex.DataOneOf((literal,)):
                return self._datatypes.value_of(literal)
            case values if self._most((values,)) == 1:
                samples = self._datatypes.samples(values, (), 1)
                return next((v for v in samples if self._datatypes.contains(values, v)), None)
        return None

    def _limits_on(self, name: str) -> list[Values]:
        return [limit for sup in self._above(name) for limit in self._limits.get(sup, ())]

    def _super_properties(self, name: str) -> dict[str, None]:
        return reach([name], lambda sub: self._sups.get(sub, ()))
