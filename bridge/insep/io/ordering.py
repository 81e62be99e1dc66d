"""The canonical order, which makes results independent of syntax and of the order in a file."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain, groupby
from operator import attrgetter
from typing import Any, TypeVar

from insep_reasoner.axioms import model
from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget

_Operand = TypeVar("_Operand")
_AFTER_NAMES = "\x7f"


def sorted_operands(operands: Iterable[_Operand]) -> tuple[_Operand, ...]:
    """The distinct operands: names first, then expressions by their text."""
    names: set[Any] = set()
    others = []
    for operand in operands:
        if type(operand) is str:
            names.add(operand)
        else:
            others.append(operand)
    if len(others) > 1:
        others = [other for _, other in sorted({render(o): o for o in others}.items())]
    return (*sorted(names), *others)


def sorted_axioms(axioms: Iterable[model.Axiom], budget: Budget) -> list[model.Axiom]:
    """The axioms by kind, then field by field."""
    by_kind: dict[type, list[model.Axiom]] = defaultdict(list)
    for axiom in axioms:
        by_kind[type(axiom)].append(axiom)
    ordered = []
    for kind in model.Axiom.__args__:
        ordered += _sorted_kind(by_kind[kind], kind, budget)
    return ordered


def merged_axioms(runs: Iterable[Sequence[model.Axiom]], budget: Budget) -> list[model.Axiom]:
    """The union of sorted runs. A kind that only one run has, as with data, is not sorted again."""
    by_kind: dict[type, list[list[model.Axiom]]] = defaultdict(list)
    for run in runs:
        for kind, group in groupby(run, type):
            by_kind[kind].append(list(group))
    ordered = []
    for kind in model.Axiom.__args__:
        groups = by_kind[kind]
        ordered += groups[0] if len(groups) == 1 else _sorted_kind([*chain(*groups)], kind, budget)
    return ordered


def _sorted_kind(group: list[model.Axiom], kind: type, budget: Budget) -> list[model.Axiom]:
    # One stable pass a field compares plain strings, which is faster than comparing tuples.
    for field in reversed(fields_of(kind)):
        keys = [
            value if type(value) is str else _key(value, budget)
            for value in map(attrgetter(field.name), group)
        ]
        group = [group[i] for i in sorted(range(len(group)), key=keys.__getitem__)]
        budget.check()
    return group


def _key(value: Any, budget: Budget) -> str:
    """Flat text that differs between values of one field; cheaper than `render`."""
    budget.tick()
    parts = value if type(value) is tuple else [getattr(value, name) for name in value.__slots__]
    texts = [
        part if type(part) is str else str(part) if type(part) is int else _key(part, budget)
        for part in parts
    ]
    return f"{_AFTER_NAMES}{type(value).__name__} {' '.join(texts)})"
