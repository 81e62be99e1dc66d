"""How far finite entailment scales: the largest member of each family decided in the time limit."""

import argparse
import sys

from harness import heading, row, timed

from insep_reasoner.budget import Budget
from insep_reasoner.finite.entailment import finitely_entails
from support.finite_cases import problem

CHAIN = "is(:A :a) sub(:A some(:r :A)) "
CYCLE = "?x :r+ ?x"


def ring(n):
    steps = (f"sub(:A{i} some(:r :A{(i + 1) % n}))" for i in range(n))
    return "is(:A0 :a) " + " ".join(steps)


def data(n):
    return CHAIN + " ".join(f"edge(:r :a{i} :a{i + 1})" for i in range(n - 1))


def cycles_up_to(n):
    return " UNION ".join(f"{{ ?x {'/'.join([':r'] * k)} ?x }}" for k in range(1, n + 1))


def bounded(n):
    return CHAIN + f"sub(:A max({n} :rs :A))"


def counted(n):
    return f"is(min({n} :rs :B) :a) FunctionalObjectProperty(:r)"


SMALL, LARGE = (2, 3, 4, 5, 6, 8, 10, 15, 20), (10, 30, 100, 300, 1000, 3000)
FAMILIES = {
    "existential axioms, entailed": (LARGE, "entailed", lambda n: (ring(n), CYCLE)),
    "existential axioms, not entailed": (LARGE, "not-entailed", lambda n: (ring(n), "?x :r ?x")),
    "individuals, entailed": (LARGE, "entailed", lambda n: (data(n), CYCLE)),
    "individuals, not entailed": (LARGE, "not-entailed", lambda n: (data(n), "?x :r ?x")),
    "≤ n r*, entailed": (SMALL, "entailed", lambda n: (bounded(n), cycles_up_to(n))),
    "≤ n r*, not entailed": (SMALL, "not-entailed", lambda n: (bounded(n), cycles_up_to(n - 1))),
    "≥ n r*, entailed": (
        SMALL,
        "entailed",
        lambda n: (counted(n), f":a {'/'.join([':r'] * (n - 1))}/:r* [ a :B ]"),
    ),
    "≥ n r*, not entailed": (SMALL, "not-entailed", lambda n: (counted(n), CYCLE)),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--timeout", type=float, default=10)
    timeout = parser.parse_args().timeout
    heading("Family", "Largest n decided", "Its time", "Next n, and when it gave up")
    for family, (sizes, expected, build) in FAMILIES.items():
        decided, undecided = ("none", ""), ""
        for n in sizes:
            asked = problem(*build(n))
            found, seconds = timed(
                finitely_entails, asked.ontology, asked.query, asked.closures, Budget(timeout)
            )
            if found.verdict == "unknown":
                undecided = f"{n}, {seconds:.1f} s"
                break
            if found.verdict != expected:
                sys.exit(f"wrong verdict: {family}, n = {n}")
            decided = n, f"{seconds:.1f} s"
        row(family, *decided, undecided)


if __name__ == "__main__":
    main()
