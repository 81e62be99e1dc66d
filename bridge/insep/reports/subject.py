"""What was compared, in the form that every report needs."""

from __future__ import annotations

from dataclasses import dataclass, field

from insep.release.set_aside import BothSetAside
from insep.reports.names import Names
from insep.reports.plain import count
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.results import Mode

MODE_MEANING: dict[Mode, str] = {
    "kb": "with the files' own data",
    "terms": "on one assertion of each term",
    "tbox": "over all possible data",
    "strong": "over all possible data and added DL-Lite axioms",
}


@dataclass(frozen=True)
class Subject:
    left: Ontology
    right: Ontology
    left_title: str
    right_title: str
    signature: Signature
    """Empty only if the time limit was reached while loading."""
    individuals: frozenset[str] | None
    names: Names
    warnings: tuple[str, ...]
    set_aside: BothSetAside = field(default_factory=BothSetAside)

    @property
    def loaded(self) -> bool:
        return self.signature != Signature()

    @property
    def has_data(self) -> bool:
        return bool(self.left.abox or self.right.abox)

    def left_only(self) -> list[str]:
        return _terms(self.left.signature - self.right.signature)

    def right_only(self) -> list[str]:
        return _terms(self.right.signature - self.left.signature)

    def overview(self, sides: tuple[str, str] = ("left", "right")) -> list[tuple[str, str]]:
        """Headings with their values."""
        first, second = (side.removeprefix("the ").capitalize() for side in sides)
        if not self.loaded:
            return [(first, self.left_title), (second, self.right_title)]
        rows = [
            (first, f"{self.left_title} ({size_of(self.left)})"),
            (second, f"{self.right_title} ({size_of(self.right)})"),
            ("Signature", describe_signature(self.signature)),
        ]
        left, right = len(self.left_only()), len(self.right_only())
        if left or right:
            only = f"{count(left, 'term')} only in {sides[0]}, {right:,} only in {sides[1]}"
            rows.append(("One side", only))
        return rows

    def mode_heading(self, mode: Mode) -> str:
        meaning = MODE_MEANING[mode]
        if mode == "kb" and self.loaded and not self.has_data:
            meaning += ", of which there is none"
        elif mode == "kb" and self.individuals is not None:
            chosen = count(len(self.individuals), "chosen individual")
            meaning += f", for {chosen if self.individuals else 'Boolean queries only'}"
        elif mode != "kb" and self.has_data:
            meaning += ", assertions set aside"
        return f"{meaning[0].upper()}{meaning[1:]} ({mode} mode)"


def size_of(ontology: Ontology) -> str:
    return f"{count(len(ontology.tbox), 'axiom')}, {count(len(ontology.abox), 'assertion')}"


def describe_signature(signature: Signature) -> str:
    classes = count(len(signature.classes), "class", "classes")
    properties = count(len(signature.properties), "object property", "object properties")
    if not signature.data_properties:
        return f"{classes} and {properties}"
    valued = count(len(signature.data_properties), "data property", "data properties")
    return f"{classes}, {properties} and {valued}"


def _terms(signature: Signature) -> list[str]:
    """An IRI that names both a class and a property is two terms."""
    return sorted([*signature.classes, *signature.properties, *signature.data_properties])
