"""The life of the terms: deleted, obsoleted, still used, added and renamed."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from insep.release.life import parents_in
from insep.release.obsolete import iris_in
from insep.release.review import Review
from insep.reports.check import axioms_json, witness_json
from insep.reports.diff.annotations import AnnotationReport
from insep.reports.diff.edits import OneSided
from insep.reports.diff.sections import Item, Section
from insep.reports.manchester import readable, readable_all
from insep.reports.obsolete import succession
from insep.reports.subject import Subject
from insep.reports.witnesses import headline
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.tasks.breakage import Replacement


class TermReport:
    def __init__(
        self,
        subject: Subject,
        review: Review,
        axioms: tuple[OneSided, OneSided],
        annotations: AnnotationReport,
    ) -> None:
        self._names = subject.names
        self._review = review
        self._life = life = review.gate.life
        self._remaining = iris_in(subject.right.signature) if life.deleted else frozenset()
        self._gone, self._came = (
            [name for name in names if name.iri not in life.foreign]
            for names in (life.deleted, life.added)
        )
        self._removed, self._added = axioms
        self._annotations = annotations
        self._parents = parents_in(self._added.content)
        self._replacements: defaultdict[str, list[Replacement]] = defaultdict(list)
        for each in review.replacements:
            self._replacements[each.term.iri].append(each)

    def summary(self) -> str:
        life, review = self._life, self._review
        counts = {
            "added": len(_iris(self._came)),
            "deleted": len(_iris(self._gone)),
            "obsoleted": len(life.obsoleted),
            "renamed": len(review.renamed),
            "obsolete but still used": len(review.still_used),
        }
        borrowed = {
            "newly mentioned": len(life.foreign & set(_iris(life.added))),
            "no longer mentioned": len(life.foreign & set(_iris(life.deleted))),
        }
        own, foreign = (
            ", ".join(f"{number:,} {what}" for what, number in each.items() if number)
            for each in (counts, borrowed)
        )
        return "; ".join(filter(None, [own, foreign and f"of other ontologies, {foreign}"]))

    def sections(self) -> list[Section]:
        names, life = self._names, self._life
        borrowed = [name for name in life.added if name.iri in life.foreign]
        renamed = [
            Item(f"{names.identifier(old)} is now {names.reference(new)}")
            for old, new in self._review.renamed.items()
        ]
        return [
            Section("Deleted terms", self._deleted(), needs_details=False),
            Section("Obsoleted terms", self._obsoleted()),
            self._still_used(),
            Section("Added terms", self._new(self._came), needs_details=False),
            Section(
                "Terms of other ontologies, newly mentioned",
                self._new(borrowed),
                needs_details=False,
                folded=True,
            ),
            Section("Renamed terms", renamed, folded=True),
        ]

    def to_json(self) -> dict[str, Any]:
        life = self._life
        return {
            "terms": {
                "added": _iris(life.added),
                "deleted": _iris(life.deleted),
                "obsoleted": [
                    {"term": term, "replaced_by": list(life.obsolete[term].replaced_by)}
                    for term in _iris(life.obsoleted)
                ],
            },
            "term_details": [
                *(self._entry("added", name) for name in life.added),
                *(self._entry("deleted", name) for name in life.deleted),
                *(self._entry("obsoleted", name) for name in life.obsoleted),
            ],
            "obsolete_in_use": [
                {
                    "term": term,
                    "replaced_by": list(life.obsolete[term].replaced_by),
                    "axioms": axioms_json(axioms),
                }
                for term, axioms in self._review.still_used.items()
            ],
            "renamed": dict(self._review.renamed),
            "likely_renames": [move._asdict() for move in self._review.moves],
        }

    def _entry(self, event: str, name: Name) -> dict[str, Any]:
        entry: dict[str, Any] = {"term": name.iri, "kind": name.kind, "event": event}
        entry["label"] = self._names.labels.get(name.iri)
        if event != "obsoleted":
            entry["own"] = name.iri not in self._life.foreign
        if event == "added":
            entry["parents"] = self._parents.get(name.iri, [])
        elif event == "obsoleted":
            mark = self._life.obsolete[name.iri]
            entry |= {"merged": mark.merged, "replaced_by": list(mark.replaced_by)}
            entry["replacements"] = [
                {
                    "by": each.by,
                    "missing": list(map(witness_json, each.missing)),
                    "left_behind": list(each.left_behind),
                    "reason": each.reason,
                }
                for each in self._replacements[name.iri]
                if each.term == name
            ]
        return entry

    def _deleted(self) -> list[Item]:
        life, names = self._life, self._names
        vanished, kinds = set(life.vanished), dict(life.added)
        moved = {move.old: move.new for move in self._review.moves}
        items: dict[str, Item] = {}
        for name in sorted(self._gone, key=lambda name: name not in vanished):
            note = ""
            if name.iri in kinds:
                note = f": was {_a(name.kind)}, and is now {_a(kinds[name.iri])}"
            elif name.iri in life.were_obsolete:
                note = ": was obsolete"
            elif name.iri in self._remaining:
                note = f": is no longer {_a(name.kind)}"
            elif name.iri in moved:
                note = f": may have moved to {names.identifier(moved[name.iri])}"
            elif not self._content(name.iri):
                note = ": was only mentioned"
            item = Item(names.reference(name.iri) + note, self._content(name.iri))
            items.setdefault(name.iri, item)
        return list(items.values())

    def no_longer_mentioned(self) -> Section:
        """With the axioms that used them. No query over the shared terms can miss those."""
        life = self._life
        uses: dict[str, list[str]] = {n.iri: [] for n in life.deleted if n.iri in life.foreign}
        for axiom in self._removed.content if uses else ():
            for term in uses.keys() & iris_in(signature_of([axiom])):
                uses[term].append(f"- {readable(axiom, self._names)}")
        items = [
            Item(self._names.reference(term), [*lines, *self._annotations.lines(term)])
            for term, lines in uses.items()
        ]
        return Section("Terms of other ontologies, no longer mentioned", items)

    def _new(self, added: Iterable[Name]) -> list[Item]:
        items, names, obsolete = [], self._names, self._life.obsolete
        kinds: defaultdict[str, list[str]] = defaultdict(list)
        for name in sorted(added, key=lambda name: name.iri in obsolete):
            kinds[name.iri].append(name.kind)
        for term, own in kinds.items():
            text = names.reference(term) + f", {' and '.join(map(_a, own))}" * (own != ["class"])
            if parents := self._parents.get(term):
                text += f", under {' and '.join(map(names.name, parents))}"
            if term in obsolete:
                text += f": obsolete from the start, {succession(obsolete[term], names)}"
            items.append(Item(text, self._content(term)))
        return items

    def _content(self, term: str) -> list[str]:
        return [*self._axioms(term), *self._annotations.lines(term)]

    def _axioms(self, term: str) -> list[str]:
        return [
            f"{sign} {readable(axiom, self._names)}"
            for sign, side in (("-", self._removed), ("+", self._added))
            for axiom in side.by_subject.get(term, ())
        ]

    def _obsoleted(self) -> list[Item]:
        """Those whose replacement falls short come first."""
        items = []
        for term in _iris(self._life.obsoleted):
            found = self._replacements[term]
            text = (
                f"{self._names.title(term)}, {succession(self._life.obsolete[term], self._names)}"
            )
            gaps = [line for each in found for line in self._gaps(each)]
            text += ", which gives all its answers" * (bool(found) and not gaps)
            items.append(Item(text, gaps))
        return sorted(items, key=lambda item: not item.details)

    def _gaps(self, replacement: Replacement) -> list[str]:
        names = self._names
        by, term = names.name(replacement.by), names.name(replacement.term.iri)
        is_class = replacement.term.kind == "class"
        return [
            *(
                f"not true of {by}: {line.removeprefix(f'{term} ') if is_class else line}"
                for line in (headline(witness, names) for witness in replacement.missing)
            ),
            *(f"not under {by}: {names.title(sub)}" for sub in replacement.left_behind),
            *([f"{by}: {replacement.reason}"] if replacement.reason else []),
        ]

    def _still_used(self) -> Section:
        """What was so before does not need this review, and is listed last."""
        names, life, used = self._names, self._life, self._review.still_used
        added = set(self._added.axioms) if used else set()
        old = {t for t in used if t in life.were_obsolete and added.isdisjoint(used[t])}
        items = [
            Item(
                f"{names.title(term)}, {succession(life.obsolete[term], names)}"
                + " (as in the old version)" * (term in old),
                readable_all(used[term], names),
            )
            for term in sorted(used, key=old.__contains__)
        ]
        return Section("Obsolete terms still in use", items, folded=len(old) == len(used))


def _iris(names: Iterable[Name]) -> Sequence[str]:
    return sorted({name.iri for name in names})


def _a(kind: str) -> str:
    return {"property": "an object property", "individual": "an individual"}.get(kind, f"a {kind}")
