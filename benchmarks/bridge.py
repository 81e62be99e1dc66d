"""The time that the way from Java to the reasoner takes, beside OWL API's parsing of the data.

Each run is a fresh JVM with default options. It compares a TBox and its data in kb mode with a
copy that lacks one subsumption. `bridge` is one `load`: rendering, gzip, py4j and Python's parser.
"""

import argparse
import gzip
import os
import statistics
import sys
from pathlib import Path

from harness import HERE, scratch_folder

from support import jvm
from support.java_programs import OFFLINE, compile_java, core_jar, run


def measure(class_path, tbox, data):
    joined = os.pathsep.join(map(str, class_path))
    done = run(["java", OFFLINE, "-cp", joined, "Bridge", tbox.resolve(), data])
    if done.returncode != 0:
        sys.exit(done.stderr)
    print(done.stderr.strip(), *done.stdout.splitlines(), sep="; ", file=sys.stderr)
    return {step: float(s) for step, s in (line.split("=") for line in done.stdout.splitlines())}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tbox", type=Path)
    parser.add_argument("data", type=Path, help="Turtle, gzipped or not")
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    with scratch_folder() as scratch:
        data, content = scratch / "data.ttl", arguments.data.read_bytes()
        data.write_bytes(gzip.decompress(content) if arguments.data.suffix == ".gz" else content)
        class_path = [scratch, core_jar(), *jvm.class_path()]
        compile_java([HERE / "Bridge.java"], class_path, scratch)
        runs = [measure(class_path, arguments.tbox, data) for _ in range(arguments.runs)]
    for step in runs[0]:
        print(f"{step:<16}{statistics.median(each[step] for each in runs):6.2f} s")
    ratios = [each["bridge"] / each["parse"] for each in runs]
    print(f"bridge / parse  {statistics.median(ratios):6.2f}", end=" ")
    print(f"({min(ratios):.2f} to {max(ratios):.2f})")
    shares = [_share(each) for each in runs]
    print(f"both bridges, of the time to the verdict: {statistics.median(shares):.0%}")


def _share(times):
    bridges = times["bridge"] + times["second bridge"]
    return bridges / (bridges + times["check"])


if __name__ == "__main__":
    main()
