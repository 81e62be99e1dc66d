"""Claim: some data and a query tell them apart.

Preconditions: right has a union, a maximum cardinality, an enumeration, a key or a rule.

Argument: on data that would violate an inclusion, each of right's cases gives an individual
something that a model of left does not. One query asks for all of these at once, and the data gets
a copy of it for each case, lacking what that case gives. The query is answered in every case of
right, and shown false in a model of left.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.results import Entailment
from insep_reasoner.saturation.splitting import joined
from insep_reasoner.tbox.case_witnesses import CaseWitnesses
from insep_reasoner.tbox.data import individual
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import split
from insep_reasoner.tbox.realising import Realiser
from insep_reasoner.tbox.violators import Violator, violators

_MAX_TRIED = 40
_FEW = 12


def attempt(direction: OverAllData) -> Entailment | None:
    search, tried = direction.edits.once(search_of)
    witness = next(filter(None, map(search.on, tried)), None)
    if witness is None:
        return None
    return direction.with_its_constraint(Entailment(False, witness, method="cases"))


def search_of(edits: Edits) -> tuple[CaseWitnesses, list[Violator]]:
    right, tried = edits.comparison.right.theory, []
    if right.either or right.at_most or right.nominals or right.safe_rules or right.values.concepts:
        tried = list(islice(_distinct(_violators(edits), edits.once(Realiser)), _MAX_TRIED))
    return CaseWitnesses(edits, tried), tried


def _violators(edits: Edits) -> Iterator[Violator]:
    """Those of the edits. An edit may also matter by setting a shared constraint off."""
    right, view = edits.comparison.right.theory, edits.comparison.view
    inclusions = islice(dict.fromkeys([*edits.unentailed, *edits.after_elimination]), _MAX_TRIED)
    own = [each for inclusion in inclusions for each in violators(inclusion, right.vocabulary)]
    yield from own
    if not edits.unentailed or len(right.bounded_axioms) > _FEW:
        return
    parts = (part for axiom in right.bounded_axioms for part in split(axiom))
    shared = [Violator(each.facts) for part in parts for each in violators(part, right.vocabulary)]
    yield from (each for each in shared if each.facts.edges)
    if len(view.classes) <= _FEW:
        yield from (Violator(Facts({individual(0): [c]})) for c in sorted(view.classes))
    for first in own:
        yield from (replace(first, facts=joined(first.facts, each.facts)) for each in shared)


def _distinct(given: Iterator[Violator], realiser: Realiser) -> Iterator[Violator]:
    seen = []
    for violator in given:
        visible = replace(violator, facts=realiser.visible(violator.facts))
        if visible not in seen:
            seen.append(visible)
            yield visible
