"""`insep serve`."""

from __future__ import annotations

import gc
import json
import os
import signal
import threading
from contextlib import suppress
from typing import NoReturn

import click

from insep.cli import options
from insep.gateway.limits import MEGABYTE, Limits
from insep.io.python import take_stream


def _limit(name: str, default: int, description: str) -> options.Decorator:
    kind = click.IntRange(min=1, max=2**20)
    return click.option(
        name, type=kind, metavar="N", default=default, show_default=True, help=description
    )


def _take_stdin() -> int | None:
    """None if it is closed."""
    try:
        return take_stream(0)
    except OSError:
        return None


@click.command("serve")
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    metavar="N",
    default=0,
    help="The port on 127.0.0.1. Default: any free one.",
)
@_limit("--max-payload", Limits.payload // MEGABYTE, "Megabytes of text in one ontology.")
@_limit("--max-handles", Limits.handles, "Ontologies held at once.")
@_limit("--max-jobs", Limits.jobs, "Jobs that run or wait to be collected.")
@options.flag("--exit-with-stdin", "Stop when standard input ends, as it does if the parent dies.")
def command(
    port: int, max_payload: int, max_handles: int, max_jobs: int, exit_with_stdin: bool
) -> NoReturn:
    """Run the gateway for Java programs, Protégé and ROBOT.

    Prints one line, {"port": N, "token": "..."}, and serves until it is stopped. Whoever has the
    token can use the gateway.
    """
    from insep.gateway.server import Server

    # Unlike the other commands this one lives long, so garbage must not pile up between jobs.
    gc.set_threshold(700)
    lifeline = _take_stdin() if exit_with_stdin else None
    server = Server(port, Limits(max_payload * MEGABYTE, max_handles, max_jobs))
    server.start()
    signal.signal(signal.SIGTERM, lambda *_: os._exit(0))
    click.echo(json.dumps({"port": server.get_listening_port(), "token": server.token}))
    if exit_with_stdin:
        with suppress(OSError):
            while lifeline is not None and os.read(lifeline, 4096):
                pass
    else:
        # Windows cannot interrupt a wait that has no timeout.
        while not threading.Event().wait(1):
            pass
    # An orderly exit would free a large heap object by object.
    os._exit(0)
