"""Puts the competency questions of `diff` to both versions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import filterfalse

from insep.api.question import Asked, parsed_queries
from insep.release.questions import QuestionChange, RowChange, only_in
from insep.release.versions import Versions
from insep.reports.subject import Subject
from insep.sparql.files import QueryText
from insep.sparql.vocabulary import check_vocabulary, with_data_atoms
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.signature import Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Answers, Check, Entailment


class Competency:
    """Asks at once, so that a bad query fails early and the comparison cannot use up the time."""

    def __init__(
        self,
        texts: Sequence[QueryText],
        versions: Versions,
        prefixes: Mapping[str, str] | None,
        budget: Budget,
    ) -> None:
        self.warnings: list[str] = []
        self._changes: list[QuestionChange] = []
        self._asked: list[Asked] = []
        if not texts:
            return
        self._sides = old, new = versions.old.ontology, versions.new.ontology
        # A prefix that the versions bind differently means what the new one says.
        known = Prefixes([versions.old.prefixes | versions.new.prefixes], prefixes)
        try:
            self._asked = parsed_queries(texts, known, budget)
        except LimitError as limit:
            unknown, unsure = Answers((), False, str(limit)), RowChange(reason=str(limit))
            self._changes = [
                QuestionChange(each.source, (), unknown, unknown, unsure, unsure) for each in texts
            ]
            return
        either = old.signature | new.signature
        for source, query in self._asked:
            typed = with_data_atoms(query, either, source)
            self.warnings += check_vocabulary(typed, either, source)
        if not (old.abox or new.abox):
            self.warnings.append("neither version has data for the queries; add some with --data")
        self._changes = [self._ask(each, budget) for each in self._asked]

    def _ask(self, asked: Asked, budget: Budget) -> QuestionChange:
        from insep_reasoner.tasks.query import certain_answers

        source, query = asked
        old, new = (
            certain_answers(side, with_data_atoms(query, side.signature, source), budget)
            for side in self._sides
        )
        lost, gained = (
            only_in(*pair, boolean=not query.answer) for pair in ((old, new), (new, old))
        )
        variables = tuple(variable.name for variable in query.answer)
        return QuestionChange(source, variables, old, new, lost, gained)

    def changes(self, subject: Subject, checks: Sequence[Check]) -> list[QuestionChange]:
        """What the answers leave open, the comparison may have proved for all queries."""
        on_data = next((check for check in checks if check.mode == "kb"), None)
        if on_data is None or subject.individuals is not None or not self._asked:
            return self._changes
        return [
            replace(
                change,
                lost=_settled(change.lost, on_data.right_entails_left),
                gained=_settled(change.gained, on_data.left_entails_right),
            )
            if _is_covered(asked, subject)
            else change
            for asked, change in zip(self._asked, self._changes, strict=True)
        ]


def _settled(change: RowChange, entailment: Entailment) -> RowChange:
    return RowChange() if change.holds is None and entailment.holds else change


def _is_covered(asked: Asked, subject: Subject) -> bool:
    """The verdict is about conjunctive queries: it does not speak of unions or selected values."""
    (atoms, *others), compared = asked.query.branches, subject.signature
    named, theirs = (
        frozenset(filterfalse(is_blank, side.signature.individuals))
        for side in (subject.left, subject.right)
    )
    roles = compared.properties - compared.data_properties
    beyond = signature_of(atoms) - Signature(compared.classes, roles, individuals=named)
    return not others and named == theirs and beyond == Signature()
