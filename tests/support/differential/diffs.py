"""Holds all that `diff` says against the oracles, also when a limit cuts it off."""

from insep_reasoner.tasks.diff import diff_modes
from support.diff_audit import DiffAudit
from support.differential.punning import Punning
from support.differential.referee import refereed
from support.differential.trial import Steps


def expected():
    for mode in "kb", "tbox":
        claims = "class", "property", "indirect", "minimal", "without effect", "cut off midway"
        yield from ((f"diff, {mode}", claim) for claim in claims)
    yield from (
        ("diff, kb", "individual"),
        ("diff, tbox", "unsatisfiable"),
        ("diff, tbox", "sketched"),
    )


def run(trial, counts):
    case, mode, punning = trial.case, trial.setting, Punning(trial.puns)
    sides = punning.ontology(case.left), punning.ontology(case.right)
    signature, chosen = punning.signature(case.signature), punning.individuals(case.individuals)

    def audited(budget, shown=None):
        (found,) = diff_modes(
            *sides, signature, [mode], individuals=chosen, shown=shown, budget=refereed(budget)
        )
        result = punning.undone(found)
        DiffAudit(case, mode, trial.with_hermit, samples=2, cut_off=budget.ran_out).run(result)
        return result

    result = audited(whole := Steps())
    if trial.complete and not whole.ran_out:
        assert not result.undecided, "undecided in a complete fragment"
    row, changes = f"diff, {mode}", result.lost + result.gained
    for change in changes:
        counts[row, change.kind] += 1
        counts[row, "indirect"] += not change.direct
        counts[row, "minimal"] += change.minimal
        counts[row, "unsatisfiable"] += change.unsatisfiable
    counts[row, "without effect"] += len(
        result.added_without_effect + result.removed_without_effect
    )
    counts[row, "undecided"] += len(result.undecided)
    if trial.variant is None and mode == "tbox" and changes:
        # Text reports rely on traces that no test of minimality has seen.
        sketched = audited(Steps(), shown=lambda _: ())
        counts[row, "sketched"] += sum(
            not change.minimal for change in sketched.lost + sketched.gained
        )
    if trial.variant is not None:
        result = audited(Steps(int(whole.taken * trial.variant)))
        counts[row, "cut off midway"] += bool(result.undecided and (result.lost or result.gained))
