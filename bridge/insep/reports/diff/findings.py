"""Changes grouped by their cause, and what else every form of the report says."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, get_args

from insep.reports.check import GAINED, LOST, Direction
from insep.reports.manchester import readable, readable_all
from insep.reports.names import Names
from insep.reports.plain import count
from insep.reports.subject import Subject
from insep.reports.witnesses import headline
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.rendering import render
from insep_reasoner.results import Change, Difference, Mode

Severity: TypeAlias = Literal["unsatisfiable", "inconsistency", "answers"]
"""Gravest first: terms that can have no instance, data that clashes, and other answers."""

_NOUNS = {"class": "classes", "property": "properties", "individual": "individuals"}


@dataclass(frozen=True)
class Finding:
    """The terms that one edit affects in one way."""

    direction: Direction
    mode: Mode
    severity: Severity
    cause: tuple[Axiom, ...]
    """The axioms that the causes of all its changes share."""
    changes: tuple[Change, ...]

    @property
    def edit(self) -> str:
        return "removed" if self.direction is LOST else "added"

    @property
    def title(self) -> str:
        kinds = [change.kind for change in self.changes]
        parts = [count(kinds.count(k), k, plural) for k, plural in _NOUNS.items() if k in kinds]
        effect = {
            "unsatisfiable": ("no longer unsatisfiable", "became unsatisfiable"),
            "inconsistency": (
                "no longer in a clash with some data",
                "now in a clash with some data",
            ),
            "answers": ("lost answers", "gained answers"),
        }[self.severity][self.direction is GAINED]
        return f"{' and '.join(parts)} {effect}"


class Aside(NamedTuple):
    """A list that is summarised apart from the findings."""

    title: str
    items: list[str]


def findings_of(differences: Sequence[Difference]) -> list[Finding]:
    """New contradictions first, then lost answers, then gained ones; the largest first in each."""
    findings = []
    for difference in differences:
        for direction, changes in ((LOST, difference.lost), (GAINED, difference.gained)):
            for severity in get_args(Severity):
                alike = [change for change in changes if _severity(change) == severity]
                findings += [
                    Finding(direction, difference.check.mode, severity, _common(group), group)
                    for group in _by_edit(alike)
                ]
    return sorted(findings, key=_rank)


def _by_edit(changes: Sequence[Change]) -> Iterator[tuple[Change, ...]]:
    """A greedy cover: the axiom in the most causes takes those changes, and so on for the rest.

    Grouping by equal causes would split an edit wherever it acts together with another one.
    """
    # The shortest explanation leads: it is that of the edited term, if that is listed.
    ordered = sorted(changes, key=lambda change: (len(change.because), change.term))
    blamed: defaultdict[Axiom, list[int]] = defaultdict(list)
    for position, change in enumerate(ordered):
        for axiom in change.cause:
            blamed[axiom].append(position)
    queue = sorted((-len(members), render(axiom), members) for axiom, members in blamed.items())
    taken: set[int] = set()
    while queue:
        _, name, members = heapq.heappop(queue)
        rest = [position for position in members if position not in taken]
        if len(rest) == len(members):
            taken.update(rest)
            yield tuple(ordered[position] for position in rest)
        elif rest:
            heapq.heappush(queue, (-len(rest), name, rest))
    if blameless := tuple(change for change in ordered if not change.cause):
        yield blameless


def _common(changes: Sequence[Change]) -> tuple[Axiom, ...]:
    shared = set(changes[0].cause).intersection(*(change.cause for change in changes))
    return tuple(sorted(shared, key=render))


def _severity(change: Change) -> Severity:
    if change.unsatisfiable:
        return "unsatisfiable"
    clashes = bool(change.witnesses) and change.witnesses[0].kind == "inconsistency"
    return "inconsistency" if clashes else "answers"


def _rank(finding: Finding) -> tuple[object, ...]:
    alarming = finding.direction is GAINED and finding.severity != "answers"
    gravity = get_args(Severity).index(finding.severity)
    order = not alarming, gravity, finding.direction is GAINED, -len(finding.changes)
    return *order, finding.changes[0].term


def totals(differences: Sequence[Difference]) -> dict[str, int]:
    """Numbers of distinct terms."""
    return {
        "lost": len({change.term for each in differences for change in each.lost}),
        "gained": len({change.term for each in differences for change in each.gained}),
        "undecided": len({open_.term for each in differences for open_ in each.undecided}),
    }


def totals_line(differences: Sequence[Difference], findings: Sequence[Finding]) -> str:
    lost, gained, undecided = totals(differences).values()
    return (
        f"{count(len(findings), 'finding')}: {count(lost, 'term')} lost answers, "
        f"{gained:,} gained answers, {undecided:,} undecided."
    )


def change_line(change: Change, names: Names) -> str:
    shown = "; ".join(headline(witness, names) for witness in change.witnesses)
    return f"{names.title(change.term)}: {shown}" if shown else names.title(change.term)


def unexplained(difference: Difference) -> list[Direction]:
    """The directions that do not hold and that no change speaks for, or only speaks for in part."""
    pairs = (LOST, difference.lost), (GAINED, difference.gained)
    holds = {direction: direction.of(difference.check).holds for direction, _ in pairs}
    return [d for d, changes in pairs if holds[d] is None or not (holds[d] or changes)]


def asides(subject: Subject, differences: Sequence[Difference]) -> list[Aside]:
    names = subject.names
    found = []
    for each in differences:
        mode = f"({each.check.mode} mode)"
        undecided = [
            f"{names.title(open_.term)}: {open_.reason}"
            + "".join(f"; {readable(axiom, names)}" for axiom in open_.because[:3])
            for open_ in each.undecided
        ]
        found.append(Aside(f"Undecided terms {mode}", undecided))
        idle = [each.removed_without_effect, each.added_without_effect]
        if each.check.mode == "kb" and len(differences) > 1:
            # An axiom that this data leaves idle may be the cause of a finding in tbox mode.
            idle = [tuple(filter(is_assertion, axioms)) for axioms in idle]
        for title, axioms in (
            ("Removed axioms with no effect on any answer", idle[0]),
            ("Added axioms with no effect on any answer", idle[1]),
            ("Other removed axioms, not proved harmless", each.removed_unattributed),
            ("Other added axioms, not proved harmless", each.added_unattributed),
        ):
            found.append(Aside(f"{title} {mode}", readable_all(axioms, names)))
    found.append(Aside("Terms only in left", list(map(names.title, subject.left_only()))))
    found.append(Aside("Terms only in right", list(map(names.title, subject.right_only()))))
    return [aside for aside in found if aside.items]
