"""Notices terms that seem to have moved to another IRI, and the renames that would follow them."""

from __future__ import annotations

import shlex
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Set
from typing import NamedTuple

from insep.terms.prefixes import split_iri
from insep_reasoner.axioms.signature import Name, Signature

_OPTIONS_SHOWN = 3
_FEWEST_MISSING = 3
_SHARE_MISSING = 1 / 3


class Move(NamedTuple):
    old: str
    new: str
    terms: int
    """How many terms match: in a namespace by local name, and singly also by label."""


def likely_moves(
    old: Signature, new: Signature, labels: tuple[Mapping[str, str], ...], obsolete: Set[str]
) -> list[Move]:
    """Among the terms of one side only. Namespaces come first."""
    gone = [name for name in (old - new).predicates() if name.iri not in obsolete]
    fresh = (new - old).predicates() if gone else frozenset()
    by_label = _matches(gone, fresh, lambda side, iri: labels[side].get(iri, "").casefold())
    by_name = {
        source: target
        for source, target in _matches(gone, fresh, lambda _, iri: split_iri(iri)[1]).items()
        # Two ontologies count from 1, so equal numbers show nothing against different labels.
        if not split_iri(source)[1].isdigit() or labels[0].get(source) == labels[1].get(target)
    }
    spaces = Counter(
        (split_iri(source)[0], split_iri(target)[0]) for source, target in by_name.items()
    )
    # Renaming a namespace would also take along the terms that have stayed in it.
    stayed = [name.iri for name in (old & new).predicates()] if spaces else []
    moves: dict[str, Move] = {}
    for (source, target), number in sorted(spaces.items(), key=lambda item: (-item[1], item[0])):
        if number > 1 and not any(iri.startswith(source) for iri in stayed):
            moves.setdefault(source, Move(source, target, number))
    single = [
        Move(source, target, 1)
        for source, target in sorted((by_label | by_name).items())
        if not (move := moves.get(split_iri(source)[0]))
        or move.new + split_iri(source)[1] != target
    ]
    return [*moves.values(), *single]


def _matches(
    gone: Iterable[Name], fresh: Iterable[Name], key: Callable[[int, str], str]
) -> dict[str, str]:
    """Each term that has the kind and the key of exactly one fresh term."""
    bearers = defaultdict(list)
    for name in fresh:
        bearers[name.kind, key(1, name.iri)].append(name.iri)
    found = ((name.iri, bearers[name.kind, key(0, name.iri)]) for name in gone if key(0, name.iri))
    return {iri: targets[0] for iri, targets in found if len(targets) == 1}


def advice(moves: list[Move]) -> str:
    """A sentence with the options to use, or nothing."""
    if not moves:
        return ""
    options = (f"--rename {shlex.quote(f'{m.old}={m.new}')}" for m in moves[:_OPTIONS_SHOWN])
    rest = len(moves) - _OPTIONS_SHOWN
    more = f" (and {rest:,} more, which --renames FILE takes)" if rest > 0 else ""
    number = sum(move.terms for move in moves)
    subject = "1 term has" if number == 1 else f"{number:,} terms have"
    return (
        f"{subject} the same local name or label under a new IRI; "
        f"if that is a move, compare with {' '.join(options)}{more}"
    )


def missing_warning(old: Signature, new: Signature) -> str:
    """A sentence if much of one side is missing from the other, and so is not compared."""
    for ours, theirs, name in ((old, new, "old"), (new, old, "new")):
        missing, total = _size(ours - theirs), _size(ours)
        if missing >= max(_FEWEST_MISSING, _SHARE_MISSING * total):
            return (
                f"{missing:,} of the {name} version's {total:,} terms are not in the other, "
                "and were not compared"
            )
    return ""


def _size(signature: Signature) -> int:
    return len(signature.classes) + len(signature.properties) + len(signature.data_properties)
