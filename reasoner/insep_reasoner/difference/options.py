"""A probe with an open disjunction takes over the witness that all its options have gained."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name
from insep_reasoner.difference.probing import Prober
from insep_reasoner.results import Change, Witness
from insep_reasoner.saturation.bounds import Bounds


def options_in(right: Bounds) -> list[int]:
    return [option for _, premise in _open(right) for option in right.theory.either[premise]]


def change_by_cases(
    prober: Prober,
    known: Mapping[int, Change],
    probe: tuple[Name, tuple[Axiom, ...]],
    sides: tuple[Bounds, Bounds],
) -> Change | None:
    """`known` has the query on which each class's own probe differs."""
    (key, data), (left, right), comparison = probe, sides, prober.comparison

    def gives(case: Bounds, witness: Witness) -> bool | None:
        answer = dict(witness.answer)
        return not case.lower.consistent or comparison.answerer(case.lower).holds(
            witness.atoms, answer
        )

    for name, premise in _open(right):
        options = right.theory.either[premise]
        if not all(option in known for option in options):
            continue
        given, concepts = right.facts.concepts[name], right.facts.concepts
        facts = [replace(right.facts, concepts=concepts | {name: [*given, c]}) for c in options]
        cases = [Bounds(right.reasoner, each) for each in facts]
        for theirs in (known[option].witnesses[0] for option in options):
            witness = replace(theirs, answer=tuple((v, name) for v, _ in theirs.answer), data=data)
            if all(gives(case, witness) for case in cases) and comparison.confirms(
                witness, left, None
            ):
                return prober.explainer.by_cases(key, witness, right, (name, premise), cases)
    return None


def _open(right: Bounds) -> Iterator[tuple[str, int]]:
    """The premise of each open disjunction at an individual of the data."""
    violations, either = right.reasoner.plain.violations, right.theory.either
    for name in right.facts.concepts if right.lower.consistent else ():
        marks = violations.in_type(right.lower.by_name[name].node)
        yield from ((name, premise) for premise in sorted(marks) if either.get(premise))
