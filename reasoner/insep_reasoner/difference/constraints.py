"""The changes that only a witness by cases shows: one for each constraint that none blames yet."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.difference.affected import asserted, queried
from insep_reasoner.difference.probing import Prober
from insep_reasoner.locality.modules import star_module
from insep_reasoner.results import Change, Witness
from insep_reasoner.tbox.case_witnesses import CaseWitnesses
from insep_reasoner.tbox.inclusions import is_constraint, split
from insep_reasoner.tbox.realising import Realiser
from insep_reasoner.tbox.violators import Violator, violators

_MAX_CONSTRAINTS = 20
_VIOLATORS = 3


def constraint_changes(prober: Prober) -> Iterator[Change]:
    """Each is listed under a term that has no other change, if its data has one."""
    edits, listed = prober.direction.edits, prober.affected.changes
    open_ = set(filter(is_constraint, edits.unentailed))
    if not open_:
        return
    blamed = {a for change in (*listed.values(), *prober.instances.values()) for a in change.cause}
    vocabulary, realiser = edits.comparison.right.theory.vocabulary, edits.once(Realiser)
    tried: dict[Axiom, list[Violator]] = {}
    for axiom in edits.axioms:
        parts = [] if axiom in blamed else [part for part in split(axiom) if part in open_]
        if parts and len(tried) < _MAX_CONSTRAINTS:
            found = islice((v for part in parts for v in violators(part, vocabulary)), _VIOLATORS)
            tried[axiom] = [replace(each, facts=realiser.visible(each.facts)) for each in found]
    search = CaseWitnesses(edits, [each for some in tried.values() for each in some])
    for some in tried.values():
        edits.comparison.budget.report("probing constraints")
        witness = next(filter(None, map(search.on, some)), None)
        witness = witness or next(filter(None, map(search.refereed, some)), None)
        keys = _constrained(witness) if witness else []
        free = [key for key in keys if key not in listed and key not in prober.instances]
        if witness and free:
            yield prober.explainer.explained(free[0], witness, _guesses(witness, prober))


def _constrained(witness: Witness) -> list[Name]:
    """The data begins with what the constraint applies to."""
    given = [key for assertion in witness.data for key in asserted([assertion])]
    own = signature_of(witness.constraints).predicates()
    return sorted([*given, *queried(witness)], key=lambda key: key not in own)


def _guesses(witness: Witness, prober: Prober) -> Iterator[list[Axiom]]:
    axioms = prober.comparison.right.theory.axioms
    yield list(witness.constraints)
    names = signature_of([*witness.data, *witness.atoms]).predicates()
    yield star_module(axioms, names, prober.comparison.budget)
    yield list(axioms)
