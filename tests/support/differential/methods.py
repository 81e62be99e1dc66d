"""Runs each method of the table by itself, and then `check`, which chains them."""

import sys
from dataclasses import replace

from insep_reasoner.comparing.pairs import LEFT, RIGHT, pair_of
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.errors import LimitError
from insep_reasoner.methods.table import METHODS
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.referee.questions import METHOD
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds
from support.audit import Audit
from support.differential.punning import Punning
from support.differential.referee import refereed
from support.differential.trial import Steps
from support.generators import ontology

_VERDICTS = {True: "proved", False: "refuted", None: "open"}


FOR_EDITS = {
    *("extension", "renaming", "hidden edges", "named paths", "paths"),
    *("copies", "constraints", "refereed constraints"),
}
"""The families of the part `edits` are the ones to call for these."""


def expected():
    return (claim for claim in claims(lambda n: n not in FOR_EDITS) if not is_for_terms(claim))


def is_for_terms(claim):
    method, setting = claim[0].split(", ")
    return setting == "terms" or method in ("along paths", "assertion summary", "term probes")


def claims(is_wanted):
    """Each method in each of its settings, with each verdict that its stated claim allows."""
    for method in (method for method in METHODS if is_wanted(method.name)):
        claim = sys.modules[method.attempt.__module__].__doc__.partition("\n\n")[0]
        verdicts = ["proved"] * ("entails" in claim) + ["refuted"] * ("apart" in claim)
        assert verdicts, f"the claim of {method.name} names no verdict"
        yield from ((f"{method.name}, {s}", v) for s in method.settings for v in verdicts)


def run(trial, counts):
    mode = "tbox" if trial.setting == "data" else trial.setting
    audit = Audit(trial.case, mode, trial.with_hermit, samples=2)
    question, plain = _Question(trial, mode, trial.puns), _Question(trial, mode, ())
    data = ontology(question.data).axioms
    for side in LEFT, RIGHT:
        outcomes = {}
        for method in METHODS:
            if trial.setting in method.settings and (outcome := question.alone(method, side)):
                counts[f"{method.name}, {trial.setting}", _VERDICTS[outcome.holds]] += 1
                assert outcome.holds is None or outcome.method in method.reported_as, method.name
                outcomes[method.name] = outcome
        outcomes["check"] = question.chained(side)
        outcomes["fast check"] = question.chained(side, fast=True)
        if trial.puns:
            outcomes["check without puns"] = plain.chained(side)
        _judge(audit, side, data, outcomes)
    if trial.setting != "data":
        audit.clashes(question.punning.undone(question.pair().check()))


def _judge(audit, side, data, outcomes):
    """Each claim is judged once. A witness that stands also speaks against every proof."""
    left, right = audit.sides[side], audit.sides[1 - side]
    claims = {}
    for name, outcome in outcomes.items():
        if outcome.holds is not None:
            claims.setdefault((outcome.holds, outcome.witness), []).append(name)
    for (holds, _), names in sorted(claims.items(), key=lambda claim: claim[0][0]):
        try:
            assert not holds or len(claims) == 1, "proved, though another method has a witness"
            outcome = replace(outcomes[names[0]], method=None)
            # HermiT is no judge of its own claims.
            by_itself = all(outcomes[name].method == METHOD for name in names)
            judge = replace(audit, with_hermit=False) if by_itself else audit
            if data:
                judge.on_data(left, right, data, outcome)
            else:
                judge.direction(left, right, outcome)
        except AssertionError as error:
            error.add_note(f"by {', '.join(names)}, asked whether side {side} entails the other")
            error.add_note(str(outcomes))
            raise


class _Question:
    """Everything is set up afresh for each method, so none profits from another's work."""

    def __init__(self, trial, mode, puns):
        self.trial, self.mode, self.punning = trial, mode, Punning(puns)
        case = trial.case
        self.sides = [self.punning.ontology(lines) for lines in (case.left, case.right)]
        self.data = ()
        if trial.setting == "data":
            names = sorted(ontology(case.left + case.right).signature.individuals) or ["urn:one"]
            self.data = *trial.data, *(f"ClassAssertion(owl:Thing <{name}>)" for name in names)

    def pair(self, *, fast=False):
        case, punning = self.trial.case, self.punning
        workspace = Workspace(punning.signature(case.signature), Steps(), fast=fast)
        return pair_of(workspace, *self.sides, self.mode, punning.individuals(case.individuals))

    def alone(self, method, side):
        pair = self.pair()
        if method.reported_as == (METHOD,):
            refereed(pair.budget)
        return self._outcome(method.attempt, pair, side)

    def chained(self, side, *, fast=False):
        pair = self.pair(fast=fast)
        outcome = self._outcome(lambda direction: direction.decide(), pair, side)
        if self.trial.complete and not (fast or pair.budget.ran_out):
            assert outcome.holds is not None, "unknown in a complete fragment"
        return outcome

    def _outcome(self, decide, pair, side):
        try:
            return self.punning.undone(decide(self._direction(pair, side)))
        except LimitError as limit:
            return Entailment(None, reason=str(limit))

    def _direction(self, pair, side):
        direction = pair.direction(side)
        if not self.data:
            return direction
        comparison, data = direction.comparison, self.punning.ontology(self.data)
        facts = facts_of(pair.workspace.normaliser, data.axioms, (), pair.budget)
        sides = Bounds(comparison.left, facts), Bounds(comparison.right, facts)
        return OnData("data", comparison, sides, EVERYTHING, METHODS, direction.edits)
