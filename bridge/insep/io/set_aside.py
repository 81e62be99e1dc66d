"""RDF triples that have no meaning in OWL 2, and so take no part in reasoning."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from insep.io.errors import ParseError

_NAMED_IF_REFUSED = 5
_LONGEST_SHOWN = 400
_LITERAL_OR_IRI = re.compile(r'"(?:[^"\\]|\\.)*+"|<([^<>]*+)>', re.S)


@dataclass(frozen=True)
class SetAside:
    """The triples of what would have been one axiom."""

    source: str
    line: int | None
    turtle: str
    """In a form that does not depend on the syntax, the order or the blank node labels."""
    count: int
    cause: str

    @property
    def term(self) -> str | None:
        """The subject, or if that is blank the first name in it."""
        return next((found[1] for found in _LITERAL_OR_IRI.finditer(self.turtle) if found[1]), None)

    @property
    def place(self) -> str:
        return self.source if self.line is None else f"{self.source}, line {self.line}"

    def written(self, name: Callable[[str], str]) -> str:
        """The Turtle, with `name` writing each IRI."""
        return _LITERAL_OR_IRI.sub(lambda at: name(at[1]) if at[1] else at[0], self.turtle)

    def renamed(self, rename: Callable[[str], str]) -> SetAside:
        return replace(self, turtle=self.written(lambda iri: f"<{rename(iri)}>"))


def triple_count(entries: Sequence[SetAside]) -> str:
    number = sum(entry.count for entry in entries)
    return f"{number:,} triple{'s' * (number != 1)}"


def warnings_for(entries: Sequence[SetAside]) -> tuple[str, ...]:
    """One for all of them, or none."""
    if not entries:
        return ()
    first = entries[0]
    about = f"about <{first.term}>" if first.term else _clipped(first.turtle).removesuffix(" .")
    return (
        f"{first.place}: set aside {triple_count(entries)} with no meaning in OWL 2. The first is "
        f"{about}: {first.cause}. The report lists them; --strict refuses them",
    )


def refuse(entries: Sequence[SetAside]) -> None:
    """What `strict` does."""
    if not entries:
        return
    named = entries[:_NAMED_IF_REFUSED]
    lines = [f"{entry.place}: {entry.cause}: {_clipped(entry.turtle)}" for entry in named]
    lines += [f"... and {len(entries) - len(named):,} more"] * (len(entries) > len(named))
    lines.append(
        f"Refused for {triple_count(entries)} with no meaning in OWL 2. "
        "Without --strict, such triples are set aside."
    )
    raise ParseError("\n".join(lines))


def _clipped(text: str) -> str:
    return text if len(text) <= _LONGEST_SHOWN else f"{text[:_LONGEST_SHOWN]} [cut]"
