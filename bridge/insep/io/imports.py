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
        parts = list(roots)
        provided = {iri for part in roots for iri in part.iris()}
        # Each import comes with the chain of parts that led to it, whose catalogs apply.
        pending: list[tuple[str, tuple[Part, ...]]]
        pending = [(iri, (part,)) for part in roots for iri in part.imports()]
        missing: dict[str, str] = {}
        for iri, chain in pending:
            if iri in provided:
                continue
            try:
                part = self._find(iri, chain)
            except UnresolvedImportError as cause:
                missing.setdefault(
                    iri, f"{chain[-1].name}: the import <{iri}> is unresolved: {cause}"
                )
                continue
            provided.update((iri, *part.iris()))
            if not any(part is known for known in parts):
                parts.append(part)
                pending += [(further, (*chain, part)) for further in part.imports()]
        return parts, [complaint for iri, complaint in missing.items() if iri not in provided]

    def _find(self, iri: str, chain: Sequence[Part]) -> Part:
        base = chain[-1].url or ""
        for catalog in self._catalogs(chain):
            if url := catalog.resolve(iri):
                return self._open(url, f"{catalog.path} maps it to")
        try:
            url = urljoin(base, iri)
        except ValueError:
            raise UnresolvedImportError("it is not a valid IRI") from None
        if base.startswith("http") and not url.startswith("http"):
            raise UnresolvedImportError("a fetched ontology may import only from the web")
        return self._open(url, "it names")

    def _catalogs(self, chain: Sequence[Part]) -> Iterator[Catalog]:
        if self._catalog:
            yield self._catalog
        for part in chain:
            path = local_path(part.url or "")
            if path and path.with_name(DEFAULT_NAME).is_file():
                yield self._read_catalog(path.with_name(DEFAULT_NAME))

    def _open(self, url: str, how: str) -> Part:
        if path := local_path(url):
            if not path.is_file():
                raise UnresolvedImportError(f"{how} {path}, which is not a file")
            return self._open_file(path)
        if self._download and url.startswith(("http://", "https://")):
            return self._download(url)
        raise UnresolvedImportError("no catalog maps it to a file")
