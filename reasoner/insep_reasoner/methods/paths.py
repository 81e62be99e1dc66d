"""Claim: some data and a query tell them apart.

Preconditions: left does not entail some property inclusion or chain of right.

Argument: the automata give the shortest paths of visible edges that imply a property in right
alone, also those that go on below an instance of a visible class. Each is tried as data, by itself
and in the premises that read the property. A witness on that data is one over all data.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice, product

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import predicates_of, property_of
from insep_reasoner.directions.all_data import OverAllData
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.nnf import conjunction
from insep_reasoner.normal_form.vocabulary import TOP
from insep_reasoner.results import Entailment
from insep_reasoner.tbox.data import cases, data_of, individual, path
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import split
from insep_reasoner.tbox.realising import Realiser
from insep_reasoner.tbox.role_paths import Path, RolePaths

_MAX_TRIED = 100
_PER_ROLE = 3
_MAX_PREFIXES = 6
_MAX_ENDS = 4
_MAX_CLASSES = 200


def attempt(direction: OverAllData) -> Entailment | None:
    edits = direction.edits
    if not any(isinstance(inclusion, owl.SubPropertyChainOf) for inclusion in edits.unentailed):
        return None
    realiser = edits.once(Realiser)
    return direction.refutation(map(realiser.visible, islice(_data(edits), _MAX_TRIED)))


def _data(edits: Edits) -> Iterator[Facts]:
    paths, visible = edits.once(RolePaths), edits.comparison.view.roles
    found = {
        role: list(filter(None, islice(paths.new_paths(role, visible), _PER_ROLE)))
        for role in paths.suspects
    }
    ordered = sorted(found, key=lambda role: not visible >> role & 1)
    yield from (path(each) for role in ordered if not role & 1 for each in found[role])
    for role in ordered:
        if found[role] and not role & 1:
            yield from _in_premises(role, found[role], edits)
    for role in ordered:
        yield from _with_anonymous_ends(role, edits)


def _in_premises(role: int, found: list[Path], edits: Edits) -> Iterator[Facts]:
    """Each premise that reads the role, with a new path in place of its edges."""
    comparison, theory = edits.comparison, edits.comparison.right.theory
    name = property_of(theory.vocabulary.role_expression(role))
    for axiom in theory.axioms:
        for inclusion in split(axiom) if name in predicates_of(axiom) else ():
            if isinstance(inclusion, Clause):
                read = conjunction([*inclusion.body, *_neighbours(inclusion)])
                for premise in (cases(read, theory.vocabulary, comparison.patterns) or [])[:2]:
                    facts = data_of(premise)
                    if any(along | 1 == role | 1 for _, along, _ in facts.edges):
                        yield from (_stretched(facts, role, each) for each in found)


def _neighbours(clause: Clause) -> Iterator[ex.ClassExpression]:
    for option in clause.head:
        if isinstance(option, ex.ObjectAllValuesFrom):
            yield ex.ObjectSomeValuesFrom(option.property, ex.THING)


def _stretched(facts: Facts, role: int, steps: Path) -> Facts:
    found = Facts(dict(facts.concepts))
    for source, along, target in facts.edges:
        if along | 1 != role | 1:
            found.edges.append((source, along, target))
            continue
        first, last = (source, target) if along == role else (target, source)
        between = [individual(len(found.concepts) + at) for at in range(len(steps) - 1)]
        found.concepts.update({name: [] for name in between})
        found.edges += zip([first, *between], steps, [*between, last], strict=True)
    return found


def _with_anonymous_ends(role: int, edits: Edits) -> Iterator[Facts]:
    """Beginnings of the role's paths, with a class at the end whose successors can go on."""
    paths, view, right = edits.once(RolePaths), edits.comparison.view, edits.comparison.right
    classes = [TOP, *sorted(view.classes)[:_MAX_CLASSES]]
    nodes = {concept: right.plain.structure.node({TOP, concept}) for concept in classes}

    def going_on(roles: int) -> list[int]:
        """One class for each kind of successor."""
        places = ((p, c) for c in reversed(classes) for p in nodes[c].successors)
        found = {(p.label, p.node.filler): c for p, c in places if p.label & roles}
        return sorted(set(found.values()))[:_MAX_ENDS]

    forwards = going_on(right.theory.automata.alphabet(role))
    for start, end in product(forwards, repeat=2):
        # A successor that is a named individual can be given a class of its own.
        for place in nodes[start].successors:
            for nominal in sorted(right.theory.nominals.keys() & place.node.type):
                yield Facts({individual(0): [start], individual(1): [nominal, end]})
    starts = going_on(right.theory.automata.alphabet(role ^ 1))
    for steps, _, state in islice(paths.prefixes(role, view.roles), _MAX_PREFIXES):
        for end in going_on(state.roles) if steps is not None else ():
            for start in (TOP, *starts):
                facts = path(steps or ())
                facts.concepts[individual(0)].append(start)
                facts.concepts[individual(len(steps or ()))].append(end)
                yield facts
