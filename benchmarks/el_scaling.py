"""`check` and `diff` on a generated EL ontology of 30,000 and of 300,000 classes, 1% edited.

Like a clinical terminology it has three branches, each a tree with eight children a class. Some
classes of the first two have an existential restriction into the next branch, and half of those
are defined by it. An edit gives a random class another parent of the same depth, and new fillers.
"""

import random
from functools import partial

from harness import compared, corpus_parser, scratch_folder
from scaling import FACTOR, scaling_heading, scaling_rows

CLASSES, BRANCHES, CHILDREN, PROPERTIES = 30_000, 3, 8, 20
RESTRICTED, EDITED, FEW_EDITS = 0.5, 0.01, 10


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


def write_versions(classes, edits, folder):
    rng, size = random.Random(0), classes // BRANCHES
    edited = set(random.Random(1).sample(range(1, BRANCHES * size), edits))
    paths = [folder / f"{age}-{classes}-{edits}.ofn" for age in ("old", "new")]
    with paths[0].open("w") as old, paths[1].open("w") as new:
        for stream in (old, new):
            print("Prefix(:=<http://example.org/>)\nOntology(", file=stream)
        for branch in range(BRANCHES):
            for number in range(1, size):
                parent = (number - 1) // CHILDREN
                print(line := axiom(branch, number, parent, size, rng), file=old)
                if branch * size + number in edited:
                    line = axiom(branch, number, other_parent(parent, rng), size, rng)
                print(line, file=new)
        for stream in (old, new):
            print(")", file=stream)
    return paths


def main():
    options = corpus_parser(__doc__).parse_args()
    small = round(CLASSES * options.scale)
    scaling_heading("classes")
    run = partial(compared, timeout=options.timeout, form="text")
    with scratch_folder() as scratch:
        sizes = small, small * FACTOR
        files = {size: write_versions(size, round(size * EDITED), scratch) for size in sizes}
        scaling_rows("check", {size: run("check", *pair) for size, pair in files.items()})
        scaling_rows("diff", {size: run("diff", *pair) for size, pair in files.items()})
        few = write_versions(sizes[-1], FEW_EDITS, scratch)
        scaling_rows(f"diff, {FEW_EDITS} edits", {sizes[-1]: run("diff", *few)})


if __name__ == "__main__":
    main()
