"""The lists of a report, in a form that text, Markdown and HTML can all show."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple


class Item(NamedTuple):
    text: str
    details: Sequence[str] = ()


class Section(NamedTuple):
    title: str
    items: Sequence[Item]
    needs_details: bool = True
    """False if an item says enough by itself, so that a short report can show more of them."""
    folded: bool = False
    """Whether a reviewer can skip it."""

    @property
    def heading(self) -> str:
        return f"{self.title}: {len(self.items):,}"

    def lines(self, room: int | None = None, note: str = "") -> list[str]:
        """About `room` lines. `note` says where the rest is."""
        whole = sum(1 + len(item.details) for item in self.items)
        if room is None or whole <= room:
            return [line for item in self.items for line in _lines(item, None)]
        lines: list[str] = []
        for shown, item in enumerate(self.items):
            if len(lines) >= room:
                return [*lines, f"... and {len(self.items) - shown:,} more{note}"]
            each = max(_DETAILS_SHOWN, room // len(self.items))
            lines += _lines(item, each) if self.needs_details else [item.text]
        return lines


_DETAILS_SHOWN = 6


def _lines(item: Item, room: int | None) -> list[str]:
    details = list(item.details)
    if room is not None and len(details) > room + 1:
        details[room:] = [f"... and {len(details) - room:,} more"]
    return [item.text, *(f"  {line}" for line in details)]
