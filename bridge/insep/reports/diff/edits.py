"""The changed axioms: those of one term as one edit, and what becomes of the others."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Sequence, Set
from dataclasses import dataclass
from functools import cached_property

from insep.io.ordering import sorted_axioms
from insep.release.obsolete import iris_in
from insep.release.subjects import subject_of
from insep.reports.diff.findings import Finding, counted
from insep.reports.subject import Subject
from insep_reasoner.axioms.expressions import ClassExpression, ObjectIntersectionOf
from insep_reasoner.axioms.model import Axiom, EquivalentClasses, SubClassOf
from insep_reasoner.axioms.ontology import is_assertion, missing_from
from insep_reasoner.axioms.signature import Kind, Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.results import Difference


@dataclass(frozen=True)
class Edit:
    """A replaced axiom is removed and added, so it may both lose and gain answers."""

    term: str | None
    removed: tuple[Axiom, ...]
    added: tuple[Axiom, ...]
    findings: tuple[Finding, ...]
    retires: bool = False
    """Whether it is about an obsolete term, and changes no other term directly."""

    @property
    def is_of_data(self) -> bool:
        """Whether its findings only say that answers came or went with assertions."""
        return all(
            each.severity == "answers" and each.lead is not None and is_assertion(each.lead)
            for each in self.findings
        )

    def tally(self) -> str:
        """The findings of such an edit in one line."""
        kinds: defaultdict[str, list[Kind]] = defaultdict(list)
        for finding in self.findings:
            kinds[finding.direction.name] += (change.kind for change in finding.changes)
        parts = (f"{counted(each)} {how} answers" for how, each in kinds.items())
        return f"On the files' own data, {'; '.join(parts)}"

    def needs_cause(self, finding: Finding) -> bool:
        """Whether the finding's cause is other than all that the edit removes, or adds."""
        own = self.removed if finding.edit == "removed" else self.added
        return bool(finding.cause) and set(finding.cause) != set(own)

    def changed_conditions(self) -> tuple[list[ClassExpression], list[ClassExpression]]:
        """Those that a replaced definition drops and adds, if it keeps enough to hide them."""
        before, now = (
            [
                part
                for axiom in axioms
                if isinstance(axiom, EquivalentClasses)
                for operand in axiom.operands
                if isinstance(operand, ObjectIntersectionOf)
                for part in operand.operands
            ]
            for axioms in (self.removed, self.added)
        )
        kept = set(before).intersection(now)
        if len(kept) < 2:
            return [], []
        return [part for part in before if part not in kept], [p for p in now if p not in kept]


class OneSided:
    """The axioms of one version that the other lacks."""

    def __init__(self, subject: Subject, difference: Difference, *, added: bool) -> None:
        sides = subject.left, subject.right
        ours, theirs = sides[::-1] if added else sides
        found = difference.edits(added=added).union(missing_from(theirs.abox, ours.abox))
        self.axioms = sorted_axioms(found, Budget())
        self._own_terms = ours.signature - theirs.signature

    @cached_property
    def by_subject(self) -> dict[str | None, list[Axiom]]:
        found = defaultdict(list)
        for axiom in self.axioms:
            found[subject_of(axiom)].append(axiom)
        return dict(found)

    @cached_property
    def content(self) -> dict[Axiom, None]:
        """Those with a term of this version only. The default signature cannot ask about them."""
        own, nothing = self._own_terms, Signature()
        axioms = self.axioms if iris_in(own) else ()
        return dict.fromkeys(a for a in axioms if signature_of([a]) & own != nothing)


def edits_of(
    findings: Sequence[Finding], removed: OneSided, added: OneSided, obsolete: Set[str]
) -> list[Edit]:
    """In the order of their first findings; those of data and of obsolete terms go last."""
    general = _general_pairs(removed.by_subject.get(None, []), added.by_subject.get(None, []))
    groups: defaultdict[Hashable, list[Finding]] = defaultdict(list)
    for finding in findings:
        lead = finding.lead
        # Blank nodes have no names by which to tell their assertions apart.
        key = lead and (subject_of(lead) or is_assertion(lead) or general.get(lead, lead))
        groups[key].append(finding)
    edits = []
    for common, group in groups.items():
        term = common if isinstance(common, str) else None
        if term:
            sides = [side.by_subject.get(term, []) for side in (removed, added)]
        else:
            sides = [[axiom] for axiom in common] if isinstance(common, tuple) else [[], []]
        for finding in group:
            side = sides[finding.edit == "added"]
            if finding.lead and finding.lead not in side:
                sides[finding.edit == "added"] = [*side, finding.lead]
        changed = [term, *(change.term for finding in group for change in finding.direct)]
        retires = all(each in obsolete for each in changed)
        edits.append(Edit(term, tuple(sides[0]), tuple(sides[1]), tuple(group), retires))
    return sorted(edits, key=lambda edit: (edit.retires, edit.is_of_data))


def _general_pairs(
    removed: Sequence[Axiom], added: Sequence[Axiom]
) -> dict[Axiom, tuple[Axiom, Axiom]]:
    """A general class axiom is replaced by the only one that keeps its premise, or conclusion."""
    pairs: dict[Axiom, tuple[Axiom, Axiom]] = {}
    for field in ("sub", "sup"):
        alike: defaultdict[object, tuple[list[Axiom], list[Axiom]]] = defaultdict(lambda: ([], []))
        for side, axioms in enumerate((removed, added)):
            for axiom in axioms:
                if isinstance(axiom, SubClassOf) and axiom not in pairs:
                    alike[getattr(axiom, field)][side].append(axiom)
        for before, now in alike.values():
            if len(before) == len(now) == 1:
                pairs[before[0]] = pairs[now[0]] = before[0], now[0]
    return pairs
