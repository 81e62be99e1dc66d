"""Locality modules. Any model of one extends to the whole ontology, with the same signature
extensions, so a module is inseparable from the whole in every mode."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.budget import Budget
from insep_reasoner.locality.syntactic import Locality


def bottom_module(
    axioms: Sequence[Axiom], names: Iterable[Name], budget: Budget, test: type[Locality] = Locality
) -> list[Axiom]:
    return _module(axioms, names, budget, test, outside=False)


def star_module(
    axioms: Sequence[Axiom], names: Iterable[Name], budget: Budget, test: type[Locality] = Locality
) -> list[Axiom]:
    """The ⊥⊤* module, in the order of `axioms`."""
    seed = frozenset(names)
    module, outside = _module(axioms, seed, budget, test, outside=False), True
    while len(smaller := _module(module, seed, budget, test, outside=outside)) < len(module):
        module, outside = smaller, not outside
    return module


def _module(
    axioms: Sequence[Axiom],
    names: Iterable[Name],
    budget: Budget,
    test: type[Locality],
    *,
    outside: bool,
) -> list[Axiom]:
    signature = set(names)
    is_local = test(signature, outside).is_local
    used = [predicates_of(axiom) for axiom in axioms]
    waiting: dict[Name, list[int]] = {}
    for at, mentioned in enumerate(used):
        for name in mentioned:
            waiting.setdefault(name, []).append(at)
    kept = [False] * len(axioms)
    pending = list(range(len(axioms)))
    while pending:
        budget.tick()
        at = pending.pop()
        if not kept[at] and not is_local(axioms[at]):
            kept[at] = True
            for name in used[at] - signature:
                signature.add(name)
                pending += waiting[name]
    return [axiom for axiom, keep in zip(axioms, kept, strict=True) if keep]
