"""The options that the JVM starts with: insep's, and the user's."""

from __future__ import annotations

import os
import re
import shlex
import sys
from contextlib import suppress

from insep.io.errors import JavaError

READ_BY_JAVA = ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")
VARIABLES = (*READ_BY_JAVA, "INSEP_JAVA_OPTIONS")
"""A later one overrides an earlier one."""

_TUNING = (
    # Loading is short and shares the cores with Python: the simple collector and the quick
    # compiler take half the time and half the memory of the defaults.
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-XX:-UsePerfData",
    "-XX:MaxRAMPercentage=75",
    # Verifying the bundled classes takes a sixth of the time to read a small file.
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
    # The default reserves 1 GB of addresses, which counts under `ulimit -v`.
    "-XX:CompressedClassSpaceSize=128m",
    # Let `release_memory` hand the heap back.
    "-Xms24m",
    "-XX:MaxHeapFreeRatio=45",
    "-XX:-ShrinkHeapInSteps",
)
# These come after the user's options, and so override them.
_REQUIRED = (
    # The JVM must never choose the exit status, since 1 and 3 are verdicts. Out of heap it throws,
    # and out of native memory it aborts without leaving a log file.
    "-XX:-ExitOnOutOfMemoryError",
    "-XX:-CrashOnOutOfMemoryError",
    "-XX:+SuppressFatalErrorMessage",
    # Standard output is for the report.
    "-XX:+DisplayVMOutputToStderr",
    "-Xlog:all=off:stdout",
    # Signals stay with Python.
    "-Xrs",
    # Recent versions otherwise warn about JPype and Guava on standard error.
    "--enable-native-access=ALL-UNNAMED",
    "--sun-misc-unsafe-memory-access=allow",
)
_COLLECTOR = re.compile(r"-XX:\+Use(Serial|Parallel|G1|Z|Shenandoah|Epsilon|ConcMarkSweep)GC")
# Only the `java` command joins these to a value in the next word.
_TAKES_VALUE = re.compile(r"--(add-(opens|exports|reads|modules)|enable-native-access)")
# These cannot be overridden quietly: they log to standard output, or turn a crash into status 1.
_DROPPED = re.compile(r"-XX:(\+PrintGC(Details)?|-CreateCoredumpOnCrash)")
_M_ARENA_MAX = -8


def special() -> list[str]:
    """The options that this environment asks for."""
    return [*_within_memory_cap(), *(word for name in VARIABLES for word in _words(name))]


def complete(special: list[str], tuned: bool = True) -> list[str]:
    """All options. Java refuses two collectors, so only the last one stays."""
    options = [*(_TUNING if tuned else ()), *special, *_REQUIRED]
    collectors = [option for option in options if _COLLECTOR.fullmatch(option)]
    return [option for option in options if option in collectors[-1:] or option not in collectors]


def _words(variable: str) -> list[str]:
    """Split as Java does: quotes group, and a backslash is a character like any other."""
    lexer = shlex.shlex(os.environ.get(variable, ""), posix=True)
    lexer.whitespace_split = True
    lexer.escape = lexer.commenters = ""
    try:
        words = iter(list(lexer))
    except ValueError:
        raise JavaError(f"{variable} has a quotation mark that is not closed") from None
    joined = [f"{w}={next(words, '')}" if _TAKES_VALUE.fullmatch(w) else w for w in words]
    return [word for word in joined if word and not _DROPPED.fullmatch(word)]


def _within_memory_cap() -> list[str]:
    """Under `ulimit`, a heap that fills up first: that ends in an error, and not in an abort."""
    if sys.platform == "win32":
        return []
    import resource

    caps = {resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)}
    caps.discard(resource.RLIM_INFINITY)
    if not caps:
        return []
    import ctypes

    # glibc would reserve 64 MB of addresses for each of the JVM's threads.
    with suppress(AttributeError):
        ctypes.CDLL(None).mallopt(_M_ARENA_MAX, 1)
    return [f"-Xmx{max(32, min(caps) // 3 // 2**20)}m"]
