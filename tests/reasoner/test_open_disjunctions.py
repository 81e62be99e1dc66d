"""Open disjunctions: the models that are found, and pairs that no proof may accept."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import LEFT, RIGHT, KnowledgeBases, TBoxes
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.methods import branches, inert_options, models, steering
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.saturation.bounds import Bounds
from support import hermit
from support.audit import checked
from support.disjunctive import siblings
from support.families import crowded
from support.generators import ontology
from support.notation import case

PROBE = "ClassAssertion(:A :a)"


def pair_of(case, kind=TBoxes, last="tbox"):
    return kind(Workspace(case.signature, Budget()), *map(ontology, (case.left, case.right)), last)


def probed_by_a(case):
    pair = pair_of(case)
    direction = pair.direction(LEFT)
    comparison = direction.comparison
    facts = facts_of(pair.workspace.normaliser, ontology([PROBE]).axioms, (), pair.budget)
    sides = Bounds(comparison.left, facts), Bounds(comparison.right, facts)
    return OnData("data", comparison, sides, EVERYTHING, direction.methods, direction.edits)


def proof_on_probe(case):
    """Which proof shows that left entails right on `PROBE`, where right has an open case."""
    probed = probed_by_a(case)
    comparison, edits, left, right = probed.comparison, probed.edits, probed.left, probed.right
    if right.exact or not left.best_lower.consistent or not edits.unentailed:
        return None
    if any(comparison.embeds(left.best_lower, model, EVERYTHING) for model in right.models()):
        return None
    if edits.after_elimination and steering.attempt(probed):
        return "steering"
    if branches.attempt(probed):
        return "branches of left" if edits.after_elimination else "elimination"
    if inert_options.attempt(probed):
        return "inert options"
    return "hidden classes" if models.attempt(probed) else None


def test_a_model_is_found_only_where_hermit_finds_one():
    seen = Counter()
    for seed in range(120):
        family = [siblings("negation"), crowded("union", "negation", "counting")][seed % 2]
        pair = pair_of(family(random.Random(seed), "kb"), KnowledgeBases, None)
        bounds = pair.bounds(RIGHT)
        if not bounds.exact and bounds.consistent is not None:
            assert hermit.consistent(pair.axioms(RIGHT)) in (None, bounds.consistent), seed
            seen[bounds.consistent] += 1
    assert seen[True] >= 30


# The shared axioms, left's own and right's own. Right gives more answers about an instance of A.
NO_PROOF = {
    "a new clash rules out a case": (
        "Sub(:A Or(:B Some(:r :C))); Sub(:B Some(Inv(:s) :B))",
        "",
        "Sub(And(:B Some(:s ⊤)) ⊥)",
    ),
    "a new clash rules out a successor's case": (
        "Sub(:A Some(:r :E)); Sub(:E Or(:B :C))",
        "",
        "Sub(And(:B Some(Inv(:r) :A)) ⊥)",
    ),
    "cases make two successors one": (
        "Sub(:A And(Some(:r :B) Some(:r :C) Max(1 :r :D))); Sub(Or(:B :C) Or(:D :F)); Sub(:F :E)",
        "",
        "Sub(And(:B :C) :E)",
    ),
    "two copies of a successor cannot take the same case": (
        "Sub(:A And(Min(2 :r :C) Max(1 :r :D))); Sub(:C Or(:D :F))",
        "Sub(:A Some(:r And(:C :E)))",
        "Sub(And(:C Some(Inv(:r) :A)) :E)",
    ),
}


@pytest.mark.parametrize("name", NO_PROOF)
def test_is_not_proved(name):
    shared, left, right = NO_PROOF[name]
    pair = case(f"{shared}; {left}", f"{shared}; {right}", "ABCEFr")
    assert proof_on_probe(pair) is None
    probed = replace(pair, left=(*pair.left, PROBE), right=(*pair.right, PROBE))
    assert checked(probed, "kb").left_entails_right.holds is not True


LAYERS = (
    "Sub(:A And(Or(:G :H) Some(:r :E))); Sub(:G Some(:s :E)); Sub(:H Some(:s :A)); "
    "Sub(:E Or(:B :C)); Sub(And(:B :F) :D)"
)
FIRES_IN_ONE_CASE = "Sub(Some(:r :C) Some(:s :F))"


@pytest.mark.parametrize(
    ("more", "proof"),
    [("Sub(:D :E)", "inert options"), ("Sub(:E :F)", None), ("Sub(:A Some(:s :B))", None)],
)
def test_an_option_is_inert_where_it_meets_no_partner_and_may_be_empty(more, proof):
    pair = case(f"{LAYERS}; {more}", f"{LAYERS}; {more}; {FIRES_IN_ONE_CASE}", "ABCDEFrs")
    assert proof_on_probe(pair) == proof


def test_a_new_filler_is_left_empty_where_nothing_asks_for_it():
    shared = f"{LAYERS}; Sub(:F :A)"
    defined = "EquivalentClasses(:F And(:A Some(:r :N)))"
    assert branches.attempt(probed_by_a(case(shared, f"{shared}; {defined}", "ABCDEFrs"))).holds
