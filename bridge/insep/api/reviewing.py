"""From a comparison to what a reviewer is told besides its verdict."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from insep.api.comparison import Comparison
from insep.release.annotations import AnnotationChange, annotation_changes
from insep.release.gate import FailOn, Gate
from insep.release.life import Life
from insep.release.obsolete import uses_of
from insep.release.review import Review
from insep.reports.gate import incoherence
from insep.reports.obsolete import obsolete_warnings
from insep.reports.subject import Subject
from insep_reasoner.axioms.signature import Name
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Check, Difference
from insep_reasoner.tasks.breakage import (
    Coherence,
    Compared,
    Replacement,
    compare_replacements,
    without,
)


def gate_of(
    comparison: Comparison, compared: Compared, differences: Sequence[Difference] = ()
) -> Gate:
    life = comparison.versions.life(comparison.namespaces)
    coherence = compared.coherence(differences)
    kept = compared.keeps_answers(life.obsolete.keys(), differences)
    limit = comparison.subject.set_aside.limit
    return Gate(life, {mode: limit(outcome) for mode, outcome in kept.items()}, coherence)


def unread_gate(*checks: Check) -> Gate:
    """What the checks show by themselves, without the files."""
    kept = {check.mode: check.right_entails_left for check in checks}
    return Gate(kept=kept, coherence=Coherence(reason="the versions were not examined"))


class Reviewer:
    """Compares the annotations at once, as the reasoner may use up all the time."""

    def __init__(self, comparison: Comparison, budget: Budget) -> None:
        self.compared = Compared()
        self._comparison = comparison
        self._versions = versions = comparison.versions
        self._budget = budget
        self._annotations: list[AnnotationChange] = []
        self._annotations_open: str | None = None
        try:
            budget.report("comparing annotations")
            self._annotations = annotation_changes(
                versions.old, versions.new, versions.renaming, budget
            )
        except LimitError as limit:
            self._annotations_open = str(limit)

    def review(self, differences: Sequence[Difference]) -> Review:
        versions = self._versions
        gate = gate_of(self._comparison, self.compared, differences)
        return Review(
            gate,
            self._replacements(gate.life),
            uses_of(gate.life.obsolete, versions.new.ontology),
            versions.renamed,
            versions.moves,
            self._annotations,
            self._annotations_open,
            versions.other_names(),
            versions.new.iri or versions.old.iri,
            self._comparison.listed,
        )

    def _replacements(self, life: Life) -> list[Replacement]:
        pairs = [
            (term, by)
            for term in life.obsoleted
            for by in life.obsolete[term.iri].replaced_by
            if term.kind != "individual"
        ]
        if not pairs:
            return []
        old, new = self._versions.old.ontology, self._versions.new.ontology
        known, unfit = new.signature.predicates(), {}
        for term, by in pairs:
            if by in life.obsolete:
                unfit[term, by] = "the replacement is itself obsolete"
            elif Name(by, term.kind) not in known:
                unfit[term, by] = f"the new version has no such {term.kind}"
        live = without(old.signature & new.signature, life.obsolete.keys())
        asked = [pair for pair in pairs if pair not in unfit]
        found = compare_replacements(old, new, live, asked, self._budget)
        return found + [Replacement(*pair, reason=reason) for pair, reason in unfit.items()]


def with_gate_warnings(subject: Subject, gate: Gate, fail_on: FailOn) -> Subject:
    if fail_on != "lost" or not (reasons := incoherence(gate, subject.names)):
        return subject
    warning = f"{'; '.join(reasons)}. --fail-on lost does not stop that; --fail-on breaking does"
    return replace(subject, warnings=(*subject.warnings, warning))


def with_review_warnings(subject: Subject, review: Review, fail_on: FailOn) -> Subject:
    """Only a use of an obsolete term that the release brings about is worth a warning."""
    life, old = review.gate.life, subject.left
    used = [
        term
        for term, axioms in review.still_used.items()
        if term not in life.were_obsolete or not old.axiom_set.issuperset(axioms)
    ]
    warnings = obsolete_warnings(used, life.obsolete, subject.names, "is still used")
    if review.annotations_open:
        warnings.append(f"the annotations were not compared: {review.annotations_open}")
    subject = replace(subject, warnings=(*subject.warnings, *warnings))
    return with_gate_warnings(subject, review.gate, fail_on)
