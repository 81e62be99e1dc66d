"""From the arguments of a comparison to two ontologies, a signature and the modes to run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TypedDict

from insep.api.arguments import (
    ArgumentError,
    default_modes,
    names_for,
    prefixes_for,
    title_of,
)
from insep.io.loading import PathLike, Source, load_sides
from insep.release.renames import Renames, listed_renames
from insep.release.set_aside import BothSetAside
from insep.release.versions import Versions
from insep.reports.subject import Subject
from insep.terms.files import TermError, read_terms
from insep.terms.prefixes import Prefixes
from insep.terms.selection import Scope, Selection, Selector, Terms, as_list
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.errors import LimitError
from insep_reasoner.results import Check, Entailment, Mode

_NO_DATA = (
    "neither side has an assertion, so kb mode sees almost nothing of their axioms and calls "
    "nearly any two ontologies inseparable; add data, or use tbox mode to compare over all data"
)


class Options(TypedDict, total=False):
    """The rarer keyword arguments of a comparison, named like the options of the command line."""

    namespaces: str | Iterable[str]
    prefixes: Mapping[str, str] | None
    ignore_missing_terms: bool
    catalog: PathLike | None
    left_catalog: PathLike | None
    right_catalog: PathLike | None
    ignore_imports: bool
    fetch_imports: bool
    strict: bool
    renames: Renames | None


class Comparison:
    """Loads both sides. If time runs out meanwhile, `timed_out` stands for the check of `modes`."""

    def __init__(
        self,
        left: Source,
        right: Source,
        signature: Terms | None,
        individuals: Terms | None,
        mode: Mode | None,
        budget: Budget,
        options: Options,
        *,
        notes: bool = False,
    ) -> None:
        if unknown := sorted(options.keys() - Options.__optional_keys__):
            raise ArgumentError(f"there is no option called {unknown[0]!r}")
        self.timed_out: Check | None = None
        selection = Selection(signature, options.get("namespaces", ()))
        wanted = None if individuals is None else list(read_terms(as_list(individuals)))
        renames, warnings = listed_renames(options.get("renames"))
        titles = title_of(left), title_of(right)
        catalogs = options.get("left_catalog"), options.get("right_catalog")
        try:
            documents = load_sides(
                [left, right],
                catalogs=[catalog or options.get("catalog") for catalog in catalogs],
                ignore_imports=options.get("ignore_imports", False),
                fetch_imports=options.get("fetch_imports", False),
                strict=options.get("strict", False),
                notes=notes,
                budget=budget,
            )
            self.versions = versions = Versions(documents[0], documents[1])
            if renames:
                warnings += versions.rename(renames, options.get("prefixes"), budget)
            documents = [versions.old, versions.new]
        except LimitError as error:
            still_open = Entailment(None, reason=f"{error} while loading")
            self.timed_out = Check(mode or "tbox", still_open, still_open)
            names = names_for([], Prefixes())
            self.subject = Subject(Ontology(), Ontology(), *titles, Signature(), None, names, ())
            return
        first, second = (document.ontology for document in documents)
        prefixes = prefixes_for(documents, options.get("prefixes"))
        selector = Selector(
            first.signature,
            second.signature,
            [document.labels for document in reversed(documents)],
            prefixes,
            ignore_missing=options.get("ignore_missing_terms", False),
        )
        hints = [] if Scope.SHARED not in selection.scopes else versions.hints()
        try:
            vocabulary = selector.signature(selection)
        except TermError as error:
            raise TermError("\n".join([str(error), *hints])) from None
        self.namespaces = [start for n in selection.namespaces for start in selector.starts(n)]
        self.asked = selector.asked
        self.listed = frozenset() if selection.scopes else self.asked
        chosen = None if wanted is None else selector.individuals(wanted)
        self.modes = (mode,) if mode else default_modes(first, second)
        warnings += [*documents[0].warnings, *documents[1].warnings, *selector.warnings, *hints]
        if mode == "kb" and not (first.abox or second.abox):
            warnings.append(_NO_DATA)
        if chosen is not None and "kb" not in self.modes:
            warnings.append("the choice of individuals has no effect outside kb mode")
        names = names_for(documents, prefixes)
        warned = tuple(dict.fromkeys(warnings))
        set_aside = BothSetAside(documents[0].set_aside, documents[1].set_aside)
        self.subject = Subject(first, second, *titles, vocabulary, chosen, names, warned, set_aside)
