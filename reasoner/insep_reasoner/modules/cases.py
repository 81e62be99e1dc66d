"""A probe whose own individual is in a union of classes, taken case by case.

Claim: left entails right on the probe.

Preconditions: left entails the union there, and entails right on the probe with each case added.

Argument: an answer of right is one in each case, so left gives it in each case.
"""

from __future__ import annotations

from typing import NamedTuple

from insep_reasoner.games.named import has_distinct_names, name_of, named
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation


class Union(NamedTuple):
    name: str
    premise: int
    """The same concept stands for the union in every theory that has it."""
    cases: list[Facts]

    def holds_in(self, left: Materialisation) -> bool:
        return self.premise in left.by_name[self.name].node.type


def open_union(side: Bounds) -> Union | None:
    """The one with the most specific cases, as those say most."""
    theory, facts = side.theory, side.facts
    found = [
        (min(map(theory.specificity, options)), name_of(one), premise)
        for one in (named(side.lower) if has_distinct_names(side.lower) else ())
        for premise in side.reasoner.plain.violations.in_type(one.node)
        if (options := theory.either.get(premise)) and name_of(one) in facts.concepts
        if all(isinstance(theory.vocabulary.key(option), str) for option in options)
    ]
    if not found:
        return None
    _, name, premise = max(found)
    cases = ({name: [*facts.concepts[name], option]} for option in theory.either[premise])
    return Union(name, premise, [Facts(facts.concepts | case, facts.edges) for case in cases])
