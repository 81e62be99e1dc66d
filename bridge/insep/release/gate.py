"""Whether a release breaks anything."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from insep.release.life import Life
from insep.release.questions import QuestionChange, any_row
from insep_reasoner.results import Entailment, Mode, all_of, negated
from insep_reasoner.tasks.breakage import Coherence

FailOn: TypeAlias = Literal["any", "lost", "gained", "breaking", "none"]


@dataclass(frozen=True)
class Gate:
    life: Life = field(default_factory=Life)
    kept: dict[Mode, Entailment] = field(default_factory=dict)
    """Whether the new version gives every old answer over the terms that are not obsolete."""
    coherence: Coherence = field(default_factory=Coherence)
    questions: Sequence[QuestionChange] = ()

    @property
    def loses_answers(self) -> bool | None:
        return negated(all_of(outcome.holds for outcome in self.kept.values()))

    @property
    def breaking(self) -> bool | None:
        """None if nothing is known to break, and something is open."""
        parts = negated(self.loses_answers), self.coherence.holds, not self.life.vanished
        return negated(all_of([*parts, negated(any_row(each.lost for each in self.questions))]))

    @property
    def loss(self) -> tuple[Mode, Entailment] | None:
        return next(((mode, e) for mode, e in self.kept.items() if e.holds is False), None)

    @property
    def open_reasons(self) -> list[str]:
        lost = (e.reason for e in self.kept.values() if e.holds is None and not self.loss)
        found = [f"whether answers are lost: {reason}" for reason in lost]
        found += [
            f"whether {each.source} loses rows: {each.lost.reason}"
            for each in self.questions
            if each.lost.holds is None
        ]
        return list(dict.fromkeys(filter(None, [*found, self.coherence.reason])))
