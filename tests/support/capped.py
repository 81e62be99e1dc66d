"""The command line under a cap on memory and time."""

import os
import resource
import signal
import subprocess

from support.commands import INSEP

MEGABYTE = 2**20


def start(
    *arguments, megabytes=1000, cap=resource.RLIMIT_DATA, file_bytes=None, command=INSEP, java=""
):
    def confine():
        resource.setrlimit(cap, (megabytes * MEGABYTE,) * 2)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        if file_bytes is not None:
            resource.setrlimit(resource.RLIMIT_FSIZE, (file_bytes,) * 2)
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a job in the background ignores it

    return subprocess.Popen(
        [*command, *map(str, arguments)],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, "INSEP_JAVA_OPTIONS": java, "PYTHONDONTWRITEBYTECODE": "1"},
        preexec_fn=confine,
    )


def finish(process, seconds=120):
    """`seconds` tells an end from a hang, and is far above the time that is expected."""
    with process:
        try:
            output, errors = process.communicate(timeout=seconds)
        finally:
            process.kill()
    assert "Traceback" not in errors and "internal error" not in errors, errors
    return subprocess.CompletedProcess(process.args, process.returncode, output, errors)


def insep(*arguments, seconds=120, **caps):
    return finish(start(*arguments, **caps), seconds)


def refusal(*arguments, **caps):
    """The message of a run that must end in one short error."""
    done = insep(*arguments, **caps)
    assert (done.returncode, done.stdout) == (2, ""), done.stderr
    assert done.stderr.startswith("insep: error: ") and len(done.stderr) < 1000, done.stderr
    return done.stderr
