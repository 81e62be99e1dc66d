"""Modules for 10, 50 and 200 random classes and 3 common properties, beside STAR and BOT.

Times run from start to written file. Without --robot there are no times of ROBOT, and the sizes of
STAR and BOT are those of insep's own locality modules.
"""

import json
import random
from collections import Counter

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
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import bottom_module, star_module
from insep_reasoner.locality.owlapi import OwlApiLocality
from support.commands import INSEP

PAIRS = ["cl-immune", "envo", "obi-core", "ro"]


def seeds(ontology, size, seed):
    """The properties are among the six that most axioms use."""
    rng, classes = random.Random(f"{seed} {size}"), sorted(ontology.signature.classes)
    uses = Counter(name for axiom in ontology.tbox for name in sorted(predicates_of(axiom)))
    common = [name for name, _ in uses.most_common() if name.kind == "property"][:6]
    chosen = [Name(iri, "class") for iri in rng.sample(classes, size)]
    return chosen + rng.sample(common, min(3, len(common)))


def locality(ontology, names, method, files, options):
    source, terms, output = files
    if options.robot is None:
        extract = star_module if method == "STAR" else bottom_module
        return len(extract(ontology.tbox, names, Budget(), OwlApiLocality))
    command = ["extract", "-m", method, "-i", source, "-T", terms, "-o", output]
    run = measured([*robot_command(options), *command])
    return f"{len(insep.load(output).ontology.tbox):,}, {seconds(run.seconds)}"


def module(mode, files):
    source, terms, output = files
    command = ["module", source, "-T", terms, "--mode", mode, "--ignore-imports", "-o", output]
    run = measured([*INSEP, *command, "--format", "json"])
    report = json.loads(run.output)
    proved = "minimal" if report["minimal"] else f"{report['necessary']:,} necessary"
    return f"{report['size']:,} ({proved}), {seconds(run.seconds)}"


def main():
    parser = corpus_parser(__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--classes", type=int, action="append", help="default: 10, 50 and 200")
    parser.add_argument("--mode", action="append", help="default: terms and tbox")
    options = parser.parse_args()
    options.pair, modes = options.pair or PAIRS, options.mode or ["terms", "tbox"]
    heading("ontology", "classes", "BOT", "STAR", *(f"`{mode}`" for mode in modes))
    with scratch_folder() as scratch:
        for folder, _, new in version_pairs(options):
            ontology = insep.load(new, ignore_imports=True).ontology
            files = new, scratch / "terms.txt", scratch / "module.ofn"
            for size in options.classes or [10, 50, 200]:
                if size <= len(ontology.signature.classes):
                    names = seeds(ontology, size, options.seed)
                    files[1].write_text("".join(f"{name.iri}\n" for name in names))
                    theirs = (locality(ontology, names, m, files, options) for m in ("BOT", "STAR"))
                    row(folder.name, size, *theirs, *(module(mode, files) for mode in modes))


if __name__ == "__main__":
    main()
