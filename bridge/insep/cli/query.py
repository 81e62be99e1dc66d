"""`insep query`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import click

from insep.api.query import QueryResult, QueryResults, query_all
from insep.cli import options
from insep.cli.output import STATUS, complain, emit, require_folder, require_no_input, written
from insep.cli.progress import working
from insep.io.atomic import write_atomically
from insep.io.errors import WriteError
from insep.sparql.files import files_in
from insep_reasoner.results import negated, verdict_of

_STANDARD = ("csv", "tsv", "srj")


@click.command("query")
@options.queries("The SPARQL query.", required=True)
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
@click.option(
    "--expect",
    type=click.Choice(["answers", "none"]),
    help="Exit with 1 unless every query has an answer (ASK: yes), or unless none has.",
)
@options.prefixes
@options.timeout
@options.report_file
@click.option(
    "--output-dir",
    type=options.FILE,
    metavar="FOLDER",
    help="Write the result of each query here, under the name of its file.",
)
@options.formats(*_STANDARD)
def command(
    queries: list[Path | str],
    expect: str | None,
    timeout: float | None,
    form: str,
    output: Path | None,
    output_dir: Path | None,
    **arguments: Any,
) -> int:
    """Print the certain answers to SPARQL queries.

    The formats csv, tsv and srj (JSON) are those of the W3C for SPARQL results.

    Exit status: 0 done, 1 not as --expect says, 2 error, 3 if there may be further answers.
    """
    several = len(queries) > 1 or (isinstance(queries[0], Path) and queries[0].is_dir())
    if output and output_dir:
        raise click.UsageError("give --output or --output-dir, not both")
    if several and form in _STANDARD and not output_dir:
        raise click.UsageError(f"{form} holds one query's rows; give --output-dir FOLDER")
    files = [file for each in queries if isinstance(each, Path) for file in files_in(each)]
    targets = _targets(queries, output_dir, form) if output_dir else {}
    for place in filter(None, [output, output_dir]):
        require_folder(place)
    for target in filter(None, [output, *targets.values()]):
        require_no_input(target, [files, *arguments.values()])
    with working(timeout) as budget:
        results = query_all(queries=queries, **arguments, budget=budget)
    if output_dir:
        _save(results, targets, form)
    else:
        emit(results if several else next(iter(results.values())), form, output)
    for source, result in results.items():
        if form in _STANDARD and result.verdict == "unknown":
            complain(
                f"warning: {source}: there may be further answers: {result.to_dict()['reason']}"
            )
    if expect is None:
        return STATUS["unknown"] if results.verdict == "unknown" else 0
    return STATUS[verdict_of(*(_meets(source, each, expect) for source, each in results.items()))]


def _meets(source: str, result: QueryResult, expect: str) -> bool | None:
    """An inconsistent ontology has every answer, but passes no test."""
    if result.verdict == "inconsistent":
        complain(f"{source}: the ontology is inconsistent")
        return False
    met = result.holds if expect == "answers" else negated(result.holds)
    if met is False:
        complain(f"{source}: expected {'an answer' if expect == 'answers' else 'no answer'}")
    return met


def _targets(queries: list[Path | str], folder: Path, form: str) -> dict[str, Path]:
    """The file for each query's result. The subfolders of a folder of queries are kept."""
    suffix = ".txt" if form == "text" else f".{form}"
    targets: dict[str, Path] = {}
    for each in queries:
        if isinstance(each, str):
            targets["<query>"] = folder / f"query{suffix}"
            continue
        for file in files_in(each):
            name = file.relative_to(each if each.is_dir() else file.parent)
            targets[str(file)] = folder / name.with_suffix(suffix)
    writers: dict[str, str] = {}
    for source, target in targets.items():
        # Many file systems do not tell names apart by case.
        if (first := writers.setdefault(str(target).casefold(), source)) != source:
            raise WriteError(f"{target}: would hold the results of both {first} and {source}")
    return targets


def _save(results: QueryResults, targets: dict[str, Path], form: str) -> None:
    for warning in results.warnings:
        complain(f"warning: {warning}")
    texts = {targets[source]: written(result, form) for source, result in results.items()}
    for target, text in texts.items():
        try:
            target.parent.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            raise WriteError(
                f"{target.parent}: cannot be made a folder: {error.strerror}"
            ) from error
        write_atomically(target, text)
