"""What `insep forget` and `insep exchange` share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

import click

from insep.api.interpolation import InterpolationResult
from insep.cli import options
from insep.cli.running import run_task
from insep.cli.saving import saving, target_options
from insep_reasoner.tasks.forget import Language

_STATUS = {"found": 0, "valid": 0, "none-exists": 1, "invalid": 1, "none-found": 3, "unknown": 3}

shared_options = options.group(
    target_options("result"),
    options.file("--verify", description="Decide whether this candidate is a result."),
    options.flag("--nulls", "Allow blank nodes, and new individuals in a candidate."),
    click.option(
        "--language",
        type=click.Choice(get_args(Language)),
        help="OWL 2 QL or Horn-ALCHI for the result. Default: ql if the input is in it.",
    ),
    options.timeout,
    options.formats(),
)


def run_interpolation(
    task: Callable[..., InterpolationResult], target: Path | None, iri: str | None, **arguments: Any
) -> int:
    if target is not None and arguments["verify"] is not None:
        raise click.UsageError("give --output or --verify, not both")
    run_and_save = saving(task, target, iri, lambda result: result.verdict == "found")
    return _STATUS[run_task(run_and_save, **arguments).verdict]
