"""The command line. It only translates arguments for the functions in `insep.api`."""

from __future__ import annotations

import gc
import os
import sys
from contextlib import suppress
from typing import NoReturn

from insep.io.collector import ALLOCATIONS_PER_COLLECTION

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


def run(arguments: list[str]) -> int:
    """Run a command, and return its exit status."""
    from insep.cli.dispatch import execute  # A broken installation fails here, inside `main`.

    return execute(arguments)


def main() -> NoReturn:
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION)
    status = 2  # Python's own status for a failure is 1, which is a verdict.
    try:
        status = run(sys.argv[1:])
    except KeyboardInterrupt:
        status = 130
    except BaseException as error:
        os.write(2, f"insep: error: {type(error).__name__}: {error}\n".encode(errors="replace"))
    finally:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            with suppress(Exception):
                stream.flush()
        # An orderly exit would wait for the JVM's threads and free a large heap object by object.
        os._exit(status)
