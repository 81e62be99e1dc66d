"""Data on which a difference in one term's instances may carry over to another term."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count, islice

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import terms
from insep_reasoner.axioms.expressions import property_name
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.results import Change
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.tbox.inclusions import Inclusion, split, triggers
from insep_reasoner.tbox.probes import probes

_MAX_ASSERTIONS = 30


class Indirect:
    """`instances` holds an atomic witness for each term, and grows while the data is tried."""

    def __init__(self, comparison: Comparison, instances: Mapping[Name, Change]) -> None:
        self._comparison = comparison
        self._instances = instances
        self._done = 0
        self._uses: dict[Name, list[owl.Axiom]] = {}
        for axiom in comparison.right.theory.axioms if instances else ():
            # What follows from one class alone was seen together with that class.
            if type(axiom) is not owl.SubClassOf or type(axiom.sub) is not str:
                for name in predicates_of(axiom):
                    self._uses.setdefault(name, []).append(axiom)

    def data_sets(self) -> Iterator[tuple[owl.Axiom, ...]]:
        while fresh := list(self._instances.values())[self._done :]:
            for change in fresh:
                term = Name(change.term, change.kind)
                for axiom in self._uses.get(term, ()):
                    for inclusion in split(axiom):
                        if self._is_worth_trying(inclusion, term):
                            yield from self._premises(inclusion, change)
                self._done += 1

    def _is_worth_trying(self, inclusion: Inclusion, term: Name) -> bool:
        match inclusion:
            case Clause(body, (str() as name,)) if body != (term.iri,):
                key = Name(name, "class")
            case owl.SubPropertyChainOf((_, _, *_), role):
                key = Name(property_name(role), "property")
            case _:
                return False
        return key not in self._instances and term in triggers(inclusion)

    def _premises(self, inclusion: Inclusion, change: Change) -> Iterator[tuple[owl.Axiom, ...]]:
        vocabulary = self._comparison.right.theory.vocabulary
        for facts in islice(probes(inclusion, self._comparison), 1):
            fresh = map(individual, count(len(facts.concepts)))
            data = [
                replacement
                for assertion in assertions_of(facts, vocabulary)
                for replacement in _plugged(assertion, change, fresh)
            ]
            if len(data) <= _MAX_ASSERTIONS:
                yield tuple(dict.fromkeys(data))


def _plugged(assertion: owl.Axiom, change: Change, fresh: Iterator[str]) -> Iterator[owl.Axiom]:
    """An assertion of the term gives way to the data from which only one side derives it."""
    term, witness = (change.term, change.kind), change.witnesses[0]
    match assertion:
        case owl.ClassAssertion(name, one) if (name, "class") == term:
            ends = [one]
        case owl.ObjectPropertyAssertion(name, source, target) if (name, "property") == term:
            ends = [source, target]
        case _:
            yield assertion
            return
    answer: dict[object, str] = dict(witness.answer)
    renamed = defaultdict(
        lambda: next(fresh), zip((answer[t] for t in terms(witness.atoms[0])), ends, strict=False)
    )
    for given in witness.data:
        if isinstance(given, owl.ClassAssertion):
            yield owl.ClassAssertion(given.type, renamed[given.individual])
        elif isinstance(given, owl.ObjectPropertyAssertion):
            yield owl.ObjectPropertyAssertion(
                given.property, renamed[given.source], renamed[given.target]
            )
