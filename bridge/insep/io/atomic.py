"""Output that is either complete or absent."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from insep.io.errors import WriteError


def write_atomically(path: str | os.PathLike[str], data: str | bytes) -> None:
    """Replace the file with `data` (text as UTF-8). If that fails, the old file stays whole."""
    content = data.encode() if isinstance(data, str) else data
    try:
        if Path(path).exists() and not Path(path).is_file():
            Path(path).write_bytes(content)  # a pipe or a device must not be replaced
        else:
            _replace(Path(os.path.realpath(path)), content)
    except OSError as error:
        raise WriteError(f"{path}: cannot be written: {error.strerror}") from error


def _replace(target: Path, content: bytes) -> None:
    partial = target.with_name(f".{target.name[:50]}.{os.urandom(6).hex()}.part")
    try:
        with partial.open("xb") as stream:
            with suppress(FileNotFoundError):
                partial.chmod(target.stat().st_mode)
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
