"""Where a side finds its files."""

from __future__ import annotations

import os
from dataclasses import dataclass
from pathlib import Path

from insep.io.text import MAX_BYTES, read_text
from insep_reasoner.budget import Budget


class Disk:
    """The files as they are now. `insep.io.revision` shows them as they were."""

    when = ""
    """Says in a message which state of the files is meant."""

    def name(self, path: str | Path) -> str:
        """What messages call the file."""
        return os.fspath(path)

    def is_file(self, path: Path) -> bool:
        return os.path.isfile(path)

    def is_current(self, path: Path) -> bool:
        """Whether reading the path itself gives the same."""
        return True

    def read(self, path: str | Path, budget: Budget, limit: int = MAX_BYTES) -> str:
        return read_text(path, limit=limit, budget=budget)


DISK = Disk()


@dataclass(frozen=True)
class FileOn:
    """A source that is read from `disk`, as are the imports and catalogs of its side."""

    disk: Disk
    path: Path

    def __str__(self) -> str:
        return self.disk.name(self.path)
