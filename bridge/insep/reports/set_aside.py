"""The triples that were set aside, as every report lists them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from insep.io.set_aside import SetAside, triple_count
from insep.release.set_aside import BothSetAside
from insep.reports.names import Names

_SHOWN = 10


def set_aside_json(entries: Sequence[SetAside] | BothSetAside) -> dict[str, Any]:
    """A field to add to a report, if there is anything to put in it."""
    if isinstance(entries, BothSetAside):
        listed = [{"side": side} | _json(e) for side, own in entries.by_side.items() for e in own]
    else:
        listed = list(map(_json, entries))
    return {"set_aside": listed} if listed else {}


def _json(entry: SetAside) -> dict[str, Any]:
    return {
        "file": entry.source,
        "line": entry.line,
        "term": entry.term,
        "reason": entry.cause,
        "count": entry.count,
        "triples": entry.turtle,
    }


def entry_lines(entry: SetAside, names: Names) -> list[str]:
    return [entry.written(names.identifier), f"{entry.place}: {entry.cause}"]


def set_aside_lines(entries: Sequence[SetAside], names: Names, where: str = "") -> list[str]:
    if not entries:
        return []
    lines = [f"Set aside{where}, as OWL 2 gives no meaning to {triple_count(entries)}:"]
    for entry in entries[:_SHOWN]:
        turtle, cause = entry_lines(entry, names)
        lines += [f"  {turtle}", f"    {cause}"]
    if len(entries) > _SHOWN:
        lines.append(f"  ... and {len(entries) - _SHOWN:,} more (see --format json)")
    return lines


def both_set_aside_lines(both: BothSetAside, names: Names) -> list[str]:
    places = {"left": " on the left only", "right": " on the right only", "both": " on both sides"}
    return [
        line
        for side, entries in both.by_side.items()
        for line in set_aside_lines(entries, names, places[side])
    ]
