"""Term files as ROBOT reads them: a term a line, and `#` comments."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple, TypeAlias

from insep.io.text import read_text
from insep_reasoner.errors import InsepError

MAX_TERM_LENGTH = 10_000
MAX_BYTES = 100 * 2**20

TermSource: TypeAlias = str | os.PathLike[str]
"""A string is a term and is never opened; a path object is a term file."""

_LINE_END = re.compile(r"\r\n?|\n")
_QUOTED = re.compile(r"""('.*?'|".*?")(?:\s+\#.*)?""")
_COMMENT = re.compile(r"(?:^|\s)#")


class TermError(InsepError):
    """A term, a term file or the signature that they add up to cannot be used."""


class Term(NamedTuple):
    text: str
    place: str = ""
    """`file:line: `, ready to start a message; empty if the term was given directly."""


def parse_terms(text: str, source: str) -> list[Term]:
    """A `#` starts a comment at the start of a line or after a space, but not inside quotes."""
    terms: list[Term] = []
    for number, raw in enumerate(_LINE_END.split(text), start=1):
        # Files joined with `cat` keep their byte-order marks.
        line = raw.lstrip("\ufeff").strip()
        place = f"{source}:{number}: "
        if len(line) > MAX_TERM_LENGTH:
            raise TermError(f"{place}a line may have at most {MAX_TERM_LENGTH:,} characters")
        quoted = _QUOTED.fullmatch(line)
        term = quoted[1] if quoted else _COMMENT.split(line, maxsplit=1)[0].strip()
        if term:
            terms.append(Term(term, place))
    return terms


def read_terms(sources: Iterable[TermSource], empty: list[str] | None = None) -> Iterator[Term]:
    """A file without a term is refused, unless there is a list to note it in."""
    for source in sources:
        if isinstance(source, str):
            yield Term(source.strip())
        elif isinstance(source, os.PathLike):
            terms = parse_terms(read_text(source, limit=MAX_BYTES), os.fspath(source))
            if not terms and empty is None:
                raise TermError(f"{os.fspath(source)}: there is no term in this file")
            if not terms and empty is not None:
                empty.append(os.fspath(source))
            yield from terms
        else:
            raise TermError(f"a term is a string and a term file a Path, but got {source!r}")
