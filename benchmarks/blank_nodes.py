"""10,000 blank nodes in groups of five against as many named individuals, in kb mode.

The right side has its blank nodes renamed, and in the second case it lacks the one inclusion.
"""

import random

from harness import compared, corpus_parser, heading, megabytes, row, scratch_folder, seconds

from support.commands import ontology_file

NODES, GROUP = 10_000, 5
INCLUSION = "SubClassOf(:C0 ObjectSomeValuesFrom(:r0 :C1))"


def data(nodes, prefix):
    """Random trees, each of which hangs on a named individual."""
    rng, lines = random.Random(0), []
    for node in range(nodes):
        first = node - node % GROUP
        parent = f":owner{node}" if node == first else f"{prefix}{rng.randrange(first, node)}"
        lines.append(f"ObjectPropertyAssertion(:r{rng.randrange(3)} {parent} {prefix}{node})")
        lines.append(f"ClassAssertion(:C{rng.randrange(8)} {prefix}{node})")
    return "\n".join(lines)


def main():
    options = corpus_parser(__doc__).parse_args()
    nodes = round(NODES * options.scale)
    heading("right side", "individuals", "verdict", "loading", "reasoning", "peak", "time ratio")
    for case, kept in {"the same": INCLUSION, "one axiom less": ""}.items():
        runs = {}
        for kind, (ours, theirs) in {"named": (":n", ":n"), "blank": ("_:a", "_:b")}.items():
            with scratch_folder() as scratch:
                left = ontology_file(scratch / "left.ofn", f"{INCLUSION}\n{data(nodes, ours)}")
                right = ontology_file(scratch / "right.ofn", f"{kept}\n{data(nodes, theirs)}")
                run = compared("check", left, right, "--mode", "kb", timeout=options.timeout)
            runs[kind] = run
            row(
                *(case, f"{nodes:,} {kind}", run.report["verdict"]),
                *map(seconds, (run.loading_seconds, run.reasoning_seconds)),
                megabytes(run.peak),
                f"{run.seconds / runs['named'].seconds:.1f}",
            )


if __name__ == "__main__":
    main()
