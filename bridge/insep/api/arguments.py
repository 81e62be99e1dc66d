"""Arguments that every task treats alike."""

from __future__ import annotations

import os
import re
from collections.abc import Mapping, Sequence

from insep.io.disk import FileOn
from insep.io.document import Document
from insep.io.loading import Source
from insep.reports.names import Names
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.errors import InsepError
from insep_reasoner.results import Mode

_ABSOLUTE_IRI = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\s<>"{}|\\^`]+')


class ArgumentError(InsepError, ValueError):
    """An argument has a value that the task does not take."""


def budget_for(timeout: float | None, budget: Budget | None) -> Budget:
    if timeout is not None and budget is not None:
        raise ArgumentError("give a timeout or a budget, not both: a Budget has its own timeout")
    if timeout is not None and not timeout > 0:
        raise ArgumentError(f"the timeout must be a positive number of seconds, not {timeout}")
    return budget or Budget(timeout)


def require_choice(name: str, value: object, choices: Sequence[str]) -> None:
    if value not in choices:
        raise ArgumentError(f"{name} must be one of {', '.join(choices)}, not {value!r}")


def checked_iri(iri: str | None) -> str | None:
    if iri is not None and not _ABSOLUTE_IRI.fullmatch(iri):
        raise ArgumentError(f"{iri!r} is not an absolute IRI, so it cannot name an ontology")
    return iri


def default_modes(*ontologies: Ontology) -> tuple[Mode, ...]:
    return ("tbox", "kb") if any(ontology.abox for ontology in ontologies) else ("tbox",)


def prefixes_for(documents: Sequence[Document], given: Mapping[str, str] | None) -> Prefixes:
    return Prefixes([document.prefixes for document in documents], given)


def names_for(documents: Sequence[Document], prefixes: Prefixes) -> Names:
    """The last document's labels win, as it is the newest."""
    entities = Signature()
    labels: dict[str, str] = {}
    for document in documents:
        entities |= document.ontology.signature
        labels |= document.labels
    return Names(entities, labels, prefixes)


def title_of(source: Source) -> str:
    """What to call an ontology argument, whether or not it could be loaded."""
    if isinstance(source, str | os.PathLike):
        return str(os.fspath(source))
    if isinstance(source, FileOn):
        return str(source)
    if isinstance(source, list | tuple):
        return " + ".join(map(title_of, source))
    if isinstance(source, Document) and (source.sources or source.iri):
        return " + ".join(source.sources) or f"<{source.iri}>"
    return "an ontology in memory"
