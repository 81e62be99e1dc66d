"""Searches that take many questions to the referee."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from insep_reasoner.axioms.atoms import Atom, terms
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.minimising import minimal_subset
from insep_reasoner.referee.questions import Match, answers_any, consistent, gives
from insep_reasoner.results import Witness


def not_refuted(
    axioms: Sequence[Axiom], candidates: Sequence[Sequence[Match]], budget: Budget
) -> Iterator[tuple[int, bool | None]]:
    """The place of each union of queries that is entailed (True) or stays open (None).

    One model can refute many, so whole blocks are asked before their halves.
    """
    blocks = [(0, len(candidates))] if candidates else []
    while blocks:
        start, end = blocks.pop()
        found = answers_any(axioms, [m for each in candidates[start:end] for m in each], budget)
        if found and end - start > 1:
            middle = (start + end) // 2
            blocks += [(middle, end), (start, middle)]
        elif found is not False:
            yield from ((at, found) for at in range(start, end))


def explanation(
    axioms: Sequence[Axiom], witness: Witness, budget: Budget
) -> tuple[tuple[Axiom, ...], bool]:
    """A part of axioms that give the witness, and whether it is proved that none of it can go."""
    smallest, minimal = list(axioms), True

    def suffices(kept: list[Axiom]) -> bool:
        nonlocal smallest, minimal
        found = gives(kept, witness, budget)
        smallest, minimal = kept if found else smallest, minimal and found is not None
        return bool(found)

    with suppress(LimitError):
        added = [*witness.data, *witness.context]
        module = set(bottom_module([*axioms, *added], (), budget))
        # A rule may need an individual that only an axiom outside the module names.
        suffices([axiom for axiom in axioms if axiom in module])
        minimal_subset(sorted(smallest, key=lambda axiom: not is_assertion(axiom)), suffices)
        return tuple(smallest), minimal
    return tuple(smallest), False


def refereed_clash(axioms: Sequence[Axiom], budget: Budget) -> tuple[Axiom, ...]:
    """Empty unless the referee finds them inconsistent."""
    if consistent(axioms, budget) is not False:
        return ()
    return explanation(axioms, Witness("inconsistency"), budget)[0]


def minimised(
    left: Sequence[Axiom], right: Sequence[Axiom], witness: Witness, budget: Budget
) -> Witness:
    """For one that only `right` gives. Less data adds no answer to left, and a smaller query takes
    none from right, so each step asks one side."""
    while True:
        before = witness

        def is_given(data: list[Axiom], whole: Witness = before) -> bool:
            return bool(gives(right, replace(whole, data=tuple(data)), budget))

        witness = replace(witness, data=tuple(minimal_subset(witness.data, is_given)))

        def is_missed(atoms: list[Atom], whole: Witness = witness) -> bool:
            return bool(atoms) and gives(left, _asking(whole, atoms), budget) is False

        if witness.atoms:
            witness = _asking(witness, minimal_subset(witness.atoms, is_missed))
        if witness.atoms == before.atoms:
            return witness


def _asking(witness: Witness, atoms: Sequence[Atom]) -> Witness:
    used = {term for atom in atoms for term in terms(atom)}
    answer = tuple(pair for pair in witness.answer if pair[0] in used)
    return replace(witness, atoms=tuple(atoms), answer=answer)
