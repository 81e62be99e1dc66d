"""Times `insep module` against `robot extract -m STAR`, from start to written file.

    python benchmarks/modules_robot.py FOLDER --robot robot.jar

FOLDER has a subfolder for each ontology, with `new.*` and `terms.txt`. The programs take turns,
and the fastest run of each counts.
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import insep


def timed(command):
    """Wall-clock seconds, CPU seconds and standard output."""
    start, before = time.perf_counter(), cpu_seconds()
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    return time.perf_counter() - start, cpu_seconds() - before, output


def cpu_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def row(terms, robot, runs, scratch):
    source = next(terms.parent.glob("new.*"))
    ours, theirs = scratch / "query.owl", scratch / "star.owl"
    commands = (
        [sys.executable, "-m", "insep", "module", source, "--format", "json", "-o", ours],
        ["java", "-jar", robot, "extract", "-m", "STAR", "-i", source, "-o", theirs],
    )
    rounds = [[timed([*command, "-T", terms]) for command in commands] for _ in range(runs)]
    (wall, cpu, output), (robot_wall, robot_cpu, _) = map(min, zip(*rounds, strict=True))
    report, star = json.loads(output), len(insep.load(theirs).ontology.axioms)
    return [
        terms.parent.name,
        f"{star:,}",
        f"{report['size']:,} ({report['size'] / star:.0%})",
        "yes" if report["minimal"] else "not proved",
        f"{wall:.1f} s",
        f"{robot_wall:.1f} s",
        f"{wall / robot_wall:.1f}",
        f"{cpu / robot_cpu:.1f}",
    ]


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--robot", type=Path, required=True, help="robot.jar")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    print("| ontology | STAR | query | minimal | insep | ROBOT | ratio | CPU ratio |")
    print("|---" * 8 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        for terms in sorted(arguments.folder.glob("*/terms.txt")):
            cells = row(terms, arguments.robot, arguments.runs, Path(scratch))
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
