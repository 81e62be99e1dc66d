"""Runs a trial, and cuts one that fails down to a case that a person can read."""

import traceback
from collections import Counter
from dataclasses import replace

from support.differential import diffs, edits, methods, modules, referee, terms, values

PARTS = {
    "methods": methods,
    "edits": edits,
    "terms": terms,
    "diff": diffs,
    "module": modules,
    "values": values,
    "referee": referee,
}


def run(trial, counts=None):
    PARTS[trial.part].run(trial, Counter() if counts is None else counts)


def failure(trial, counts=None):
    """What the trial raises: an oracle's objection, or a crash."""
    try:
        run(trial, counts)
    except Exception as error:
        return error
    return None


def symptom(error):
    """The same for two failures of the same check."""
    place = traceback.extract_tb(error.__traceback__)[-1]
    return type(error).__name__, place.name, place.lineno


def shrunk(trial, error):
    """A trial with the same symptom, from which no axiom, name or pun can go; and its error."""
    while True:
        for smaller in _smaller(trial):
            if (again := failure(smaller)) and symptom(again) == symptom(error):
                trial, error = smaller, again
                break
        else:
            return trial, error


def _smaller(trial):
    def without(items, item):
        return tuple(other for other in items if other != item)

    case = trial.case
    if trial.puns:
        yield replace(trial, puns=())
    for line in dict.fromkeys(case.left + case.right):
        sides = {"left": without(case.left, line), "right": without(case.right, line)}
        yield replace(trial, case=replace(case, **sides))
    for line in filter(case.right.__contains__, case.left):
        yield replace(trial, case=replace(case, left=without(case.left, line)))
        yield replace(trial, case=replace(case, right=without(case.right, line)))
    for line in trial.data:
        yield replace(trial, data=without(trial.data, line))
    for name in case.names if len(case.names) > 1 else ():
        if f":{name} " not in " ".join(trial.data):
            yield replace(trial, case=replace(case, names=without(case.names, name)))
    for pun in trial.puns:
        yield replace(trial, puns=without(trial.puns, pun))


def described(trial, error):
    """The last line is Python that raises the error again."""
    case = trial.case
    own = [
        f"{label:7}{line}"
        for label, lines in (
            ("both", filter(case.right.__contains__, case.left)),
            ("left", (line for line in case.left if line not in case.right)),
            ("right", (line for line in case.right if line not in case.left)),
            ("data", trial.data),
            ("terms", [" ".join(case.names)]),
            ("pun", (f"{kind} {name} is written {pun}" for kind, name, pun in trial.puns)),
        )
        for line in lines
    ]
    message = "".join(traceback.format_exception(error, limit=-2))
    return "\n".join([message, *own, f"run({trial!r})"])
