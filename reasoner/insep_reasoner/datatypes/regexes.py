"""The regular expressions of `xsd:pattern`: whether a text matches, and some texts that do.

Python's `re` reads another dialect, and cannot be stopped while it backtracks. What this does not
read stays unknown: Unicode blocks, `\\i` and `\\c`, and the subtraction of classes.
"""

from __future__ import annotations

import re
import string
from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias
from unicodedata import category

MAX_LENGTH = 500
"""Of a pattern, and of a text."""
_MAX_DEPTH = 4
_SAMPLES = 4
_ALPHABET = string.ascii_letters + string.digits + string.punctuation + " "
_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]{1,6})(,([0-9]{0,6}))?\}")
_CATEGORY = re.compile(r"\{(L[ultmo]?|M[nce]?|N[dlo]?|P[cdseifo]?|Z[slp]?|S[mcko]?)\}")
_ESCAPED = {"n": "\n", "r": "\r", "t": "\t"} | {char: char for char in "\\|.?*+(){}-[]^"}

_Test: TypeAlias = Callable[[str], bool]
_CLASSES: dict[str, _Test] = {
    "d": lambda char: category(char) == "Nd",
    "s": lambda char: char in " \t\n\r",
    "w": lambda char: category(char)[0] not in "PZC",
}


class _Piece(NamedTuple):
    atom: _Test | _Branches
    least: int
    most: int | None


_Branches: TypeAlias = list[list[_Piece]]


def matches(pattern: str, text: str) -> bool | None:
    parsed = _parsed(pattern)
    if parsed is None or len(text) > MAX_LENGTH:
        return None
    return len(text) in _ends(parsed, text, frozenset([0]))


def samples(pattern: str) -> list[str]:
    parsed = _parsed(pattern)
    if parsed is None:
        return []
    alphabet = _ALPHABET + pattern
    found = (_sample(parsed, alphabet, n, n * n) for n in range(_SAMPLES))
    return [text for text in dict.fromkeys(found) if matches(pattern, text)]


def _ends(branches: _Branches, text: str, starts: frozenset[int]) -> frozenset[int]:
    """Where a match can end that begins at one of `starts`."""

    def once(atom: _Test | _Branches, places: frozenset[int]) -> frozenset[int]:
        if isinstance(atom, list):
            return _ends(atom, text, places)
        return frozenset(at + 1 for at in places if at < len(text) and atom(text[at]))

    found = frozenset[int]()
    for pieces in branches:
        places = starts
        for atom, least, most in pieces:
            for _ in range(least):
                before, places = places, once(atom, places)
                if places == before:
                    break
            new, done = places, least
            while new and done != most:
                new, done = once(atom, new) - places, done + 1
                places |= new
        found |= places
    return found


def _sample(branches: _Branches, alphabet: str, choice: int, extra: int) -> str:
    text = ""
    for atom, least, most in branches[choice % len(branches)]:
        if isinstance(atom, list):
            part = _sample(atom, alphabet, choice, extra)
        else:
            fitting = list(filter(atom, alphabet)) or [""]
            part = fitting[choice % len(fitting)]
        times = least + extra if most is None else min(least + extra, most)
        text += part * min(times, MAX_LENGTH + 1)
    return text[: MAX_LENGTH + 1]


@lru_cache(maxsize=256)
def _parsed(pattern: str) -> _Branches | None:
    if len(pattern) > MAX_LENGTH:
        return None
    reader = _Reader(pattern)
    try:
        found = reader.branches(0)
    except ValueError:
        return None
    return None if reader.rest else found


class _Reader:
    """Raises `ValueError` for what it does not read."""

    def __init__(self, pattern: str) -> None:
        self.rest = pattern

    def branches(self, depth: int) -> _Branches:
        found = [list(self._pieces(depth))]
        while self._skips("|"):
            found.append(list(self._pieces(depth)))
        return found

    def _pieces(self, depth: int) -> Iterator[_Piece]:
        while self.rest and self.rest[0] not in "|)":
            atom, least, most = self._atom(depth), 1, "1"
            if found := _QUANTIFIER.match(self.rest):
                self.rest = self.rest[found.end() :]
                least = int(found[1] or found[0] == "+")
                most = found[3] if found[2] else found[1] or ("1" if found[0] == "?" else "")
            if most and int(most) < least:
                raise ValueError
            yield _Piece(atom, least, int(most) if most else None)

    def _atom(self, depth: int) -> _Test | _Branches:
        if depth < _MAX_DEPTH and self._skips("("):
            inner = self.branches(depth + 1)
            if not self._skips(")"):
                raise ValueError
            return inner
        if self._skips("["):
            return self._group()
        if self._skips("."):
            return lambda char: char not in "\n\r"
        # People write ^ and $ for anchors, though here they are plain characters.
        found = self._character("(?*+{}]^$")
        return found.__eq__ if isinstance(found, str) else found

    def _group(self) -> _Test:
        is_negated, tests = self._skips("^"), list[_Test]()
        while not (tests and self._skips("]")):
            is_last = self.rest.startswith("-]")
            low = self._character("[]" if is_last or not tests else "[]-")
            if not isinstance(low, str):
                tests.append(low)
            elif not self.rest.startswith("-]") and self._skips("-"):
                tests.append(_between(low, self._character("[]-")))
            else:
                tests.append(low.__eq__)
        return lambda char: any(test(char) for test in tests) != is_negated

    def _character(self, forbidden: str) -> str | _Test:
        if not self._skips("\\"):
            if (char := self._next()) in forbidden:
                raise ValueError
            return char
        if (char := self._next()) in _ESCAPED:
            return _ESCAPED[char]
        if char in "pP" and (found := _CATEGORY.match(self.rest)):
            self.rest, name = self.rest[found.end() :], found[1]
            return lambda other: category(other).startswith(name) == (char == "p")
        if char not in "dswDSW":
            raise ValueError
        return lambda other: _CLASSES[char.lower()](other) == char.islower()

    def _next(self) -> str:
        if not self.rest:
            raise ValueError
        char, self.rest = self.rest[0], self.rest[1:]
        return char

    def _skips(self, char: str) -> bool:
        found = self.rest.startswith(char)
        self.rest = self.rest[found:]
        return found


def _between(low: str, high: str | _Test) -> _Test:
    if not isinstance(high, str) or high < low:
        raise ValueError
    return lambda char: low <= char <= high
