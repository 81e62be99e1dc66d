"""A full disk or a kill during `-o` leaves the old file whole."""

import signal
import sys

import pytest

from support.capped import insep, refusal
from support.commands import NEW, OLD

# Python ignores the signal for a file that grows past its cap. Left alone, it kills in mid-write.
KILLED_WHEN_FULL = (
    "import signal; signal.signal(signal.SIGXFSZ, signal.SIG_DFL); "
    "from insep.cli import main; main()"
)
WRITERS = {
    "report.html": ["diff", OLD, NEW],
    "module.ofn": ["module", OLD, "--namespace", "http", "--kind", "locality"],
}


@pytest.fixture(params=WRITERS)
def target(request, tmp_path):
    (path := tmp_path / request.param).write_text("the old content")
    return path


def test_a_full_disk(target):
    message = refusal(*WRITERS[target.name], "-o", target, file_bytes=100)
    assert f"{target.name}: cannot be written" in message
    assert target.read_text() == "the old content"
    assert list(target.parent.iterdir()) == [target]


def test_a_kill(target):
    command = [sys.executable, "-c", KILLED_WHEN_FULL]
    done = insep(*WRITERS[target.name], "-o", target, file_bytes=100, command=command)
    assert done.returncode == -signal.SIGXFSZ
    assert target.read_text() == "the old content"
