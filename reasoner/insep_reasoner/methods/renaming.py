"""Claim: left entails right, or a query tells them apart.

Preconditions: each side has hidden names that the other does not use. With right's renamed to
left's, one to one, left has right's axioms, or the other methods give a verdict.

Argument: renaming a name outside the signature to one that right does not use changes none of
right's answers, whichever names are paired.
"""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace
from typing import Literal

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import missing_from
from insep_reasoner.axioms.renaming import renamed
from insep_reasoner.axioms.signature import Name, predicates_of, signature_of
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.directions.on_data import OnData, OnOwnData
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.methods import (
    quick_probes,
    refereed_atoms,
    refereed_constraints,
    refereed_witnesses,
    summary,
    term_probes,
    tree_search,
)
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.renamings import matched, shape

_MANY_AXIOMS = 1_500
_SEARCHES = (
    quick_probes.attempt,
    term_probes.attempt,
    summary.attempt,
    tree_search.attempt,
    refereed_witnesses.attempt,
    refereed_constraints.attempt,
    refereed_atoms.attempt,
)
"""They seldom gain from a renaming, and run after it anyway. With many axioms, once is enough."""


def attempt(direction: OverAllData | OnOwnData) -> Entailment | None:
    left, right = _axioms(direction)
    added, dropped = missing_from(left, right), missing_from(right, left)
    sources, targets = _own_names(direction, added, left), _own_names(direction, dropped, right)
    if not sources or not targets:
        return None
    names = matched((added, dropped), (sources, targets), direction.comparison.budget)
    new = _rewritten(added, names, dropped)
    if set(dropped).issuperset(new.values()) and _has_individuals(direction):
        return Entailment(True, method="axioms")
    if not names or direction.edits is None or sources & direction.edits.signature.predicates():
        return None
    comparison, methods = _after_renaming(direction.comparison, new), direction.methods
    if len(right) > _MANY_AXIOMS:
        methods = [method for method in methods if method.attempt not in _SEARCHES]
    if isinstance(direction, OverAllData):
        mode: Literal["tbox", "strong"] = "strong" if direction.setting == "strong" else "tbox"
        outcome = OverAllData(mode, lambda: comparison, direction.signature, methods).decide()
    else:
        # Left has right's data, so none of it is renamed.
        sides = direction.left, Bounds(comparison.right, direction.right.facts)
        edits = Edits(comparison, direction.edits.signature)
        renamed_sides = OnData("kb", comparison, sides, direction.scope, methods, edits)
        renamed_sides.signature = direction.signature
        outcome = renamed_sides.decide()
    if outcome.witness:
        old = {after: before for before, after in new.items()}
        constraints = tuple(old.get(axiom, axiom) for axiom in outcome.witness.constraints)
        return replace(outcome, witness=replace(outcome.witness, constraints=constraints))
    return None if outcome.holds is None else outcome


def may_be_all(direction: OverAllData | OnOwnData) -> bool:
    """Whether the sides have equally many axioms, and each has names of its own."""
    left, right = _axioms(direction)
    if not direction.ontologies or len(left) != len(right):
        return False
    added, dropped = missing_from(left, right), missing_from(right, left)
    return bool(_own_names(direction, added, left) and _own_names(direction, dropped, right))


def _axioms(direction: OverAllData | OnOwnData) -> tuple[Sequence[Axiom], Sequence[Axiom]]:
    if not direction.ontologies:
        return (), ()
    left, right = direction.ontologies
    return (left.axioms, right.axioms) if direction.setting == "kb" else (left.tbox, right.tbox)


def _own_names(
    direction: OverAllData | OnOwnData, changed: Sequence[Axiom], other: Sequence[Axiom]
) -> frozenset[Name]:
    hidden = signature_of(changed).vocabulary() - direction.signature
    return (hidden - signature_of(other) if hidden.count_predicates() else hidden).predicates()


def _has_individuals(direction: OverAllData | OnOwnData) -> bool:
    if not isinstance(direction, OnOwnData):
        return True
    left, right = direction.ontologies
    return right.signature.individuals <= left.signature.individuals


def _rewritten(
    added: Sequence[Axiom], names: Mapping[Name, Name], dropped: Sequence[Axiom]
) -> dict[Axiom, Axiom]:
    """Each axiom with the new names, and in left's order of operands where left has it."""

    def spell(name: Name) -> Hashable:
        return names.get(name, name)

    theirs = {shape(axiom, lambda name: name): axiom for axiom in dropped}
    return {
        axiom: theirs.get(shape(axiom, spell))
        or (
            axiom
            if predicates_of(axiom).isdisjoint(names)
            else renamed(axiom, lambda name: names.get(name, name).iri)
        )
        for axiom in added
    }


def _after_renaming(comparison: Comparison, new: Mapping[Axiom, Axiom]) -> Comparison:
    left, right, budget = comparison.left.theory, comparison.right.theory, comparison.budget
    axioms = list(dict.fromkeys(new.get(axiom, axiom) for axiom in right.axioms))
    theory = Theory(right.normaliser, axioms, budget)
    edits = *theory.beyond(left), *left.beyond(theory)
    theory.values.doubt(rule for axiom in edits for rule in right.normaliser.rules(axiom))
    reasoner = Reasoner(theory, budget, comparison.view.classes)
    return Comparison(comparison.left, reasoner, comparison.view, fast=comparison.fast)
