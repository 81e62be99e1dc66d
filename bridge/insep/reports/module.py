"""The report of `module`, as JSON and as text."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from insep.io.set_aside import SetAside
from insep.reports.check import AXIOMS_SHOWN, SCHEMA, axioms_json
from insep.reports.manchester import readable_all
from insep.reports.names import Names
from insep.reports.plain import block, count, join_lines
from insep.reports.set_aside import set_aside_json, set_aside_lines
from insep.reports.subject import MODE_MEANING, describe_signature, size_of
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.results import Mode
from insep_reasoner.tasks.module import Kind, Module


@dataclass(frozen=True)
class Extraction:
    ontology: Ontology
    title: str
    signature: Signature
    individuals: frozenset[str] | None
    kind: Kind
    modes: tuple[Mode, ...]
    module: Module
    names: Names
    warnings: tuple[str, ...] = ()
    set_aside: tuple[SetAside, ...] = ()
    has_seeds: bool = True
    has_ancestors: bool = False

    @property
    def necessary(self) -> int:
        return len(self.module.axioms) - len(self.module.undecided)

    @property
    def why_empty(self) -> str | None:
        if self.module.axioms:
            return None
        if not self.has_seeds:
            return "the ontology has none of the terms"
        if self.signature == Signature():
            return "it is for no class or property, so it only has declarations and annotations"
        if self.modes == ("kb",):
            return "the ontology's own data gives no answer over these terms"
        advice = "" if self.has_ancestors else "; --ancestors adds the terms above them"
        return f"no axiom is needed for an answer that uses only these terms{advice}"

    @property
    def minimal(self) -> bool:
        return self.kind != "locality" and not self.module.undecided


def module_warnings(extraction: Extraction, asked: Mode | None) -> Iterator[str]:
    has_data, in_kb_mode = bool(extraction.ontology.abox), "kb" in extraction.modes
    if not extraction.has_seeds:
        yield "no term was found, so the module is empty"
    if in_kb_mode and not has_data:
        yield (
            "the ontology has no assertion, so kb mode needs almost none of its axioms; add data, "
            "or use tbox mode for a module that serves all data"
        )
    if has_data and not in_kb_mode and asked is None:
        yield f"the assertions are set aside: a {extraction.kind} module is for all data"
    if extraction.individuals is not None and not in_kb_mode:
        yield "the choice of individuals has no effect outside kb mode"
    if added := extraction.module.beyond_owlapi:
        yield (
            f"added {count(len(added), 'axiom')} to OWL API's STAR module, which is not proved "
            "to give all answers without them"
        )


def module_json(extraction: Extraction) -> dict[str, Any]:
    module, signature, chosen = extraction.module, extraction.signature, extraction.individuals
    return {
        "schema": SCHEMA,
        "verdict": "inseparable",
        "kind": extraction.kind,
        "modes": list(extraction.modes),
        "signature": {
            "classes": len(signature.classes),
            "properties": len(signature.properties),
            "data_properties": len(signature.data_properties),
            "individuals": None if chosen is None else len(chosen),
        },
        "minimal": extraction.minimal,
        "reason": module.reason,
        "necessary": 0 if extraction.kind == "locality" else extraction.necessary,
        "why_empty": extraction.why_empty,
        "size": len(module.axioms),
        "locality_size": module.locality_size,
        "ontology_size": len(extraction.ontology.axioms),
        "axioms": axioms_json(module.axioms),
        "undecided": axioms_json(module.undecided),
        "declared_individuals": sorted(module.individuals),
        **set_aside_json(extraction.set_aside),
        "warnings": list(extraction.warnings),
    }


def module_text(extraction: Extraction) -> str:
    module = extraction.module
    rows = [
        ("Ontology", f"{extraction.title} ({size_of(extraction.ontology)})"),
        ("Signature", describe_signature(extraction.signature)),
        ("Module", f"{size_of(Ontology(module.axioms))} ({_kind(extraction)})"),
    ]
    return join_lines(
        [
            *(f"{heading + ':':<11}{value}" for heading, value in rows),
            "",
            *(f"Proved inseparable {_meaning(extraction, mode)}." for mode in extraction.modes),
            *_minimality(extraction),
            *([f"The module has no axiom: {why}."] if (why := extraction.why_empty) else []),
            *set_aside_lines(extraction.set_aside, extraction.names),
        ]
    )


def _kind(extraction: Extraction) -> str:
    if extraction.kind == "locality":
        return "locality"
    return f"{extraction.kind}; locality keeps {extraction.module.locality_size:,}"


def _meaning(extraction: Extraction, mode: Mode) -> str:
    meaning, chosen = MODE_MEANING[mode], extraction.individuals
    if mode == "kb":
        meaning = "with the ontology's own data"
    if mode == "kb" and chosen is not None:
        meaning += (
            f", for {count(len(chosen), 'chosen individual') if chosen else 'Boolean queries'}"
        )
    return f"{meaning} ({mode} mode)"


def _minimality(extraction: Extraction) -> list[str]:
    module = extraction.module
    if extraction.minimal:
        return ["Proved minimal: no axiom can go."]
    if not module.undecided:
        return ["Not minimised: --kind query removes what no answer needs."]
    title = f"{count(len(module.undecided), 'axiom')} may be unnecessary:"
    return [
        f"Not proved minimal: {module.reason}.",
        *([f"Proved necessary: {count(n, 'axiom')}."] if (n := extraction.necessary) else []),
        *(["--mode terms needs no search over data."] if "tbox" in extraction.modes else []),
        *block(title, readable_all(module.undecided, extraction.names), AXIOMS_SHOWN),
    ]
