"""Holds a module against the oracles: it is inseparable, and what it calls needed is needed."""

from dataclasses import replace

from insep_reasoner.axioms.rendering import render
from insep_reasoner.results import Entailment
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.module import extract_module
from support.audit import Audit
from support.differential.punning import Punning
from support.differential.trial import Steps
from support.generators import ontology

KINDS = {
    "kb": ("query", "query", "query", "locality"),
    "tbox": ("query", "query", "query", "locality"),
    "terms": ("query", "query", "query", "locality"),
    "strong": ("strong", "strong", "depleting"),
}


def expected():
    for mode, kinds in KINDS.items():
        yield f"{kinds[0]} module, {mode}", "needed"
        yield from ((f"{kind} module, {mode}", "left out") for kind in kinds)


def run(trial, counts):
    case, mode, kind, punning = trial.case, trial.setting, trial.variant, Punning(trial.puns)
    signature, chosen = punning.signature(case.signature), punning.individuals(case.individuals)
    whole, budget = punning.ontology(case.left), Steps()
    module = extract_module(whole, signature, kind, [mode], individuals=chosen, budget=budget)
    module = punning.undone(module)
    assert set(module.axioms) <= ontology(case.left).axiom_set, "an axiom from elsewhere"
    assert bool(module.reason) == bool(module.undecided), "undecided without a reason"
    complete = trial.complete and not budget.ran_out and kind in ("query", "strong")
    assert not (complete and module.undecided), "undecided in a complete fragment"

    def against_whole(axioms):
        """`check`, without puns, looks for a witness. The oracles judge it."""
        declared = (f"ClassAssertion(owl:Thing <{name}>)" for name in sorted(module.individuals))
        pair = replace(case, left=(*map(render, axioms), *declared), right=case.left)
        sides, steps = map(ontology, (pair.left, pair.right)), Steps()
        result = check(*sides, case.signature, mode, individuals=case.individuals, budget=steps)
        outcome, audit = result.left_entails_right, Audit(pair, mode, trial.with_hermit, samples=3)
        if outcome.holds is False:
            audit.direction(*audit.sides, outcome)
        assert outcome.holds is not None or steps.ran_out or not complete, (
            "unknown in a complete fragment"
        )
        return outcome.holds, audit

    holds, audit = against_whole(module.axioms)
    assert holds is not False, "the module loses an answer"
    audit.direction(*audit.sides, Entailment(True))
    row = f"{kind} module, {mode}"
    counts[row, "left out"] += len(audit.sides[1]) - len(module.axioms)
    counts[row, "undecided"] += len(module.undecided)
    for axiom in module.axioms if kind in ("query", "strong") else ():
        if axiom not in module.undecided:
            holds, _ = against_whole(other for other in module.axioms if other != axiom)
            assert not holds, f"not needed: {render(axiom)}"
            counts[row, "needed" if holds is False else "need unconfirmed"] += 1
