"""Finds a knowledge base over the target's names with the input's answers, or shows none exists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import Ontology, is_assertion
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.interpolation.candidates import Rank, is_unconditional
from insep_reasoner.interpolation.completion import Completion
from insep_reasoner.interpolation.data import equalities, inherited_values, missing_facts
from insep_reasoner.interpolation.hierarchy import chains, hierarchy, transitivity
from insep_reasoner.interpolation.impossibility import explain_failure
from insep_reasoner.interpolation.meanings import Meanings
from insep_reasoner.interpolation.source import Source
from insep_reasoner.interpolation.target import Outcome, Target, in_ql
from insep_reasoner.interpolation.verification import verify

_UNPROVED = "the best candidate could not be proved to give the same answers"
_SEPARABLE = "the best candidate does not give the same answers"


def construct(ontology: Ontology, target: Target, budget: Budget) -> Outcome:
    """A result is returned only if `verify` accepts it. A limit gives `none-found`."""
    try:
        if target.mode == "terms":
            axioms = Meanings(ontology, target, budget).candidate()
            return _verified(ontology, Ontology(axioms, target.names.vocabulary()), target, budget)
        budget.report("materialising")
        source = Source(ontology, target, budget)
        if not source.model.consistent:
            everything = [owl.SubClassOf(ex.THING, ex.NOTHING)]
            return _verified(ontology, Ontology(everything, target.names), target, budget)
        return _search(source)
    except LimitError as limit:
        return Outcome("none-found", reason=str(limit))


def _search(source: Source) -> Outcome:
    ontology, target = source.ontology, source.target
    allowed = list(_over_target(source, ontology.axioms))
    base = [
        *allowed,
        *_over_target(source, inherited_values(ontology, target.names.data_properties)),
    ]
    if target.language == "ql":
        base = list(filter(in_ql, base))
    else:
        base += [*equalities(source), *chains(source, base)]
    base += hierarchy(source, base)
    guessed = transitivity(source, base) if target.language == "horn" else []
    base += guessed
    completion = Completion(source, base)
    if not completion.run():
        return explain_failure(source, completion)
    added = completion.added
    assumed = [a for a in added if completion.ranks.get(a, Rank.ENTAILED) is not Rank.ENTAILED]
    declared = target.names
    if any(map(is_unconditional, assumed)):
        # Such an axiom would make answers of the individuals that the input says nothing of.
        silent = declared.individuals - source.answers
        declared -= Signature(individuals=silent)
        base = [axiom for axiom in base if silent.isdisjoint(signature_of([axiom]).individuals)]
    axioms = [*base, *added, *missing_facts(source, [*base, *added])]
    result = Ontology(sorted(axioms, key=is_assertion), declared)
    return replace(
        _verified(ontology, result, target, source.budget),
        assumed=(*guessed, *assumed),
        left_out=tuple(axiom for axiom in allowed if axiom not in result.axiom_set),
    )


def _over_target(source: Source, axioms: Sequence[owl.Axiom]) -> Iterator[owl.Axiom]:
    names = source.target.names
    if source.target.nulls:
        blanks = filter(ex.is_blank, source.ontology.signature.individuals)
        names |= Signature(individuals=frozenset(blanks))
    for axiom in axioms:
        source.budget.tick()
        if signature_of([axiom]) <= names:
            yield axiom


def _verified(ontology: Ontology, result: Ontology, target: Target, budget: Budget) -> Outcome:
    outcome = verify(ontology, result, target, budget)
    if outcome.status == "valid":
        return Outcome("found", result, outcome.check)
    assert outcome.check is not None
    lost, gained = outcome.check.right_entails_left, outcome.check.left_entails_right
    if outcome.status == "invalid":
        return Outcome("none-found", reason=_SEPARABLE, witness=lost.witness)
    return Outcome(
        "none-found",
        reason=f"{_UNPROVED}: {lost.reason or gained.reason}",
        blocking=tuple(dict.fromkeys((*lost.blocking, *gained.blocking))),
    )
