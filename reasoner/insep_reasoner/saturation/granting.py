"""Structures that are models of one knowledge base, granted that another is consistent.

It can be unknown whether there are the data values that an element needs, such as a string that is
an `xsd:gMonth`. If the other's lower bound needs such values too, each of its models has them.
"""

from __future__ import annotations

from collections.abc import Iterator

from insep_reasoner.axioms.stand_ins import UNDECIDED
from insep_reasoner.normal_form.rules import Values
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.values import Problem


def models_granting(bounds: Bounds, other: Bounds) -> Iterator[Materialisation]:
    """Those that `Bounds.models` leaves out."""
    if bounds.exact or other.exact or not (granted := _open_problems(other.lower)):
        return

    def is_granted(problem: Problem) -> bool:
        is_guard = any(isinstance(part, Values) and part.range == UNDECIDED for part in problem)
        return not is_guard and any(problem <= each for each in granted)

    for model in bounds.candidates():
        if not model.consistent or not model.violations:
            continue
        others = model.saturator.violations_beside_values.of_individual
        if not any(map(others, model.individuals)) and all(map(is_granted, _open_problems(model))):
            yield model


def _open_problems(structure: Materialisation) -> set[Problem]:
    values = structure.theory.values
    if not values.concepts:
        return set()
    nodes = {place.node for place in (*structure.individuals, *structure.parents)}
    return set[Problem]().union(*(values.open_problems(node.type) for node in nodes))
