"""Runs one command, and gives each kind of failure its message and exit status."""

from __future__ import annotations

import os
import traceback
from importlib import import_module

import click

from insep.cli import COMMANDS
from insep.cli.output import ERROR, INTERRUPTED, complain
from insep.cli.repeats import warn_of_replacement
from insep_reasoner.errors import InsepError

_PROBE_BYTES = 16 * 2**20


class _Commands(click.Group):
    """Imports only the command that runs."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(
            f"{__package__}.{cmd_name.replace('-', '_')}"
        ).command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, args)
        if command is not None:
            warn_of_replacement(command, rest)
        return name, command, rest


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="insep", message="insep %(version)s")
def _insep() -> None:
    """Do two OWL ontologies give the same answers to every conjunctive query?

    Exit status: 0 inseparable or done, 1 separable, 2 error, 3 unknown.
    """


def execute(arguments: list[str]) -> int:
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
