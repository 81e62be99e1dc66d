"""One question for insep, with all that is needed to ask it again."""

from dataclasses import dataclass

from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from support.generators import Case

MAX_STEPS = 100_000


@dataclass(frozen=True)
class Trial:
    part: str
    setting: str
    case: Case
    """A module is taken from its left side."""
    puns: tuple = ()
    data: tuple = ()
    """For the setting `data`."""
    variant: object = None
    """The kind of module; for `diff`, the share of its steps after which it is cut off."""
    complete: bool = False
    """Whether the case lies in a logic in which nothing may stay unknown."""
    with_hermit: bool = False


class Steps(Budget):
    """A time limit that counts steps, so that it falls at the same place in every run."""

    def __init__(self, limit=MAX_STEPS):
        super().__init__()
        self.limit, self.taken = limit, 0

    @property
    def ran_out(self):
        return self.taken > self.limit

    def check(self):
        self.taken += 1
        if self.ran_out:
            raise LimitError("out of steps")

    tick = check
