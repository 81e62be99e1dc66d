"""Changes grouped by their cause."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias, get_args

from insep.release.obsolete import iris_in
from insep.reports.check import GAINED, LOST, OLD_AND_NEW, Direction
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import block, count
from insep.reports.witnesses import headline, witness_lines
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Kind, signature_of
from insep_reasoner.results import Change, Difference, Mode

Severity: TypeAlias = Literal["unsatisfiable", "inconsistency", "answers"]
"""Gravest first: terms that can have no instance, data that clashes, and other answers."""

_NOUNS: dict[Kind, str] = {
    "class": "classes",
    "property": "properties",
    "data property": "data properties",
    "individual": "individuals",
}


@dataclass(frozen=True)
class Finding:
    """The terms that one changed axiom affects in one way."""

    direction: Direction
    mode: Mode
    severity: Severity
    cause: tuple[Axiom, ...]
    """The axioms that the causes of all its changes share."""
    changes: tuple[Change, ...]
    """The direct ones first."""
    lead: Axiom | None
    """The axiom of `cause` that brought them together."""

    @cached_property
    def direct(self) -> list[Change]:
        return [change for change in self.changes if change.direct]

    @cached_property
    def indirect(self) -> list[Change]:
        return [change for change in self.changes if not change.direct]

    @property
    def fold(self) -> str:
        """What stands for the indirect changes, below the direct ones."""
        verb = "differs" if len(self.indirect) == 1 else "differ"
        return f"{len(self.indirect):,} more {verb} {self._indirectly}"

    @property
    def _indirectly(self) -> str:
        return "only through their neighbours" if self.mode == "kb" else "only on other data"

    @property
    def edit(self) -> str:
        return "removed" if self.direction is LOST else "added"

    @property
    def title(self) -> str:
        """It counts the direct changes, if there are any."""
        terms = counted(change.kind for change in self.direct or self.changes)
        witnesses = [witness for change in self.changes for witness in change.witnesses]
        if witnesses and all(self.lead in witness.constraints for witness in witnesses):
            edit = "dropped or weakened" if self.direction is LOST else "added or tightened"
            return f"A constraint was {edit} on {terms}"
        effect = {
            "unsatisfiable": ("no longer unsatisfiable", "became unsatisfiable"),
            "inconsistency": (
                "no longer in a clash with some data",
                "now in a clash with some data",
            ),
            "answers": ("lost answers", "gained answers"),
        }[self.severity][self.direction is GAINED]
        says_so = self.severity == "inconsistency" and self.mode != "kb"
        title = f"{terms} {effect}" + f", {self._indirectly}" * (not self.direct and not says_so)
        return f"On the files' own data, {title}" if self.mode == "kb" else title


def findings_of(differences: Sequence[Difference]) -> list[Finding]:
    """Those with direct changes first. In each part: new contradictions, lost answers, gains."""
    findings = []
    for difference in differences:
        for direction, changes in ((LOST, difference.lost), (GAINED, difference.gained)):
            for severity in get_args(Severity):
                alike = [change for change in changes if _severity(change) == severity]
                findings += [
                    Finding(direction, difference.check.mode, severity, _common(group), group, lead)
                    for lead, group in _by_edit(alike)
                ]
    return sorted(findings, key=_rank)


def shown_changes(differences: Sequence[Difference]) -> Iterator[Change]:
    """Those whose explanation text and Markdown print, or the gate reads."""
    for finding in findings_of(differences):
        yield from finding.changes if finding.severity == "unsatisfiable" else finding.changes[:1]


def _by_edit(changes: Sequence[Change]) -> Iterator[tuple[Axiom | None, tuple[Change, ...]]]:
    """A greedy cover: the axiom in the most causes takes those changes, and so on for the rest.

    Grouping by equal causes would split an edit wherever it acts together with another one.
    """
    # The shortest explanation leads: it is that of the edited term, if that is listed.
    ordered = sorted(
        changes, key=lambda change: (not change.direct, len(change.because), change.term)
    )
    blamed: defaultdict[Axiom, list[int]] = defaultdict(list)
    for position, change in enumerate(ordered):
        for axiom in change.cause:
            blamed[axiom].append(position)
    named = {render(axiom): axiom for axiom in blamed}
    queue = sorted((-len(blamed[axiom]), name, blamed[axiom]) for name, axiom in named.items())
    taken: set[int] = set()
    while queue:
        _, name, members = heapq.heappop(queue)
        rest = [position for position in members if position not in taken]
        if len(rest) == len(members):
            taken.update(rest)
            yield named[name], tuple(ordered[position] for position in rest)
        elif rest:
            heapq.heappush(queue, (-len(rest), name, rest))
    if blameless := tuple(change for change in ordered if not change.cause):
        yield None, blameless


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
    # A contradiction that is gone has usually been mended, and needs less attention.
    order = (
        not finding.direct,
        not alarming,
        gravity if alarming else -gravity,
        finding.direction is GAINED,
    )
    return (
        *order,
        finding.mode == "kb",
        -len(finding.direct),
        -len(finding.changes),
        finding.changes[0].term,
    )


def counted(kinds: Iterable[Kind]) -> str:
    numbers = Counter(kinds)
    parts = [count(numbers[kind], kind, plural) for kind, plural in _NOUNS.items() if numbers[kind]]
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def change_line(change: Change, names: Names) -> str:
    title, name = names.title(change.term), names.name(change.term)
    shown = "; ".join(headline(witness, names) for witness in change.witnesses)
    if change.direct and not _is_on_own_probe(change):
        shown += " (whether its own meaning changed is undecided)"
    if change.direct and shown.startswith(f"{name} "):
        return title + shown.removeprefix(name)
    return f"{title}: {shown}" if shown else title


def _is_on_own_probe(change: Change) -> bool:
    """If that probe stays open, a change on other data counts as direct."""
    data = change.witnesses[0].data if change.witnesses else ()
    return not data or (len(data) == 1 and change.term in iris_in(signature_of(data)))


def change_lines(changes: Sequence[Change], names: Names) -> list[str]:
    """Indirect changes that have the same witness share a line."""
    alike: defaultdict[object, list[Change]] = defaultdict(list)
    for at, change in enumerate(changes):
        alike[at if change.direct else change.witnesses or at].append(change)
    return [
        ", ".join([*(names.title(each.term) for each in others), change_line(last, names)])
        for *others, last in alike.values()
    ]


def because_lines(finding: Finding, names: Names) -> tuple[str, list[str]]:
    """A title, and what the first change needs besides the finding's cause."""
    change, (_, giver, _) = finding.changes[0], finding.direction.between(OLD_AND_NEW)
    others = [axiom for axiom in change.because if axiom not in finding.cause]
    return f"For {names.name(change.term)}, {giver} also uses:", readable_all(others, names)


def example_lines(finding: Finding, names: Names) -> list[str]:
    """The first witness of the first term, in full."""
    change, (_, giver, other) = finding.changes[0], finding.direction.between(OLD_AND_NEW)
    lines = witness_lines(change.witnesses[0], names, giver, other) if change.witnesses else []
    if set(change.because) != set(finding.cause):
        lines += block(f"Because {giver} has:", readable_all(change.because, names))
    return block(f"Witness for {names.name(change.term)}:", lines)


def unexplained(difference: Difference) -> list[Direction]:
    """The directions that do not hold and that no change speaks for, or only speaks for in part."""
    pairs = (LOST, difference.lost), (GAINED, difference.gained)
    holds = {direction: direction.of(difference.check).holds for direction, _ in pairs}
    return [d for d, changes in pairs if holds[d] is None or not (holds[d] or changes)]
