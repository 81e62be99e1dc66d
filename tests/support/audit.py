"""Holds a result of `check` against the chase, the bounded game and HermiT."""

import random
from dataclasses import dataclass
from functools import cached_property

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import THING, is_blank
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.check import check
from support import hermit
from support.bounded_game import as_query, maps_into, query_of, simulated
from support.chase import Chase
from support.generators import ontology, random_context, random_data

# Sizes and depths of chases.
_CHALLENGE = 20, 4
_GROWTH = (25, 4), (80, 7), (400, 12), (4_000, 20)
_GROWTH_WITH_CHAINS = (25, 4), (60, 6), (250, 12)


def checked(case, mode, *, fast=False, timeout=None):
    sides = ontology(case.left), ontology(case.right)
    options = {"individuals": case.individuals, "fast": fast, "budget": Budget(timeout)}
    return check(*sides, case.signature, mode, **options)


class Oracle:
    """One knowledge base. Its answers are True, False, or None if no oracle can tell.

    An exact chase that lacks an answer at its greatest size is taken at its word, unless HermiT
    finds the answer: a chase that branches much may not get deep enough.
    """

    def __init__(self, axioms, *, with_hermit=False):
        self.axioms = tuple(axioms)
        self.chase = Chase(self.axioms)
        self.with_hermit = with_hermit
        chains = owl.SubPropertyChainOf | owl.TransitiveObjectProperty
        dense = any(isinstance(axiom, chains) for axiom in self.axioms)
        self._growth = _GROWTH_WITH_CHAINS if dense else _GROWTH

    def consistent(self, *, expected):
        """The chase grows furthest when what is expected has yet to show."""
        if not all(chase.consistent for chase in self._stages(far=not expected)):
            return False
        if self.chase.exact or self._models:
            return True
        return hermit.consistent(self.axioms) if self.with_hermit else None

    def gives(self, facts, names, *, expected):
        if any(maps_into(chase, facts, names) for chase in self._stages(far=expected)):
            return True
        used = {names[v] for _, *ends in facts for v in ends if v in names}
        if not used <= self.chase.element.keys():
            return False
        if self.chase.exact:
            appeal = expected and self.with_hermit and not self.chase.finished
            return appeal and bool(hermit.entails(self.axioms, facts, names))
        if not all(maps_into(model, facts, names) for model in self._models):
            return False
        return hermit.entails(self.axioms, facts, names) if self.with_hermit else None

    def lacking_trees(self, theirs, signature, names):
        """Those of the names that surely answer some tree-shaped query in `theirs` but not here."""
        doubtful = set(names)
        for chase in self._stages(far=True):
            doubtful -= simulated(theirs, chase, signature) if chase.consistent else set(names)
            if not doubtful:
                return doubtful
        if self.chase.exact:
            return doubtful
        return {n for m in self._models for n in doubtful - simulated(theirs, m, signature)}

    @cached_property
    def _models(self):
        """Finite models, found by guessing."""
        guesses = (Chase(self.axioms, random.Random(seed)).grow(25, 4) for seed in range(4))
        return [g for g in guesses if g.understood and g.consistent and g.finished]

    def _stages(self, *, far):
        for size in self._growth if far else self._growth[:2]:
            yield self.chase.grow(*size)
            if self.chase.finished:
                return


@dataclass
class Audit:
    """`samples` is the number of random data sets, or contexts, that a proof must survive."""

    case: object
    mode: str
    with_hermit: bool = False
    samples: int = 12

    def __post_init__(self):
        self.rng = random.Random(repr(self.case))
        sides = [ontology(lines) for lines in (self.case.left, self.case.right)]
        self.sides = [side.axioms if self.mode == "kb" else side.tbox for side in sides]

    def run(self, result):
        left, right = self.sides
        self.direction(left, right, result.left_entails_right)
        self.direction(right, left, result.right_entails_left)
        self.clashes(result)

    def clashes(self, result):
        for axioms, side in zip(self.sides, (result.left, result.right), strict=True):
            if side.clash:
                assert set(side.clash) <= set(axioms)
                assert self._oracle(side.clash).consistent(expected=False) is not True, "no clash"
            elif not side.unsupported:
                assert self._oracle(axioms).consistent(expected=True) is not False, "missed clash"

    def on_data(self, left, right, data, outcome):
        """An outcome for two TBoxes with one data set."""
        if outcome.holds:
            self._confirm(left + data, right + data, signature_of(data).individuals)
        else:
            self.direction(left + data, right + data, outcome)

    def _oracle(self, axioms):
        return Oracle(axioms, with_hermit=self.with_hermit)

    def direction(self, left, right, outcome):
        if outcome.holds is None:
            assert outcome.reason
        elif not outcome.holds:
            self._replay(left, right, outcome.witness)
        elif self.mode == "kb":
            self._confirm(left, right, self.case.individuals)
        elif self.mode == "terms":
            for data in single_assertions(self.case.signature):
                self._confirm(left + data, right + data, signature_of(data).individuals)
        elif not set(right) <= set(left):
            # The search over data is the subtler proof.
            for _ in range(self.samples * (1 if outcome.method == "axioms" else 3)):
                lines = random_data(self.rng, self.case.names)
                lines += random_context(self.rng, self.case.names) if self.mode == "strong" else []
                extra = ontology(lines)
                try:
                    self._confirm(
                        left + extra.axioms, right + extra.axioms, extra.signature.individuals
                    )
                except AssertionError as error:
                    raise AssertionError(f"{error} on {lines}") from None

    def _confirm(self, left, right, chosen):
        ours, theirs = self._oracle(left), self._oracle(right)
        query = as_query(theirs.chase.grow(*_CHALLENGE), self.case.signature, chosen)
        if self.mode != "kb" and theirs.consistent(expected=True) is False:
            assert ours.consistent(expected=False) is not True, "only one side clashes"
            return
        assert ours.gives(*query, expected=True) is not False, "the bounded game is lost"
        if self.with_hermit and not (ours.chase.exact and theirs.chase.exact):
            for query in self._suspects(ours, theirs, chosen):
                if theirs.gives(*query, expected=False):
                    assert ours.gives(*query, expected=True) is not False, f"{query} separates"

    def _suspects(self, ours, theirs, chosen):
        """Small queries that hold however right's cases are guessed, but not in left's chase."""
        guesses = [Chase(theirs.axioms, self.rng).grow(*_CHALLENGE) for _ in range(4)]
        guesses = [guess for guess in guesses if guess.consistent] or guesses[:1]
        facts, names = as_query(guesses[0], self.case.signature, chosen)
        found = []
        for _ in range(40 if facts else 0):
            part = _connected_sample(self.rng, facts)
            if (
                part not in found
                and not maps_into(ours.chase, part, names)
                and all(maps_into(guess, part, names) for guess in guesses)
            ):
                found.append(part)
        return [(part, names) for part in sorted(found, key=len)[:3]]

    def _replay(self, left, right, witness):
        assert witness is not None
        self._in_scope(witness)
        extra = witness.data + witness.context
        ours, theirs = self._oracle(left + extra), self._oracle(right + extra)
        facts, names = query_of(witness.atoms, witness.answer)

        def given_by(side, expected):
            if witness.kind == "query":
                return side.gives(facts, names, expected=expected)
            consistent = side.consistent(expected=not expected)
            return None if consistent is None else not consistent

        assert given_by(theirs, True) is not False, "the witness is no answer"
        assert given_by(ours, False) is not True, "both sides give the witness"
        if self.with_hermit and witness.kind == "query":
            assert hermit.entails(theirs.axioms, facts, names) is not False, "HermiT: no answer"
            if set(names.values()) <= ours.chase.element.keys():
                assert not hermit.entails(ours.axioms, facts, names), "HermiT: both give it"
        for atom in facts if ours.chase.exact else ():
            rest = [other for other in facts if other != atom]
            assert ours.gives(rest, names, expected=True) is not False, f"{atom} can go"
        for assertion in witness.data if theirs.chase.exact and self.mode != "terms" else ():
            rest = tuple(axiom for axiom in extra if axiom != assertion)
            if getattr(assertion, "type", None) != THING:
                assert not given_by(self._oracle(right + rest), False), f"{assertion} can go"

    def _in_scope(self, witness):
        used = signature_of([*witness.atoms, *witness.data, *witness.context])
        assert used.vocabulary() <= self.case.signature, "a name outside the signature"
        chosen = self.case.individuals
        for _, name in witness.answer:
            assert not is_blank(name)
            assert self.mode != "kb" or chosen is None or name in chosen
        assert self.mode != "kb" or not witness.data
        stated = [axiom for axiom in witness.data if getattr(axiom, "type", None) != THING]
        assert self.mode != "terms" or tuple(stated) in (
            (),
            *single_assertions(self.case.signature),
        )
        assert self.mode == "strong" or not witness.context


def single_assertions(signature):
    a, b = "urn:insep:a", "urn:insep:b"
    yield from ((owl.ClassAssertion(name, a),) for name in sorted(signature.classes))
    yield from ((owl.ObjectPropertyAssertion(name, a, b),) for name in sorted(signature.properties))


def _connected_sample(rng, facts):
    part = [rng.choice(facts)]
    for _ in range(rng.randrange(3)):
        seen = {variable for _, *ends in part for variable in ends}
        if near := [fact for fact in facts if fact not in part and not seen.isdisjoint(fact[1:])]:
            part.append(rng.choice(near))
    return sorted(part, key=repr)
