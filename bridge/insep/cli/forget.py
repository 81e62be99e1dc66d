"""`insep forget`."""

from __future__ import annotations

from typing import Any

import click

from insep.api.forget import forget
from insep.cli import options
from insep.cli.interpolation import run_interpolation, shared_options


@click.command("forget")
@options.one_ontology
@options.terms
@options.repeated("--individual", metavar="TERM", description="An individual to forget.")
@options.file("--individual-file", description="Such individuals, one a line.", multiple=True)
@shared_options
def command(**arguments: Any) -> int:
    """Remove terms, keeping all answers over the rest.

    The terms and individuals that you name are the ones to forget. The result is verified before
    it is written; without an output file, only the report is printed.

    Exit status: 0 found or valid, 1 none exists or invalid, 2 error, 3 none found or unknown.
    """
    individuals = [*arguments.pop("individual"), *arguments.pop("individual_file")]
    return run_interpolation(forget, individuals=individuals, **arguments)
