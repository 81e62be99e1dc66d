"""`insep forget`."""

from __future__ import annotations

from typing import Any

import click

from insep.api.forget import forget
from insep.cli import options
from insep.cli.interpolation import run_interpolation, shared_options


@click.command("forget")
@options.one_ontology
@options.mode(
    "kb",
    "terms",
    description="Keep the answers on the input's own data (kb, the default), or what each term "
    "means by itself (terms), as a slim needs.",
)
@options.scope("Name all terms of the ontology, as it is the only side.")
@options.terms
@options.flag("--keep", "The terms and individuals that you name stay, and the others go.")
@options.repeated("--individual", metavar="TERM", description="An individual to forget.")
@options.file("--individual-file", description="Such individuals, one a line.", multiple=True)
@options.flag("--no-individuals", "Forget every individual, which leaves yes/no queries.")
@shared_options
def command(**arguments: Any) -> int:
    """Remove terms, keeping all answers over the rest.

    The terms and individuals that you name are the ones to forget. The result is verified before
    it is written; without an output file, only the report is printed.

    Exit status: 0 found or valid, 1 none exists or invalid, 2 error, 3 none found or unknown.
    """
    individuals = [*arguments.pop("individual"), *arguments.pop("individual_file")]
    if (every := arguments.pop("no_individuals")) and individuals:
        raise click.UsageError("--no-individuals contradicts --individual and --individual-file")
    return run_interpolation(
        forget, individuals=individuals or None, every_individual=every, **arguments
    )
