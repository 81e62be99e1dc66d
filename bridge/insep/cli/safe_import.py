"""`insep safe-import`."""

from __future__ import annotations

from typing import Any

import click

from insep.api.safe_import import safe_import
from insep.cli import options
from insep.cli.output import STATUS
from insep.cli.running import run_task


@click.command("safe-import")
@click.argument("ontology", type=options.FILE, nargs=-1, required=True)
@options.terms
@options.imports
@options.timeout
@options.report_file
@options.formats()
def command(**arguments: Any) -> int:
    """Is importing ONTOLOGY safe for my terms?

    It is if it changes no answer over those terms, whatever the data and whatever DL-Lite axioms
    you state about them.

    Exit status: 0 safe, 1 not safe, 2 error, 3 unknown.
    """
    return STATUS[run_task(safe_import, **arguments).verdict]
