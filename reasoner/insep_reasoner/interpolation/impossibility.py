"""Tells a proof that no result exists from a search that merely failed."""

from __future__ import annotations

from collections.abc import Sequence

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, terms
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.interpolation.completion import Completion
from insep_reasoner.interpolation.source import Source
from insep_reasoner.interpolation.spelling import MAX_DEPTH
from insep_reasoner.interpolation.target import Outcome
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.witnesses.atoms import witness_of
from insep_reasoner.witnesses.shrinking import Shrinker, TooLargeError

_GREATEST = "even all the facts and axioms that add no answer do not give every answer"
_ADRIFT = "the input has something that no kept property connects to a kept individual"
_EXHAUSTED = "the axioms and assertions that were tried do not give every answer"
_REACHED = "reached from an answer"


def explain_failure(source: Source, completion: Completion) -> Outcome:
    target = source.target
    provable = source.is_plain and not target.nulls
    if provable and target.language == "ql" and completion.admissibility.all_decided:
        greatest = _entailment(source, completion.greatest_in_ql())
        if greatest.holds is False:
            return Outcome("none-exists", reason=_GREATEST, witness=greatest.witness)
    witness = _witness(source, completion)
    if provable and witness and _is_adrift(source, witness):
        return Outcome("none-exists", reason=_ADRIFT, witness=witness)
    blocking = source.bounds.blocking()
    return Outcome("none-found", reason=_EXHAUSTED, witness=witness, blocking=blocking)


def _entailment(source: Source, axioms: Sequence[owl.Axiom]) -> Entailment:
    bounds = source.bounds_of(axioms, source.answers)
    return source.workspace.entails(bounds, source.bounds, Scope(source.answers))


def _witness(source: Source, completion: Completion) -> Witness | None:
    """A query for the goal at which the search stopped."""
    if completion.stuck_at is None:
        return None
    bounds = source.bounds_of(completion.reached(), source.answers)
    answerer = source.workspace.comparison(bounds.reasoner, bounds.reasoner).answerer(bounds.lower)
    shrinker = Shrinker(answerer, source.patterns, source.theory)
    try:
        query = shrinker.shallowest(completion.stuck_at, MAX_DEPTH)
        return None if query is None else witness_of(shrinker.shrink(query), source.vocabulary)
    except TooLargeError:
        return None


def _is_adrift(source: Source, witness: Witness) -> bool:
    """Whether the input matches the query only away from every answer.

    Without blank nodes, each element of a Horn-ALCHI result's materialisation hangs from an
    individual by the target's properties. So such a query either fails, or a longer one gains.
    """
    if witness.answer or not source.answers:
        return False
    properties = sorted(source.target.names.properties)
    marking: list[owl.Axiom] = [
        *(owl.ClassAssertion(_REACHED, name) for name in sorted(source.answers)),
        *(
            owl.SubClassOf(_REACHED, ex.ObjectAllValuesFrom(role, _REACHED))
            for name in properties
            for role in (name, ex.inverse(name))
        ),
    ]
    marked = source.bounds_of([*source.ontology.axioms, *marking], source.bounds.facts.concepts)
    comparison = source.workspace.comparison(marked.reasoner, marked.reasoner)
    atoms = [*witness.atoms, ClassAtom(_REACHED, terms(witness.atoms[0])[0])]
    holds = comparison.answerer(marked.lower).holds
    return marked.exact and holds(witness.atoms, {}) is True and holds(atoms, {}) is False
