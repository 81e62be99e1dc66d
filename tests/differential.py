"""Tests insep against independent oracles on random ontologies, for as long as you like."""

import argparse
import os
import random
import signal
import sys
import time
from collections import Counter, defaultdict
from contextlib import contextmanager
from itertools import count

from support.differential.drawing import drawn
from support.differential.running import PARTS, described, failure, shrunk, symptom

_TRIAL_SECONDS = 20
_SHRINKING_SECONDS = 60


class TooSlow(BaseException):
    """The oracles search by brute force, and now and then do not finish."""


@contextmanager
def time_limit(seconds):
    """In processor time, so that a busy machine skips no more trials than an idle one."""

    def stop(*_):
        raise TooSlow

    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=60, help="0 runs one trial of each part")
    parser.add_argument("--seed", type=int, help="of the first trial; fresh by default")
    parser.add_argument("--part", choices=PARTS, action="append", help="all by default")
    return parser.parse_args()


def report(part, seed, trial, error):
    again = f"PYTHONHASHSEED={os.environ['PYTHONHASHSEED']} python {sys.argv[0]}"
    print(f"\nFAILED: {again} --part {part} --seed {seed} --minutes 0")
    try:
        with time_limit(_SHRINKING_SECONDS):
            trial, error = shrunk(trial, error)
    except TooSlow:
        print("(not shrunk: too slow)")
    print(described(trial, error), flush=True)


def print_counts(counts, parts):
    rows = defaultdict(dict)
    for row, claim in (*(key for part in parts for key in PARTS[part].expected()), *counts):
        rows[row][claim] = counts[row, claim]
    print()
    for row, claims in rows.items():
        print(f"{row:28}" + ", ".join(f"{number} {claim}" for claim, number in claims.items()))


def main():
    options = arguments()
    first = random.randrange(10**9) if options.seed is None else options.seed
    if "PYTHONHASHSEED" not in os.environ:
        # The order of sets is part of a trial, and can only be fixed when Python starts.
        command = [sys.executable, *sys.argv, "--seed", str(first)]
        os.execve(sys.executable, command, os.environ | {"PYTHONHASHSEED": str(first % 2**32)})
    parts = options.part or list(PARTS)
    print(f"seed {first}", flush=True)
    counts, symptoms = Counter(), Counter()
    deadline = time.monotonic() + 60 * options.minutes
    try:
        for seed in count(first):
            for part in parts:
                try:
                    with time_limit(_TRIAL_SECONDS):
                        error = failure(trial := drawn(part, seed), counts)
                except TooSlow:
                    print(f"skipped as too slow: --part {part} --seed {seed}", flush=True)
                    counts[f"{part} trials", "skipped"] += 1
                    continue
                counts[f"{part} trials", "failed" if error else "passed"] += 1
                if error:
                    symptoms[part, symptom(error)] += 1
                    if symptoms[part, symptom(error)] <= 3:
                        report(part, seed, trial, error)
                    else:
                        print(f"failed likewise: --part {part} --seed {seed}: {error}"[:200])
            if time.monotonic() >= deadline:
                break
    except KeyboardInterrupt:
        pass
    print_counts(counts, parts)
    return 1 if symptoms else 0


if __name__ == "__main__":
    sys.exit(main())
