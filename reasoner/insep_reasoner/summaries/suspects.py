"""Follows a doubt back to the assertions and the choices that led to it.

A site stands for many elements, so the data is a guess, to be tried on both sides.
"""

from __future__ import annotations

from typing import NamedTuple

from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.rules import Exists
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.summaries.sites import Choice, Step
from insep_reasoner.tbox.data import individual
from insep_reasoner.tbox.probes import visible_part

_MAX_INDIVIDUALS = 12


class Suspect(NamedTuple):
    data: Facts
    choices: list[Choice]
    """The nearest to the doubt first."""
    rules: set[Exists]
    """Those that made the edges on the way."""
    facts: set[int]


def suspect(doubt: Step, comparison: Comparison, nominal: str | None = None) -> Suspect:
    """With a `nominal`, the doubt is about that individual, and another one leads to it."""
    along = comparison.right.plain.structure.propagation.along
    root = nominal or individual(0)
    data, choices = Facts({individual(0): [], root: []}), dict[Choice, None]()
    rules = set[Exists]()
    # Each step is about an individual, or about an element below it.
    queue = [((TOP, doubt), root)]
    seen = set(queue)
    for (fact, step), at in queue:
        comparison.budget.tick()
        name, premises, edge = at, step.premises, step.edge
        if step.is_asserted:
            data.concepts[name].append(fact)
        if step.choice:
            choices[step.choice] = None
        if edge and edge.made_by:
            rules.add(edge.made_by)
        if edge and step.senders:
            senders = step.senders.items()
            premises = tuple(o for f, o in senders if fact in along(edge.label, {f}))[:1]
        if edge and edge.asserted is not None:
            if len(data.concepts) >= _MAX_INDIVIDUALS:
                continue
            name = individual(len(data.concepts))
            data.concepts[name] = []
            data.edges.append((name, edge.asserted, at))
        elif name == nominal and (step.is_merge or (edge and edge.rule)):
            name = individual(0)
        for origin in (*premises, *(edge.premises if edge else ())):
            if (origin, name) not in seen:
                seen.add((origin, name))
                queue.append((origin, name))
    data.concepts = {name: sorted(set(concepts)) for name, concepts in data.concepts.items()}
    facts = {fact for (fact, _), _ in queue}
    return Suspect(visible_part(data, comparison), list(choices), rules, facts)
