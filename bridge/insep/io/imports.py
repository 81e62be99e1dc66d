"""Follows imports: to the files of the same side, through catalogs, and only on request online."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

from insep.io import urls
from insep.io.catalog import DEFAULT_NAME, Catalogs
from insep.io.disk import Disk
from insep.io.errors import UnresolvedImportError
from insep.io.parts import Part
from insep_reasoner.budget import Budget


class _Import(NamedTuple):
    written: str
    importer: Part
    catalogs: tuple[Path, ...]
    """The one that was given, then those beside the files that led here, the outermost first."""


class Importer:
    """Finds the imports closure of one side."""

    def __init__(
        self,
        disk: Disk,
        catalog: Path | None,
        open_file: Callable[[Path], Part],
        download: Callable[[str], Part] | None,
        budget: Budget,
    ) -> None:
        self._disk = disk
        self._catalogs = Catalogs(disk, budget)
        self._given = () if catalog is None else (catalog,)
        self._open_file = open_file
        self._download = download
        if catalog is not None:
            self._catalogs.read(catalog)  # A mistyped name is an error even if nothing is imported.

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(self._catalogs.warnings))

    def closure(self, roots: Sequence[Part]) -> tuple[list[Part], list[str]]:
        """The roots and all that they import, and a complaint for each import not found."""
        parts = {id(part): part for part in roots}
        provided = {_iri(name, part) for part in roots for name in part.iris()}
        pending = [each for part in roots for each in self._imports_of(part, self._given)]
        missing: dict[str, str] = {}
        for wanted in pending:
            # The same relative name means another file in each folder.
            iri = _iri(wanted.written, wanted.importer)
            if iri in provided:
                continue
            try:
                part = self._find(wanted)
            except UnresolvedImportError as cause:
                place = f"{wanted.importer.name}: the import <{wanted.written}>"
                missing.setdefault(iri, f"{place} is unresolved{self._disk.when}: {cause}")
                continue
            provided.update([iri], (_iri(name, part) for name in part.iris()))
            if id(part) not in parts:
                parts[id(part)] = part
                pending += self._imports_of(part, wanted.catalogs)
        return [*parts.values()], [text for iri, text in missing.items() if iri not in provided]

    def _imports_of(self, part: Part, catalogs: tuple[Path, ...]) -> list[_Import]:
        if path := urls.local_path(part.url or ""):
            beside = path.with_name(DEFAULT_NAME)
            if beside not in catalogs and self._disk.is_file(beside):
                catalogs = (*catalogs, beside)
        return [_Import(iri, part, catalogs) for iri in part.imports()]

    def _find(self, wanted: _Import) -> Part:
        base = wanted.importer.url or ""
        url = _iri(wanted.written, wanted.importer)
        try:
            for name in dict.fromkeys((wanted.written, url)):
                if match := self._catalogs.resolve(name, wanted.catalogs):
                    return self._open(match.url, f"{match.catalog} maps it to")
            server = urls.server(url)
        except ValueError:
            raise UnresolvedImportError("it is not a valid IRI") from None
        if base.startswith("http") and not url.startswith("http"):
            raise UnresolvedImportError("a fetched ontology may import only from the web")
        # Windows would connect to that machine, which nobody has asked for.
        if url.startswith("file:") and server not in ("", urls.server(base)):
            raise UnresolvedImportError("it is on another machine, and no catalog maps it")
        return self._open(url, "it names")

    def _open(self, url: str, how: str) -> Part:
        if path := urls.local_path(url):
            if not self._disk.is_file(path):
                raise UnresolvedImportError(f"{how} {self._disk.name(path)}, which is not a file")
            return self._open_file(path)
        if self._download and url.startswith(("http://", "https://")):
            return self._download(url)
        raise UnresolvedImportError("no catalog maps it to a file")


def _iri(written: str, part: Part) -> str:
    try:
        return urls.absolute(written, part.url or "")
    except ValueError:
        return written
