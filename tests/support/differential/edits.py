"""As the part `methods`, on everyday edits. The methods for those are counted over all settings."""

from collections import Counter

from support.differential import methods


def expected():
    claims = methods.claims(methods.FOR_EDITS.__contains__)
    return dict.fromkeys((row.partition(",")[0], verdict) for row, verdict in claims)


def run(trial, counts):
    found = Counter()
    methods.run(trial, found)
    for (row, verdict), number in found.items():
        if (name := row.partition(",")[0]) in methods.FOR_EDITS:
            counts[name, verdict] += number
