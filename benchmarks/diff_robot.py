"""`insep diff` on releases, against ROBOT's pipeline and against the subsumptions of ELK."""

import gzip
from functools import partial

from against_robot import ratios_heading, ratios_row, terms
from harness import corpus_parser, median_run, robot_command, version_pairs
from pipeline import pipeline


def unreported(folder, report):
    """The subclasses of the subsumptions that ELK finds in one version only, if not listed."""
    with gzip.open(folder / "subsumptions.tsv.gz", "rt", encoding="utf-8") as rows:
        expected = {tuple(line.split("\t")[:2]) for line in rows}
    return expected - {(key, term) for key in ("lost", "gained") for term in terms(report, key)}


def main():
    options = corpus_parser(__doc__).parse_args()
    robot, missed = robot_command(options), {}
    ratios_heading()
    for folder, old, new in version_pairs(options):
        theirs = median_run(options.repeats, partial(pipeline, robot, old, new))
        missed[folder.name] = unreported(
            folder, ratios_row(folder.name, [old, new], theirs, options)
        )
    print()
    for name, rows in missed.items():
        print(f"{name}: {len(rows)} of ELK's subclasses are not listed", *sorted(rows))


if __name__ == "__main__":
    main()
