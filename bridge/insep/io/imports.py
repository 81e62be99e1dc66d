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


class Locator:
    """Finds what an IRI names: through catalogs, on the disk, or if that is allowed on the web."""

    def __init__(self, disk: Disk, catalog: Path | None, online: bool, budget: Budget) -> None:
        self.disk = disk
        self.given = () if catalog is None else (catalog,)
        self._catalogs = Catalogs(disk, budget)
        self._online = online
        if catalog is not None:
            self._catalogs.read(catalog)  # A mistyped name is an error even if nothing is imported.

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(self._catalogs.warnings))

    def catalogs_for(self, url: str, catalogs: tuple[Path, ...]) -> tuple[Path, ...]:
        """With the one beside the file at `url`."""
        if path := urls.local_path(url):
            beside = path.with_name(DEFAULT_NAME)
            if beside not in catalogs and self.disk.is_file(beside):
                return (*catalogs, beside)
        return catalogs

    def locate(self, written: str, base: str, catalogs: tuple[Path, ...]) -> Path | str:
        """A file, or a URL to download. `base` is the URL of the file that names it."""
        url = _iri(written, base)
        try:
            for name in dict.fromkeys((written, url)):
                if match := self._catalogs.resolve(name, catalogs):
                    return self._place(match.url, f"{match.catalog} maps it to")
            server = urls.server(url)
        except ValueError:
            raise UnresolvedImportError("it is not a valid IRI") from None
        if base.startswith("http") and not url.startswith("http"):
            raise UnresolvedImportError("a fetched ontology may import only from the web")
        # Windows would connect to that machine, which nobody has asked for.
        if url.startswith("file:") and server not in ("", urls.server(base)):
            raise UnresolvedImportError("it is on another machine, and no catalog maps it")
        return self._place(url, "it names")

    def _place(self, url: str, how: str) -> Path | str:
        if path := urls.local_path(url):
            if not self.disk.is_file(path):
                raise UnresolvedImportError(f"{how} {self.disk.name(path)}, which is not a file")
            return path
        if self._online and url.startswith(("http://", "https://")):
            return url
        raise UnresolvedImportError("no catalog maps it to a file")


class Importer:
    """Finds the imports closure of one side."""

    def __init__(self, locator: Locator, open_place: Callable[[Path | str], Part]) -> None:
        self._locator = locator
        self._open = open_place

    def closure(self, roots: Sequence[Part]) -> tuple[list[Part], list[str]]:
        """The roots and all that they import, and a complaint for each import not found."""
        parts = {id(part): part for part in roots}
        provided = {_iri(name, part.url) for part in roots for name in part.iris()}
        pending = [each for part in roots for each in self._imports_of(part, self._locator.given)]
        missing: dict[str, str] = {}
        for wanted in pending:
            # The same relative name means another file in each folder.
            iri = _iri(wanted.written, wanted.importer.url)
            if iri in provided:
                continue
            try:
                base = wanted.importer.url or ""
                part = self._open(self._locator.locate(wanted.written, base, wanted.catalogs))
            except UnresolvedImportError as cause:
                place = f"{wanted.importer.name}: the import <{wanted.written}>"
                missing.setdefault(iri, f"{place} is unresolved{self._locator.disk.when}: {cause}")
                continue
            provided.update([iri], (_iri(name, part.url) for name in part.iris()))
            if id(part) not in parts:
                parts[id(part)] = part
                pending += self._imports_of(part, wanted.catalogs)
        return [*parts.values()], [text for iri, text in missing.items() if iri not in provided]

    def _imports_of(self, part: Part, catalogs: tuple[Path, ...]) -> list[_Import]:
        catalogs = self._locator.catalogs_for(part.url or "", catalogs)
        return [_Import(iri, part, catalogs) for iri in part.imports()]


def _iri(written: str, base: str | None) -> str:
    try:
        return urls.absolute(written, base or "")
    except ValueError:
        return written
