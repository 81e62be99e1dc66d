"""The sort of each field of a construct, read from its annotations, for generic traversals."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple


class Field(NamedTuple):
    name: str
    sort: str
    """The name of the field's type, or of its elements' type: `ClassExpression`, `int`, ..."""
    many: bool


@cache
def fields_of(construct: type) -> tuple[Field, ...]:
    found = []
    for name, annotation in construct.__annotations__.items():
        sort = annotation.removeprefix("tuple[").removesuffix(", ...]")
        found.append(Field(name, sort, many=sort != annotation))
    return tuple(found)
