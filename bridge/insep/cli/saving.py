"""What the commands that write an ontology share."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import Any, Protocol, TypeVar

import click

from insep.api.arguments import checked_iri
from insep.cli import options
from insep.cli.output import require_folder
from insep.io.syntax import syntax_for


class _Savable(Protocol):
    def save(self, path: Path, *, iri: str | None = None) -> None: ...


_Result = TypeVar("_Result", bound=_Savable)


def target_options(noun: str) -> options.Decorator:
    return options.group(
        options.file("-o", "--output", "target", description=f"Write the {noun} here."),
        click.option(
            "--iri", metavar="IRI", help=f"The ontology IRI of the {noun}. Default: none."
        ),
    )


def check_target(target: Path | None) -> None:
    """Refuse before the work what would fail after it."""
    if target is not None:
        syntax_for(target)
        require_folder(target)


def saving(
    task: Callable[..., _Result],
    target: Path | None,
    iri: str | None,
    wanted: Callable[[_Result], bool] = lambda _: True,
) -> Callable[..., _Result]:
    """`task`, made to write its result before a report can speak of it."""
    checked_iri(iri)
    check_target(target)

    def run_and_save(**arguments: Any) -> _Result:
        result = task(**arguments)
        if target is not None and wanted(result):
            result.save(target, iri=iri)
        return result

    return run_and_save
