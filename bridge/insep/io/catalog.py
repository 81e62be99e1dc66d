"""XML catalogs, as Protégé and ROBOT use them to say where imported ontologies are kept."""

from __future__ import annotations

from pathlib import Path
from urllib.parse import urljoin, urlsplit
from urllib.request import url2pathname
from xml.etree import ElementTree

from insep.io.errors import ReadError
from insep.io.text import read_text

DEFAULT_NAME = "catalog-v001.xml"

_MAX_BYTES = 16 * 2**20
_BASE = "{http://www.w3.org/XML/1998/namespace}base"


def local_path(url: str) -> Path | None:
    """The path of a `file:` URL on this machine."""
    parts = urlsplit(url)
    if parts.scheme != "file" or parts.netloc not in ("", "localhost"):
        return None
    return Path(url2pathname(parts.path))


class Catalog:
    """The `uri`, `system` and `rewriteURI` entries of a catalog and of its `nextCatalog`s."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._urls: dict[str, str] = {}
        self._rewrites: dict[str, str] = {}
        files = [path]
        for file in files:
            for following in self._read(file):
                if following.is_file() and not any(map(following.samefile, files)):
                    files.append(following)

    def resolve(self, iri: str) -> str | None:
        """The URL at which the ontology is kept."""
        if iri in self._urls:
            return self._urls[iri]
        start = max(filter(iri.startswith, self._rewrites), key=len, default=None)
        return None if start is None else self._rewrites[start] + iri[len(start) :]

    def _read(self, path: Path) -> list[Path]:
        """Add the entries of one file, and return the catalogs that it refers to."""
        try:
            root = ElementTree.fromstring(read_text(path, limit=_MAX_BYTES).lstrip())
            if _name(root) != "catalog":
                raise ValueError(f"its root element is <{_name(root)}>")
            return self._add(root, path.absolute().as_uri())
        except (ElementTree.ParseError, ValueError) as error:
            raise ReadError(f"{path}: not an XML catalog: {error}") from None

    def _add(self, root: ElementTree.Element, location: str) -> list[Path]:
        following = []
        pending = [(root, location)]
        while pending:
            element, outer = pending.pop()
            base = urljoin(outer, element.get(_BASE, ""))
            pending += [(child, base) for child in reversed(element)]
            match _name(element), element.attrib:
                case ("uri", {"name": iri, "uri": url}) | ("system", {"systemId": iri, "uri": url}):
                    self._urls.setdefault(iri, urljoin(base, url.replace("\\", "/")))
                case "rewriteURI", {"uriStartString": start, "rewritePrefix": url}:
                    self._rewrites.setdefault(start, urljoin(base, url))
                case "nextCatalog", {"catalog": url} if path := local_path(urljoin(base, url)):
                    following.append(path)
        return following


def _name(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]
