"""Replaces names in axioms and expressions, each only where it is used as its own kind."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import is_dataclass
from typing import Any

from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.signature import KIND_OF_SORT, Kind, Name


def renamed(part: Any, rename: Callable[[Name], str], kind: Kind | None = "class") -> Any:
    """`kind` is that of `part` if it is a bare IRI."""
    if isinstance(part, str):
        return rename(Name(part, kind)) if kind else part
    if isinstance(part, tuple):
        return tuple(renamed(operand, rename, kind) for operand in part)
    if not is_dataclass(part):
        return part
    construct: type = type(part)
    fields = fields_of(construct)
    return construct(
        *(renamed(getattr(part, f.name), rename, KIND_OF_SORT.get(f.sort)) for f in fields)
    )
