"""The answers that the old version gives for a term, and the new one not for its replacement."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from dataclasses import dataclass, replace
from itertools import islice

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Name, Signature, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.comparing.pairs import RIGHT
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.scope import EVERYTHING
from insep_reasoner.errors import LimitError
from insep_reasoner.fixpoint import reach
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.reduction.comparisons import Comparisons
from insep_reasoner.results import Witness
from insep_reasoner.saturation.bounds import Bounds, Reasoner
from insep_reasoner.tbox.data import individual

MAX_WITNESSES = 5

_TOO_LARGE = "a witness is too large to show"
_A, _B = individual(0), individual(1)
_X, _Y = Variable("x0"), Variable("x1")


@dataclass(frozen=True)
class Replacement:
    term: Name
    by: str
    missing: tuple[Witness, ...] = ()
    """What follows from an instance of the term, and not from one of the replacement. No witness
    follows from those before it, and there are at most `MAX_WITNESSES`."""
    left_behind: tuple[str, ...] = ()
    """Its stated subclasses or subproperties that are not under the replacement."""
    reason: str | None = None
    """Why there may be more."""


def compare_replacements(
    old: Ontology, new: Ontology, live: Signature, asked: Sequence[tuple[Name, str]], budget: Budget
) -> list[Replacement]:
    """Answers are over the `live` terms, with assertions set aside."""
    done: list[Replacement] = []
    try:
        if asked:
            comparer = _Comparer(old, new, live, asked, budget)
            done.extend(comparer.compare(*each) for each in asked)
    except LimitError as limit:
        done += [Replacement(*each, reason=str(limit)) for each in asked[len(done) :]]
    return done


class _Comparer:
    def __init__(
        self,
        old: Ontology,
        new: Ontology,
        live: Signature,
        asked: Sequence[tuple[Name, str]],
        budget: Budget,
    ) -> None:
        self._signature, self._live = live, live.predicates()
        self._above: defaultdict[Name, list[Name]] = defaultdict(list)
        self._below: defaultdict[Name, list[Name]] = defaultdict(list)
        for sub, sup in _stated_hierarchy(old.tbox):
            self._above[sub].append(sup)
            self._below[sup].append(sub)
        terms = [term for term, _ in asked]
        before = bottom_module(old.tbox, terms, budget)
        self._has_values = bool(signature_of(before).data_properties & live.data_properties)
        self._restrictions: defaultdict[Name, list[tuple[str, str]]] = defaultdict(list)
        for axiom in before:
            match axiom:
                case owl.SubClassOf(str() as name, ex.ObjectSomeValuesFrom(str() as r, str() as b)):
                    self._restrictions[Name(name, "class")].append((r, b))
        # What is said of the term is added to the new side, so that needs its axioms too.
        seeds = {Name(by, term.kind) for term, by in asked} | Ontology(
            before
        ).signature.predicates()
        seeds.update(sub for term in terms for sub in self._nearest_live(term, self._below))
        self._workspace = workspace = Workspace(live, budget)
        self._old = workspace.reasoner(before)
        self._modules = before, bottom_module(new.tbox, seeds, budget)
        self._new = workspace.reasoner(self._modules[1])
        self._comparison = workspace.comparison(self._new, self._old)
        self._comparison.anchored = True

    def compare(self, term: Name, by: str) -> Replacement:
        self._workspace.budget.report("comparing replacements")
        result = Replacement(term, by)
        if term.kind == "data property":
            unasked = "its subproperties were not compared" if self._below[term] else None
            return self._compare_values(replace(result, reason=unasked))
        successor = Name(by, term.kind)
        behind = []
        for sub in self._nearest_live(term, self._below):
            holds = self._follows(sub, successor)
            if holds is None:
                result = replace(result, reason="unsupported axioms leave it open")
            elif not holds:
                behind.append(sub.iri)
        outcomes = list(islice(self._missing(term, successor), MAX_WITNESSES + 1))
        missing = tuple(each for each in outcomes[:MAX_WITNESSES] if isinstance(each, Witness))
        reasons = [each for each in outcomes if isinstance(each, str)]
        if len(outcomes) > MAX_WITNESSES:
            reasons.append(f"only the first {MAX_WITNESSES} are listed")
        reason = reasons[0] if reasons else result.reason
        result = Replacement(term, by, missing, tuple(behind), reason)
        return self._compare_values(result) if self._has_values and not missing else result

    def _compare_values(self, result: Replacement) -> Replacement:
        """With queries about data values too, which the rest does not ask. It finds one witness."""
        data = _instance(result.term), _instance(Name(result.by, result.term.kind))
        old, new = (Ontology([*m, d]) for m, d in zip(self._modules, data, strict=True))
        comparisons = Comparisons((old, new), self._signature, ["kb"], None, self._workspace.budget)
        outcome = comparisons.decide(RIGHT)
        if outcome.holds:
            return result
        if outcome.witness is None:
            return replace(result, reason=outcome.reason or _TOO_LARGE)
        missing = replace(outcome.witness, data=data[:1])
        return replace(result, missing=(missing,), reason="only the first difference is listed")

    def _missing(self, term: Name, successor: Name) -> Iterator[Witness | str]:
        """Witnesses, and at the end a reason if there may be more. Each is granted to the new
        side before the next is sought. What is stated goes first, as it says the most."""
        data, granted = (_instance(term),), [_instance(successor)]
        before = self._bounds(self._old, data)
        for witness in self._stated(term):
            if self._comparison.confirms(witness, self._bounds(self._new, granted), before.lower):
                yield replace(witness, data=data)
                granted += _frozen(witness, len(granted))
        while True:
            now = self._bounds(self._new, granted)
            outcome = self._workspace.entails(now, before, EVERYTHING)
            if outcome.witness is None:
                if not outcome.holds:
                    yield outcome.reason or _TOO_LARGE
                return
            yield replace(outcome.witness, data=data)
            if outcome.witness.kind == "inconsistency":
                return
            granted += _frozen(outcome.witness, len(granted))

    def _stated(self, term: Name) -> Iterator[Witness]:
        """The term's parents and its existential restrictions, as queries."""
        yield from map(_asking, self._nearest_live(term, self._above))
        for role, filler in self._restrictions[term]:
            if {Name(role, "property"), Name(filler, "class")} <= self._live:
                atoms = ObjectPropertyAtom(role, _X, _Y), ClassAtom(filler, _Y)
                yield Witness("query", atoms, ((_X, _A),))

    def _follows(self, sub: Name, sup: Name) -> bool | None:
        witness, now = _asking(sup), self._bounds(self._new, [_instance(sub)])
        atoms, answer, answerer = witness.atoms, dict(witness.answer), self._comparison.answerer
        if now.proves(lambda lower: answerer(lower).holds(atoms, answer)):
            return True
        refuted = any(answerer(model).holds(atoms, answer) is False for model in now.models())
        return False if refuted else None

    def _bounds(self, reasoner: Reasoner, data: Iterable[Axiom]) -> Bounds:
        workspace = self._workspace
        return Bounds(reasoner, facts_of(workspace.normaliser, data, (), workspace.budget))

    def _nearest_live(self, term: Name, steps: dict[Name, list[Name]]) -> list[Name]:
        live: Set[Name] = self._live
        found = reach([term], lambda name: () if name in live else steps.get(name, ()))
        return sorted(name for name in found if name in live)


def _stated_hierarchy(axioms: Iterable[Axiom]) -> Iterator[tuple[Name, Name]]:
    for axiom in axioms:
        match axiom:
            case owl.SubClassOf(str() as sub, str() as sup):
                yield Name(sub, "class"), Name(sup, "class")
            case owl.EquivalentClasses((str() as sub, ex.ObjectIntersectionOf(parts))):
                yield from ((Name(sub, "class"), Name(p, "class")) for p in parts if type(p) is str)
            case owl.SubObjectPropertyOf(str() as sub, str() as sup):
                yield Name(sub, "property"), Name(sup, "property")
            case owl.SubDataPropertyOf(sub, sup):
                yield Name(sub, "data property"), Name(sup, "data property")


def _instance(term: Name) -> Axiom:
    if term.kind == "class":
        return owl.ClassAssertion(term.iri, _A)
    if term.kind == "data property":
        return owl.ClassAssertion(ex.DataSomeValuesFrom(term.iri, ex.LITERAL), _A)
    return owl.ObjectPropertyAssertion(term.iri, _A, _B)


def _asking(term: Name) -> Witness:
    if term.kind == "class":
        return Witness("query", (ClassAtom(term.iri, _X),), ((_X, _A),))
    return Witness("query", (ObjectPropertyAtom(term.iri, _X, _Y),), ((_X, _A), (_Y, _B)))


def _frozen(witness: Witness, number: int) -> Iterator[Axiom]:
    """Data on which the query has its answer."""
    answer = dict(witness.answer)

    def element(term: Variable | str) -> str:
        return term if isinstance(term, str) else answer.get(term, f"_: {number} {term.name}")

    for atom in witness.atoms:
        if isinstance(atom, ClassAtom):
            yield owl.ClassAssertion(atom.predicate, element(atom.argument))
        elif isinstance(atom, ObjectPropertyAtom):
            ends = element(atom.source), element(atom.target)
            yield owl.ObjectPropertyAssertion(atom.predicate, *ends)
