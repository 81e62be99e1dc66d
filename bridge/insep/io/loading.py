"""Loads ontologies from files and Java objects, with their imports."""

from __future__ import annotations

import os
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

from insep.io import jvm, owlapi
from insep.io.collector import paused_collector
from insep.io.disk import DISK, Disk, FileOn
from insep.io.document import Document, merge
from insep.io.errors import ReadError, UnresolvedImportError
from insep.io.functional import KnownLines
from insep.io.parts import JavaPart, Part, ReadyPart, open_text, start_side
from insep.io.set_aside import refuse
from insep.io.untyped import borrowed_declarations
from insep_reasoner.budget import Budget

__all__ = ["Source", "load", "load_sides"]

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = PathLike | Document | Sequence[Any] | Any
"""A path, a `Document`, a JPype `OWLOntology`, or a list of these."""

_ADVICE = (
    "Map it to a file in catalog-v001.xml or with --catalog, allow downloads with "
    "--fetch-imports, or go on without it with --ignore-imports."
)


def load(
    source: Source,
    *,
    catalog: PathLike | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    strict: bool = False,
    annotations: bool = False,
    notes: bool = True,
    budget: Budget | None = None,
) -> Document:
    """Read `source` and its imports into one document.

    An import that cannot be found is an error, or with `ignore_imports` a warning. RDF triples
    with no meaning in OWL 2 are set aside with a warning, or with `strict` an error. Annotations
    are kept as text for `diff` to compare, or with `notes=False` may be dropped, which is faster.
    `annotations=True` saves a second reading if the document is to be the origin of a written file.
    """
    return load_sides(
        [source],
        catalogs=[catalog],
        ignore_imports=ignore_imports,
        fetch_imports=fetch_imports,
        strict=strict,
        annotations=annotations,
        notes=notes,
        budget=budget,
    )[0]


def load_sides(
    sides: Sequence[Source],
    *,
    catalogs: Sequence[PathLike | None] | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    strict: bool = False,
    annotations: bool = False,
    notes: bool = False,
    budget: Budget | None = None,
) -> list[Document]:
    """`load` for several sources at once, reading each file once. `catalogs` has one per side."""
    items = [_flattened(side) for side in sides]
    catalogs = catalogs or [None] * len(sides)
    # A pipe cannot be read a second time.
    annotations |= any(
        isinstance(item, str) and not os.path.isfile(item) for side in items for item in side
    )
    known: KnownLines | None = {} if len(sides) > 1 else None
    reader = _Reader(ignore_imports, fetch_imports, annotations, notes, budget or Budget(), known)
    try:
        with paused_collector(), jvm.explained_memory_errors():
            roots = [
                [reader.open(item, catalog) for item in side]
                for side, catalog in zip(items, catalogs, strict=True)
            ]
            disks = [_disk_of(side) for side in items]
            started = [reader.start(*side) for side in zip(roots, disks, catalogs, strict=True)]
            documents = [finish() for finish in started]
            # Twice, as a kind that one side borrows may settle a related property of the other.
            for at in [*range(len(items))] * 2:
                borrowed = borrowed_declarations(documents[at], documents)
                # A `Document` is past being read in another way.
                if borrowed and not any(isinstance(item, Document) for item in items[at]):
                    roots[at].append(ReadyPart("", None, borrowed))
                    documents[at] = reader.start(roots[at], disks[at], catalogs[at])()
    finally:
        reader.close()
    if strict:
        refuse(list(dict.fromkeys(entry for each in documents for entry in each.set_aside)))
    if annotations:
        return documents
    again = partial(
        load, ignore_imports=ignore_imports, fetch_imports=fetch_imports, annotations=True
    )
    return [
        document
        if side == [document]
        else replace(
            document,
            annotations=None,
            reread=partial(_reread, again, _anchored(side), _anchored([catalog])[0]),
        )
        for document, side, catalog in zip(documents, items, catalogs, strict=True)
    ]


def _flattened(source: Source) -> list[Any]:
    if isinstance(source, str | os.PathLike):
        return [os.fsdecode(source)]
    if isinstance(source, Document | FileOn) or owlapi.is_ontology(source):
        return [source]
    if isinstance(source, list | tuple) and source:
        return [item for part in source for item in _flattened(part)]
    given = "an empty list" if isinstance(source, list | tuple) else type(source).__name__
    raise ReadError(f"expected a path, a Document, an OWLOntology or a list of these, not {given}")


def _disk_of(side: Sequence[Any]) -> Disk:
    return next((item.disk for item in side if isinstance(item, FileOn)), DISK)


def _anchored(items: Sequence[Any]) -> list[Any]:
    """With paths that outlast a change of the working directory."""
    return [
        os.path.abspath(item) if isinstance(item, str | os.PathLike) else item for item in items
    ]


def _reread(again: Callable[..., Document], items: list[Any], catalog: str | None) -> Document:
    annotated = [
        item.reread() if isinstance(item, Document) and item.reread else item for item in items
    ]
    return again(annotated, catalog=catalog)


class _Contexts(NamedTuple):
    """Where a side finds the contexts of JSON-LD files."""

    disk: Disk
    catalog: PathLike | None


class _Reader:
    """The parts of one call, each opened once."""

    def __init__(
        self,
        ignore_imports: bool,
        fetch_imports: bool,
        annotations: bool,
        notes: bool,
        budget: Budget,
        known: KnownLines | None,
    ) -> None:
        self._ignore_imports = ignore_imports
        self._fetch_imports = fetch_imports
        self._annotations = annotations
        self._notes = notes
        self._budget = budget
        self._known = known
        self._parts: dict[object, Part] = {}

    def open(self, item: Any, catalog: PathLike | None) -> Part:
        if isinstance(item, str):
            return self._open_file(DISK, item, _Contexts(DISK, catalog))
        if isinstance(item, FileOn):
            # A file that has not changed is read once for both sides.
            disk = DISK if item.disk.is_current(item.path) else item.disk
            return self._open_file(disk, os.fspath(item.path), _Contexts(item.disk, catalog))
        if id(item) not in self._parts:
            if isinstance(item, Document):
                document = item
            else:
                document = owlapi.read_ontology(item, self._annotations, self._budget, self._notes)
            self._parts[id(item)] = ReadyPart(", ".join(document.sources), None, document)
        return self._parts[id(item)]

    def start(
        self, named: list[Part], disk: Disk, catalog: PathLike | None
    ) -> Callable[[], Document]:
        """Start on one side. The result waits for its document."""
        roots = list({id(part): part for part in named}.values())
        parts, warnings = self._closure(roots, disk, catalog)
        outcomes = start_side(parts)

        def finish() -> Document:
            documents = [outcome() for outcome in outcomes]
            whole = merge(documents, self._budget)
            if not whole.imports:
                return whole
            return replace(
                whole,
                sources=tuple(name for root in documents[: len(roots)] for name in root.sources),
                warnings=(*whole.warnings, *warnings),
                imports=(),
                parts=whole.files,
            )

        return finish

    def close(self) -> None:
        in_java = [part for part in self._parts.values() if isinstance(part, JavaPart)]
        for part in in_java:
            part.close()
        if in_java:
            jvm.release_memory()

    def _closure(
        self, roots: list[Part], disk: Disk, catalog: PathLike | None
    ) -> tuple[list[Part], list[str]]:
        """The parts of a side, and the warnings about finding them."""
        if catalog is None and not any(part.imports() for part in roots):
            return roots, []
        # Their URL and XML libraries are slow to import.
        from insep.io.imports import Importer, Locator

        def open_place(place: Path | str) -> Part:
            if isinstance(place, Path):
                return self.open(FileOn(disk, place), catalog)
            return self._download(place, _Contexts(disk, catalog))

        given = None if catalog is None else Path(catalog)
        locator = Locator(disk, given, self._fetch_imports, self._budget)
        parts, unresolved = Importer(locator, open_place).closure(roots)
        if unresolved and not self._ignore_imports:
            raise UnresolvedImportError("\n".join([*unresolved, *locator.warnings, _ADVICE]))
        return parts, [*locator.warnings, *(f"{text}; going on without it" for text in unresolved)]

    def _open_file(self, disk: Disk, name: str, contexts: _Contexts) -> Part:
        url = Path(os.path.abspath(name)).as_uri()
        key = disk, os.path.realpath(name) if disk is DISK and "\0" not in name else url
        # Links to one file share a reading, unless it has imports, which lie beside each link.
        if (known := self._parts.get(key)) and known.url != url and known.imports():
            key = disk, url

        def read() -> str:
            self._budget.report(f"reading {os.path.basename(name)}")
            return disk.read(name, self._budget)

        return self._part(key, disk.name(name), url, read, contexts)

    def _download(self, url: str, contexts: _Contexts) -> Part:
        from insep.io.fetching import fetch

        def read() -> str:
            self._budget.report(f"fetching {url}")
            return fetch(url, self._budget)

        return self._part(url, url, url, read, contexts)

    def _part(
        self, key: object, name: str, url: str, read: Callable[[], str], contexts: _Contexts
    ) -> Part:
        """JSON-LD with a context elsewhere is shared only by sides that find the same context."""
        own_key = key, url, contexts

        def context(iri: str) -> tuple[str, str]:
            nonlocal key
            from insep.io.contexts import read_context

            key = own_key
            return read_context(iri, name, url, *contexts, self._fetch_imports, self._budget)

        if known := self._parts.get(key) or self._parts.get(own_key):
            return known
        part = open_text(
            name, url, read(), self._annotations, self._budget, context, self._known, self._notes
        )
        self._parts[key] = part
        return part
