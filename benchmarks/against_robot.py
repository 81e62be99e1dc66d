"""The table of `insep diff` against ROBOT's pipeline."""

from functools import partial

from harness import compared, heading, median_run, megabytes, row, seconds


def ratios_heading():
    heading(
        *("input", "ROBOT", "Markdown", "ratio", "JSON", "ratio", "ROBOT's peak", "peak", "ratio"),
        *("lost", "gained", "undecided"),
    )


def ratios_row(name, arguments, theirs, options):
    """Returns the JSON report. The peak is that of the Markdown run."""
    run = partial(compared, "diff", *arguments, timeout=options.timeout)
    brief = median_run(options.repeats, partial(run, form="markdown"))
    full = median_run(options.repeats, run)
    row(
        name,
        seconds(theirs.seconds),
        *(seconds(brief.seconds), f"{brief.seconds / theirs.seconds:.2f}"),
        *(seconds(full.seconds), f"{full.seconds / theirs.seconds:.2f}"),
        *(megabytes(theirs.peak), megabytes(brief.peak), f"{brief.peak / theirs.peak:.2f}"),
        *(len(terms(full.report, key)) for key in ("lost", "gained", "undecided")),
    )
    return full.report


def terms(report, key, kind=None):
    return {entry["term"] for entry in report[key] if kind in (None, entry["kind"])}
