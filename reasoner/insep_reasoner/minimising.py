"""Minimal subsets under a monotone test."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

T = TypeVar("T")

_FEW = 4


def minimal_subset(items: Sequence[T], suffices: Callable[[list[T]], bool]) -> list[T]:
    """A sublist that suffices and from which no item can go; earlier items go first.

    `items` must suffice. Whole blocks are tried before their halves, so keeping k of n items
    takes O(k log n) tests.
    """
    kept: list[T] = []
    blocks = [(0, len(items))] if items else []
    while blocks:
        start, end = blocks.pop()
        if suffices([*kept, *items[end:]]):
            continue
        if end - start == 1:
            kept.append(items[start])
        elif end - start <= _FEW:
            blocks.extend((at, at + 1) for at in reversed(range(start, end)))
        else:
            middle = (start + end) // 2
            blocks += [(middle, end), (start, middle)]
    return kept
