"""Guesses which hidden name of one version stands for which of the other.

A name's *uses* are the changed axioms that mention it, with the names still to be matched blanked
out. Names with the most telling uses in common are matched first, which sharpens the others' uses.
A wrong guess costs a proof, never a verdict; `methods.renaming` has the argument.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from dataclasses import is_dataclass
from itertools import product
from typing import Any

from insep_reasoner.axioms.fields import fields_of
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import KIND_OF_SORT, Kind, Name, predicates_of
from insep_reasoner.budget import Budget

_MAX_USES = 100_000
"""Over all rounds."""
_MAX_PAIRS_PER_USE = 400
_UNORDERED = frozenset({"operands", "individuals", "properties", "data_properties", "body", "head"})


def shape(part: Any, spell: Callable[[Name], Hashable], kind: Kind | None = None) -> Hashable:
    """The same for two axioms if they differ only in the order of operands, once spelled."""
    if isinstance(part, str) and kind:
        return spell(Name(part, kind))
    if not is_dataclass(part):
        leaf: Hashable = part
        return leaf
    construct: type = type(part)
    found: list[Hashable] = [construct]
    for field in fields_of(construct):
        value, sort = getattr(part, field.name), KIND_OF_SORT.get(field.sort)
        items = [shape(item, spell, sort) for item in (value if field.many else [value])]
        found.append(
            frozenset(Counter(items).items()) if field.name in _UNORDERED else tuple(items)
        )
    return tuple(found)


def matched(
    axioms: tuple[Sequence[Axiom], Sequence[Axiom]],
    names: tuple[Set[Name], Set[Name]],
    budget: Budget,
) -> dict[Name, Name]:
    """A one-to-one map from some of the first side's `names` to the second's, each to its kind."""
    found: dict[Name, Name] = {}
    ours, theirs, allowed = set(names[0]), set(names[1]), _MAX_USES
    while ours and theirs and allowed > 0:
        sources, targets = (
            _uses(axioms[0], ours, found, budget),
            _uses(axioms[1], theirs, {}, budget),
        )
        allowed -= sum(map(len, (*sources.values(), *targets.values())))
        scores: Counter[tuple[Name, Name]] = Counter()
        for use, users in sources.items():
            pairs = len(users) * len(targets.get(use, ()))
            if 0 < pairs <= _MAX_PAIRS_PER_USE:
                scores.update(dict.fromkeys(product(users, targets[use]), 10**6 // pairs))
        if not scores:
            break
        for source, target in _best(scores):
            found[source] = target
            ours.remove(source)
            theirs.remove(target)
    return found


def _uses(
    axioms: Sequence[Axiom], unmatched: Set[Name], found: Mapping[Name, Name], budget: Budget
) -> dict[Hashable, set[Name]]:
    def use(axiom: Axiom, user: Name) -> Hashable:
        def spell(name: Name) -> Hashable:
            return (name.kind, name == user) if name in unmatched else found.get(name, name)

        return shape(axiom, spell)

    users: dict[Hashable, set[Name]] = defaultdict(set)
    for axiom in axioms:
        for name in predicates_of(axiom) & unmatched:
            budget.tick()
            users[use(axiom, name)].add(name)
    return users


def _best(scores: Mapping[tuple[Name, Name], int]) -> list[tuple[Name, Name]]:
    """The pairs that beat all rivals for both their names. Among look-alikes, any one will do."""
    ranked = sorted(scores, key=lambda pair: (-scores[pair], pair))
    rivals: dict[tuple[int, Name], list[int]] = defaultdict(list)
    for pair in ranked:
        for end in enumerate(pair):
            rivals[end].append(scores[pair])

    def is_clear(pair: tuple[Name, Name]) -> bool:
        return all(max(rivals[end][1:2], default=0) < scores[pair] for end in enumerate(pair))

    return list(filter(is_clear, ranked)) or ranked[:1]
