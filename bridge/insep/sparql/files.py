"""The queries that a caller names: texts, files and folders."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeAlias

from insep.io.text import read_text
from insep.sparql.text import MAX_BYTES, QueryError

_One: TypeAlias = str | os.PathLike[str]
Queries: TypeAlias = _One | Iterable[_One]
"""A string is SPARQL and is never opened. A path object is a file, or a folder of them."""

SUFFIXES = (".rq", ".sparql")


class QueryText(NamedTuple):
    source: str
    """What messages call it."""
    text: str


def read_queries(given: Queries) -> list[QueryText]:
    """In the order given. A file that is named twice counts once."""
    items = [given] if isinstance(given, str | os.PathLike) else list(given)
    several_texts = sum(isinstance(item, str) for item in items) > 1
    found = {}
    for number, item in enumerate(items, start=1):
        if isinstance(item, str):
            found[f"<query {number}>" if several_texts else "<query>"] = item
        elif isinstance(item, os.PathLike):
            found |= {os.fspath(path): read_text(path, limit=MAX_BYTES) for path in files_in(item)}
        else:
            raise QueryError(f"a query is SPARQL text or a Path, but got {item!r}")
    return [QueryText(*each) for each in found.items()]


def files_in(path: os.PathLike[str]) -> list[Path]:
    """The file itself, or the queries in a folder and below it, by name."""
    if not os.path.isdir(path):
        return [Path(path)]
    if files := sorted(_walk(path), key=lambda file: file.parts):
        return files
    raise QueryError(f"{os.fspath(path)}: this folder has no {' or '.join(SUFFIXES)} file")


def _walk(top: os.PathLike[str]) -> Iterator[Path]:
    """Hidden files are left out, such as the `._a.rq` that macOS puts beside `a.rq`."""

    def refuse(error: OSError) -> None:
        raise QueryError(f"{error.filename}: cannot be read: {error.strerror}")

    for folder, below, names in os.walk(top, onerror=refuse):
        below[:] = [name for name in below if not name.startswith(".")]
        for name in names:
            if name.lower().endswith(SUFFIXES) and not name.startswith("."):
                yield Path(folder, name)
