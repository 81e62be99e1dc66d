"""The command line. It only translates arguments for the functions in `insep.api`."""

from __future__ import annotations

import gc
import os
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from typing import NoReturn

import click

from insep.cli.output import ERROR, INTERRUPTED, complain
from insep_reasoner.errors import InsepError

# Each is the `command` of the module of that name in this package.
COMMANDS = [
    "check",
    "diff",
    "module",
    "forget",
    "exchange",
    "query",
    "entails",
    "safe-import",
    "serve",
    "jars",
]
# Most objects live to the end, and at the default of 700 the collector scans them over and over.
_ALLOCATIONS_PER_COLLECTION = 100_000
_PROBE_BYTES = 16 * 2**20


class _Commands(click.Group):
    """Imports only the command that runs."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"{__name__}.{cmd_name.replace('-', '_')}").command
        return command


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="insep", message="insep %(version)s")
def _insep() -> None:
    """Do two OWL ontologies give the same answers to every conjunctive query?

    Exit status: 0 inseparable or done, 1 separable, 2 error, 3 unknown.
    """


def run(arguments: list[str]) -> int:
    """Run a command. Status 1 is a verdict, so no failure may end in it, as click's would."""
    try:
        with _insep.make_context("insep", arguments) as context:
            return int(_insep.invoke(context) or 0)
    except click.exceptions.Exit as finished:
        return finished.exit_code
    except click.ClickException as error:
        error.show()
    except KeyboardInterrupt:
        complain("interrupted")
        return INTERRUPTED
    except InsepError as error:
        complain(f"error: {error}")
    except Exception as error:
        if _is_out_of_memory(error):
            error.__traceback__ = error.__context__ = None  # Their frames hold the memory.
            complain("error: out of memory")
            return ERROR
        if os.environ.get("INSEP_TRACEBACK"):
            traceback.print_exc()
        complain(
            f"internal error: {type(error).__name__}: {error}\n"
            "This is a bug in insep. Set INSEP_TRACEBACK=1 to see where it happened."
        )
    return ERROR


def _is_out_of_memory(error: Exception) -> bool:
    """Out of memory, the interpreter may raise `SystemError` instead, so try an allocation."""
    if isinstance(error, SystemError):
        try:
            bytearray(_PROBE_BYTES)
        except MemoryError:
            return True
    return isinstance(error, MemoryError)


def main() -> NoReturn:
    gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
    status = run(sys.argv[1:])
    for stream in filter(None, (sys.stdout, sys.stderr)):
        with suppress(OSError):
            stream.flush()
    # An orderly exit would wait for the JVM's threads and free a large heap object by object.
    os._exit(status)
