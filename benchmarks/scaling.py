"""The table of a task on an input and on ten times as much."""

from harness import heading, megabytes, row, seconds

FACTOR = 10


def scaling_heading(unit):
    heading(
        *("task", unit, "result", "time", "loading", "reasoning", "peak", "while loading"),
        *("time ratio", "memory ratio"),
    )


def scaling_rows(task, runs):
    """`runs` has a `Comparison` for each size, the smallest first."""
    base = next(iter(runs.values()))
    for size, run in runs.items():
        ratios = run.seconds / base.seconds, run.peak / base.peak
        row(
            *(task, size, run.result),
            *map(seconds, (run.seconds, run.loading_seconds, run.reasoning_seconds)),
            *map(megabytes, (run.peak, run.loading_peak)),
            *("" if run is base else f"{ratio:.1f}" for ratio in ratios),
        )
