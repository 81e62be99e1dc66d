"""Every method, in the order in which they are tried. The manual's list is made from this."""

from __future__ import annotations

from typing import Any

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.method import Method, Setting
from insep_reasoner.methods import (
    along_paths,
    assertion_summary,
    branches,
    cases,
    class_sets,
    constraints,
    contexts,
    copies,
    each_term,
    elimination,
    entailed_axioms,
    extension,
    game,
    hidden_edges,
    inconsistency,
    inert_options,
    models,
    named_paths,
    paths,
    premises,
    quick_probes,
    refereed_atoms,
    refereed_axioms,
    refereed_constraints,
    refereed_models,
    refereed_tightening,
    refereed_witnesses,
    renaming,
    steering,
    subset,
    summary,
    term_probes,
    tree_search,
    unread_names,
)

_GAMES = "forward-simulation", "simulation", "game"
_WITNESSES = *_GAMES, "bounds", "cases", "inconsistency", "along-paths"
"""A witness over all data is reported under the method that found it on its data."""
_ANY = "axioms", "class-sets", "contexts", "hermit", "summary", *_WITNESSES
_MODES: tuple[Setting, ...] = "kb", "tbox", "strong"
_FEW_TERMS = OverAllData.has_few_terms
_DEAR_EDITS = OverAllData.has_dear_edits

METHODS: tuple[Method[Any], ...] = (
    Method(subset.attempt, (*_MODES, "terms"), ("axioms",), covers_values=True),
    Method(game.attempt, ("kb", "data"), _GAMES),
    Method(models.attempt, ("kb", "data"), ("bounds",)),
    Method(cases.attempt, ("kb", "data"), ("bounds",)),
    Method(inconsistency.attempt, ("kb", "data"), ("inconsistency",)),
    Method(extension.attempt, ("kb", "tbox", "strong"), ("axioms",), covers_values=True),
    Method(premises.attempt, ("tbox", "strong"), _WITNESSES),
    Method(entailed_axioms.attempt, (*_MODES, "terms"), ("axioms",), covers_values=True),
    Method(elimination.attempt, (*_MODES, "terms"), ("axioms",), covers_values=True),
    Method(unread_names.attempt, (*_MODES, "terms"), ("axioms",), covers_values=True),
    Method(renaming.attempt, _MODES, _ANY, renaming.may_be_all, covers_values=True),
    Method(hidden_edges.attempt, ("kb", "tbox", "strong"), ("axioms",), covers_values=True),
    Method(named_paths.attempt, ("tbox",), ("axioms",), covers_values=True),
    Method(copies.attempt, ("tbox",), ("axioms",), covers_values=True),
    Method(paths.attempt, ("tbox", "strong"), _WITNESSES),
    Method(constraints.attempt, ("tbox", "strong"), ("cases",)),
    Method(inert_options.attempt, ("data",), ("axioms",), branches.is_needed),
    Method(branches.attempt, ("kb", "data"), ("axioms",), branches.is_needed, covers_values=True),
    Method(steering.attempt, ("data",), ("axioms",), branches.is_needed),
    Method(along_paths.attempt, ("data",), ("along-paths",)),
    Method(assertion_summary.attempt, ("data",), ("summary",)),
    Method(each_term.attempt, ("terms",), ("probes", *_WITNESSES), _FEW_TERMS),
    Method(quick_probes.attempt, ("tbox",), _WITNESSES, quick_probes.is_cheapest),
    Method(term_probes.attempt, ("tbox",), _WITNESSES, term_probes.is_cheapest),
    Method(summary.attempt, ("tbox",), ("summary", *_WITNESSES), summary.is_cheapest),
    Method(refereed_witnesses.attempt, ("kb", "tbox", "strong"), ("hermit",)),
    Method(refereed_axioms.attempt, ("kb", "tbox", "strong"), ("hermit",), covers_values=True),
    Method(refereed_constraints.attempt, ("tbox", "strong"), ("hermit",)),
    Method(class_sets.attempt, ("tbox",), ("class-sets", *_WITNESSES), _DEAR_EDITS),
    Method(tree_search.attempt, ("tbox",), _WITNESSES, _FEW_TERMS),
    Method(contexts.attempt, ("strong",), ("contexts", *_WITNESSES), _FEW_TERMS),
    Method(refereed_tightening.attempt, ("kb",), ("hermit",)),
    Method(refereed_models.attempt, ("kb",), ("hermit",)),
    Method(refereed_atoms.attempt, ("kb", "tbox", "strong"), ("hermit",)),
)
