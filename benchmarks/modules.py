"""Repeats the module experiment of Konev et al. (2011) on a folder of ontologies.

    python benchmarks/modules.py FOLDER --plot docs/modules.svg

Each TBox gets 20 seeded signatures of 5 classes and 5 properties. Times are CPU seconds and leave
out loading. The plot needs matplotlib.
"""

import argparse
import time
from pathlib import Path
from statistics import mean, pstdev
from typing import NamedTuple

from harness import heading, row, signatures

import insep

KINDS = "query", "strong", "depleting", "locality"
COLOURS = "#0072b2", "#56b4e9", "#e69f00", "#999999"
SIGNATURES = 20


class Run(NamedTuple):
    size: int
    seconds: float
    minimal: bool


def measure(document, terms, kind):
    start = time.process_time()
    result = insep.extract_module(document, terms, kind=kind, mode="tbox")
    return Run(len(result.axioms), time.process_time() - start, result.minimal)


def cell(runs):
    seconds = [run.seconds for run in runs]
    text = f"{mean(run.size for run in runs):.0f}, {mean(seconds):.2f} s ({max(seconds):.2f})"
    proved = sum(run.minimal for run in runs)
    return text, f", {proved} proved" if proved < len(runs) else ""


def plot(results, path):
    import matplotlib
    from matplotlib.figure import Figure

    matplotlib.rcParams["svg.hashsalt"] = "insep"
    figure = Figure(figsize=(9, 6), layout="constrained")
    sizes, times = figure.subplots(2, sharex=True)
    for at, (kind, colour) in enumerate(zip(KINDS, COLOURS, strict=True)):
        places = [place + (at - 1.5) * 0.2 for place in range(len(results))]
        samples = [[run.size for run in runs[kind]] for runs in results.values()]
        spread = {"yerr": list(map(pstdev, samples)), "error_kw": {"linewidth": 0.7}}
        sizes.bar(places, list(map(mean, samples)), 0.2, color=colour, label=kind, **spread)
        seconds = [mean(run.seconds for run in runs[kind]) for runs in results.values()]
        times.bar(places, seconds, 0.2, color=colour)
    sizes.set(ylabel="axioms: mean and standard deviation", ylim=(0, None))
    sizes.legend(ncols=len(KINDS), frameon=False, loc="upper left")
    times.set(ylabel="mean CPU seconds", yscale="log")
    times.set_xticks(range(len(results)), results)
    figure.savefig(
        path, metadata={"Date": None, "Creator": None} if path.suffix == ".svg" else None
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    heading("ontology", "TBox", *KINDS)
    results = {}
    for path in sorted(arguments.folder.iterdir()):
        document, name = insep.load(path), path.name.partition(".")[0]
        drawn = list(signatures(document.ontology, SIGNATURES))
        runs = results[name] = {
            kind: [measure(document, terms, kind) for terms in drawn] for kind in KINDS
        }
        cells = [*("".join(cell(runs[kind])) for kind in KINDS[:-1]), cell(runs["locality"])[0]]
        row(name, len(document.ontology.tbox), *cells)
    if arguments.plot:
        plot(results, arguments.plot)


if __name__ == "__main__":
    main()
