"""Changes grouped by their cause, and what else every form of the report says."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias, get_args

from insep.reports.check import GAINED, LOST, Direction
from insep.reports.manchester import readable, readable_all
from insep.reports.names import Names
from insep.reports.plain import count
from insep.reports.subject import Subject
from insep.reports.witnesses import headline
from insep_reasoner.axioms.model import Axiom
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
            groups: defaultdict[tuple[Severity, frozenset[Axiom]], list[Change]] = defaultdict(list)
            for change in changes:
                groups[_severity(change), frozenset(change.cause)].append(change)
            for (severity, cause), members in groups.items():
                # The shortest explanation leads: it is the term that was edited, if that is listed.
                members.sort(key=lambda change: (len(change.because), change.term))
                axioms = tuple(sorted(cause, key=render))
                mode = difference.check.mode
                findings.append(Finding(direction, mode, severity, axioms, tuple(members)))
    return sorted(findings, key=_rank)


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
        for title, axioms in (
            ("Removed axioms with no effect on any answer", each.removed_without_effect),
            ("Added axioms with no effect on any answer", each.added_without_effect),
            ("Other removed axioms, not proved harmless", each.removed_unattributed),
            ("Other added axioms, not proved harmless", each.added_unattributed),
        ):
            found.append(Aside(f"{title} {mode}", readable_all(axioms, names)))
    found.append(Aside("Terms only in left", list(map(names.title, subject.left_only()))))
    found.append(Aside("Terms only in right", list(map(names.title, subject.right_only()))))
    return [aside for aside in found if aside.items]
