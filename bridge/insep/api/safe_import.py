"""Can importing an ontology change the answers over one's own terms?"""

from __future__ import annotations

from dataclasses import replace
from typing import Unpack

from insep.api.arguments import ArgumentError, budget_for
from insep.api.check import CheckResult
from insep.api.comparison import Comparison, Options
from insep.io.collector import patient_collector
from insep.io.document import Document
from insep.io.hermit import with_referee
from insep.io.loading import Source
from insep.reports.obsolete import obsolete_warnings
from insep.reports.safe_import import safe_import_text
from insep.terms.selection import Scope, Terms, as_list
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget


class SafeImportResult(CheckResult):
    """A strong check of the empty ontology against the import: `inseparable` means safe."""

    def to_text(self) -> str:
        return safe_import_text(self._subject, self.checks[0])


@patient_collector()
def safe_import(
    ontology: Source,
    signature: Terms | None = None,
    *,
    timeout: float | None = None,
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> SafeImportResult:
    """Decide whether importing `ontology` leaves all answers over `signature` as they are.

    That is, for all data and every DL-Lite ontology over those terms. The arguments are those of
    `check`; the terms come from `signature`, from `namespaces`, or from both.
    """
    from insep_reasoner.tasks.check import check

    if options.get("namespaces"):
        signature = [Scope.RIGHT, *as_list(signature)]
    if signature is None:
        raise ArgumentError("name the terms that you use from the import, or their namespace")
    budget = with_referee(budget_for(timeout, budget))
    nothing = Document(Ontology())
    comparison = Comparison(nothing, ontology, signature, None, "strong", budget, options)
    subject = comparison.subject
    if comparison.timed_out:
        return SafeImportResult(subject, [comparison.timed_out])
    seeds = obsolete_warnings(
        comparison.asked, comparison.versions.marks[1], subject.names, "is asked for"
    )
    subject = replace(subject, warnings=(*subject.warnings, *seeds))
    if subject.has_data:
        note = "the import's assertions are set aside: only its other axioms are checked"
        subject = replace(subject, warnings=(*subject.warnings, note))
    outcome = check(subject.left, subject.right, subject.signature, "strong", budget=budget)
    return SafeImportResult(subject, [outcome])
