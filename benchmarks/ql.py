"""Each file of ql/ against copies that lack one random OWL 2 QL axiom. Times leave out loading.

The signature has 5 random classes and 5 random properties. As those seldom see the axiom, every
second signature starts from the axiom's own terms.
"""

import random
from collections import Counter
from statistics import median

from harness import corpus_parser, heading, row, signatures, timed

import insep
from insep.io.writing import to_functional
from insep_reasoner.axioms.ontology import Ontology
from support.jvm import owl_ontology

COPIES = 40
MODES = "tbox", "strong"
VERDICTS = "inseparable", "separable", "unknown"


def in_ql(axiom):
    """By OWL API's profile checker."""
    import jpype

    ontology = owl_ontology(to_functional([axiom]))
    profile = jpype.JClass("org.semanticweb.owlapi.profiles.OWL2QLProfile")()
    violations = profile.checkOntology(ontology).getViolations()
    return all("Undeclared" in str(each.getClass().getSimpleName()) for each in violations)


def including(axiom, terms, ontology):
    own, chosen = Ontology([axiom]).signature, []
    for kind in ("classes", "properties"):
        pool = getattr(ontology.signature, kind)
        names = [*sorted(getattr(own, kind)), *(t[1:-1] for t in terms if t[1:-1] in pool)]
        chosen += [f"<{name}>" for name in list(dict.fromkeys(names))[:5]]
    return chosen


def cases(ontology, count):
    rng = random.Random(0)
    for number, terms in enumerate(signatures(ontology, count)):
        dropped = next(filter(in_ql, rng.sample(ontology.tbox, len(ontology.tbox))))
        copy = Ontology([a for a in ontology.axioms if a != dropped], ontology.signature)
        yield insep.Document(copy), including(dropped, terms, ontology) if number % 2 else terms


def main():
    options = corpus_parser(__doc__).parse_args()
    heading("ontology", "mode", *VERDICTS, "median", "slowest")
    for path in sorted((options.corpus / "ql").iterdir()):
        document = insep.load(path)
        drawn = list(cases(document.ontology, max(2, round(COPIES * options.scale))))
        for mode in MODES:
            runs = [
                timed(insep.check, document, copy, signature=terms, mode=mode, timeout=10)
                for copy, terms in drawn
            ]
            verdicts = Counter(result.verdict for result, _ in runs)
            times = [taken * 1000 for _, taken in runs]
            row(
                path.name.partition(".")[0],
                mode,
                *(verdicts[verdict] for verdict in VERDICTS),
                *(f"{summary(times):,.0f} ms" for summary in (median, max)),
            )


if __name__ == "__main__":
    main()
