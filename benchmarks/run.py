"""Measures insep against its speed targets, and prints Markdown.

    python benchmarks/run.py CORPUS --robot robot.jar [--part NAME]...

CORPUS has versions/NAME/ with old.*, new.*, subsumptions.tsv.gz and perhaps terms.txt; ql/ with
OWL 2 QL ontologies, lubm-ex-20.owl among them; data/lubm-univ0-abox.ttl.gz; mixed/pizza/ and
mixed/ssn/; published/gist/new.ttl.gz; cl-edit/ with background.ofn.gz, and old.ofn.gz and
new.ofn.gz in definition/, superclass/, year/ and terminology/, the last with cex.tsv. Each part is
also a script of its own, with the same options.
"""

import compileall
import subprocess
import sys
from importlib.util import find_spec

from harness import HERE, corpus_parser, seconds, timed

PARTS = {
    "startup": "startup.py",
    "pull-requests": "pull_requests.py",
    "diff": "diff_robot.py",
    "module": "modules_robot.py",
    "seeds": "modules_seeds.py",
    "verdicts": "verdicts.py",
    "edits": "edits.py",
    "ql": "ql.py",
    "blank-nodes": "blank_nodes.py",
    "lubm": "lubm.py",
    "el": "el_scaling.py",
}


def main():
    parser = corpus_parser(__doc__)
    parser.add_argument("--part", action="append", choices=PARTS, help="default: all")
    options = parser.parse_args()
    shared = [options.corpus, f"--timeout={options.timeout}", f"--scale={options.scale}"]
    shared += [f"--repeats={options.repeats}"]
    shared += [f"--pair={pair}" for pair in options.pair or ()]
    shared += [f"--robot={options.robot}"] if options.robot else []
    for package in ("insep", "insep_reasoner", "click"):  # as pip leaves them
        compileall.compile_dir(find_spec(package).submodule_search_locations[0], quiet=1)
    failed = []
    for part in options.part or PARTS:
        print(f"## {part}", flush=True)
        done, taken = timed(subprocess.run, [sys.executable, HERE / PARTS[part], *shared])
        print(f"\nThis part took {seconds(taken)}.\n", flush=True)
        if done.returncode != 0:
            failed.append(part)
    if failed:
        sys.exit(f"failed: {', '.join(failed)}")


if __name__ == "__main__":
    main()
