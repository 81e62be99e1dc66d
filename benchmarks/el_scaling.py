"""`check` and `diff` on a generated EL ontology of 30,000 and of 300,000 classes, 1% edited.

Like a clinical terminology it has three branches, each a tree with eight children a class. Some
classes of the first two have an existential restriction into the next branch, and half of those
are defined by it. An edit gives a random class another parent of the same depth, and new fillers.
"""

import random

from harness import compared, corpus_parser, heading, row, scratch_folder
from scaling import FACTOR, scaling_heading, scaling_rows

CLASSES, BRANCHES, CHILDREN, PROPERTIES = 30_000, 3, 8, 20
RESTRICTED, EDITED = 0.5, 0.01


def axiom(branch, number, parent, size, rng):
    name, genus = f":C{branch}_{number}", f":C{branch}_{parent}"
    if branch == BRANCHES - 1 or rng.random() >= RESTRICTED:
        return f"SubClassOf({name} {genus})"
    filler = f":C{branch + 1}_{rng.randrange(size)}"
    restriction = f"ObjectSomeValuesFrom(:r{rng.randrange(PROPERTIES)} {filler})"
    if rng.random() < 0.5:
        return f"EquivalentClasses({name} ObjectIntersectionOf({genus} {restriction}))"
    return f"SubClassOf({name} {genus})\nSubClassOf({name} {restriction})"


def other_parent(parent, rng):
    """One of its siblings; the root has none."""
    first = parent - (parent - 1) % CHILDREN
    return rng.choice([n for n in range(first, first + CHILDREN) if n != parent]) if parent else 0


def write_versions(classes, folder):
    rng, size = random.Random(0), classes // BRANCHES
    paths = [folder / f"{age}-{classes}.ofn" for age in ("old", "new")]
    with paths[0].open("w") as old, paths[1].open("w") as new:
        for stream in (old, new):
            print("Prefix(:=<http://example.org/>)\nOntology(", file=stream)
        for branch in range(BRANCHES):
            for number in range(1, size):
                parent = (number - 1) // CHILDREN
                print(line := axiom(branch, number, parent, size, rng), file=old)
                if rng.random() < EDITED:
                    line = axiom(branch, number, other_parent(parent, rng), size, rng)
                print(line, file=new)
        for stream in (old, new):
            print(")", file=stream)
    return paths


def main():
    options = corpus_parser(__doc__).parse_args()
    small = round(CLASSES * options.scale)
    scaling_heading("classes")
    with scratch_folder() as scratch:
        files = {size: write_versions(size, scratch) for size in (small, small * FACTOR)}
        for task in ("check", "diff"):
            runs = {n: compared(task, *pair, timeout=options.timeout) for n, pair in files.items()}
            scaling_rows(task, runs)
    counted = "lost", "gained", "undecided", "findings"
    heading("classes", *counted)
    for size, run in runs.items():
        row(size, *(len(run.report[key]) for key in counted))


if __name__ == "__main__":
    main()
