"""Data cannot say that a value is in a range, but it can give a sample of the range."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from insep_reasoner.axioms.stand_ins import group_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Bounds

_MAX_SAMPLES = 64


def samples_beside(value_class: object, comparison: Comparison) -> list[int]:
    """The visible classes for the values of the same properties."""
    key, group = comparison.right.theory.vocabulary.key, group_of(value_class)
    return sorted(c for c in comparison.view.classes if group_of(key(c)) == group)[-_MAX_SAMPLES:]


def with_values(facts: Facts, comparison: Comparison) -> Iterator[Facts]:
    """Nothing if no individual needs a sample; else each sample that fits is used once."""
    key, visible = comparison.right.theory.vocabulary.key, comparison.view.classes
    fitting = {}
    for name, concepts in facts.concepts.items():
        if ranges := [c for c in concepts if c not in visible and group_of(key(c)) is not None]:
            samples = samples_beside(key(ranges[0]), comparison)
            lower = Bounds(comparison.right, Facts({f"_: {s}": [s] for s in samples})).lower
            types = {s: lower.by_name[f"_: {s}"].node.type for s in samples if lower.consistent}
            fitting[name] = [s for s in types if all(each in types[s] for each in ranges)]
    for turn in range(max(map(len, fitting.values()), default=0) * all(fitting.values())):
        chosen = {n: [*facts.concepts[n], found[turn % len(found)]] for n, found in fitting.items()}
        yield replace(facts, concepts=facts.concepts | chosen)
