"""`insep check`."""

from __future__ import annotations

from typing import Any

import click

from insep.api.check import check
from insep.cli import options
from insep.cli.output import STATUS
from insep.cli.running import run_task


@click.command("check")
@options.mode(
    "kb",
    "terms",
    "tbox",
    "strong",
    description="Compare with the files' own data (kb), on one assertion of each term (terms), "
    "over all data (tbox), or over all data and added axioms (strong). "
    "Default: tbox, and kb too if there is data.",
)
@options.comparison
@options.formats()
@options.flag("--fast", "Use polynomial tests only, which may leave the verdict unknown.")
def command(**arguments: Any) -> int:
    """Do LEFT and RIGHT give the same answers?

    Prints the verdict and, for each side that gives an answer of its own, a query that shows it.

    Exit status: 0 inseparable, 1 separable, 2 error, 3 unknown.
    """
    return STATUS[run_task(check, **arguments).verdict_on(arguments["fail_on"])]
