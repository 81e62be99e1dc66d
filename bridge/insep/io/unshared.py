"""Parses the annotations in which two versions may differ, and leaves the rest as text."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from insep.io import jvm, owlapi
from insep.io.annotations import Annotations, Statement
from insep.io.collector import paused_collector
from insep.io.document import Document
from insep.io.notes import Notes
from insep.io.stanzas import FILLER, Stanzas
from insep.io.syntax import Syntax
from insep_reasoner.budget import Budget


class Unshared(NamedTuple):
    file: Document
    annotations: Annotations


def unshared_annotations(
    old: Document, new: Document, budget: Budget
) -> tuple[list[Unshared], list[Unshared]]:
    """For each file of one side only: all that it says of the subjects whose text differs."""
    files = [
        [
            file
            for file in ours.files
            if not any(file.notes is other.notes for other in theirs.files)
        ]
        for ours, theirs in ((old, new), (new, old))
    ]
    notes = [[file.notes for file in side] for side in files]
    with paused_collector():
        translated = _translate_stanzas(notes, budget)
        found = [[_parsed_already(each, translated, budget) for each in side] for side in notes]
        stated = [{s for each in side for s in each.statements} for side in found]
        subjects = {str(statement.subject) for statement in stated[0] ^ stated[1]}
        for ours, theirs in (notes, notes[::-1]):
            for each in ours:
                subjects.update(map(each.lines.__getitem__, _own_lines(each, theirs)))
        for side_notes, side_found in zip(notes, found, strict=True):
            for each, parsed in zip(side_notes, side_found, strict=True):
                lines = [line for line, subject in each.lines.items() if subject in subjects]
                parsed.statements += _parse(lines, each, budget)
    first, second = (list(map(Unshared, *side)) for side in zip(files, found, strict=True))
    return first, second


def _own_lines(notes: Notes, others: Sequence[Notes]) -> set[str]:
    lines = set(notes.lines)
    for other in others:
        if all(other.prefixes.get(name, iri) == iri for name, iri in notes.prefixes.items()):
            lines.difference_update(other.lines)
    return lines


def _parsed_already(
    notes: Notes, translated: dict[Notes, Annotations], budget: Budget
) -> Annotations:
    more = translated.get(notes, Annotations())
    statements = [*notes.statements, *more.statements, *_parse(notes.blank_lines, notes, budget)]
    return Annotations(notes.of_axioms | more.of_axioms, statements)


def _parse(lines: Sequence[str], notes: Notes, budget: Budget) -> list[Statement]:
    if not lines:
        return []
    prefixes = (f"Prefix({name}:=<{iri}>)" for name, iri in notes.prefixes.items())
    text = "\n".join([*prefixes, "Ontology(", *lines, ")"])
    return owlapi.parse_translation(text, notes.source, True, budget).notes.statements


def _translate_stanzas(
    notes: Sequence[Sequence[Notes]], budget: Budget
) -> dict[Notes, Annotations]:
    """OWL API translates the OBO files again, in full but for the clauses that both sides have."""
    sides = [{each: Stanzas(each.obo) for each in side if each.obo} for side in notes]
    if not any(sides):
        return {}
    translated = {}
    with jvm.explained_memory_errors():
        jobs = []
        for ours, theirs in (sides, sides[::-1]):
            for each, stanzas in ours.items():
                text = stanzas.without(list(theirs.values()))
                job = owlapi.start_reading(text, Syntax.OBO, each.source, "", True)
                jobs.append((each, job))
        try:
            for each, job in jobs:
                document = owlapi.document_of(job.result(budget), each.source, True, budget)
                said = document.all_annotations()
                kept = [
                    s
                    for s in said.statements
                    if not str(s.subject).endswith(FILLER.replace(":", "_"))
                ]
                translated[each] = Annotations(said.of_axioms, kept)
        finally:
            for _, job in jobs:
                job.cancel()
    return translated
