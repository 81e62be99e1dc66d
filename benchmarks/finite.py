"""The share of seeded random small inputs that finite entailment leaves unknown.

Every verdict is also put to the opposite side, which must not succeed.
"""

import argparse
import statistics
import sys
from collections import Counter
from contextlib import closing, suppress

from harness import heading, row, timed

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.finite.entailment import finitely_entails
from insep_reasoner.finite.proof.rounds import prove
from insep_reasoner.finite.search.sizes import Search
from support.finite_inputs import LOGICS, random_problem

OUTCOMES = ("search", "horn", "type-elimination", "decomposition", "unknown")


def is_contradicted(problem, verdict, seconds):
    budget = Budget(seconds)
    with suppress(LimitError):
        if verdict == "not-entailed":
            return prove(problem, budget) is not None
        with closing(Search(problem, budget)) as search:
            while search.is_running and search.refuted < 5:
                search.step()
        return search.countermodel is not None
    return False


def measure(logic, seeds, timeout, cross_check):
    outcomes, times = Counter(), []
    for seed in seeds:
        problem = random_problem(logic, seed)
        asked = problem.ontology, problem.query, problem.closures
        found, taken = timed(finitely_entails, *asked, Budget(timeout))
        times.append(taken)
        outcomes[found.method or "unknown"] += 1
        if found.verdict == "unknown":
            print(f"unknown: {logic}, seed {seed}", file=sys.stderr)
        elif is_contradicted(problem, found.verdict, cross_check):
            sys.exit(f"the two sides disagree: {logic}, seed {seed}")
    median, slow = statistics.median(times), statistics.quantiles(times, n=100)[98]
    row(logic, *(outcomes[outcome] for outcome in OUTCOMES), f"{median:.2f} s", f"{slow:.2f} s")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--inputs", type=int, default=400, help="for each logic")
    parser.add_argument("--first-seed", type=int, default=1000)
    parser.add_argument("--timeout", type=float, default=10)
    parser.add_argument("--cross-check", type=float, default=0.3, help="seconds for the other side")
    options = parser.parse_args()
    heading("Logic", *OUTCOMES, "median", "99th percentile")
    seeds = range(options.first_seed, options.first_seed + options.inputs)
    for logic in LOGICS:
        measure(logic, seeds, options.timeout, options.cross_check)


if __name__ == "__main__":
    main()
