"""Compares locality modules with OWL API's own, on seeded signatures; fails if any differs.

python benchmarks/modules_locality.py FILE...
"""

import sys

from harness import signatures

import insep
from insep.io.writing import to_functional
from support.jvm import owl_ontology
from support.locality import star_by_owlapi

SIGNATURES = 5


def differing(path):
    theirs = owl_ontology(to_functional(insep.load(path).ontology.axioms))
    document = insep.load(theirs)
    return sum(
        set(insep.extract_module(document, terms, kind="locality").axioms)
        != star_by_owlapi(theirs, [term.strip("<>") for term in terms])
        for terms in signatures(document.ontology, SIGNATURES)
    )


def main():
    failures = 0
    for path in sys.argv[1:]:
        failures += (number := differing(path))
        print(f"{path}: {number} of {SIGNATURES} differ", flush=True)
    return int(failures > 0)


if __name__ == "__main__":
    sys.exit(main())
