"""Every task with data properties in the signature, against HermiT."""

import random
from functools import cached_property
from itertools import product

from insep.io.functional import parse_axioms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, DataPropertyAtom, Query, Variable
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.datatypes.literals import value_of
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.diff import diff
from insep_reasoner.tasks.module import extract_module
from insep_reasoner.tasks.query import certain_answers
from support import hermit, valued
from support.audit import single_assertions
from support.differential.referee import refereed
from support.differential.trial import Steps
from support.generators import EX, ontology

_VERDICTS = {True: "proved", False: "refuted", None: "open"}
_X, _V = Variable("x"), Variable("v")
_LITERALS = [
    axiom.value
    for axiom in parse_axioms("".join(f"DataPropertyAssertion(:d :a {v})" for v in valued.LITERALS))
]


def expected():
    return [
        (f"values, {m}", v)
        for m in ("kb", "terms", "tbox", "strong")
        for v in ("proved", "refuted")
    ]


def run(trial, counts):
    case, mode = trial.case, trial.setting
    judge = _Judge(case, mode)
    sides, signature = judge.sides, judge.signature
    if trial.variant == "module":
        module = extract_module(sides[0], signature, "query", [mode], budget=Steps())
        assert set(module.axioms) <= sides[0].axiom_set
        judge.proof(Ontology(module.axioms, sides[0].signature), sides[0])
        return
    if trial.variant == "query":
        _judge_answers(sides[0])
        return
    budget = refereed(Steps())
    if trial.variant == "diff":
        found = diff(*sides, signature, mode, budget=budget)
        result = found.check
        for giver, changes in enumerate([found.lost, found.gained]):
            for change in changes[:3]:
                judge.change(change, sides[giver], sides[1 - giver])
    else:
        result = check(*sides, signature, mode, budget=budget)
    for side, outcome in enumerate([result.left_entails_right, result.right_entails_left]):
        counts[f"values, {mode}", _VERDICTS[outcome.holds]] += 1
        if outcome.holds:
            judge.proof(sides[side], sides[1 - side])
        elif outcome.holds is False:
            judge.witness(outcome.witness, sides[1 - side], sides[side])
        else:
            assert budget.ran_out or not trial.complete, f"unknown: {outcome}"


class _Judge:
    def __init__(self, case, mode):
        self.case, self.mode, self.signature = case, mode, valued.signature(case.names)
        self.sides = [ontology(case.left), ontology(case.right)]

    def axioms(self, side):
        return side.axioms if self.mode == "kb" else side.tbox

    def witness(self, witness, giver, other):
        used = signature_of([*witness.atoms, *witness.data, *witness.context])
        assert used.vocabulary() <= self.signature, "a name outside the signature"
        assert _gives(self.axioms(giver), witness) is not False, f"not given: {witness}"
        known = {name for _, name in witness.answer} <= other.signature.individuals
        if known or self.mode != "kb":
            assert not _gives(self.axioms(other), witness), f"given by both: {witness}"

    def change(self, change, giver, other):
        assert change.term.startswith(EX), change
        self.witness(change.witnesses[0], giver, other)
        assert set(change.cause) <= set(change.because) <= giver.axiom_set, change
        assert _gives(change.because, change.witnesses[0]) is not False, f"unexplained: {change}"

    def proof(self, left, right):
        if left.axiom_set >= right.axiom_set:
            return
        for data in self._data_sets:
            ours, theirs = (_Reasoner([*self.axioms(side), *data]) for side in (left, right))
            if ours.consistent is False or None in (ours.consistent, theirs.consistent):
                continue
            assert theirs.consistent, f"only right clashes with {data}"
            for name, concept in product(
                sorted(signature_of(theirs.axioms).individuals), self._queries
            ):
                if theirs.entails(concept, name):
                    assert ours.confirms(concept, name), (data, name, render(concept))

    @cached_property
    def _data_sets(self):
        if self.mode == "kb":
            return [()]
        rng = random.Random(repr(self.case))
        if self.mode == "terms":
            names = sorted(self.signature.data_properties)
            values = [(owl.DataPropertyAssertion(n, "urn:a", v),) for n in names for v in _LITERALS]
            return [*single_assertions(self.signature), *rng.sample(values, min(6, len(values)))]
        return [
            ontology(valued.assertion(rng, self.case.names) for _ in range(size)).axioms
            for size in (2, 3, 5)
        ]

    @cached_property
    def _queries(self):
        found = sorted(self.signature.classes)
        for name in sorted(self.signature.data_properties):
            found.append(ex.DataSomeValuesFrom(name, ex.LITERAL))
            found += (ex.DataHasValue(name, literal) for literal in _LITERALS[1:])
        return found + [
            ex.ObjectSomeValuesFrom(r, c) for r in self.signature.properties for c in found
        ]


class _Reasoner:
    def __init__(self, axioms):
        self.axioms = axioms
        self._reasoner = hermit.reasoner(axioms)
        self.consistent = self._reasoner and hermit.asked(self._reasoner.isConsistent)

    def confirms(self, concept, name):
        """A HermiT that was asked before misses some entailments from a respelled literal."""
        denial = owl.ClassAssertion(ex.ObjectComplementOf(concept), name)
        return self.entails(concept, name) or not hermit.consistent([*self.axioms, denial])

    def entails(self, concept, name):
        return hermit.is_entailed(self._reasoner, owl.ClassAssertion(concept, name))


def _gives(axioms, witness):
    """None if HermiT cannot tell, as for a join on values."""
    every = [*axioms, *witness.data, *witness.context]
    if witness.kind == "inconsistency":
        consistent = hermit.consistent(every)
        return None if consistent is None else not consistent
    facts, joined = [], []
    for atom in witness.atoms:
        if isinstance(atom, DataPropertyAtom):
            is_given = isinstance(atom.value, ex.Literal)
            joined += [] if is_given else [atom.value]
            values = ex.DataOneOf((atom.value,)) if is_given else ex.LITERAL
            facts.append((ex.DataSomeValuesFrom(atom.predicate, values), atom.source))
        elif isinstance(atom, ClassAtom):
            facts.append((atom.predicate, atom.argument))
        else:
            facts.append((atom.predicate, atom.source, atom.target))
    if len(set(joined)) == len(joined):
        return hermit.entails(every, facts, dict(witness.answer))
    match witness.atoms, witness.answer:
        case (DataPropertyAtom(d, x, _), DataPropertyAtom(e, y, _)), () if x == y:
            consistent = hermit.consistent([*every, owl.DisjointDataProperties((d, e))])
            return None if consistent is None else not consistent
    return None


def _judge_answers(side):
    found = certain_answers(
        side, Query((_X, _V), ((DataPropertyAtom(EX + "d", _X, _V),),)), Steps()
    )
    oracle = _Reasoner(side.axioms)
    if oracle.consistent is None or found.clash or not oracle.consistent:
        assert oracle.consistent is not bool(found.clash) or not (found.clash or found.complete)
        return
    rows = {
        (x, value_of(parse_axioms(f"DataPropertyAssertion(:d :a {v})")[0].value))
        for x, v in found.rows
    }
    for name, literal in product(sorted(side.signature.individuals), _LITERALS):
        entailed = oracle.entails(ex.DataHasValue(EX + "d", literal), name)
        listed = (name, value_of(literal)) in rows
        assert entailed in (listed, None) or not (listed or found.complete), (name, literal, found)
