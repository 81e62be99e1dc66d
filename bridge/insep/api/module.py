"""A subset of an ontology that gives the same answers over some terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal, get_args

from insep.api.arguments import (
    ArgumentError,
    budget_for,
    checked_iri,
    default_modes,
    names_for,
    prefixes_for,
    require_choice,
    title_of,
)
from insep.io.collector import patient_collector
from insep.io.document import Document
from insep.io.loading import PathLike, Source, load
from insep.io.provenance import provenance
from insep.io.writing import Extras, save, to_functional
from insep.release.obsolete import obsolete_terms
from insep.reports.module import Extraction, module_json, module_text, module_warnings
from insep.reports.obsolete import obsolete_warnings
from insep.terms.files import read_terms
from insep.terms.seeds import Seeds, seeds_of
from insep.terms.selection import Selection, Selector, Terms, as_list
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.results import Mode
from insep_reasoner.tasks import module as task
from insep_reasoner.tasks.module import Kind


class ModuleResult:
    """The outcome of `extract_module`. `axioms` are the module's logical axioms."""

    def __init__(self, extraction: Extraction, origin: Document, seeds: Seeds) -> None:
        self._extraction = extraction
        self._origin = origin
        individuals = extraction.module.individuals | seeds.individuals
        self._terms = extraction.signature | Signature(individuals=individuals)
        self._extras = Extras(provenance(origin), seeds.annotation_properties)
        self.annotation_properties = seeds.annotation_properties
        """Those among the seeds."""
        self.axioms = extraction.module.axioms
        self.warnings = extraction.warnings

    @property
    def verdict(self) -> Literal["inseparable"]:
        """A module is returned only with a proof."""
        return "inseparable"

    @property
    def minimal(self) -> bool:
        """Whether it is proved that no axiom can go."""
        return self._extraction.minimal

    @property
    def document(self) -> Document:
        """The module as an argument for the other functions."""
        origin = self._origin
        return replace(
            origin,
            ontology=Ontology(self.axioms, self._terms),
            sources=(),
            warnings=(),
            iri=None,
            version_iri=None,
            blank_nodes=None,
        )

    def save(self, path: PathLike, *, iri: str | None = None) -> None:
        """Write it in the syntax that the name asks for, with the annotations of its terms."""
        iri = checked_iri(iri)
        save(path, self.axioms, self._origin, terms=self._terms, iri=iri, extras=self._extras)

    def to_functional(self, *, iri: str | None = None) -> str:
        """What `save` writes to an `.ofn` file."""
        return to_functional(
            self.axioms, self._origin, terms=self._terms, iri=checked_iri(iri), extras=self._extras
        )

    def to_dict(self) -> dict[str, Any]:
        return module_json(self._extraction)

    def to_text(self) -> str:
        return module_text(self._extraction)

    def __repr__(self) -> str:
        return f"<ModuleResult: {len(self.axioms)} axioms{', minimal' * self.minimal}>"


@patient_collector()
def extract_module(
    ontology: Source,
    signature: Terms | None = None,
    *,
    kind: Kind = "query",
    mode: Mode | None = None,
    individuals: Terms | None = None,
    ancestors: bool = False,
    namespaces: str | Iterable[str] = (),
    prefixes: Mapping[str, str] | None = None,
    ignore_missing_terms: bool = False,
    catalog: PathLike | None = None,
    ignore_imports: bool = False,
    fetch_imports: bool = False,
    strict: bool = False,
    timeout: float | None = None,
    budget: Budget | None = None,
) -> ModuleResult:
    """Find a subset of `ontology` that is inseparable from it over `signature`.

    A `query` module is minimal for `mode`; without one, for tbox mode and, if there is data, for
    kb mode too. `strong` and `depleting` modules hold TBox axioms only. `locality` is OWL API's
    STAR module. `signature` may also name individuals and annotation properties. `ancestors` adds
    the terms' superclasses, superproperties, domains and ranges. The other arguments are those of
    `check`.

    At the time limit the result is the smallest module proved so far. If that comes while
    loading there is none, and an `InsepError` is raised.
    """
    require_choice("kind", kind, get_args(Kind))
    if mode is not None:
        require_choice("mode", mode, get_args(Mode))
    if mode == "kb" and kind in ("strong", "depleting"):
        raise ArgumentError(f"a {kind} module is for all data; kb mode needs the kind query")
    if mode == "terms" and kind in ("strong", "depleting"):
        raise ArgumentError(f"a {kind} module is for all data; terms mode needs the kind query")
    individuals = None if individuals is None else as_list(individuals)
    if signature is None and not namespaces and individuals:
        signature = individuals
    if signature is None and not namespaces:
        raise ArgumentError("name the terms that the module is for, or their namespace")
    if (kind, mode) == ("query", "strong"):
        kind = "strong"
    budget = budget_for(timeout, budget)
    selection = Selection(signature, namespaces)
    selection.may_be_empty = ignore_missing_terms
    wanted = None if individuals is None else list(read_terms(as_list(individuals)))
    document = load(
        ontology,
        catalog=catalog,
        ignore_imports=ignore_imports,
        fetch_imports=fetch_imports,
        strict=strict,
        annotations=True,
        budget=budget,
    )
    whole, known = document.ontology, prefixes_for([document], prefixes)
    selector = Selector(
        whole.signature,
        whole.signature,
        [document.labels],
        known,
        ignore_missing=ignore_missing_terms,
    )
    seeds = seeds_of(document, selection, selector, known)
    terms = (
        task.with_ancestors(whole.tbox, seeds.signature, budget) if ancestors else seeds.signature
    )
    chosen = None if wanted is None else selector.individuals(wanted)
    modes = _modes(kind, mode, whole)
    if seeds.individuals and "kb" in modes:
        chosen = seeds.individuals.union(chosen or ())
    module = task.extract_module(whole, terms, kind, modes, individuals=chosen, budget=budget)
    if "kb" not in modes and kind in ("query", "locality"):
        module = replace(module, axioms=(*module.axioms, *seeds.assertions))
    names = names_for([document], known)
    extraction = Extraction(whole, title_of(ontology), terms, chosen, kind, modes, module, names)
    obsolete = obsolete_warnings(selector.asked, obsolete_terms(document), names, "is asked for")
    nothing = terms == Signature() and not (seeds.individuals or seeds.annotation_properties)
    extraction = replace(extraction, has_seeds=not nothing, has_ancestors=ancestors)
    warnings = (
        *document.warnings,
        *selector.warnings,
        *obsolete,
        *module_warnings(extraction, mode),
    )
    extraction = replace(extraction, warnings=warnings, set_aside=document.set_aside)
    return ModuleResult(extraction, document, seeds)


def _modes(kind: Kind, mode: Mode | None, ontology: Ontology) -> tuple[Mode, ...]:
    if kind in ("strong", "depleting"):
        return ("strong",)
    return (mode,) if mode else default_modes(ontology)
