"""Cuts an OBO file down to the clauses that another version does not have."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import TypeAlias

FILLER = "INSEP:0"
"""A file without a stanza is refused, so each gets an empty term."""

_STANZA_START = re.compile(r"\n(?=[ \t]*\[)")
_ID = re.compile(r"\n[ \t]*id:[ \t]*(\S+)")
_ID_SPACE = re.compile(r"^idspace:[ \t]*(\S+)[ \t]+(\S+)", re.MULTILINE)
# These header clauses, like `idspace`, change how a stanza is translated.
_CONTEXT = re.compile(r"^(?:ontology|default-namespace|treat-xrefs[\w-]*):.*", re.MULTILINE)
# A prefix means nothing in a string, a cross-reference or a comment.
_TEXT = r'"(?:[^"\\\n]|\\.)*+"(?:[^\n\[{]*\[[^\n\]]*\])?|\n(?:name|comment|xref|alt_id):[^\n{]*'

_Speller: TypeAlias = Callable[[str], str]


class Stanzas:
    def __init__(self, text: str) -> None:
        self._header, *stanzas = _STANZA_START.split("\n" + text)
        self._context = _CONTEXT.findall(self._header)
        self._spaces: dict[str, str] = dict(_ID_SPACE.findall(self._header))
        self._terms: dict[str, str] = {}
        self._others = []
        """Typedefs, which give the IRIs of the properties that the terms use."""
        for stanza in map(str.strip, stanzas):
            if stanza.startswith("[Term]") and (found := _ID.search(stanza)):
                self._terms[found[1]] = self._terms.get(found[1], "") + stanza.removeprefix(
                    "[Term]"
                )
            else:
                self._others.append(stanza)

    def without(self, others: Sequence[Stanzas]) -> str:
        """An OBO text. A term keeps all the clauses of each tag in which the sides differ."""
        alike = [other for other in others if other._context == self._context]
        spellings = [(self._speller(other), other._speller(self)) for other in alike]
        kept = [self._header]
        for name, stanza in self._terms.items():
            for other, (ours, theirs) in zip(alike, spellings, strict=True):
                if name in other._terms and ours(f" {name}") == theirs(f" {name}"):
                    counterpart = other._terms[name]
                    if ours(stanza) == theirs(counterpart):
                        stanza = ""
                    else:
                        stanza = f"\nid: {name}" + "".join(
                            _differing(stanza, counterpart, ours, theirs)
                        )
                    break
            if stanza:
                kept.append(f"[Term]{stanza}")
        return "\n\n".join([*kept, *self._others, f"[Term]\nid: {FILLER}\n"])

    def _speller(self, other: Stanzas) -> _Speller:
        """Writes in full the prefixes that the other file does not bind in the same way."""
        own = {name: iri for name, iri in self._spaces.items() if other._spaces.get(name) != iri}
        if not own:
            return str
        pattern = re.compile(rf"{_TEXT}|(?<=[ {{,])({'|'.join(map(re.escape, own))}):(?=\S)")
        return lambda text: pattern.sub(lambda m: own[m[1]] if m[1] else m[0], text)


def _differing(ours: str, theirs: str, *spellers: _Speller) -> Iterator[str]:
    clauses, others = _by_tag(ours), _by_tag(theirs)
    for tag, lines in clauses.items():
        if tag != "id" and set(map(spellers[0], lines)) != set(map(spellers[1], others[tag])):
            yield from lines


def _by_tag(stanza: str) -> defaultdict[str, list[str]]:
    clauses = defaultdict(list)
    for line in filter(None, map(str.strip, stanza.split("\n"))):
        clauses[line.partition(":")[0]].append(f"\n{line}")
    return clauses
