"""XML catalogs, as Protégé and ROBOT use them to say where imported ontologies are kept.

The order is that of OASIS XML Catalogs 1.1, section 7.2.2. The plugins have the same in
`org.insep.imports.Catalogs`.
"""

from __future__ import annotations

import os
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from string import punctuation
from typing import NamedTuple
from urllib.parse import quote
from xml.etree import ElementTree

from insep.io import urls
from insep.io.disk import Disk
from insep.io.errors import ReadError
from insep_reasoner.budget import Budget

DEFAULT_NAME = "catalog-v001.xml"

_MAX_BYTES = 16 * 2**20
_BASE = "{http://www.w3.org/XML/1998/namespace}base"
_NAMESPACE = "{urn:oasis:names:tc:entity:xmlns:xml:catalog}"
# For each kind of entry, the attribute that an IRI must match and the one that it leads to.
_ATTRIBUTES = {
    "uri": ("name", "uri"),
    "system": ("systemId", "uri"),
    "rewriteURI": ("uriStartString", "rewritePrefix"),
    "uriSuffix": ("uriSuffix", "uri"),
    "delegateURI": ("uriStartString", "catalog"),
    "nextCatalog": ("catalog", "catalog"),
}
_UNESCAPED = "".join(sorted(set(punctuation) - set('"<>\\^`{|}')))


class Match(NamedTuple):
    url: str
    catalog: str


class _Entry(NamedTuple):
    key: str
    url: str


class _Catalog:
    """The entries of one file, by kind and in the order of the file."""

    def __init__(self, name: str, url: str, text: str) -> None:
        self.name = name
        self.entries: dict[str, list[_Entry]] = defaultdict(list)
        try:
            root = ElementTree.fromstring(text.lstrip())
            namespace, _, tag = root.tag.rpartition("}")
            if tag != "catalog":
                raise ValueError(f"its root element is <{tag}>")
            self._add(root, url, f"{namespace}}}")
        except (ElementTree.ParseError, ValueError) as error:
            raise ReadError(f"{name}: not an XML catalog: {error}") from None

    def matching(self, kind: str, matches: Callable[[str], bool]) -> list[_Entry]:
        """The longest match first."""
        found = (entry for entry in self.entries[kind] if matches(entry.key))
        return sorted(found, key=lambda entry: -len(entry.key))

    def _add(self, root: ElementTree.Element, url: str, namespace: str) -> None:
        pending = [(root, url)]
        while pending:
            element, outer = pending.pop()
            base = urls.absolute(element.get(_BASE, ""), outer)
            kind = element.tag.removeprefix(namespace).removeprefix(_NAMESPACE)
            if kind in ("catalog", "group"):
                pending += [(child, base) for child in reversed(element)]
            elif kind in _ATTRIBUTES:
                key, target = map(element.get, _ATTRIBUTES[kind])
                if key is not None and target is not None:
                    self.entries[kind].append(_Entry(_normal(key), urls.absolute(target, base)))


class Catalogs:
    """The catalogs of one side, each read once."""

    def __init__(self, disk: Disk, budget: Budget) -> None:
        self.warnings: list[str] = []
        self._disk = disk
        self._budget = budget
        self._catalogs: dict[str, _Catalog] = {}

    def read(self, path: Path) -> _Catalog:
        whole = os.path.abspath(path)
        if whole not in self._catalogs:
            text = self._disk.read(path, self._budget, _MAX_BYTES)
            self._catalogs[whole] = _Catalog(self._disk.name(path), Path(whole).as_uri(), text)
        return self._catalogs[whole]

    def resolve(self, iri: str, paths: Sequence[Path]) -> Match | None:
        """Where the first of these catalogs that knows the ontology says that it is kept."""
        name = _normal(iri)
        pending = list(reversed(paths))
        seen = set()
        while pending:
            catalog = self.read(pending.pop())
            if catalog in seen:
                continue
            seen.add(catalog)
            if url := self._look_up(name, catalog):
                return Match(url, catalog.name)
            if delegates := catalog.matching("delegateURI", name.startswith):
                pending = []  # A delegation is final.
            following = delegates or catalog.entries["nextCatalog"]
            pending += reversed(self._readable(following, catalog))
        return None

    def _look_up(self, name: str, catalog: _Catalog) -> str | None:
        if exact := catalog.matching("uri", name.__eq__) or catalog.matching("system", name.__eq__):
            first, last = exact[0].url, exact[-1].url
            if any(entry.url != first for entry in exact):
                self.warnings.append(
                    f"{catalog.name} lists <{name}> more than once: insep takes the first entry "
                    f"({_shown(first)}), and ROBOT the last ({_shown(last)})"
                )
            return first
        if rewrites := catalog.matching("rewriteURI", name.startswith):
            return rewrites[0].url + name.removeprefix(rewrites[0].key)
        return next((entry.url for entry in catalog.matching("uriSuffix", name.endswith)), None)

    def _readable(self, entries: list[_Entry], catalog: _Catalog) -> list[Path]:
        """Section 8 has a catalog that is not there skipped."""
        paths = []
        for entry in entries:
            if (path := urls.local_path(entry.url)) and self._disk.is_file(path):
                paths.append(path)
            else:
                self.warnings.append(
                    f"{catalog.name} refers to the catalog {_shown(entry.url)}, which is not a "
                    "local file; going on without it"
                )
        return paths


def _normal(iri: str) -> str:
    """Section 6.3: names are compared with the characters that a URI cannot hold escaped."""
    return quote(re.sub("^file:/(?!/)", "file:///", iri), safe=_UNESCAPED)


def _shown(url: str) -> Path | str:
    return urls.local_path(url) or url
