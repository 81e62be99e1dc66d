"""The tasks that a client may start. No argument that names a file or a URL is among theirs."""

from __future__ import annotations

import io
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import insep
from insep.gateway.handles import Loaded
from insep.gateway.limits import RequestError
from insep.gateway.plugin import robot_warnings
from insep.gateway.requests import FLAG, NAME, STRING_MAP, STRINGS, TEXT, Kind, from_base64
from insep.io.functional import parse_axioms
from insep.io.text import read_stream
from insep.release.rename_files import RenameFile
from insep.reports.check import axioms_json
from insep.terms.files import MAX_BYTES, TermError, parse_terms
from insep.terms.selection import Scope
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.budget import Budget


@dataclass(frozen=True)
class Task:
    """How to call the function of that name in `insep`."""

    ontologies: tuple[str, ...]
    """The roles of its leading arguments."""
    optional: Mapping[str, Kind]
    required: tuple[str, ...] = ()
    reports: tuple[str, ...] = ("text",)
    further_ontologies: tuple[str, ...] = ()
    """The roles of its optional arguments that are ontologies."""


_SCOPE = Kind(f"one of {', '.join(Scope)}", lambda value: value in tuple(Scope))
_TERMS = {
    "signature": STRINGS,
    "term_files": STRING_MAP,
    "namespaces": STRINGS,
    "prefixes": STRING_MAP,
    "ignore_missing_terms": FLAG,
}
_COMPARISON = {
    **_TERMS,
    "scope": _SCOPE,
    "individuals": STRINGS,
    "mode": NAME,
    "fail_on": NAME,
    "renames": STRINGS,
    "rename_files": STRING_MAP,
}
_INTERPOLATION = {**_TERMS, "nulls": FLAG, "language": NAME}
_QUERY = {"query": TEXT, "prefixes": STRING_MAP}

TASKS = {
    "check": Task(("left", "right"), {**_COMPARISON, "fast": FLAG}),
    "diff": Task(("left", "right"), _COMPARISON, reports=("text", "markdown", "html")),
    "safe_import": Task(("ontology",), _TERMS),
    "extract_module": Task(
        ("ontology",),
        {**_TERMS, "individuals": STRINGS, "mode": NAME, "kind": NAME, "ancestors": FLAG},
    ),
    "forget": Task(
        ("ontology",),
        {**_INTERPOLATION, "individuals": STRINGS, "mode": NAME, "keep": FLAG},
        further_ontologies=("verify",),
    ),
    "exchange": Task(
        ("source", "mapping"),
        {**_INTERPOLATION, "individuals": STRINGS},
        further_ontologies=("verify",),
    ),
    "query": Task(("ontology",), {**_QUERY, "axioms": STRINGS, "mode": NAME}, ("query",)),
    "entails": Task(("ontology",), _QUERY, ("query",), reports=("text", "html")),
}

# The fields of a report that list axioms.
_AXIOM_FIELDS = frozenset(
    {
        *("data", "context", "blocking", "clash", "unsupported", "because", "cause", "axioms"),
        *("undecided", "added", "assumed", "left_out"),
        *("removed_without_effect", "added_without_effect"),
        *("removed_unattributed", "added_unattributed"),
        *("removed", "removed_content", "added_content"),
    }
)


def task_named(name: str) -> Task:
    if name not in TASKS:
        raise RequestError(f"there is no task {name!r}, only {', '.join(TASKS)}")
    return TASKS[name]


def run(
    name: str,
    ontologies: Mapping[str, Loaded],
    arguments: Mapping[str, Any],
    reports: list[str],
    budget: Budget,
) -> dict[str, Any]:
    documents = {role: loaded.document for role, loaded in ontologies.items()}
    leading = [documents.pop(role) for role in TASKS[name].ontologies]
    result = getattr(insep, name)(*leading, **documents, **_keywords(arguments), budget=budget)
    reply = {"report": result.to_dict()}
    # A client does not say who it is, but ROBOT always sends its prefixes, OBO's among them.
    if "obo" in arguments.get("prefixes", ()):
        reply["report"]["warnings"] += robot_warnings()
    if name == "extract_module" or result.verdict == "found":
        reply["ontology"] = _ontology_json(result.document.ontology)
    if name == "extract_module":
        reply["ontology"]["annotation_properties"] = sorted(result.annotation_properties)
    return reply | {
        "axioms": _locate(sorted(set(_axioms_in(reply))), ontologies),
        "reports": {form: getattr(result, f"to_{form}")() for form in reports},
    }


def _ontology_json(ontology: Ontology) -> dict[str, list[str]]:
    declared = ontology.declared
    return {
        "axioms": axioms_json(ontology.axioms),
        "classes": sorted(declared.classes),
        "properties": sorted(declared.properties),
        "data_properties": sorted(declared.data_properties),
        "individuals": sorted(name for name in declared.individuals if not is_blank(name)),
    }


def _keywords(arguments: Mapping[str, Any]) -> dict[str, Any]:
    """The scope and the term files join the signature, and the files of renames the others."""
    keywords = dict(arguments)
    if files := keywords.pop("rename_files", None):
        read = (RenameFile(name, _text(content, name)) for name, content in files.items())
        keywords["renames"] = [*keywords.get("renames", ()), *read]
    extra: list[str] = [Scope(keywords.pop("scope"))] if "scope" in keywords else []
    term_files = keywords.pop("term_files", {})
    for name, content in term_files.items():
        extra += [term.text for term in parse_terms(_text(content, name), name)]
    if extra or term_files:
        keywords["signature"] = [*keywords.get("signature", ()), *extra]
        if not keywords["signature"] and not keywords.get("ignore_missing_terms"):
            raise TermError(f"{min(term_files)}: there is no term in this file")
    return keywords


def _text(content: str, name: str) -> str:
    return read_stream(io.BytesIO(from_base64(content, name)), name, limit=MAX_BYTES)


def _axioms_in(report: Any) -> Iterator[str]:
    pending = [report]
    while pending:
        part = pending.pop()
        if isinstance(part, list):
            pending += part
        elif isinstance(part, dict):
            for field, value in part.items():
                if field in _AXIOM_FIELDS and isinstance(value, list):
                    yield from (item for item in value if isinstance(item, str))
                if field != "terms":  # Its `added` lists IRIs.
                    pending.append(value)


def _locate(texts: list[str], ontologies: Mapping[str, Loaded]) -> dict[str, dict[str, list[int]]]:
    """For each axiom, its positions in those of the ontologies that have it."""
    return {
        text: {
            role: loaded.positions[axiom]
            for role, loaded in ontologies.items()
            if axiom in loaded.positions
        }
        for text, axiom in zip(texts, parse_axioms("\n".join(texts)), strict=True)
    }
