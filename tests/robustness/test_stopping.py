"""Every command stops at its time limit, at Ctrl-C and when memory runs out.

The work is on a binary counter with 2 ** 40 states, which would never end by itself.
"""

import os
import resource
import signal
import sys
import time

import pytest

from insep_reasoner.axioms.expressions import RDFS
from support.capped import finish, insep, refusal, start
from support.commands import OLD, ontology_file
from support.families import binary_counter
from support.notation import lines

TERMS = "-t r -t End -t A"
COMMANDS = {
    "check": f"check {{other}} {{counter}} {TERMS}",
    "diff": f"diff {{other}} {{counter}} {TERMS}",
    "module": f"module {{counter}} {TERMS}",
    "forget": "forget {counter} -t N",
    "exchange": "exchange {counter} {mapping}",
    "query": "query {counter} -q {query}",
    "entails": "entails --finite {counter} -q {query}",
    "safe-import": "safe-import {counter} -t A -t End",
}
PROMPT = 15
COUNTER = "\n".join(lines(binary_counter(40)))


@pytest.fixture
def files(tmp_path):
    texts = {
        "counter": COUNTER,
        "other": "\n".join(lines("Is(:A :a); Sub(⊤ Some(:r ⊤)); Is(:End :b); Edge(:r :b :b)")),
        "mapping": "SubClassOf(:End :Last) SubObjectPropertyOf(:r :next)",
    }
    (query := tmp_path / "end.rq").write_text("ASK { ?x a :End }")
    paths = {name: ontology_file(tmp_path / f"{name}.ofn", text) for name, text in texts.items()}
    return {**paths, "query": query}


@pytest.fixture
def turtle(tmp_path):
    (path := tmp_path / "small.ttl").write_text(f"<a:A> <{RDFS}subClassOf> <a:B> .")
    return path


def arguments(command, files):
    return [word.format(**files) for word in COMMANDS[command].split()]


@pytest.mark.parametrize("command", COMMANDS)
def test_the_time_limit(files, command):
    done = insep(*arguments(command, files), "--timeout", 1, seconds=PROMPT)
    assert "time limit" in done.stdout + done.stderr
    # A module is still a module, and one direction of the comparison may fail in time.
    assert done.returncode in {"module": [0], "check": [1, 3], "diff": [1, 3]}.get(command, [3])


@pytest.mark.parametrize("command", COMMANDS)
def test_ctrl_c(files, command):
    counter = files["counter"]
    text = counter.read_text()
    counter.unlink()
    os.mkfifo(counter)  # Writing to it waits until the command has started.
    process = start(*arguments(command, files))
    counter.write_text(text)
    time.sleep(0.7)
    process.send_signal(signal.SIGINT)
    done = finish(process, PROMPT)
    assert (done.returncode, done.stdout, done.stderr) == (130, "", "insep: interrupted\n")


def test_running_out_of_memory_while_reasoning(files):
    assert "out of memory" in refusal(*arguments("check", files), megabytes=60)


SYSTEM_ERROR = """
import contextlib, insep.cli.dispatch

def fail(*_):
    held = []
    with contextlib.suppress(MemoryError):
        while {full}:
            held.append(bytearray(2**20))
    raise SystemError("error return without exception set")

insep.cli.dispatch._insep.invoke = fail
insep.cli.main()
"""


@pytest.mark.parametrize(("full", "message"), [(True, "out of memory"), (False, "internal error")])
def test_a_system_error_means_out_of_memory_only_if_none_is_left(full, message):
    command = sys.executable, "-c", SYSTEM_ERROR.format(full=full)
    with start("check", command=command, megabytes=100) as process:
        _, errors = process.communicate(timeout=120)
    assert process.returncode == 2 and message in errors


def test_running_out_of_memory_while_reading(tmp_path):
    axioms = "\n".join(f"SubClassOf(:A{n} :B{n})" for n in range(200_000))
    path = ontology_file(tmp_path / "large.ofn", axioms)
    assert "out of memory" in refusal("check", path, path, megabytes=60)


@pytest.mark.parametrize("heap", [32, 48])
def test_running_out_of_memory_in_java(tmp_path, heap):
    triples = (f"<a:A{n}> <{RDFS}subClassOf> <a:B{n}> ." for n in range(200_000))
    (path := tmp_path / "large.nt").write_text("\n".join(triples))
    done = insep("check", path, OLD, java=f"-Xmx{heap}m")
    assert (done.returncode, done.stdout) == (2, "")
    # Whichever of the JVM's own threads meets the full heap first may say so before insep does.
    message = done.stderr.splitlines()[-1]
    assert message.startswith("insep: error: ") and "Java ran out of memory" in message


def test_java_that_cannot_start_gives_no_verdict(turtle):
    message = refusal("check", turtle, OLD, megabytes=300, cap=resource.RLIMIT_AS)
    assert "Java cannot start" in message


def test_java_fits_under_a_cap_on_addresses(turtle):
    assert insep("check", turtle, turtle, megabytes=1500, cap=resource.RLIMIT_AS).returncode == 0
