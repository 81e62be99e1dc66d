"""What every command does: call its API function and print the result."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from insep.cli.output import Result, emit, require_folder, require_no_input
from insep.cli.progress import working

_Result = TypeVar("_Result", bound=Result)


def run_task(
    task: Callable[..., _Result],
    *,
    timeout: float | None,
    form: str,
    output: Path | None = None,
    style: Mapping[str, Any] | None = None,
    **arguments: Any,
) -> _Result:
    """`output` is where the report goes, if not to standard output. `style` is for its writer."""
    if output is not None:
        require_folder(output)
        require_no_input(output, arguments.values())
    with working(timeout) as budget:
        result = task(**arguments, budget=budget)
    emit(result, form, output, **(style or {}))
    return result
