"""A minimal set of axioms with which a side gives a witness's answer.

Axioms are removed by halves and tested on their own, so the result needs no trust in a trace.
What makes that fast is the set to start from: a trace, or else only the axioms that can lead from
the concepts present near the answer to the names in the query.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence

from insep_reasoner.axioms.atoms import ClassAtom
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.budget import Budget
from insep_reasoner.fixpoint import reach
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.normal_form.dependencies import (
    Dependency,
    dependencies,
    derivable,
    symbol,
)
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.normal_form.rules import Either
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP, Vocabulary
from insep_reasoner.referee.search import explanation
from insep_reasoner.results import Witness
from insep_reasoner.witnesses.replay import Replay


def justification(
    normaliser: Normaliser,
    witness: Witness,
    guesses: Iterable[Sequence[Axiom]],
    budget: Budget,
    loose: Container[Axiom] | None = None,
) -> tuple[tuple[Axiom, ...], bool]:
    """A part of the first guess that suffices (the last one must), and whether it is proved that
    none of it can go. If `loose` is given, only those axioms are tried without."""
    goals, replay = goals_of(witness, normaliser.vocabulary), Replay(normaliser, witness, budget)
    given = [
        step
        for axiom in (*witness.data, *witness.context)
        for step in dependencies(axiom, normaliser)
    ]

    def suffices(kept: Sequence[tuple[Axiom, list[Dependency]]]) -> bool:
        budget.check()
        # Most axioms of a good guess are needed for some name to be derived at all.
        present = derivable([*given, *(step for _, steps in kept for step in steps)])
        possible = BOTTOM in present or (witness.kind == "query" and goals <= present)
        possible |= bool(witness.constraints)
        return possible and replay.is_given_by([axiom for axiom, _ in kept])

    for guess in guesses:
        if suffices(start := [(axiom, dependencies(axiom, normaliser)) for axiom in guess]):
            break
    else:
        return explanation(guess, witness, budget)  # Only the referee saw that it follows.
    sure = _sole_sources(goals, [given, *(steps for _, steps in start)])
    if loose is not None:
        sure.update(at for at, (axiom, _) in enumerate(start, 1) if axiom not in loose)
    replay.left_open = False
    needed = [item for at, item in enumerate(start, 1) if at in sure]
    others = [item for at, item in enumerate(start, 1) if at not in sure]
    kept = {axiom for axiom, _ in needed + minimal_subset(others, lambda k: suffices(needed + k))}
    because = tuple(axiom for axiom, _ in start if axiom in kept)
    if loose is not None:
        return because, False
    # With a guarded axiom, names that no rule derives may follow too.
    rules = (rule for axiom in because for rule in normaliser.rules(axiom))
    guarded = any(isinstance(rule, Either) and not rule.options for rule in rules)
    return because, not (guarded or replay.left_open) or all(
        replay.is_refuted_by([other for other in because if other != axiom]) for axiom in because
    )


def _sole_sources(goals: set[int], groups: Sequence[Sequence[Dependency]]) -> set[int]:
    """The positions of the groups without which some goal cannot be derived."""
    if BOTTOM in derivable(step for group in groups for step in group):
        return set()
    sources: dict[int, list[tuple[int, Dependency]]] = {}
    for at, group in enumerate(groups):
        for step in group:
            for result in step.gives:
                sources.setdefault(result, []).append((at, step))

    def common_needs(wanted: int) -> set[int]:
        ways = [set(step.needs) for _, step in sources.get(wanted, ())]
        return set.intersection(*ways) - {TOP} if ways else set()

    givers = (
        {at for at, _ in sources.get(wanted, ())} for wanted in reach(goals - {TOP}, common_needs)
    )
    return {at for group in givers if len(group) == 1 for at in group}


def goals_of(witness: Witness, vocabulary: Vocabulary) -> set[int]:
    return {
        vocabulary.concept(atom.predicate)
        if isinstance(atom, ClassAtom)
        else symbol(vocabulary.role(atom.predicate))
        for atom in witness.atoms
    }
