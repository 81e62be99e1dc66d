"""`insep module` against `robot extract -m STAR`, from start to written file, for each terms.txt.

The programs take turns, and the fastest run of each counts.
"""

import json

from harness import (
    corpus_parser,
    heading,
    measured,
    robot_command,
    row,
    scratch_folder,
    seconds,
    version_pairs,
)

import insep
from support.commands import INSEP


def cells(source, terms, options, scratch):
    module, star = scratch / "query.owl", scratch / "star.owl"
    commands = (
        [*INSEP, "module", source, "--format", "json", "--timeout", options.timeout, "-o", module],
        [*robot_command(options), "extract", "-m", "STAR", "-i", source, "-o", star],
    )
    rounds = [[measured([*each, "-T", terms]) for each in commands] for _ in range(options.runs)]
    ours, theirs = map(min, zip(*rounds, strict=True))
    report, star_size = json.loads(ours.output), len(insep.load(star).ontology.axioms)
    return (
        star_size,
        f"{report['size']:,} ({report['size'] / star_size:.0%})",
        "yes" if report["minimal"] else "not proved",
        seconds(ours.seconds),
        seconds(theirs.seconds),
        f"{ours.seconds / theirs.seconds:.1f}",
        f"{ours.cpu_seconds / theirs.cpu_seconds:.1f}",
    )


def main():
    parser = corpus_parser(__doc__)
    parser.add_argument("--runs", type=int, default=1)
    options = parser.parse_args()
    heading("ontology", "STAR", "query", "minimal", "insep", "ROBOT", "ratio", "CPU ratio")
    with scratch_folder() as scratch:
        for folder, _, new in version_pairs(options):
            if (terms := folder / "terms.txt").exists():
                row(folder.name, *cells(new, terms, options, scratch))


if __name__ == "__main__":
    main()
