"""Follows imports: to the files of the same side, through catalogs, and only on request online."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cache
from pathlib import Path
from urllib.parse import urljoin

from insep.io.catalog import DEFAULT_NAME, Catalog, local_path
from insep.io.errors import UnresolvedImportError
from insep.io.parts import Part


class Importer:
    """Finds the imports closure of one side."""

    def __init__(
        self,
        catalog: Path | None,
        open_file: Callable[[Path], Part],
        download: Callable[[str], Part] | None,
    ) -> None:
        self._read_catalog = cache(Catalog)
        self._catalog = catalog and self._read_catalog(catalog)
        self._open_file = open_file
        self._download = download

    def closure(self, roots: Sequence[Part]) -> tuple[list[Part], list[str]]:
        """The roots and all that they import, and a complaint for each import not found."""
        parts = {id(part): part for part in roots}
        provided = {iri for part in roots for iri in part.iris()}
        pending = [each for part in roots for each in _imports_of(part, ())]
        missing: dict[str, str] = {}
        for iri, importer, catalogs in pending:
            if iri in provided:
                continue
            try:
                part = self._find(iri, importer.url or "", catalogs)
            except UnresolvedImportError as cause:
                missing.setdefault(
                    iri, f"{importer.name}: the import <{iri}> is unresolved: {cause}"
                )
                continue
            provided.update((iri, *part.iris()))
            if id(part) not in parts:
                parts[id(part)] = part
                pending += _imports_of(part, catalogs)
        return [*parts.values()], [text for iri, text in missing.items() if iri not in provided]

    def _find(self, iri: str, base: str, catalogs: Sequence[Path]) -> Part:
        for catalog in self._catalogs(catalogs):
            if url := catalog.resolve(iri):
                return self._open(url, f"{catalog.path} maps it to")
        try:
            url = urljoin(base, iri)
        except ValueError:
            raise UnresolvedImportError("it is not a valid IRI") from None
        if base.startswith("http") and not url.startswith("http"):
            raise UnresolvedImportError("a fetched ontology may import only from the web")
        return self._open(url, "it names")

    def _catalogs(self, paths: Sequence[Path]) -> Iterator[Catalog]:
        if self._catalog:
            yield self._catalog
        yield from map(self._read_catalog, paths)

    def _open(self, url: str, how: str) -> Part:
        if path := local_path(url):
            if not path.is_file():
                raise UnresolvedImportError(f"{how} {path}, which is not a file")
            return self._open_file(path)
        if self._download and url.startswith(("http://", "https://")):
            return self._download(url)
        raise UnresolvedImportError("no catalog maps it to a file")


def _imports_of(part: Part, catalogs: tuple[Path, ...]) -> list[tuple[str, Part, tuple[Path, ...]]]:
    """Each import comes with the catalogs beside the files that led to it, the outermost first."""
    path = local_path(part.url or "")
    if path and (beside := path.with_name(DEFAULT_NAME)) not in catalogs and beside.is_file():
        catalogs = (*catalogs, beside)
    return [(iri, part, catalogs) for iri in part.imports()]
