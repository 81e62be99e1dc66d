"""Pieces of plain text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

_JOINERS = "\u200c\u200d"


def printable(text: str) -> str:
    """One line that cannot steer a terminal or reorder the text around it."""
    return text if text.isprintable() else "".join(map(_printable, text))


def _printable(character: str) -> str:
    if character.isprintable() or character in _JOINERS:
        return character
    return " " if character.isspace() else ascii(character)[1:-1]


def join_lines(lines: Iterable[str]) -> str:
    return "".join(f"{printable(line)}\n" for line in lines)


def count(number: int, noun: str, plural: str | None = None) -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def indent(lines: Iterable[str]) -> list[str]:
    return [f"  {line}" if line else line for line in lines]


def block(title: str, lines: Sequence[str], limit: int | None = None) -> list[str]:
    """A titled list, or nothing if it is empty."""
    shown = list(lines[:limit])
    if len(shown) < len(lines):
        shown.append(f"... and {len(lines) - len(shown):,} more (see --format json)")
    return [title, *indent(shown)] if lines else []
