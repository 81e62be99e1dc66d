"""What only a real process shows: signals, pipes, terminals and encodings."""

import os
import pty
import select
import signal
import subprocess
import sys
import termios

import pytest

from support.commands import INSEP, NEW, OLD, ontology_file

CHECK = [*INSEP, "check", OLD, NEW]


def run(command, stdout=subprocess.PIPE, **variables):
    environment = {**os.environ, **variables}
    return subprocess.run(
        command, stdout=stdout, stderr=subprocess.PIPE, env=environment, timeout=60
    )


def test_a_closed_pipe_keeps_the_verdict():
    reader, writer = os.pipe()
    os.close(reader)
    finished = run([*INSEP, "check", OLD, OLD], stdout=writer)
    os.close(writer)
    assert (finished.returncode, finished.stderr) == (0, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_an_error():
    with open("/dev/full", "wb") as full:
        finished = run(CHECK, stdout=full)
    assert finished.returncode == 2
    assert finished.stderr.startswith(b"insep: error: standard output cannot be written")


def test_an_ascii_terminal_gets_escapes(tmp_path):
    left = ontology_file(tmp_path / "l.ofn", "SubClassOf(:A :細胞)")
    right = ontology_file(tmp_path / "r.ofn", "SubClassOf(:細胞 :A)")
    finished = run([*INSEP, "check", left, right], PYTHONIOENCODING="ascii")
    assert (finished.returncode, finished.stderr) == (1, b"")
    assert rb"\u7d30\u80de" in finished.stdout


def test_the_same_bytes_whatever_the_hash_seed():
    reports = {run([*CHECK, "--format", "json"], PYTHONHASHSEED=seed).stdout for seed in "123"}
    assert len(reports) == 1
    assert b"witness" in reports.pop()


def test_small_files_need_no_heavy_library():
    finished = run([sys.executable, "-X", "importtime", *CHECK[1:]])
    imported = {line.split()[-1] for line in finished.stderr.decode().splitlines()}
    assert "click" in imported
    assert not imported & {"clingo", "jinja2", "jpype", "py4j", "rdflib", "tqdm"}


def test_a_terminal_shows_progress_and_ctrl_c_stops_the_work(tmp_path):
    os.mkfifo(tmp_path / "never-written.ofn")
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 80))
    with subprocess.Popen(
        [*INSEP, "check", OLD, tmp_path / "never-written.ofn"],
        stdout=subprocess.PIPE,
        stderr=terminal,
        # A job in the background inherits an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:

        def wait_for(text):
            shown = b""
            while text not in shown:
                assert select.select([screen], [], [], 30)[0], shown
                shown += os.read(screen, 4096)

        try:
            wait_for(b" [00:0")
            process.send_signal(signal.SIGINT)
            wait_for(b"insep: interrupted")
            assert (process.wait(30), process.stdout.read()) == (130, b"")
        finally:
            process.kill()
            os.close(screen)
            os.close(terminal)
