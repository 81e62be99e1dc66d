"""`insep diff` on edits to the Cell Ontology with its imports, against ROBOT's pipeline.

The inputs are `definition`, `superclass`, `year`, `removals` and `terminology`. Each removal takes
one seeded axiom out of the new version of `definition`; ROBOT is measured on the first of them, as
its time does not depend on the axiom. `terminology` is held against the witnesses of CEX.
"""

import gzip
import random
from functools import partial

from against_robot import ratios_heading, ratios_row, terms
from harness import compared, corpus_parser, median_run, robot_command, scratch_folder, seconds
from pipeline import pipeline

REMOVALS = 10
_LOGICAL = "SubClassOf(", "EquivalentClasses(", "DisjointClasses("


def removals(source, folder):
    with gzip.open(source, "rt", encoding="utf-8") as stream:
        lines = stream.readlines()
    # An annotation with a line break in it would leave half of its axiom behind.
    whole = [
        at
        for at, line in enumerate(lines)
        if line.startswith(_LOGICAL) and line.count("(") == line.count(")")
    ]
    for number, at in enumerate(random.Random(0).sample(whole, REMOVALS), 1):
        path = folder / f"removal-{number}.ofn"
        path.write_text("".join(lines[:at] + lines[at + 1 :]), encoding="utf-8")
        yield f"removal {number}", path


def against_cex(folder, options):
    run = compared("diff", folder / "old.ofn.gz", folder / "new.ofn.gz", timeout=options.timeout)
    rows = (line.split("\t") for line in (folder / "cex.tsv").read_text().splitlines())
    theirs = {(direction, name) for direction, _, name in rows}
    ours = {(key, term) for key in ("lost", "gained") for term in terms(run.report, key, "class")}
    print(
        f"\nterminology, JSON: {seconds(run.seconds)}; {len(ours):,} entries, CEX {len(theirs):,}; "
        f"{len(theirs - ours)} missing, {len(ours - theirs)} more"
    )


def main():
    options = corpus_parser(__doc__).parse_args()
    robot, root = robot_command(options), options.corpus / "cl-edit"
    background = root / "background.ofn.gz"
    wanted = options.pair or ["definition", "superclass", "removals", "year", "terminology"]

    def measure(pairs):
        theirs = None
        for name, old, new in pairs:
            run = partial(pipeline, robot, old, new, background)
            theirs = theirs or median_run(options.repeats, run)
            ratios_row(name, [old, new, "--data", background], theirs, options)

    ratios_heading()
    for name in wanted:
        if name == "removals":
            source = root / "definition" / "new.ofn.gz"
            with scratch_folder() as scratch:
                measure((each, source, path) for each, path in removals(source, scratch))
        elif name in ("definition", "superclass", "year"):
            measure([(name, root / name / "old.ofn.gz", root / name / "new.ofn.gz")])
    if "terminology" in wanted:
        against_cex(root / "terminology", options)


if __name__ == "__main__":
    main()
