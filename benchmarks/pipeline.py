"""What maintainers run today: `robot merge reason` on each version, and then `robot diff`."""

from typing import NamedTuple

from harness import measured, scratch_folder


class Pipeline(NamedTuple):
    seconds: float
    peak: int
    """That of the largest of the three processes."""


def pipeline(robot, old, new, background=None):
    merged = ["-i", background] if background else []
    with scratch_folder() as scratch:
        left, right = scratch / "old.owl", scratch / "new.owl"
        runs = [
            measured([*robot, "merge", "-i", source, *merged, "reason", "-o", target])
            for source, target in ((old, left), (new, right))
        ]
        runs.append(measured([*robot, "diff", "-l", left, "-r", right, "-o", scratch / "diff.txt"]))
    return Pipeline(sum(run.seconds for run in runs), max(run.peak for run in runs))
