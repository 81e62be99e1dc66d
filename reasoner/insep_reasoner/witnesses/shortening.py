"""Shortens the paths of a witness where chains allow, which makes it easier to read and check."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from insep_reasoner.axioms.atoms import Atom, ObjectPropertyAtom, Term, terms
from insep_reasoner.results import Witness

_MAX_ATOMS = 30


def shortened(witness: Witness, separates: Callable[[Witness], bool]) -> Witness:
    while len(witness.atoms) <= _MAX_ATOMS:
        shorter = next(filter(separates, _contractions(witness)), None)
        if shorter is None:
            break
        witness = shorter
    return witness


def _contractions(witness: Witness) -> Iterator[Witness]:
    """`r(x, y), s(y, z)` as `r(x, z)` or `s(x, z)`, where y occurs nowhere else."""
    around: dict[Term, list[Atom]] = {}
    for atom in witness.atoms:
        for term in terms(atom):
            around.setdefault(term, []).append(atom)
    for middle, atoms in around.items():
        into = [a for a in atoms if isinstance(a, ObjectPropertyAtom) and a.source != middle]
        out = [a for a in atoms if isinstance(a, ObjectPropertyAtom) and a.target != middle]
        if len(atoms) != 2 or len(into) != 1 or len(out) != 1 or middle in dict(witness.answer):
            continue
        for role in dict.fromkeys((into[0].predicate, out[0].predicate)):
            direct = ObjectPropertyAtom(role, into[0].source, out[0].target)
            kept = (direct if atom == into[0] else atom for atom in witness.atoms if atom != out[0])
            yield replace(witness, atoms=tuple(kept))
