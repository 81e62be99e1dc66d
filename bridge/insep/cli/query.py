"""`insep query`."""

from __future__ import annotations

import os
import sys
from pathlib import Path
from typing import Any

import click

from insep.api.query import query
from insep.cli import options
from insep.cli.output import STATUS
from insep.cli.running import run_task
from insep.io.text import read_stream
from insep.sparql.text import MAX_BYTES


def _file_or_input(_: click.Context, __: click.Parameter, path: Path) -> Path | str:
    if "{" in str(path) and not os.path.exists(path):
        raise click.BadParameter("expected a file; to give the text, pipe it into `--query -`")
    return read_stream(sys.stdin.buffer, "<query>", limit=MAX_BYTES) if str(path) == "-" else path


query_file = click.option(
    "-q",
    "--query",
    type=options.FILE,
    metavar="FILE",
    required=True,
    callback=_file_or_input,
    help="The SPARQL query; - is standard input.",
)


@click.command("query")
@query_file
@options.one_ontology
@options.repeated(
    "--axiom", "axioms", metavar="AXIOM", description="Add an axiom, given in functional syntax."
)
@click.option(
    "--mode",
    type=click.Choice(["kb", "tbox"]),
    default="kb",
    help="tbox sets the files' assertions aside, to replay a witness with its own data.",
)
@options.prefixes
@options.timeout
@options.report_file
@options.formats()
def command(**arguments: Any) -> int:
    """Print the certain answers to a SPARQL query.

    Exit status: 0 done, 2 error, 3 if there may be further answers.
    """
    return STATUS["unknown"] if run_task(query, **arguments).verdict == "unknown" else 0
