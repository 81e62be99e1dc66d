"""Holds a result of `diff` against the chase, the bounded game and HermiT."""

from dataclasses import dataclass
from itertools import product

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import THING, is_blank
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.results import Entailment
from insep_reasoner.tasks.check import check
from insep_reasoner.tasks.diff import diff
from support.audit import Audit
from support.bounded_game import as_query, maps_into, query_of
from support.chase import Chase
from support.generators import ontology, random_data

_PROBED = "urn:probe:a", "urn:probe:b"


def diffed(case, mode, budget=None):
    sides = ontology(case.left), ontology(case.right)
    return diff(
        *sides, case.signature, mode, individuals=case.individuals, budget=budget or Budget()
    )


@dataclass
class DiffAudit(Audit):
    """If the work was `cut_off`, a probe's effect on other terms may be missing."""

    cut_off: bool = False

    def run(self, result):
        left, right = self.sides
        self._complete = result.indirect_complete
        undecided = {(entry.term, entry.kind) for entry in result.undecided}
        checked = result.check
        # With unsupported axioms, a probe may stay open, or show only part of what it changes.
        self._supported = not (checked.left.unsupported or checked.right.unsupported)
        for lacking, giving, outcome, changes, harmless in (
            (right, left, checked.right_entails_left, result.lost, result.removed_without_effect),
            (left, right, checked.left_entails_right, result.gained, result.added_without_effect),
        ):
            assert not changes or outcome.holds is False, "changes in a direction that holds"
            if (witness := outcome.witness) and _terms_in(witness):
                assert changes or checked.left.clash or checked.right.clash, (
                    "a witness but no finding"
                )
            for change in changes:
                self._change(lacking, giving, change)
                assert set(change.cause).isdisjoint(harmless), "a cause is without effect"
                self._directness(lacking, giving, change)
            listed = {(change.term, change.kind): change for change in changes}
            if self.mode == "kb":
                self._answers(lacking, giving, listed.keys() | undecided)
            elif not set(giving) <= set(lacking):
                self._probes(lacking, giving, listed, undecided)
                if self._complete:
                    self._on_any_data(lacking, giving, listed.keys() | undecided)
            self._without_effect(lacking, giving, harmless)

    def _on_any_data(self, lacking, giving, reported):
        """No indirect change is missing."""
        for _ in range(6):
            data = ontology(random_data(self.rng, self.case.names))
            ours, theirs = (self._oracle(side + data.axioms) for side in (lacking, giving))
            if ours.consistent(expected=True) and theirs.consistent(expected=True):
                self._instances(ours, theirs, sorted(data.signature.individuals), reported)

    def _change(self, lacking, giving, change):
        for witness in change.witnesses:
            self._in_scope(witness)
            assert self._gives(giving, witness, expected=True) is not False, "no answer"
            assert self._gives(lacking, witness, expected=False) is not True, "both give it"
        witness, because = change.witnesses[0], change.because
        about = _terms_in(witness) | {(name, "individual") for _, name in witness.answer}
        assert (change.term, change.kind) in about, "the witness is about other terms"
        assert set(because) <= set(giving), "a reason from elsewhere"
        assert change.cause == tuple(axiom for axiom in because if axiom not in lacking)
        if self.cut_off and not because and not change.minimal:
            return
        named = tuple(owl.ClassAssertion(THING, name) for _, name in witness.answer)
        assert self._gives(because + named, witness, expected=True) is not False, "too few reasons"
        for axiom in because if change.minimal else ():
            rest = tuple(other for other in because if other != axiom) + named
            assert not self._gives(rest, witness, expected=False), f"reason can go: {axiom}"
        if change.unsatisfiable:
            probed = self._oracle((*giving, _probe(change.term, change.kind)))
            assert probed.consistent(expected=False) is not True, "it is satisfiable"

    def _directness(self, lacking, giving, change):
        key = change.term, change.kind
        if self.mode == "kb":
            assert change.direct or change.kind == "individual", "indirect instances"
            if not change.direct and not self._shares_a_tree(giving, change.term):
                assert self._own_part_agrees(lacking, giving, change.term), f"not indirect: {key}"
        elif not change.direct:
            assert not self._probe_differs(lacking, giving, key), f"not indirect: {key}"
        elif self._supported and not (self.cut_off or _needs_only(change.witnesses[0].data, key)):
            agrees = self._probe_surely_agrees(lacking, giving, key)
            assert not agrees or self._stays_open(lacking, giving, key), f"not direct: {key}"

    def _stays_open(self, lacking, giving, key):
        """Then the change counts as direct."""
        sides = (Ontology((*side, _probe(*key))) for side in (lacking, giving))
        result = check(*sides, self.case.signature, "kb", budget=Budget())
        return result.left_entails_right.holds is None

    def _shares_a_tree(self, giving, name):
        """Whether a chain leads from the individual to an element that hangs from another."""
        facts, named = as_query(Chase(giving).grow(20, 4), self.case.signature)
        others = named.keys() - {name}
        part = _hanging_from(name, facts, named)
        return any(name not in ends and not others.isdisjoint(ends) for _, *ends in part)

    def _own_part_agrees(self, lacking, giving, name):
        """For what hangs from one individual, up to the next ones."""
        theirs = Chase(giving).grow(20, 4)
        facts, named = as_query(theirs, self.case.signature)
        others = named.keys() - {name}
        part = _hanging_from(name, facts, named)
        part = [fact for fact in part if name in fact[1:] or others.isdisjoint(fact[1:])]
        ends = {v: n for v, n in named.items() if n == name or self._is_chosen(n)}
        ours = self._oracle(lacking)
        return not theirs.consistent or ours.gives(part, ends, expected=True) is not False

    def _is_chosen(self, name):
        chosen = self.case.individuals
        return not is_blank(name) and (chosen is None or name in chosen)

    def _probe_differs(self, lacking, giving, key):
        """A difference that needs no data does not count: it is listed under its own terms."""
        probe = _probe(*key)
        if self._agree(lacking, giving, (owl.ClassAssertion(THING, _PROBED[0]),)):
            return not self._agree(lacking, giving, (probe,))
        data = probe, *_named_in(lacking + giving)
        names = signature_of([probe]).individuals
        return not all(self._own_part_agrees(lacking + data, giving + data, n) for n in names)

    def _probe_surely_agrees(self, lacking, giving, key):
        data = _probe(*key), *_named_in(lacking + giving)
        ours, theirs = (Chase(side + data).grow(20, 4) for side in (lacking, giving))
        if not (theirs.exact and theirs.finished and theirs.consistent):
            return False
        return maps_into(ours, *as_query(theirs, self.case.signature))

    def _agree(self, lacking, giving, data):
        """True too if no oracle can tell."""
        try:
            self.on_data(lacking, giving, data, Entailment(True))
        except AssertionError:
            return False
        return True

    def _gives(self, axioms, witness, *, expected):
        side = self._oracle(axioms + witness.data)
        if witness.kind == "query":
            return side.gives(*query_of(witness.atoms, witness.answer), expected=expected)
        consistent = side.consistent(expected=not expected)
        return None if consistent is None else not consistent

    def _probes(self, lacking, giving, listed, undecided):
        thorough = self._supported and not self.cut_off
        for key in _terms(self.case.signature):
            probe = _probe(*key)
            names = signature_of([probe]).individuals
            sides = (*lacking, probe), (*giving, probe)
            ours, theirs = map(self._oracle, sides)
            if key not in listed and key not in undecided:
                assert not self._probe_differs(lacking, giving, key), f"unlisted probe: {key}"
            elif theirs.consistent(expected=True) is False and ours.consistent(expected=True):
                flagged = key in undecided or listed[key].unsatisfiable
                assert flagged or self.cut_off or not theirs.chase.exact, f"not flagged: {key}"
            elif thorough and theirs.chase.exact and theirs.chase.consistent:
                self._instances(ours, theirs, sorted(names), listed.keys() | undecided)

    def _answers(self, lacking, giving, reported):
        ours, theirs = self._oracle(lacking), self._oracle(giving)
        # A side that is inconsistent is reported as a whole.
        if not (ours.consistent(expected=True) and theirs.consistent(expected=True)):
            return
        chosen = self.case.individuals
        names = list(filter(self._is_chosen, theirs.chase.element))
        self._instances(ours, theirs, names, reported)
        challenge, signature = Chase(giving).grow(20, 4), self.case.signature
        facts, named = as_query(challenge, signature, chosen)
        unlisted = [name for name in names if (name, "individual") not in reported]
        for name in unlisted:
            query = _hanging_from(name, facts, named), named
            assert ours.gives(*query, expected=True) is not False, f"unlisted answers: {name}"
        seen = {variable for _, *ends in facts for variable in ends}
        linked = ours.lacking_trees(challenge, signature, seen.intersection(unlisted))
        assert not (linked and self._complete), f"unlisted answers through neighbours: {linked}"

    def _instances(self, ours, theirs, names, reported):
        for term, kind in _terms(self.case.signature):
            for ends in product(names, repeat=1 if kind == "class" else 2):
                keys = {(term, kind), *((end, "individual") for end in ends if self.mode == "kb")}
                query = [(term, *ends)], {end: end for end in ends}
                if keys <= reported or maps_into(ours.chase, *query):
                    continue
                if theirs.gives(*query, expected=False):
                    same = ours.gives(*query, expected=True) is not False
                    assert same, f"unlisted instances: {keys - reported}"

    def _without_effect(self, lacking, giving, harmless):
        """Giving's answers all follow without them, once the other side's axioms are there."""
        assert set(harmless) <= set(giving) - set(lacking)
        rest = lacking + tuple(axiom for axiom in giving if axiom not in harmless)
        # An axiom may name an individual, which makes it a possible answer.
        rest += _named_in(giving) if self.mode == "kb" else ()
        try:
            if harmless:
                self.direction(rest, giving, Entailment(True, method="axioms"))
        except AssertionError as error:
            raise AssertionError(f"has an effect: {error}") from None


def _needs_only(data, key):
    """Whether the data is at most one assertion of the term, about any individuals."""
    return len(data) < 2 and set(_terms(signature_of(data))) <= {key}


def _named_in(axioms):
    return tuple(owl.ClassAssertion(THING, n) for n in sorted(signature_of(axioms).individuals))


def _terms_in(witness):
    return set(_terms(signature_of([*witness.atoms, *witness.data])))


def _terms(signature):
    yield from ((name, "class") for name in sorted(signature.classes))
    yield from ((name, "property") for name in sorted(signature.properties))


def _probe(term, kind):
    if kind == "class":
        return owl.ClassAssertion(term, _PROBED[0])
    return owl.ObjectPropertyAssertion(term, *_PROBED)


def _hanging_from(name, facts, named):
    """The facts that are connected to an individual, up to the next named ones."""
    reached, part = [name], {}
    for variable in reached:
        for fact in facts:
            if variable in fact[1:]:
                part[fact] = None
                reached += (end for end in fact[1:] if end not in named and end not in reached)
    return list(part)
