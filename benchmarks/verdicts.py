"""The verdicts of `check` with default options on real ontologies. Times leave out loading.

Each new version is also compared with a copy that asserts ten more subsumptions. They follow from
two asserted ones, so no reasoner is trusted to find them.
"""

import random
from collections import defaultdict

from harness import corpus_parser, heading, row, seconds, timed, version_pairs

import insep
from insep.io.functional import parse
from insep.io.writing import to_functional
from insep_reasoner.axioms.model import SubClassOf

ADDED = 10
MIXED = {"pizza": ("pizza/pizza.ofn", "pizza/pizza.owl"), "SSN": ("ssn/ssn-system.ttl",) * 2}


def with_entailed_subsumptions(ontology):
    parents = defaultdict(set)
    for axiom in ontology.tbox:
        match axiom:
            case SubClassOf(str(sub), str(sup)):
                parents[sub].add(sup)
    implied = {
        (sub, top)
        for sub, direct in parents.items()
        for middle in direct
        for top in parents.get(middle, set()) - direct - {sub}
    }
    added = [SubClassOf(*pair) for pair in random.Random(0).sample(sorted(implied), ADDED)]
    return parse(to_functional([*ontology.axioms, *added], terms=ontology.signature))


def outcome(left, right, timeout):
    result, taken = timed(insep.check, left, right, timeout=timeout)
    directions = [
        direction.holds
        for check in result.checks
        for direction in (check.left_entails_right, check.right_entails_left)
    ]
    return result.verdict, f"{directions.count(None)} of {len(directions)}", seconds(taken)


def main():
    options = corpus_parser(__doc__).parse_args()
    heading("ontology", "against", "verdict", "open directions", "time")
    for folder, *files in version_pairs(options):
        old, new = map(insep.load, files)
        row(folder.name, "the old version", *outcome(old, new, options.timeout))
        copy = with_entailed_subsumptions(new.ontology)
        row(folder.name, f"{ADDED} entailed axioms more", *outcome(new, copy, options.timeout))
    for name, files in MIXED.items():
        sides = (insep.load(options.corpus / "mixed" / file) for file in files)
        row(name, "itself", *outcome(*sides, options.timeout))


if __name__ == "__main__":
    main()
