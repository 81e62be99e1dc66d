"""The one place where bytes become text."""

from __future__ import annotations

import codecs
import io
import os
import re
import zlib
from collections.abc import Iterator
from typing import BinaryIO

from insep.io.errors import ReadError
from insep_reasoner.budget import Budget

MAX_BYTES = 2000 * 2**20
"""The most that one file may hold, unpacked."""
MAX_COMPRESSION = 250
"""Ontologies shrink 5 to 60 times under gzip, and a bomb about 1,000 times."""

_CHUNK = 2**20
_SMALL = 16 * 2**20
_GZIP = b"\x1f\x8b"
# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_PACKINGS = {b"PK\x03\x04": "zip", b"BZh9": "bzip2", b"\xfd7zXZ": "xz", b"(\xb5/\xfd": "zstd"}
# Python also has codecs that are no character set, such as unicode_escape.
_CHARACTER_SET = re.compile(r"utf|ascii|iso|cp|mac|koi|shift|euc|gb|big5")
_XML_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")


def read_text(
    path: str | os.PathLike[str], *, limit: int = MAX_BYTES, budget: Budget | None = None
) -> str:
    """The text of a plain or gzipped file, with `\\n` as line end. `limit` is in bytes."""
    try:
        with open(path, "rb") as stream:
            return read_stream(stream, os.fspath(path), limit=limit, budget=budget)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        if re.match(r"https?:[/\\]", os.fspath(path)):
            cause = "insep takes files, not web addresses; download it first"
        raise ReadError(f"{path}: cannot be read: {cause}") from error


def read_stream(
    stream: BinaryIO, source: str, *, limit: int = MAX_BYTES, budget: Budget | None = None
) -> str:
    """`read_text` for an open stream, which messages call `source`."""
    budget = budget or Budget()
    data = bytearray()
    for chunk in _chunks(stream, budget):
        data += chunk
        if len(data) > limit:
            raise ReadError(f"{source}: larger than the limit of {limit:,} bytes")
    if data.startswith(_GZIP):
        data = _unpack(data, source, limit, budget)
    text = _decode(data, source).lstrip("\ufeff")
    if "\0" in text:
        raise ReadError(f"{source}: not a text file (it holds NUL bytes)")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _chunks(stream: BinaryIO | io.BufferedIOBase, budget: Budget) -> Iterator[bytes]:
    while chunk := stream.read(_CHUNK):
        budget.check()
        yield chunk


def _unpack(packed: bytearray, source: str, limit: int, budget: Budget) -> bytearray:
    import gzip

    data, compressed = bytearray(), io.BytesIO(packed)
    refusal = f"{source}: unpacks to more than the limit of"
    try:
        with gzip.GzipFile(fileobj=compressed) as stream:
            for chunk in _chunks(stream, budget):
                data += chunk
                if len(data) > limit:
                    raise ReadError(f"{refusal} {limit:,} bytes")
                # Judging the part read so far stops a large bomb as early as a small one.
                if len(data) > max(_SMALL, MAX_COMPRESSION * compressed.tell()):
                    raise ReadError(f"{refusal} {MAX_COMPRESSION} times its size")
        return data
    except (EOFError, OSError, zlib.error) as error:
        raise ReadError(f"{source}: the gzip data is truncated or damaged ({error})") from error


def _decode(data: bytearray, source: str) -> str:
    for magic, packing in _OTHER_PACKINGS.items():
        if data.startswith(magic):
            raise ReadError(f"{source}: a {packing} file; unpack it first (only gzip is read)")
    encoding = _encoding(bytes(data[:200]))
    try:
        if not _CHARACTER_SET.match(codecs.lookup(encoding).name):
            raise LookupError
        return data.decode(encoding)
    except LookupError:
        raise ReadError(f"{source}: the declared encoding {encoding!r} is unknown") from None
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise ReadError(
            f"{source}, line {line}: the byte 0x{data[error.start]:02X} is not valid "
            f"{encoding.upper()}. The file may be in a legacy encoding such as Latin-1 or "
            "Windows-1252, which cannot be told apart; save it as UTF-8"
        ) from None


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows in the zero halves of the ASCII characters.
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4 > min(even, odd) * 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    declaration = _XML_ENCODING.match(head)
    declared = declaration[1].decode().lower() if declaration else "utf-8"
    # A declaration that is legible as ASCII cannot truthfully name a wider encoding.
    return "utf-8" if declared.startswith(("utf", "ucs")) else declared
