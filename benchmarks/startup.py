"""`insep check` of two small functional-syntax files against a bare Python, taking turns."""

import sys
from statistics import median

from harness import corpus_parser, heading, measured, row

from support.commands import INSEP, NEW, OLD

RUNS = 15


def main():
    corpus_parser(__doc__).parse_args()
    commands = [sys.executable, "-c", "pass"], [*INSEP, "check", OLD, NEW]
    rounds = [[measured(command, (0, 1)).seconds for command in commands] for _ in range(RUNS)]
    heading(f"of {RUNS} runs", "bare Python", "insep check", "difference")
    for name, summary in {"median": median, "fastest": min}.items():
        bare, check = map(summary, zip(*rounds, strict=True))
        row(name, *(f"{value:.3f} s" for value in (bare, check, check - bare)))


if __name__ == "__main__":
    main()
