"""Files of renames: SSSOM tables, or two columns."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from insep.io.text import read_text
from insep.terms.files import MAX_BYTES, MAX_TERM_LENGTH
from insep.terms.prefixes import local_name
from insep_reasoner.errors import InsepError

# The local names of the predicates that let one term stand for another.
_SAME = frozenset(
    {"exactMatch", "equivalentClass", "equivalentProperty", "sameAs"}
    | {"IAO_0100001", "0100001", "isReplacedBy"}
)
_HEADINGS = {("old", "new"), ("old iri", "new iri"), ("from", "to")}
_LINE_END = re.compile(r"\r\n?|\n")
_BINDING = re.compile(r"""#\s+["']?([\w.-]+)["']?:\s+["']?(\w+:[^\s"']+)["']?\s*""")
_SETTING = re.compile(r"# ?\w+:")


class RenameError(InsepError):
    """A rename, or a file of them, cannot be used."""


class Rename(NamedTuple):
    old: str
    new: str | None
    """None if `old` is the whole of `OLD=NEW`."""
    place: str = ""
    """`file:line: `, ready to start a message; empty if it was given directly."""


@dataclass(frozen=True)
class RenameFile:
    """A file that has been read already."""

    name: str
    text: str


def read_renames(file: os.PathLike[str] | RenameFile, warnings: list[str]) -> list[Rename]:
    if not isinstance(file, RenameFile):
        file = RenameFile(os.fspath(file), read_text(file, limit=MAX_BYTES))
    lines = _LINE_END.split(file.text)
    rows = list(_rows(lines, file.name))
    heading = [cell.lower() for cell in rows[0][1]] if rows else []
    if "subject_id" in heading:
        renames = _mappings(heading, rows, _curie_map(lines), warnings)
    elif tuple(heading[:2]) in _HEADINGS:
        renames = [_pair(place, cells[:2]) for place, cells in rows[1:]]
    else:
        renames = [_pair(*row) for row in rows]
    if not renames:
        raise RenameError(f"{file.name}: there is no rename in this file")
    return renames


def _rows(lines: list[str], name: str) -> Iterator[tuple[str, list[str]]]:
    """The first row shows what separates the columns."""
    separator = None
    for number, line in enumerate(lines, start=1):
        place, line = f"{name}:{number}: ", line.lstrip("\ufeff")
        if len(line) > MAX_TERM_LENGTH:
            raise RenameError(f"{place}a line may have at most {MAX_TERM_LENGTH:,} characters")
        if not line.strip(" \t,;") or line.lstrip(' "').startswith("#"):
            continue
        separator = separator or next((sign for sign in "\t,;" if sign in line), " ")
        try:
            (cells,) = csv.reader([line.strip(" ")], delimiter=separator, skipinitialspace=True)
        except csv.Error as error:
            raise RenameError(f"{place}{error}") from None
        yield place, [cell.strip() for cell in cells]


def _pair(place: str, cells: list[str]) -> Rename:
    filled = list(filter(None, cells))
    if len(filled) != 2:
        raise RenameError(f"{place}expected two columns, old and new, but found {len(filled)}")
    return Rename(filled[0], filled[1], place)


def _curie_map(lines: list[str]) -> dict[str, str]:
    """From the YAML block in the comments that open a SSSOM file."""
    bindings, inside = {}, False
    for line in lines:
        line = line.lstrip("\ufeff").rstrip("\t,; ")
        if inside and not _SETTING.match(line) and (binding := _BINDING.fullmatch(line)):
            bindings[binding[1]] = binding[2]
        elif line:
            inside = line.replace(" ", "") == "#curie_map:"
    return bindings


def _mappings(
    heading: list[str],
    rows: list[tuple[str, list[str]]],
    prefixes: dict[str, str],
    warnings: list[str],
) -> list[Rename]:
    def expanded(curie: str) -> str:
        name, _, local = curie.partition(":")
        return prefixes[name] + local if name in prefixes else curie

    renames, inexact = [], []
    for place, cells in rows[1:]:
        row = dict(zip(heading, cells, strict=False))
        if not (row.get("subject_id") and row.get("object_id")):
            raise RenameError(f"{place}a mapping needs a subject_id and an object_id")
        predicate = local_name(row.get("predicate_id", "exactMatch"))
        if predicate in _SAME and not row.get("predicate_modifier"):
            renames.append(Rename(expanded(row["subject_id"]), expanded(row["object_id"]), place))
        else:
            inexact.append(place)
    if inexact:
        more = f"; so are {len(inexact) - 1:,} more" * (len(inexact) > 1)
        warnings.append(f"{inexact[0]}this mapping is no exact match, and is left out{more}")
    return renames
