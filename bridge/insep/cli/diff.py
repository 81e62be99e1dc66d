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
    "tbox",
    description="Compare with the files' own data (kb) or over all data (tbox). "
    "Default: tbox, and kb too if there is data.",
)
@options.comparison
@options.formats("markdown", "html")
def command(**arguments: Any) -> int:
    """Which terms lost or gained answers, and why?

    LEFT is the old version and RIGHT the new one. Terms are grouped by the edit that affects them.

    Exit status: 0 inseparable, 1 separable, 2 error, 3 unknown.
    """
    fail_on = arguments.pop("fail_on")
    return STATUS[run_task(diff, **arguments).verdict_on(fail_on)]
