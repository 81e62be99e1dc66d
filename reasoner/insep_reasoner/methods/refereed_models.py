"""Claim: left entails right, or a query tells them apart.

Preconditions: a model of right is found, and left's lower bound is consistent.

Argument: as in `models`, with two things from the referee. A name that is empty in some model of
right is in no query with a certain answer, and is hidden. A part of the model that does not embed
is cut down to a query: if left entails it, it is added to left's data and the embedding is tried
again, and if only right does, it is a witness.
"""

from __future__ import annotations

from copy import copy
from dataclasses import replace
from itertools import count

from insep_reasoner.axioms.atoms import Atom, ClassAtom, ObjectPropertyAtom, Term, Variable
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.directions.on_data import OnData
from insep_reasoner.directions.refereeing import Hearing
from insep_reasoner.entailment.choices import giving_values
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.games.view import View
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.vocabulary import Vocabulary, converse, label_of, roles_in
from insep_reasoner.referee.questions import METHOD, gives, is_present
from insep_reasoner.referee.search import not_refuted
from insep_reasoner.results import Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation

_ROUNDS = 8
_X, _Y = Variable("x0"), Variable("x1")


def attempt(direction: OnData) -> Entailment | None:
    budget, left, scope = direction.comparison.budget, direction.left, direction.scope
    if not is_present(budget) or not direction.has_lower_bounds:
        return None
    models = [] if left.exact and direction.right.exact else list(direction.right.models())
    if not models or not left.best_lower.consistent:
        return None
    hearing, rounds = Hearing.of(direction), count()
    view = _unavoidable(direction, hearing, models)
    comparison = Comparison(
        left.reasoner, direction.right.reasoner, view, fast=direction.comparison.fast
    )
    for model in models:
        while left.best_lower.consistent and (number := next(rounds)) < _ROUNDS + len(models):
            if comparison.embeds(left.best_lower, model, scope):
                return Entailment(True, method=METHOD)
            # Whether a model of left refutes the query is asked below.
            unchecked = copy(left)
            unchecked.is_refuted = lambda _: True
            query = comparison.refute(unchecked, left.best_lower, model, scope).witness
            is_given = gives(hearing.sides[0], query, budget) if query else None
            if query and is_given is False and gives(hearing.sides[1], query, budget):
                return hearing.confirmed(Entailment(False, query))
            if not (query and is_given and _is_about(query, left.facts)):
                break
            left = Bounds(left.reasoner, _with(left.facts, query, left.theory.vocabulary, number))
    return None


def _unavoidable(direction: OnData, hearing: Hearing, models: list[Materialisation]) -> View:
    """The visible names, less those that some model of right is known to leave empty."""
    view, theory, budget = (
        direction.comparison.view,
        direction.right.theory,
        direction.comparison.budget,
    )
    vocabulary = theory.vocabulary
    classes, roles = set(view.classes), view.roles
    for model in models:
        filled = _filled(model)
        classes, roles = classes & filled[0], roles & filled[1]
    sure = _filled(direction.right.best_lower)
    kept = giving_values(theory, view)
    kept_roles = [r for r in roles_in(view.roles) if is_stand_in(vocabulary.property_iri(r))]
    doubtful: list[Atom] = [
        *(ClassAtom(vocabulary.class_iri(c), _X) for c in sorted(classes - sure[0] - kept)),
        *(
            ObjectPropertyAtom(vocabulary.property_iri(role), _X, _Y)
            for role in roles_in(roles & ~sure[1] & view.properties)
        ),
    ]
    classes, roles = classes & sure[0] | kept, roles & sure[1] | label_of(kept_roles)
    for at, _ in not_refuted(hearing.sides[1], [[([atom], {})] for atom in doubtful], budget):
        if isinstance(atom := doubtful[at], ClassAtom):
            classes.add(vocabulary.concept(atom.predicate))
        else:
            roles |= 1 << vocabulary.role(atom.predicate)
    return View(frozenset(classes), roles, budget)


def _filled(side: Materialisation) -> tuple[set[int], int]:
    """The concepts that it has, and the roles that it has or that its chains may derive."""
    places, roles = (*side.individuals, *side.parents), side.theory.roles
    label = 0
    for place in places:
        for edge in (place.label, place.node.loop, *place.neighbours.values()):
            label |= edge | converse(edge)
    before = None
    while label != before:
        before = label
        for chain, sup in roles.chains:
            if all(label >> link & 1 for link in chain):
                label |= roles.loop_label(sup)
    return set[int]().union(*(place.node.type for place in places)), label


def _is_about(query: Witness, facts: Facts) -> bool:
    return all(name in facts.concepts for _, name in query.answer)


def _with(facts: Facts, query: Witness, vocabulary: Vocabulary, number: int) -> Facts:
    """A match of the query, with blank nodes for its other variables."""
    found = replace(facts, concepts=dict(facts.concepts), edges=list(facts.edges))
    answer = dict[Term, str](query.answer)

    def name(term: Term) -> str:
        found.concepts.setdefault(one := answer.get(term, f"_: {number} {term}"), [])
        return one

    for atom in query.atoms:
        if isinstance(atom, ClassAtom):
            one = name(atom.argument)
            found.concepts[one] = [*found.concepts[one], vocabulary.concept(atom.predicate)]
        elif isinstance(atom, ObjectPropertyAtom):
            role = vocabulary.role(atom.predicate)
            found.edges.append((name(atom.source), role, name(atom.target)))
    return found
