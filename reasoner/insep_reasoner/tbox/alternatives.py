"""Finds statements about individuals: one holds in each model of right, and none in one of left."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom, Term, Variable, terms
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.splitting import Splitter
from insep_reasoner.witnesses.atoms import witness_of
from insep_reasoner.witnesses.shrinking import Shrinker, TooLargeError

SUBJECT = Variable("subject")
_MAX_SPLITS = 20
_MAX_DEPTH = 4
_PARTS_TRIED = 4


class Trait(NamedTuple):
    """What is said of `SUBJECT`: these atoms, which may name individuals, or that it is `one`."""

    atoms: tuple[Atom, ...] = ()
    one: str | None = None


class Alternative(NamedTuple):
    subject: str
    trait: Trait


def mapped(atom: Atom, images: dict[Term, Term]) -> Atom:
    """For an atom without data values."""
    ends = [images.get(term, term) for term in terms(atom)]
    if isinstance(atom, ObjectPropertyAtom):
        return ObjectPropertyAtom(atom.predicate, *ends)
    return ClassAtom(atom.predicate, *ends)


class Alternatives:
    """`left` is a model of left, or a lower bound, in which each alternative must be false."""

    def __init__(self, comparison: Comparison, left: Materialisation) -> None:
        self._comparison, self._left = comparison, left
        self._cases: list[tuple[Materialisation, Alternative]] = []

    def find(
        self, facts: Facts, splitter: Splitter
    ) -> tuple[list[Alternative], list[Axiom]] | None:
        """With the axioms split on. There are none if each case clashes."""
        self._cases = []
        used = splitter.proof(facts, self._note, _MAX_SPLITS)
        return None if used is None else (self._with_fewest_traits(), used)

    def _note(self, side: Materialisation) -> bool:
        known = (found for _, found in self._cases if self._holds(found, side))
        found = next(known, None) or next(self._new_in(side), None)
        if found is not None:
            self._cases.append((side, found))
        return found is not None

    def _new_in(self, side: Materialisation) -> Iterator[Alternative]:
        comparison, left = self._comparison, self._left
        nominals = side.theory.nominals.values()
        for one in side.individuals:
            named = (name for name in one.names if not is_blank(name) and name in left.by_name)
            names = sorted(named, key=lambda name: (name in nominals, name))
            for other in names[1:]:
                if left.by_name[other] is not left.by_name[names[0]]:
                    yield Alternative(names[0], Trait(one=other))
        challenges = comparison.challenges(side, comparison.view, EVERYTHING)
        shrinker = Shrinker(comparison.answerer(left), comparison.patterns, side.theory)
        for part, _ in islice(comparison.lost(left, challenges), _PARTS_TRIED):
            query = shrinker.shallowest(part, _MAX_DEPTH) if part.names else None
            with suppress(TooLargeError):
                witness = query and witness_of(
                    shrinker.shrink(query, anchored=True), side.theory.vocabulary
                )
                if witness and witness.answer:
                    variable, subject = witness.answer[0]
                    images: dict[Term, Term] = {**dict(witness.answer), variable: SUBJECT}
                    atoms = tuple(mapped(atom, images) for atom in witness.atoms)
                    yield Alternative(subject, Trait(atoms))

    def _with_fewest_traits(self) -> list[Alternative]:
        """A trait that implies another would give it away when it is written down as data."""
        traits = list(dict.fromkeys(found.trait for _, found in self._cases))

        def covering(kept: list[Trait]) -> list[Alternative | None]:
            def for_case(side: Materialisation, found: Alternative) -> Alternative | None:
                others = (Alternative(found.subject, trait) for trait in kept)
                fitting = (
                    other
                    for other in others
                    if self._holds(other, side) and self._holds(other, self._left) is False
                )
                return found if found.trait in kept else next(fitting, None)

            return [for_case(*case) for case in self._cases]

        for trait in list(traits):
            if None not in covering(rest := [other for other in traits if other != trait]):
                traits = rest
        return list(dict.fromkeys(filter(None, covering(traits))))

    def _holds(self, alternative: Alternative, side: Materialisation) -> bool | None:
        subject, (atoms, one) = alternative
        if one is not None:
            return side.by_name[subject] is side.by_name[one]
        return self._comparison.answerer(side).holds(atoms, {SUBJECT: subject})
