"""Loads ontologies from files, with their imports."""

from __future__ import annotations

import os
from collections.abc import Sequence
from typing import Any, TypeAlias

from insep.io import functional
from insep.io.document import Document, merge
from insep.io.text import read_text
from insep_reasoner.budget import Budget

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = PathLike | Document | Sequence[Any] | Any
"""A path, a `Document`, a JPype `OWLOntology`, or a list of these."""


def load(
    source: Source,
    *,
    catalog: PathLike | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    annotations: bool = False,
    budget: Budget | None = None,
) -> Document:
    """Read `source` and its imports into one document."""
    return load_sides(
        [source],
        catalogs=[catalog],
        ignore_imports=ignore_imports,
        fetch_imports=fetch_imports,
        annotations=annotations,
        budget=budget,
    )[0]


def load_sides(
    sides: Sequence[Source],
    *,
    catalogs: Sequence[PathLike | None] | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    annotations: bool = False,
    budget: Budget | None = None,
) -> list[Document]:
    """`load` for several sources at once; `catalogs` has one entry for each."""

    def read(part: Any) -> Document:
        if isinstance(part, Document):
            return part
        return functional.parse(read_text(part), os.fspath(part), budget=budget)

    lists = [side if isinstance(side, list | tuple) else [side] for side in sides]
    return [merge([read(part) for part in side]) for side in lists]
