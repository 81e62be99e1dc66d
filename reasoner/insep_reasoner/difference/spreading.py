"""Data on which a difference in one term's instances may carry over to another term."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import count, islice

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import terms
from insep_reasoner.axioms.expressions import property_name
from insep_reasoner.difference.ledger import Key
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.locality.modules import names_of
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.results import Change, Witness
from insep_reasoner.tbox.data import assertions_of, individual
from insep_reasoner.tbox.obligations import Piece, pieces, triggers
from insep_reasoner.tbox.probes import probes

_MAX_ASSERTIONS = 30


class Spreading:
    """`instances` holds an atomic witness for each term, and grows while the data is tried."""

    def __init__(self, comparison: Comparison, instances: Mapping[Key, Change]) -> None:
        self._comparison = comparison
        self._instances = instances
        self._uses: dict[str, list[owl.Axiom]] = {}
        for axiom in comparison.right.theory.axioms if instances else ():
            # What follows from one class alone was seen together with that class.
            if type(axiom) is not owl.SubClassOf or type(axiom.sub) is not str:
                for name in names_of(axiom):
                    self._uses.setdefault(name, []).append(axiom)

    def data_sets(self) -> Iterator[tuple[owl.Axiom, ...]]:
        done = 0
        while fresh := list(self._instances.values())[done:]:
            done += len(fresh)
            for change in fresh:
                for axiom in self._uses.get(change.term, ()):
                    for piece in pieces(axiom):
                        if self._is_worth_trying(piece, change.term):
                            yield from self._premises(piece, change)

    def _is_worth_trying(self, piece: Piece, term: str) -> bool:
        match piece:
            case Clause(body, (str() as name,)) if body != (term,):
                key: Key = name, "class"
            case owl.SubPropertyChainOf((_, _, *_), role):
                key = property_name(role), "property"
            case _:
                return False
        return key not in self._instances and term in triggers(piece)

    def _premises(self, piece: Piece, change: Change) -> Iterator[tuple[owl.Axiom, ...]]:
        vocabulary = self._comparison.right.theory.vocabulary
        for facts in islice(probes(piece, self._comparison), 1):
            fresh = map(individual, count(len(facts.concepts)))
            data = [
                replacement
                for assertion in assertions_of(facts, vocabulary)
                for replacement in _plugged(assertion, change.term, change.witnesses[0], fresh)
            ]
            if len(data) <= _MAX_ASSERTIONS:
                yield tuple(dict.fromkeys(data))


def _plugged(
    assertion: owl.Axiom, term: str, witness: Witness, fresh: Iterator[str]
) -> Iterator[owl.Axiom]:
    """An assertion of the term gives way to the data from which only one side derives it."""
    match assertion:
        case owl.ClassAssertion(name, one) if name == term:
            ends = [one]
        case owl.ObjectPropertyAssertion(name, source, target) if name == term:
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
