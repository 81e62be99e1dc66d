"""`insep diff`."""

from __future__ import annotations

from typing import Any

import click

from insep.api.diff import diff
from insep.cli import options
from insep.cli.output import STATUS
from insep.cli.running import run_task


@click.command("diff")
@options.mode(
    "kb",
    "terms",
    "tbox",
    description="Compare with the files' own data (kb), on one assertion of each term (terms), "
    "or over all data (tbox). Default: tbox, and kb too if there is data.",
)
@options.comparison
@options.queries("A SPARQL query whose lost and gained rows to report.")
@options.formats("markdown", "html")
@click.option(
    "--all", "everything", is_flag=True, help="In text, cut no list and show witnesses in full."
)
def command(everything: bool, **arguments: Any) -> int:
    """What does a release break, and what does it change?

    LEFT is the old version and RIGHT the new one. The report has the terms that lost or gained
    answers, by edit; added, deleted and obsoleted terms; and changed annotations.

    Exit status: 0 inseparable, 1 separable, 2 error, 3 unknown.
    """
    style = {"everything": everything} if arguments["form"] == "text" else {}
    arguments["explain"] = "shown" if arguments["form"] in ("text", "markdown") else "all"
    return STATUS[run_task(diff, style=style, **arguments).verdict_on(arguments["fail_on"])]
