"""Asserted values that two sides cannot disagree on, so that they need no element of their own.

If neither side can equate individuals, and both have the same inclusions between data properties,
then a value that both assert alike gets the same properties on both. It could get more by being
merged with another value, so there must be none to merge with. All that is left is what its
subject derives from it, which depends only on the ranges that hold it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Mapping, Sequence

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.data_use import Linking, data_properties_of
from insep_reasoner.axioms.expressions import Literal
from insep_reasoner.axioms.ontology import Ontology, missing_from
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.constructs import is_plain
from insep_reasoner.normal_form.facts import needs_rules
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.reduction.value_classes import ValueClasses

_Assertion = owl.DataPropertyAssertion


def is_bystander(
    sides: Sequence[Ontology],
    about: Sequence[Sequence[owl.Axiom]],
    values: Mapping[str, ValueClasses],
    value_of: Callable[[Literal], Hashable],
    budget: Budget,
) -> Callable[[_Assertion], bool]:
    """`about` has each side's axioms that use the data properties in `values`."""
    asserted = [axiom for axiom in about[0] if type(axiom) is _Assertion]
    if len(sides) != 2 or not asserted or any(_may_equate(side, budget) for side in sides):
        return lambda _: False
    edits = [*missing_from(about[0], about[1]), *missing_from(about[1], about[0])]
    excluded = {
        values[name].group
        for a in edits
        if isinstance(a, Linking)
        for name in data_properties_of(a)
    }
    for group in values.values():
        if group.usage.separates or (group.usage.merges and group.usage.demanded):
            excluded.add(group.group)
    changed = [axiom for axiom in edits if type(axiom) is _Assertion]
    merging = [a for a in (*asserted, *changed) if values[a.property].usage.merges]
    counts = Counter((a.source, values[a.property].group) for a in merging)
    changed += (a for a in merging if counts[a.source, values[a.property].group] > 1)
    watched = {(values[a.property].group, value_of(a.value)) for a in changed}
    watched_groups = {group for group, _ in watched}

    def test(assertion: _Assertion) -> bool:
        group = values[assertion.property].group
        return group not in excluded and (
            group not in watched_groups or (group, value_of(assertion.value)) not in watched
        )

    return test


def _may_equate(ontology: Ontology, budget: Budget) -> bool:
    normaliser = Normaliser()
    for axiom in ontology.axioms:
        budget.tick()
        if type(axiom) is owl.SameIndividual:
            return True
        is_simple = type(axiom) is _Assertion or not needs_rules(axiom) or is_plain(axiom)
        if not is_simple and any(map(_equates, normaliser.rules(axiom))):
            return True
    return False


def _equates(rule: nf.Rule) -> bool:
    """An axiom with no translation might, too."""
    if isinstance(rule, nf.Either):
        return not rule.options
    return isinstance(rule, nf.AtMost | nf.Nominal | nf.SafeRule)
