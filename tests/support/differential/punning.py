"""Gives insep names that share IRIs, and the oracles names that do not.

Names of different kinds have nothing to do with each other, so both get the same question.
"""

from dataclasses import fields, is_dataclass, replace

from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.renaming import renamed
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.results import Change, Undecided, Witness
from support.generators import EX, ontology


def random_puns(rng, case):
    """Properties and individuals, each with the class whose IRI it takes; local names."""
    used = ontology(case.left + case.right).signature | case.signature
    puns, hidden_first = [], rng.random() < 0.5

    def shuffled(names):
        """Hidden names get the most special treatment, so they should often meet each other."""
        names = rng.sample(_local(names), len(_local(names)))
        return sorted(names, key=case.names.__contains__) if hidden_first else names

    for kind, names in (
        ("property", used.properties),
        ("data property", used.data_properties),
        ("individual", used.individuals),
    ):
        pairs = zip(shuffled(names), shuffled(used.classes), strict=False)
        puns += [(kind, *pair) for pair in pairs if rng.random() < 0.85]
    return tuple(puns)


def _local(names):
    return sorted(name.removeprefix(EX) for name in names if name.startswith(EX))


class Punning:
    def __init__(self, puns):
        self._there = {(EX + name, kind): EX + pun for kind, name, pun in puns}
        self._back = {(EX + pun, kind): EX + name for kind, name, pun in puns}
        self._originals = {}

    def ontology(self, lines):
        """Each axiom is read again, since the reader sorts its operands."""
        plain = ontology(lines).axioms
        punned = [ontology([render(self.done(axiom))]).axioms[0] for axiom in plain]
        self._originals.update(zip(punned, plain, strict=True))
        return Ontology(punned)

    def done(self, construct):
        return _renamed(construct, self._there)

    def signature(self, signature):
        return Signature(
            signature.classes,
            self._all("property", signature.properties),
            self._all("data property", signature.data_properties),
            self._all("individual", signature.individuals),
        )

    def individuals(self, names):
        return None if names is None else self._all("individual", names)

    def _all(self, kind, names):
        return frozenset(self._there.get((name, kind), name) for name in names)

    def undone(self, result):
        """A result with the names that the oracles know. A set in it is one of individuals."""
        if isinstance(result, tuple):
            return tuple(map(self.undone, result))
        if isinstance(result, frozenset):
            return frozenset(map(self._individual, result))
        if not is_dataclass(result):
            return result
        if type(result).__module__.startswith("insep_reasoner.axioms"):
            return self._originals.get(result) or _renamed(result, self._back)
        parts = {field.name: self.undone(getattr(result, field.name)) for field in fields(result)}
        if isinstance(result, Witness):
            parts["answer"] = tuple((v, self._individual(name)) for v, name in result.answer)
        if isinstance(result, Change | Undecided):
            parts["term"] = self._back.get((result.term, result.kind), result.term)
        return replace(result, **parts)

    def _individual(self, name):
        return self._back.get((name, "individual"), name)


def _renamed(construct, table):
    """With plain pairs as keys, so that a fault in `Name` cannot spoil the question."""
    return renamed(construct, lambda name: table.get((name.iri, name.kind), name.iri))
