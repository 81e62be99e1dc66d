"""What the benchmarks share: options, measured processes and Markdown tables.

Importing it puts the helpers of tests/support on the import path.
"""

import argparse
import json
import os
import random
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "tests"))

_RSS_UNIT = 1 if sys.platform == "darwin" else 1024


def corpus_parser(description):
    """The options that run.py passes on to every part."""
    parser = argparse.ArgumentParser(
        description=description, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("corpus", type=Path, help="a folder with versions/, ql/, data/ and mixed/")
    parser.add_argument("--robot", type=Path, help="robot.jar, or a command that runs ROBOT")
    parser.add_argument("--pair", action="append", help="only the input of this name")
    parser.add_argument("--repeats", type=int, default=3, help="runs to take the median of")
    parser.add_argument("--timeout", type=float, default=900, help="seconds for each run of insep")
    parser.add_argument("--scale", type=float, default=1, help="of the generated inputs")
    return parser


def robot_command(options):
    if options.robot is None:
        sys.exit("give --robot robot.jar")
    return ["java", "-jar", options.robot] if options.robot.suffix == ".jar" else [options.robot]


def version_pairs(options):
    """Each folder of versions/, with its old and its new file."""
    versions = options.corpus / "versions"
    for name in sorted(path.name for path in versions.iterdir() if path.is_dir()):
        if options.pair and name not in options.pair:
            continue
        files = [next((versions / name).glob(f"{age}.*"), None) for age in ("old", "new")]
        if None in files:
            sys.exit(f"{versions / name} lacks old.* or new.*")
        yield versions / name, *files


def signatures(ontology, count):
    """Seeded choices of 5 classes and 5 properties."""
    pools = sorted(ontology.signature.classes), sorted(ontology.signature.properties)
    for rng in map(random.Random, range(count)):
        yield [f"<{name}>" for pool in pools for name in rng.sample(pool, min(5, len(pool)))]


@contextmanager
def scratch_folder():
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


def timed(function, *arguments, **keywords):
    """The result and the wall-clock seconds."""
    start = time.perf_counter()
    return function(*arguments, **keywords), time.perf_counter() - start


class Run(NamedTuple):
    seconds: float
    cpu_seconds: float
    peak: int
    """Resident bytes."""
    output: str


def measured(command, statuses=(0,)):
    """Run a process. Its peak is at least the caller's, so call this from a small process."""
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(list(map(str, command)), stdout=output, stderr=errors)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        text = output.read()
        if process.returncode not in statuses:
            sys.exit(f"{process.args}: status {process.returncode}\n{text[-2000:]}{errors.read()}")
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * _RSS_UNIT, text)


class Comparison(NamedTuple):
    seconds: float
    peak: int
    """The sum of the peaks of its processes."""
    loading_seconds: float
    """From the start of the process until both sides are read."""
    loading_peak: int
    report: dict
    result: str
    """The verdict, or the line of a text report that counts the changes."""

    @property
    def reasoning_seconds(self):
        """All that follows loading, the report included."""
        return self.seconds - self.loading_seconds


def compared(*arguments, timeout, form="json"):
    """Run `insep check` or `insep diff`. There is a `report` only for JSON."""
    with scratch_folder() as scratch:
        note, start = scratch / "loaded", time.time()
        command = [sys.executable, HERE / "probe.py", note, *arguments]
        run = measured([*command, "--format", form, "--timeout", timeout], statuses=(0, 1, 3))
        loaded_at, loading_peak, peak = json.loads(note.read_text())
    report = json.loads(run.output) if form == "json" else {}
    lines = run.output.splitlines()
    result = report.get("verdict") or next((x for x in lines if "Meaning" in x[:20]), lines[-1])
    peak, loading_peak = peak * _RSS_UNIT, loading_peak * _RSS_UNIT
    return Comparison(run.seconds, peak, loaded_at - start, loading_peak, report, result)


def median_run(repeats, run):
    """The run with the median time."""
    return sorted((run() for _ in range(repeats)), key=lambda each: each.seconds)[repeats // 2]


def heading(*columns):
    print()
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells):
    texts = (f"{cell:,}" if isinstance(cell, int) else cell for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)


def seconds(value):
    return f"{value:.2f} s" if value < 1 else f"{value:.1f} s"


def megabytes(value):
    return f"{value / 2**20:,.0f} MB"
