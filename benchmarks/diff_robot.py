"""`insep diff` against `robot reason` on both versions and then `robot diff`, one after another.

ROBOT's reasoning is the time between two lines of its log; the rest is loading, writing and
`robot diff`. Its peak is that of the largest of the three processes.
"""

import gzip
import re
from datetime import datetime
from typing import NamedTuple

from harness import (
    compared,
    corpus_parser,
    heading,
    measured,
    megabytes,
    robot_command,
    row,
    scratch_folder,
    seconds,
    version_pairs,
)

_REASONING = re.compile(
    r"^(\S+ \S+) INFO .* - (?:Starting reasoning|.* after all reasoning steps)", re.MULTILINE
)


class Pipeline(NamedTuple):
    seconds: float
    reasoning_seconds: float
    peak: int


def pipeline(robot, old, new):
    with scratch_folder() as scratch:
        left, right = scratch / "old.owl", scratch / "new.owl"
        reasoned = [
            measured([*robot, "reason", "-vv", "-i", source, "-o", target])
            for source, target in ((old, left), (new, right))
        ]
        diffed = measured([*robot, "diff", "-l", left, "-r", right, "-o", scratch / "diff.txt"])
    runs = [*reasoned, diffed]
    return Pipeline(
        sum(run.seconds for run in runs),
        sum(reasoning_seconds(run.output) for run in reasoned),
        max(run.peak for run in runs),
    )


def reasoning_seconds(log):
    start, end = map(datetime.fromisoformat, _REASONING.findall(log))
    return (end - start).total_seconds()


def terms(report, key, kind=None):
    return {entry["term"] for entry in report[key] if kind in (None, entry["kind"])}


def subclasses(folder):
    """The direction and the subclass of each row."""
    with gzip.open(folder / "subsumptions.tsv.gz", "rt", encoding="utf-8") as rows:
        return {tuple(line.split("\t")[:2]) for line in rows}


def print_counts(reports):
    heading(
        *("pair", "verdict", "terms lost", "terms gained", "findings", "undecided classes"),
        *("of the shared", "classes with a row", "not reported", "reported without a row"),
    )
    notes = []
    for folder, report in reports.items():
        undecided, expected = terms(report, "undecided", "class"), subclasses(folder)
        found = {(key, term) for key in ("lost", "gained") for term in terms(report, key, "class")}
        missed = sorted(expected - found)
        shared = report["signature"] and report["signature"]["classes"]
        row(
            folder.name,
            report["verdict"],
            *(len(terms(report, key)) for key in ("lost", "gained")),
            len(report["findings"]),
            len(undecided),
            f"{len(undecided) / shared:.2%}" if shared else "",
            *(len({term for _, term in pairs}) for pairs in (expected, missed)),
            len({term for _, term in found} - {term for _, term in expected}),
        )
        names = [f"{term} ({key}{', undecided' * (term in undecided)})" for key, term in missed]
        if names:
            notes.append(f"\nNot reported for {folder.name}: {', '.join(names)}")
    print(*notes, sep="\n")


def main():
    options = corpus_parser(__doc__).parse_args()
    robot, reports = robot_command(options), {}
    heading(
        *("pair", "insep", "loading", "reasoning", "ROBOT", "loading and the rest", "reasoning"),
        *("time ratio", "insep's peak", "while loading", "ROBOT's peak", "memory ratio"),
    )
    for folder, old, new in version_pairs(options):
        ours = compared("diff", old, new, timeout=options.timeout)
        theirs = pipeline(robot, old, new)
        reports[folder] = ours.report
        rest = theirs.seconds - theirs.reasoning_seconds
        row(
            folder.name,
            *map(seconds, (ours.seconds, ours.loading_seconds, ours.reasoning_seconds)),
            *map(seconds, (theirs.seconds, rest, theirs.reasoning_seconds)),
            f"{ours.seconds / theirs.seconds:.2f}",
            *map(megabytes, (ours.peak, ours.loading_peak, theirs.peak)),
            f"{ours.peak / theirs.peak:.2f}",
        )
    print_counts(reports)


if __name__ == "__main__":
    main()
