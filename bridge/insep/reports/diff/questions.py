"""The rows that competency questions lost and gained."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from insep.release.questions import QuestionChange, RowChange
from insep.reports.diff.sections import Item, Section
from insep.reports.manchester import readable
from insep.reports.names import Names
from insep.reports.plain import count, printable
from insep.sparql.results import typed_rows
from insep_reasoner.results import Answers


def questions_summary(questions: Sequence[QuestionChange]) -> str:
    counts = {
        "lost rows": sum(each.lost.holds is True for each in questions),
        "gained rows": sum(each.gained.holds is True for each in questions),
        "undecided": sum(None in (each.lost.holds, each.gained.holds) for each in questions),
        "unchanged": sum(map(_is_unchanged, questions)),
    }
    return ", ".join(f"{number:,} {what}" for what, number in counts.items() if number)


def question_sections(questions: Sequence[QuestionChange], names: Names) -> list[Section]:
    """Lost rows come first."""
    changed = [each for each in questions if not _is_unchanged(each)]
    changed.sort(key=lambda each: (True, None, False).index(each.lost.holds))
    same = [
        Item(f"{printable(q.source)}: {_size(q, q.new)}") for q in questions if _is_unchanged(q)
    ]
    return [
        Section("Questions with other rows", [_item(each, names) for each in changed]),
        Section("Questions with the same rows", same, folded=True),
    ]


def _is_unchanged(question: QuestionChange) -> bool:
    return question.lost.holds is False and question.gained.holds is False


def _size(question: QuestionChange, answers: Answers) -> str:
    if answers.clash:
        return "any row, as it is inconsistent"
    if not question.variables:
        return "yes" if answers.rows else "no" if answers.complete else "unknown"
    return "at least " * (not answers.complete) + count(len(answers.rows), "row")


def _item(question: QuestionChange, names: Names) -> Item:
    lines = []
    for sign, how, change in (("-", "lost", question.lost), ("+", "gained", question.gained)):
        for row in typed_rows(change.rows) if question.variables else ():
            cells = (names.reference(c) if isinstance(c, str) else readable(c, names) for c in row)
            pairs = zip(question.variables, cells, strict=True)
            lines.append(f"{sign} " + ", ".join(f"?{name} = {cell}" for name, cell in pairs))
        if change.reason:
            lines.append(
                f"open whether {'more ' * bool(change.rows)}rows are {how}: {change.reason}"
            )
    before, now = _size(question, question.old), _size(question, question.new)
    return Item(f"{printable(question.source)}: was {before}, is now {now}", lines)


def questions_json(questions: Sequence[QuestionChange]) -> list[dict[str, Any]]:
    def side(change: RowChange, variables: Sequence[str]) -> dict[str, Any]:
        rows = [dict(zip(variables, row, strict=True)) for row in change.rows]
        return {
            "holds": change.holds,
            "rows": None if change.every_row else rows,
            "reason": change.reason,
        }

    return [
        {
            "query": each.source,
            "variables": list(each.variables),
            "lost": side(each.lost, each.variables),
            "gained": side(each.gained, each.variables),
        }
        for each in questions
    ]
