"""How many everyday edits of pizza, gist and obi-core get a verdict from `check --mode tbox`.

The signature is the shared one. Edit number n depends only on n and the seed, and the kinds of
everyday_edits.py take turns on each ontology. Times are processor seconds and leave out loading.
"""

import random
import sys
import time
from collections import Counter, defaultdict
from functools import cache

from everyday_edits import KINDS, Base
from harness import corpus_parser, heading, row, seconds

import insep
from insep.io.functional import parse
from insep.io.writing import to_functional
from insep_reasoner.axioms.rendering import render

FILES = {
    "pizza": "mixed/pizza/pizza.ofn",
    "gist": "published/gist/new.ttl.gz",
    "obi-core": "versions/obi-core/new.owl",
}
TARGET = 0.95


@cache
def tbox_of(path):
    return insep.load(path).ontology.tbox


def drawn(axioms, seed, number):
    """The kind and the edit. A kind that does not apply gives its turn to the next."""
    base = Base(axioms, random.Random(f"{seed} {number}"))
    for turn in range(len(KINDS)):
        kind = KINDS[(number // len(FILES) + seed + turn) % len(KINDS)]
        try:
            return kind.__name__.replace("_", " "), kind(base)
        except IndexError:
            continue
    raise ValueError("no kind of edit applies")


def checked(axioms, edit, timeout):
    old = [*axioms, *edit.on_both_sides]
    new = [*(axiom for axiom in old if axiom not in edit.removed), *edit.added]
    sides = [insep.load(parse(to_functional(side))) for side in (old, new)]
    shared = sides[0].ontology.signature & sides[1].ontology.signature
    terms = [f"<{name.iri}>" for name in sorted(shared.predicates()) if name.iri not in edit.hidden]
    start = time.process_time()
    result = insep.check(*sides, signature=terms, mode="tbox", timeout=timeout)
    return result, time.process_time() - start


def main():
    parser = corpus_parser(__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--edit", type=int, action="append", help="only this one, with its report")
    parser.set_defaults(timeout=60)
    options = parser.parse_args()
    verdicts, times = defaultdict(Counter), defaultdict(list)
    for number in options.edit or range(round(100 * options.scale)):
        name = list(FILES)[number % len(FILES)]
        if options.pair and name not in options.pair:
            continue
        axioms = tbox_of(options.corpus / FILES[name])
        kind, edit = drawn(axioms, options.seed, number)
        result, taken = checked(axioms, edit, options.timeout)
        for key in kind, "all":
            verdicts[key][result.verdict] += 1
            times[key].append(taken)
        print(f"{number}, {name}, {kind}: {result.verdict}, {seconds(taken)}", file=sys.stderr)
        if options.edit:
            for sign, changed in ("-", edit.removed), ("+", edit.added):
                print(*(f"{sign} {render(axiom)}\n" for axiom in changed), sep="", end="")
            print(result.to_text())
    columns = "separable", "inseparable", "unknown"
    heading("edit", *columns, "slowest")
    for kind in sorted(verdicts, key="all".__eq__):
        row(kind, *(verdicts[kind][column] for column in columns), seconds(max(times[kind])))
    return verdicts["all"]["unknown"] > (1 - TARGET) * verdicts["all"].total()


if __name__ == "__main__":
    sys.exit(main())
