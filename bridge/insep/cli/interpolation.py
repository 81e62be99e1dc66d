"""What `insep forget` and `insep exchange` share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, get_args

import click

from insep.api.interpolation import InterpolationResult
from insep.cli import options
from insep.cli.running import run_task
from insep.io.errors import WriteError
from insep.io.writing import syntax_for
from insep_reasoner.interpolation.target import Language

_STATUS = {"found": 0, "valid": 0, "none-exists": 1, "invalid": 1, "none-found": 3, "unknown": 3}

shared_options = options.group(
    options.file("-o", "--output", "target", description="Write the result here, if there is one."),
    click.option("--iri", metavar="IRI", help="The ontology IRI of the result. Default: none."),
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
    if target is not None:  # Better now than after the work.
        if arguments["verify"] is not None:
            raise click.UsageError("give --output or --verify, not both")
        syntax_for(target)
        if not target.parent.is_dir():
            raise WriteError(f"{target}: cannot be written: there is no folder {target.parent}")

    def run_and_save(**given: Any) -> InterpolationResult:
        result = task(**given)
        if target is not None and result.verdict == "found":
            result.save(target, iri=iri)
        return result

    return _STATUS[run_task(run_and_save, **arguments).verdict]
