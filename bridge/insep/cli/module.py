"""`insep module`."""

from __future__ import annotations

from pathlib import Path
from typing import Any, get_args

import click

from insep.api.module import extract_module
from insep.cli import options
from insep.cli.output import STATUS, complain
from insep.cli.running import run_task
from insep.cli.saving import saving, target_options
from insep_reasoner.errors import LimitError
from insep_reasoner.tasks.module import Kind


@click.command("module")
@options.one_ontology
@click.option(
    "--kind",
    type=click.Choice(get_args(Kind)),
    default="query",
    help="What the module must keep. Default: query.",
)
@options.mode(
    "kb",
    "terms",
    "tbox",
    "strong",
    description="The data to serve. For imports, terms keeps what each term means by itself. "
    "Default: tbox, and kb too if there are assertions.",
)
@options.scope("Take all terms of the ontology, as it is the only side.")
@options.terms
@options.flag("--ancestors", "Add the terms' superclasses, superproperties, domains and ranges.")
@options.individuals
@target_options("module")
@options.timeout
@options.formats()
def command(target: Path | None, iri: str | None, **arguments: Any) -> int:
    """Extract the axioms that answers over some terms need.

    The extension of the output file gives its syntax. Without one, only the report is printed.
    At the time limit, the result is the smallest module proved so far.

    Exit status: 0 done, 2 error, 3 no time to load the ontology.
    """
    extract_and_save = saving(extract_module, target, iri)
    try:
        return STATUS[run_task(extract_and_save, **arguments).verdict]
    except LimitError as limit:
        complain(f"no module was written: {limit} while loading")
        return STATUS["unknown"]
