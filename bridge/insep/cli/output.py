"""Results to standard output or a file, messages to standard error, and the exit status."""

from __future__ import annotations

import io
import json
import os
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol, TextIO

from insep.io.atomic import write_atomically
from insep.io.errors import WriteError
from insep.reports.plain import join_lines

ERROR = 2
INTERRUPTED = 130
STATUS = {"inseparable": 0, "separable": 1, "unknown": 3}


class Result(Protocol):
    """A command that offers a further format has a `to_<format>` method on its result."""

    @property
    def warnings(self) -> tuple[str, ...]: ...

    def to_dict(self) -> dict[str, Any]: ...

    def to_text(self) -> str: ...


def complain(message: str) -> None:
    with suppress(OSError):
        _write(sys.stderr, join_lines(f"insep: {message}".split("\n")))


def require_folder(output: Path) -> None:
    """Better now than after hours of work."""
    if not output.parent.is_dir():
        raise WriteError(f"{output}: cannot be written: there is no folder {output.parent}")


def require_no_input(output: Path, arguments: Iterable[object]) -> None:
    """Refuse to replace a file among `arguments`, or in a list among them."""
    for argument in arguments:
        if isinstance(argument, list | tuple):
            require_no_input(output, argument)
        elif isinstance(argument, Path):
            with suppress(OSError, ValueError):
                if output.is_file() and output.samefile(argument):
                    raise WriteError(f"{output}: is an input, and would be overwritten")


def written(result: Result, form: str, **style: Any) -> str:
    if form == "json":
        return json.dumps(result.to_dict(), indent=2) + "\n"
    return str(getattr(result, f"to_{form}")(**style))


def emit(result: Result, form: str, output: Path | None = None, **style: Any) -> None:
    for warning in result.warnings:
        complain(f"warning: {warning}")
    text = written(result, form, **style)
    if output is not None:
        write_atomically(output, text)
        return
    try:
        if form in ("csv", "tsv") and isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(newline="")  # Windows would double CSV's carriage returns.
        _write(sys.stdout, text, encoding=None if form == "text" else "utf-8")
    except BrokenPipeError:
        pass  # The reader has seen enough, and the exit status is still the verdict.
    except OSError as error:
        raise WriteError(f"standard output cannot be written: {error.strerror}") from error


def _write(stream: TextIO | None, text: str, encoding: str | None = None) -> None:
    if stream is None:
        return
    if isinstance(stream, io.TextIOWrapper):
        stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        # Python flushes again when it exits, and would replace the exit status if that failed.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise
