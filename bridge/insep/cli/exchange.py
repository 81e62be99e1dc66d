"""`insep exchange`."""

from __future__ import annotations

from typing import Any

import click

from insep.api.exchange import exchange
from insep.cli import options
from insep.cli.interpolation import run_interpolation, shared_options


@click.command("exchange")
@click.argument("source", type=options.FILE)
@click.argument("mapping", type=options.FILE)
@options.file("--data", description="Add this file to the source.", multiple=True)
@options.imports
@options.scope("Take all terms of the source and the mapping as the target.")
@options.terms
@options.individuals
@shared_options
def command(**arguments: Any) -> int:
    """Carry SOURCE over to the vocabulary that MAPPING maps to.

    The result is a universal solution: over that vocabulary, or over the terms that you name, it
    gives the answers of SOURCE and MAPPING together. It is verified before it is written; without
    an output file, only the report is printed.

    Exit status: 0 found or valid, 1 none exists or invalid, 2 error, 3 none found or unknown.
    """
    source = [arguments.pop("source"), *arguments.pop("data")]
    return run_interpolation(exchange, source=source, **arguments)
