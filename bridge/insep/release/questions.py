"""Competency questions: the rows that each loses and gains in a release."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass

from insep.sparql.results import typed_rows
from insep_reasoner.axioms.expressions import Literal
from insep_reasoner.datatypes.literals import value_of
from insep_reasoner.results import Answers, all_of, negated


@dataclass(frozen=True)
class RowChange:
    """What one version answers and the other does not."""

    rows: tuple[tuple[str, ...], ...] = ()
    """Each is proved. A yes/no question has the row `()`."""
    every_row: bool = False
    """Whether only the one version is inconsistent, and so gives any row."""
    reason: str | None = None
    """Why there may be more."""

    @property
    def holds(self) -> bool | None:
        """Whether there is such a row."""
        return True if self.rows or self.every_row else None if self.reason else False


@dataclass(frozen=True)
class QuestionChange:
    source: str
    variables: tuple[str, ...]
    old: Answers
    new: Answers
    lost: RowChange
    gained: RowChange


def any_row(changes: Iterable[RowChange]) -> bool | None:
    return negated(all_of(negated(change.holds) for change in changes))


def only_in(ours: Answers, theirs: Answers, *, boolean: bool) -> RowChange:
    """A row that an incomplete side lacks may yet be one of its answers."""
    if theirs.clash or (boolean and theirs.rows):
        return RowChange()
    known = set(_by_value(theirs))
    rows = tuple(
        row for row, key in zip(ours.rows, _by_value(ours), strict=True) if key not in known
    )
    if not theirs.complete:
        may_have = rows or ours.clash or not ours.complete
        return RowChange(reason=theirs.reason if may_have else None)
    return RowChange(rows, bool(ours.clash), None if ours.complete else ours.reason)


def _by_value(answers: Answers) -> list[tuple[Hashable, ...]]:
    """The versions may spell one value in two ways."""
    return [
        tuple((value_of(cell) or cell) if isinstance(cell, Literal) else cell for cell in row)
        for row in typed_rows(answers.rows)
    ]
