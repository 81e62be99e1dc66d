"""What it takes to run another Python process, or to be one."""

from __future__ import annotations

import os
import sys
from pathlib import Path


def interpreter() -> str | None:
    """None if Python is embedded in another program, which must not be run again."""
    return sys.executable if Path(sys.executable or "").name.lower().startswith("python") else None


def take_stream(descriptor: int) -> int:
    """Moves a standard stream to a descriptor that nobody else knows.

    On Windows, a native library such as clingo may look at standard input as it is loaded, and that
    waits for any read of it to end. So the job that first imports one would hang for good.
    """
    private = os.dup(descriptor)
    with open(os.devnull, "r+b") as nothing:
        os.dup2(nothing.fileno(), descriptor)
    return private
