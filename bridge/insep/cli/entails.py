"""`insep entails`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from insep.api.entails import entails
from insep.cli import options
from insep.cli.output import require_no_input
from insep.cli.running import run_task
from insep.cli.saving import check_target

_STATUS = {"entailed": 0, "not-entailed": 1, "unknown": 3}


@click.command("entails")
@click.option(
    "-q",
    "--query",
    type=options.FILE,
    metavar="FILE",
    required=True,
    callback=options.query_source,
    help="The SPARQL query; - is standard input.",
)
@options.flag("--finite", "Consider the finite models only. Required.")
@options.one_ontology
@options.file("--countermodel", description="Write the counter-model here, as an ontology.")
@options.prefixes
@options.timeout
@options.report_file
@options.formats("html")
def command(finite: bool, countermodel: Path | None, **arguments: Any) -> int:
    """Does an ASK query hold in every finite model?

    The query may use UNION, p* and p+.

    Exit status: 0 entailed, 1 not entailed, 2 error, 3 unknown.
    """
    if not finite:
        raise click.UsageError("give --finite; for entailment in all models, use `insep query`")
    check_target(countermodel)
    if countermodel is not None:
        require_no_input(countermodel, arguments.values())
    result = run_task(entails, **arguments)
    if countermodel is not None and result.verdict == "not-entailed":
        result.save_countermodel(countermodel)
    return _STATUS[result.verdict]
