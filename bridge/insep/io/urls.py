"""From the references in catalogs and imports to URLs, and from `file:` URLs to paths."""

from __future__ import annotations

import os
import re
from pathlib import Path
from urllib.parse import unquote, unquote_to_bytes, urljoin, urlsplit

_DRIVE = re.compile(r"[A-Za-z][:|](/|$)")
_SCHEME = re.compile(r"(?!file:)[A-Za-z][A-Za-z0-9+.-]+:")
# Java puts the server of a UNC path into the URL's path, where `urljoin` would lose it.
_SERVER_IN_PATH = re.compile(r"^file:/{4,}")


def absolute(reference: str, base: str) -> str:
    """The URL of a reference, which may also be a Windows path. May raise `ValueError`."""
    if _SCHEME.match(reference):
        return reference
    reference = reference.replace("\\", "/")
    if _DRIVE.match(path := reference.removeprefix("file:").lstrip("/")):
        return f"file:///{path}"
    if reference.startswith("file:/"):
        base = "file:///"  # `urljoin` would put it on the server of the base.
    return urljoin(base, _SERVER_IN_PATH.sub("file://", reference))


def server(url: str) -> str:
    """The machine that a URL names, or nothing for this one."""
    name = urlsplit(_SERVER_IN_PATH.sub("file://", url)).netloc.lower()
    return "" if name == "localhost" else name


def local_path(url: str) -> Path | None:
    """The path of a `file:` URL, if this system can open it."""
    parts = urlsplit(url)
    if parts.scheme != "file":
        return None
    if os.name == "nt":
        return Path(windows_path(url))
    return None if server(url) else Path(os.fsdecode(unquote_to_bytes(parts.path)))


def windows_path(url: str) -> str:
    """The path of a `file:` URL, with a drive or a server (RFC 8089, appendix E)."""
    parts = urlsplit(_SERVER_IN_PATH.sub("file://", url))
    path = unquote(parts.path)
    if server(url):
        path = f"//{parts.netloc}{path}"
    elif _DRIVE.match(rest := path.removeprefix("/")):
        path = f"{rest[0]}:{rest[2:]}"
    return path.replace("/", "\\")
