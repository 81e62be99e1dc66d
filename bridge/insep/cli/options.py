"""Options that several commands share.

Each group is a decorator. It hands the command the keyword arguments of the API, ready to pass on.
"""

from __future__ import annotations

import functools
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeAlias

import click

from insep.io.disk import FileOn
from insep.io.text import read_stream
from insep.sparql.text import MAX_BYTES
from insep.terms.selection import Scope

Callback: TypeAlias = Callable[..., Any]
Decorator: TypeAlias = Callable[[Callback], Callback]

# Reading reports what is wrong with a file, in the same words as the Python API.
FILE = click.Path(path_type=Path, readable=False)

_FORMAT_OF_SUFFIX = {
    ".json": "json",
    ".srj": "srj",
    ".csv": "csv",
    ".tsv": "tsv",
    ".md": "markdown",
    ".html": "html",
    ".htm": "html",
}
_PREFIX = re.compile(r"\s*([^\s:=]*)\s*(?::=?|=)\s*<?(\w[^\s<>]*:[^\s<>]*)>?\s*")


def group(
    *parts: Decorator, translate: Callable[[dict[str, Any]], None] | None = None
) -> Decorator:
    """Several options as one decorator. `translate` rewrites their values in place."""

    def decorate(callback: Callback) -> Callback:
        @functools.wraps(callback)
        def translated(**arguments: Any) -> Any:
            if translate is not None:
                translate(arguments)
            return callback(**arguments)

        result: Callback = translated
        for part in reversed(parts):
            result = part(result)
        return result

    return decorate


def flag(name: str, description: str) -> Decorator:
    return click.option(name, is_flag=True, help=description)


def file(*names: str, description: str, multiple: bool = False) -> Decorator:
    return click.option(*names, type=FILE, metavar="FILE", multiple=multiple, help=description)


def repeated(*names: str, metavar: str, description: str) -> Decorator:
    return click.option(*names, metavar=metavar, multiple=True, help=description)


def _prefixes(_: click.Context, __: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    bindings: dict[str, str] = {}
    for value in values:
        if not (binding := _PREFIX.fullmatch(value)):
            raise click.BadParameter(f"expected 'ex: http://example.org/', not {value!r}")
        if (known := bindings.setdefault(binding[1], binding[2])) != binding[2]:
            raise click.BadParameter(f"{binding[1]}: cannot be both <{known}> and <{binding[2]}>")
    return bindings


def _seconds(_: click.Context, __: click.Parameter, value: float | None) -> float | None:
    if value is not None and not value > 0:
        raise click.BadParameter("must be a positive number of seconds")
    return value


def query_source(_: click.Context, __: click.Parameter, path: Path) -> Path | str:
    if "{" in str(path) and not os.path.exists(path):
        raise click.BadParameter("expected a file; to give the text, pipe it into `--query -`")
    return read_stream(sys.stdin.buffer, "<query>", limit=MAX_BYTES) if str(path) == "-" else path


def queries(description: str, *, required: bool = False) -> Decorator:
    def each(c: click.Context, p: click.Parameter, paths: tuple[Path, ...]) -> list[Path | str]:
        return [query_source(c, p, path) for path in dict.fromkeys(paths)]

    return click.option(
        "-q",
        "--query",
        "queries",
        type=FILE,
        metavar="FILE",
        multiple=True,
        required=required,
        callback=each,
        help=f"{description} Repeat it, or name a folder, for several; - is standard input.",
    )


def _signature(arguments: dict[str, Any]) -> None:
    chosen = arguments.get("signature")
    listed = [*arguments.pop("term"), *arguments.pop("term_file")]
    arguments["signature"] = ([Scope(chosen), *listed] if chosen else listed) or None


def _individuals(arguments: dict[str, Any]) -> None:
    listed = [*arguments.pop("individual"), *arguments.pop("individual_file")]
    none = arguments.pop("no_individuals")
    if none and listed:
        raise click.UsageError("--no-individuals contradicts --individual and --individual-file")
    arguments["individuals"] = [] if none else listed or None


def _revision(arguments: dict[str, Any]) -> None:
    label, left = arguments.pop("rev"), arguments["left"]
    if label is None:
        if arguments["right"] is None:
            raise click.UsageError("Missing argument 'RIGHT'. Name two files, or one with --rev.")
        return
    from insep.io.revision import Revision

    revision = Revision(label, left)
    revision.require(left)
    arguments["left"] = FileOn(revision, left)
    arguments["right"] = arguments["right"] or left


def _sides(arguments: dict[str, Any]) -> None:
    _revision(arguments)
    data = arguments.pop("data")
    for side in ("left", "right"):
        arguments[side] = [arguments[side], *data, *arguments.pop(f"{side}_data")]


def _renames(arguments: dict[str, Any]) -> None:
    arguments["renames"] = [*arguments.pop("rename"), *arguments["renames"]]


def _ontology(arguments: dict[str, Any]) -> None:
    arguments["ontology"] = [*arguments["ontology"], *arguments.pop("data")]


def mode(*choices: str, description: str) -> Decorator:
    return click.option("--mode", type=click.Choice(choices), help=description)


def scope(description: str) -> Decorator:
    choice = click.Choice([each.value for each in Scope])
    return click.option("--signature", type=choice, help=description)


def formats(*further: str) -> Decorator:
    """Without --format, the name of the report's file decides, and text is the fallback."""
    offered = ["text", "json", *further]

    def choose(arguments: dict[str, Any]) -> None:
        suffix = output.suffix.lower() if (output := arguments.get("output")) else ""
        form = arguments["form"] = arguments["form"] or _FORMAT_OF_SUFFIX.get(suffix, "text")
        if form not in offered:
            raise click.UsageError(
                f"{output} asks for {form}, but this command writes {' or '.join(offered)}"
            )

    choice = click.Choice(offered)
    option = click.option("--format", "form", type=choice, help="The form of the report.")
    return group(option, translate=choose)


report_file = file(
    "-o", "--output", description="Write the report here. The extension is the default --format."
)
timeout = click.option(
    "--timeout",
    type=float,
    metavar="SECONDS",
    callback=_seconds,
    help="Stop after this long, loading included, and report what is open as unknown.",
)
prefixes = click.option(
    "--prefix",
    "prefixes",
    metavar="'NAME: IRI'",
    multiple=True,
    callback=_prefixes,
    help="A prefix besides those of the files and of OBO.",
)
terms = group(
    repeated("-t", "--term", metavar="TERM", description="An IRI, CURIE, local name or label."),
    file("-T", "--term-file", description="Terms, one a line; # starts a comment.", multiple=True),
    repeated("--namespace", "namespaces", metavar="IRI", description="The terms that start so."),
    prefixes,
    flag("--ignore-missing-terms", "Go on without the terms that are not found."),
    translate=_signature,
)
individuals = group(
    repeated("--individual", metavar="TERM", description="In kb mode, an individual to ask about."),
    file("--individual-file", description="Such individuals, one a line.", multiple=True),
    flag("--no-individuals", "In kb mode, compare yes/no queries only."),
    translate=_individuals,
)
imports = group(
    file("--catalog", description="Find imports here, not in the catalog-v001.xml beside a file."),
    flag("--ignore-imports", "Go on without the imports that are not found."),
    flag(
        "--fetch-imports", "Download the imports and JSON-LD contexts that are not found locally."
    ),
    flag("--strict", "Refuse RDF triples with no meaning in OWL 2; by default they are set aside."),
)
one_ontology = group(
    click.argument("ontology", type=FILE, nargs=-1, required=True),
    file("--data", description="Add this file to the ontology.", multiple=True),
    imports,
    translate=_ontology,
)
two_ontologies = group(
    click.argument("left", type=FILE),
    click.argument("right", type=FILE, required=False),
    click.option(
        "--rev",
        metavar="REVISION",
        help="Take LEFT, with its imports and catalog, from this git revision. RIGHT is then the "
        "same file as it is now, unless you name another.",
    ),
    file("--data", description="Add this file to both sides.", multiple=True),
    file("--left-data", description="Add this file to the left side.", multiple=True),
    file("--right-data", description="Add this file to the right side.", multiple=True),
    imports,
    file("--left-catalog", description="The catalog of the left side alone."),
    file("--right-catalog", description="The catalog of the right side alone."),
    translate=_sides,
)
renames = group(
    repeated("--rename", metavar="OLD=NEW", description="Rewrite a term or namespace of LEFT."),
    file("--renames", description="Such pairs: SSSOM, or two columns.", multiple=True),
    translate=_renames,
)
comparison = group(
    scope("Whose classes and properties queries may use. Default: shared."),
    terms,
    individuals,
    two_ontologies,
    click.option(
        "--fail-on",
        type=click.Choice(["any", "lost", "gained", "breaking", "none"]),
        default="any",
        help="What counts for the exit status. Only LEFT gives a lost answer. It is breaking to "
        "lose one over terms that are not obsolete, to become incoherent, or to delete a term.",
    ),
    renames,
    timeout,
    report_file,
)
