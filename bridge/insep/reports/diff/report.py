"""What every form of the report says, in the order that a reviewer needs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from insep.release.obsolete import iris_in
from insep.release.review import Review
from insep.release.set_aside import Side
from insep.release.subjects import subject_of
from insep.reports.check import (
    DIRECTIONS,
    OLD_AND_NEW,
    clash_lines,
    direction_lines,
    forbidden_definitions,
    unsupported_lines,
)
from insep.reports.diff.annotations import AnnotationReport
from insep.reports.diff.edits import Edit, OneSided, edits_of
from insep.reports.diff.findings import counted, findings_of, unexplained
from insep.reports.diff.questions import question_sections, questions_summary
from insep.reports.diff.sections import Item, Section
from insep.reports.diff.terms import TermReport
from insep.reports.gate import gate_reasons
from insep.reports.manchester import readable, readable_all
from insep.reports.obsolete import succession
from insep.reports.plain import count
from insep.reports.set_aside import entry_lines
from insep.reports.subject import Subject
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.results import Change, Difference

INDIRECT_INCOMPLETE = "The list of indirect changes may be incomplete."
_FEW_FINDINGS = 5


class Report:
    def __init__(self, subject: Subject, differences: Sequence[Difference], review: Review) -> None:
        self.names = subject.names.with_curies()
        self.subject = subject = replace(subject, names=self.names)
        self.differences = differences
        self.checks = [difference.check for difference in differences]
        self.review = review
        self.gate = review.gate
        self.findings = findings_of(differences)
        self.removed, self.added = (
            OneSided(subject, differences[0], added=side) for side in (False, True)
        )
        # That an inconsistent version gives every answer is no news about any term.
        clashing = {(c.mode, "lost") for c in self.checks if c.left.clash}
        clashing |= {(c.mode, "gained") for c in self.checks if c.right.clash}
        telling = [f for f in self.findings if (f.mode, f.direction.name) not in clashing]
        self.edits = edits_of(telling, self.removed, self.added, self.gate.life.obsolete.keys())
        self.annotations = AnnotationReport(review, self.names)
        self.terms = TermReport(subject, review, (self.removed, self.added), self.annotations)

    @property
    def terms_shown(self) -> int:
        """How many of a finding's terms a short report lists."""
        return 20 if len(self.edits) <= 10 else 5

    def is_tallied(self, edit: Edit) -> bool:
        """Whether a short report sums up its findings, which would mostly repeat its assertions."""
        return self._has_many_data_findings and edit.is_of_data

    @cached_property
    def _has_many_data_findings(self) -> bool:
        return sum(len(edit.findings) for edit in self.edits if edit.is_of_data) > _FEW_FINDINGS

    def reasons(self) -> list[str]:
        reasons, gate = gate_reasons(self.gate, self.names), self.gate
        broken = {name.iri for name in gate.life.vanished}.union(dict(gate.coherence.unsatisfiable))
        elsewhere = broken and gate.loses_answers is False and not gate.coherence.clash
        elsewhere = elsewhere and all(each.lost.holds is False for each in gate.questions)
        if elsewhere and self.review.asked and broken.isdisjoint(self.review.asked):
            reasons.append(
                "none of these is among the terms that you chose, and those lose nothing"
            )
        if gate.open_reasons:
            reasons += forbidden_definitions(self.checks, self.names)
        return reasons

    def summary(self) -> list[tuple[str, str]]:
        """What changed: headings with their values."""
        if not self.subject.loaded:
            return []
        removed, added = len(self.removed.axioms), len(self.added.axioms)
        axioms = f"{removed:,} removed, {added:,} added" if removed or added else "the same"
        if blank := len(self.other_axioms.get(_OTHER_AXIOMS[0], ())):
            axioms += f"; {blank:,} of them may differ only in the numbers of blank nodes"
        rows = [
            ("Axioms", axioms),
            *(
                ("Own data" if each.check.mode == "kb" else "Meaning", self._changes(each))
                for each in self.differences
            ),
            ("Questions", questions_summary(self.gate.questions)),
            ("Terms", self.terms.summary()),
            ("Annotations", self.annotations.summary()),
        ]
        return [(heading, value) for heading, value in rows if value]

    def _changes(self, difference: Difference) -> str:
        check = difference.check
        for name, side in zip(OLD_AND_NEW[::-1], (check.right, check.left), strict=True):
            if side.clash:
                return f"{name} is inconsistent, so it gives every answer"
        obsolete = self.gate.life.obsolete
        lost, gained = (
            _names(change for change in changes if change.direct and change.term not in obsolete)
            for changes in (difference.lost, difference.gained)
        )
        rest = _names((*difference.lost, *difference.gained)) - lost - gained
        retired = {name for name in rest if name.iri in obsolete}
        # These have lost answers too, but nobody will miss them.
        mended = _names(change for change in difference.lost if change.unsatisfiable) & lost
        excused = obsolete and self.gate.loses_answers is False
        parts = [
            f"{counted(name.kind for name in names)} {how}"
            for names, how in (
                (lost - mended, "lost answers" + " about obsolete terms" * bool(excused)),
                (gained, "gained answers"),
                (mended, "no longer unsatisfiable"),
            )
            if names
        ]
        for number, what, how in (
            (len(retired), "obsolete term", "changed"),
            (len(rest - retired), "more term" if parts else "term", "changed only indirectly"),
            (len(difference.undecided), "term", "undecided"),
        ):
            parts += [f"{count(number, what)} {how}"] * bool(number)
        if parts:
            still_open = (d.name for d in DIRECTIONS if d.of(check).holds is None)
            parts += [f"unknown whether answers are {name}" for name in still_open]
        otherwise = {
            "inseparable": "no answer over the compared terms changed",
            "separable": "answers changed",
        }
        return "; ".join(parts) or otherwise.get(check.verdict, "unknown whether answers changed")

    def mode_notes(self, difference: Difference) -> list[str]:
        """What the check says beyond the findings: an inconsistent side, or an open direction."""
        check, shown = difference.check, bool(self.gate.coherence.clash)
        lines = [] if shown else clash_lines(check, self.names, OLD_AND_NEW)
        for direction in unexplained(difference):
            lines += direction_lines(direction.between(OLD_AND_NEW), check, self.names)
        if check.verdict == "separable" and not difference.indirect_complete:
            lines.append(INDIRECT_INCOMPLETE)
        return lines

    def unsupported(self) -> list[str]:
        return unsupported_lines(self.checks, self.names, OLD_AND_NEW)

    def edit_title(self, edit: Edit) -> str:
        if edit.term is None:
            axioms = edit.removed + edit.added
            if axioms and is_assertion(axioms[0]):
                return "assertions about anonymous individuals"
            return "a general axiom" if axioms else "no axiom is to blame"
        title, life = self.names.title(edit.term), self.gate.life
        if edit.term in life.obsolete:
            state = "obsolete" if edit.term in life.were_obsolete else "obsoleted"
            return f"{title}, {state}, {succession(life.obsolete[edit.term], self.names)}"
        used = sorted(t for t in iris_in(signature_of(edit.removed)) if t in life.obsolete)
        note = f", which used {self.names.title(used[0])}, now obsolete" if used else ""
        return title + self._fates.get(edit.term, note)

    @cached_property
    def _fates(self) -> dict[str, str]:
        life = self.gate.life
        return {
            name.iri: foreign if name.iri in life.foreign else own
            for names, own, foreign in (
                (life.deleted, ", deleted", ", no longer mentioned"),
                (life.added, ", a new term", ", newly mentioned"),
            )
            for name in names
        }

    def signed(self, removed: Iterable[Axiom], added: Iterable[Axiom]) -> list[str]:
        sides = ("-", removed), ("+", added)
        return [f"{sign} {readable(axiom, self.names)}" for sign, side in sides for axiom in side]

    def edit_lines(self, edit: Edit) -> list[str]:
        lines = self.signed(edit.removed, edit.added)
        for how, parts in zip(("drops", "adds"), edit.changed_conditions(), strict=True):
            lines += [f"  the definition {how}: {readable(part, self.names)}" for part in parts]
        return lines

    def sections_before(self) -> list[Section]:
        """What comes before the edits."""
        coherence, added = self.gate.coherence, set(self.added.axioms)

        def blamed(axioms: Iterable[Axiom]) -> list[str]:
            ordered = sorted(axioms, key=lambda axiom: axiom not in added)
            return [f"{'+' if a in added else ' '} {readable(a, self.names)}" for a in ordered]

        empty = [Item(self.names.title(term), blamed(why)) for term, why in coherence.unsatisfiable]
        clashing = list(map(Item, blamed(coherence.clash)))
        sections = [
            Section("Axioms that make the new version inconsistent", clashing),
            Section("Newly unsatisfiable classes", empty),
            self._set_aside("right", "only in the new version"),
            self._set_aside("left", "only in the old version"),
            *(section for section in self._listings if not section.folded),
        ]
        return [section for section in sections if section.items]

    def sections_after(self) -> list[Section]:
        sections = [*self._undecided(), self.terms.no_longer_mentioned()]
        sections += [*self.annotations.sections(), *self._other_sections()]
        sections += [section for section in self._listings if section.folded]
        sections.append(self._set_aside("both", "in both versions"))
        for how, names in zip(("Deleted", "Added"), self.review.other_names, strict=True):
            items = [Item(self.names.reference(n), self.annotations.lines(n)) for n in names]
            title = f"{how} individuals, annotation properties and datatypes"
            sections.append(Section(title, items, needs_details=False, folded=True))
        return [section for section in sections if section.items]

    def _set_aside(self, side: Side, where: str) -> Section:
        entries = (entry_lines(entry, self.names) for entry in self.subject.set_aside.by_side[side])
        items = [Item(turtle, details) for turtle, *details in entries]
        title = f"Statements {where}, set aside as they have no meaning in OWL 2"
        return Section(title, items, folded=side == "both")

    def without_effect(self, difference: Difference) -> tuple[list[Axiom], list[Axiom]]:
        """Removed and added. The proof is for the signature, which may lack an axiom's terms."""
        return (
            [a for a in difference.removed_without_effect if a not in self.removed.content],
            [
                axiom
                for axiom in difference.added_without_effect
                if axiom not in self.added.content and axiom not in self._blamed
            ],
        )

    @cached_property
    def _blamed(self) -> set[Axiom]:
        coherence = self.gate.coherence
        return set(coherence.clash).union(*(because for _, because in coherence.unsatisfiable))

    @cached_property
    def _listings(self) -> list[Section]:
        return [*question_sections(self.gate.questions, self.names), *self.terms.sections()]

    def _undecided(self) -> Iterable[Section]:
        for each in self.differences:
            items = [
                Item(
                    f"{self.names.title(open_.term)}: {open_.reason}",
                    readable_all(open_.because[:3], self.names),
                )
                for open_ in each.undecided
            ]
            yield Section(f"Undecided terms ({each.check.mode} mode)", items, needs_details=False)
            if len(items) > _FEW_FINDINGS:
                counts = Counter(axiom for open_ in each.undecided for axiom in open_.because)
                items = [
                    Item(f"{readable(axiom, self.names)} ({count(number, 'term')})")
                    for axiom, number in counts.most_common()
                ]
                yield Section("Axioms that leave those terms undecided", items)

    def _other_sections(self) -> Iterable[Section]:
        for title, signed in self.other_axioms.items():
            items = [Item(f"{sign} {readable(axiom, self.names)}") for sign, axiom in signed]
            yield Section(title, items, folded=True)

    @cached_property
    def other_axioms(self) -> dict[str, list[tuple[str, Axiom]]]:
        """Each changed axiom that no edit and no term has shown, with its sign, under a title."""
        life = self.gate.life
        shown = {axiom for edit in self.edits for axiom in (*edit.removed, *edit.added)}
        shown.update(self._blamed, *(f.cause for edit in self.edits for f in edit.findings))
        for side in (self.removed, self.added):
            for name in (*life.added, *life.deleted):
                shown.update(side.by_subject.get(name.iri, ()))
        # An axiom that this data leaves idle may be the cause of a finding in tbox mode.
        judge = {False: self.differences[0], True: self.differences[-1]}
        idle = {
            axiom
            for assertions, difference in judge.items()
            for axioms in self.without_effect(difference)
            for axiom in axioms
            if is_assertion(axiom) == assertions
        }
        on_data = self.checks[-1].mode == "kb"
        rest = []
        for sign, side in (("-", self.removed), ("+", self.added)):
            for axiom in (axiom for axiom in side.axioms if axiom not in shown):
                used, term = signature_of([axiom]), subject_of(axiom)
                content = axiom in side.content or term in life.obsolete
                values = used.data_properties - self.subject.signature.data_properties
                set_aside = bool(values) or (is_assertion(axiom) and not on_data)
                blank = any(map(is_blank, used.individuals))
                fits = blank, content, set_aside, axiom in idle, True
                rest.append((term or "", sign, _OTHER_AXIOMS[fits.index(True)], axiom))
        # A replaced axiom stays beside what replaces it, and is harmless only if both are.
        harmless, unproved = _OTHER_AXIOMS[-2:]
        doubtful = {(term, sign) for term, sign, title, _ in rest if term and title == unproved}
        lists: dict[str, list[tuple[str, Axiom]]] = {title: [] for title in _OTHER_AXIOMS}
        for term, sign, title, axiom in sorted(rest, key=lambda row: (not row[0], row[0])):
            replaced = (term, "-" if sign == "+" else "+") in doubtful and not is_assertion(axiom)
            paired = title == harmless and replaced
            lists[unproved if paired else title].append((sign, axiom))
        return {title: signed for title, signed in lists.items() if signed}


_OTHER_AXIOMS = (
    "Axioms with blank nodes, which may differ only in their numbers",
    "Further axioms with a deleted, obsolete or added term",
    "Changed axioms whose assertions or data values were not compared",
    "Changed axioms with no effect on any answer over the signature",
    "Other changed axioms, not proved harmless",
)


def _names(changes: Iterable[Change]) -> set[Name]:
    return {Name(change.term, change.kind) for change in changes}
