"""Changed annotations, by term."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import takewhile
from operator import eq
from typing import Any

from insep.io.annotations import LABEL_PROPERTIES
from insep.io.notes import HEADER, OBO_IN_OWL
from insep.release.annotations import AnnotationChange, Value, functional, plain
from insep.release.review import Review
from insep.reports.diff.sections import Item, Section
from insep.reports.manchester import readable
from insep.reports.names import Names
from insep.reports.plain import count, printable
from insep.terms.prefixes import OBO, local_name
from insep_reasoner.axioms.expressions import Literal
from insep_reasoner.axioms.rendering import render

_SKOS = "http://www.w3.org/2004/02/skos/core#"
_SYNONYMS = (f"{OBO_IN_OWL}has{kind}Synonym" for kind in ("Exact", "Narrow", "Broad", "Related"))
_KINDS = ("label", "definition", "synonym", "other")
_KIND_OF = {
    **dict.fromkeys(LABEL_PROPERTIES, "label"),
    **dict.fromkeys([OBO + "IAO_0000115", _SKOS + "definition"], "definition"),
    **dict.fromkeys([*_SYNONYMS, OBO + "IAO_0000118", _SKOS + "altLabel"], "synonym"),
}
# An OBO file need not label these, and their numbers say nothing.
_WORDS = {
    OBO + "IAO_0000115": "definition",
    OBO + "IAO_0000231": "obsolescence reason",
    OBO + "IAO_0000233": "term tracker item",
    OBO + "IAO_0100001": "term replaced by",
}
_CONTEXT = 40
_PROMINENT = re.compile("ontologyIRI|version|licen[cs]e|rights|imports", re.IGNORECASE)
_IDENTIFIER = OBO_IN_OWL + "id"


class AnnotationReport:
    """The annotations of an added or deleted term are shown with it, and the rest apart."""

    def __init__(self, review: Review, names: Names) -> None:
        self._review = review
        self._names = names
        self._of: defaultdict[str, list[AnnotationChange]] = defaultdict(list)
        for change in review.annotations:
            self._of[change.subject].append(change)
        self._bearers = Counter(map(self._short, {each.property for each in review.annotations}))
        life = review.gate.life
        added, deleted = ({name.iri for name in each} for each in (life.added, life.deleted))
        elsewhere = {HEADER}.union(added ^ deleted, *review.other_names)
        self._subjects = [subject for subject in self._of if subject not in elsewhere]

    def lines(self, subject: str) -> list[str]:
        changes = sorted(self._of.get(subject, ()), key=_order if subject == HEADER else _rank)
        return [line for change in changes for line in self._lines(change)]

    def summary(self) -> str:
        if self._review.annotations_open:
            return f"not compared: {self._review.annotations_open}"
        changed = Counter(
            kind for each in self._subjects for kind in {_rank(change) for change in self._of[each]}
        )
        kinds = ", ".join(f"{_KINDS[kind]} {changed[kind]:,}" for kind in sorted(changed))
        parts = [f"changed on {count(len(self._subjects), 'term')} ({kinds})"] * bool(kinds)
        entries = sorted(self._of.get(HEADER, ()), key=_order)
        header = list(dict.fromkeys(self._word(c.property) for c in entries))
        shown = ", ".join(header[:4]) + ", ..." * (len(header) > 4)
        return "; ".join(parts + [f"header changed ({shown})"] * bool(header))

    def sections(self) -> list[Section]:
        life = self._review.gate.life

        def order(subject: str) -> tuple[bool, bool, int]:
            return (
                subject in life.obsolete,
                not subject.startswith(life.home),
                min(map(_rank, self._of[subject])),
            )

        terms = sorted(self._subjects, key=order)
        items = [Item(self._names.title(term), self.lines(term)) for term in terms]
        return [
            Section("Changed lines of the header", list(map(Item, self.lines(HEADER)))),
            Section("Terms with changed annotations", items),
        ]

    def _lines(self, change: AnnotationChange) -> list[str]:
        if change.property == _IDENTIFIER and not (change.old and change.new):
            return []
        word = self._word(change.property)
        where = f" (on {readable(change.axiom, self._names)})" if change.axiom else ""
        by_language: defaultdict[str, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for side, values in enumerate((change.removed(), change.added())):
            for value in values:
                language = value.content.language if isinstance(value.content, Literal) else ""
                by_language[language][side].append(self._value(value))
        lines = []
        for language in sorted(by_language, key=lambda tag: (tag not in ("", "en"), tag)):
            removed, added = by_language[language]
            if len(removed) == len(added) == 1:
                removed[0], added[0] = _where_they_differ(removed[0], added[0])
            lines += [f"- {word}: {text}{where}" for text in removed]
            lines += [f"+ {word}: {text}{where}" for text in added]
        return lines

    def _word(self, name: str) -> str:
        word = self._short(name)
        return self._names.identifier(name) if self._bearers[word] > 1 else word

    def _short(self, name: str) -> str:
        return printable(_WORDS.get(name) or self._names.labels.get(name) or local_name(name))

    def _value(self, value: Value) -> str:
        about = "; ".join(sorted(f"{self._word(p)}: {self._value(v)}" for p, v in value.about))
        if isinstance(value.content, Literal):
            text = readable(value.content, self._names)
        else:
            text = self._names.reference(value.content) if value.content else ""
        return f"{text} [{about}]".lstrip() if about or not text else text


def _where_they_differ(old: str, new: str) -> tuple[str, str]:
    """Without a long start or end that they share, in which a small change would be lost."""
    start = _shared(old, new)
    end = _shared(old[start:][::-1], new[start:][::-1])

    def cut(text: str) -> str:
        if end > 2 * _CONTEXT:
            text = text[: len(text) - end + _CONTEXT] + "..."
        return "..." + text[start - _CONTEXT :] if start > 2 * _CONTEXT else text

    return cut(old), cut(new)


def _shared(first: str, second: str) -> int:
    """The length of their common start."""
    return sum(takewhile(bool, map(eq, first, second)))


def _order(change: AnnotationChange) -> tuple[bool, int]:
    """A header's version, licence and imports come before its descriptions and credits."""
    return not _PROMINENT.search(local_name(change.property)), _rank(change)


def _rank(change: AnnotationChange) -> int:
    return _KINDS.index("other" if change.axiom else _KIND_OF.get(change.property, "other"))


def annotations_json(changes: Sequence[AnnotationChange], iri: str | None) -> list[dict[str, Any]]:
    return [
        {
            "subject": iri or "" if change.subject == HEADER else change.subject,
            "property": change.property,
            "old": list(map(plain, change.old)),
            "new": list(map(plain, change.new)),
            "removed_values": list(map(functional, change.removed())),
            "added_values": list(map(functional, change.added())),
            "header": change.subject == HEADER,
            "axiom": render(change.axiom) if change.axiom else None,
        }
        for change in changes
    ]
