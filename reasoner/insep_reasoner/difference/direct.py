"""Direct changes: the terms whose *probe*, a single assertion of them, gives other answers."""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable
from dataclasses import replace

from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.difference.affected import is_atomic, listed_under, queried
from insep_reasoner.difference.inheritance import Inheritance
from insep_reasoner.difference.options import change_by_cases, options_in
from insep_reasoner.difference.probing import Prober
from insep_reasoner.normal_form.dependencies import role_of_symbol, symbol
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Change, Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.data import assertions_of, individual, path
from insep_reasoner.tbox.reach import reaching


class DirectChanges:
    """Terms are held as symbols. A class that may yet inherit a change waits for its sources."""

    def __init__(self, prober: Prober) -> None:
        self._prober = prober
        self._comparison = comparison = prober.comparison
        self._theory = theory = comparison.right.theory
        self._vocabulary = theory.vocabulary
        self._inheritance = Inheritance(comparison, prober.explainer)
        unentailed, view = prober.direction.edits.unentailed, comparison.view
        symbols = [*sorted(view.classes), *map(symbol, roles_in(view.properties))]
        self.candidates = reaching(theory, unentailed, symbols, comparison.budget)
        """All other terms are proved to have no direct change."""
        # A model of left in which what is left of the edits never applies is one of right.
        edits, near = prober.direction.edits, self.candidates
        if len(self.candidates) > 1 and edits.after_elimination is not unentailed:
            left = comparison.left.theory
            near = reaching(left, edits.after_elimination, self.candidates, comparison.budget)
        # General classes go first, as the others inherit from them.
        near = sorted(near, key=lambda term: (term < 0, term >= 0 and theory.specificity(term)))
        self._unsettled = set(near)
        self._due = deque(near)
        self._last_resort = deque(near)
        self.left_open: set[Name] = set()
        self._waiting: dict[int, dict[int, None]] = {}
        self._edited = {i.body[0] for i in unentailed if isinstance(i, Clause) and len(i.body) == 1}

    def unsettled(self) -> set[Name]:
        return set(map(self._name, self._unsettled))

    def run(self) -> None:
        total = len(self.candidates)
        while self._unsettled:
            queue = self._due or self._last_resort
            term = queue[0]
            if term in self._unsettled:
                self._comparison.budget.report("probing terms", total - len(self._unsettled), total)
                if self._settles(term, may_wait=queue is self._due):
                    self._unsettled.remove(term)
                    self._due.extend(self._waiting.pop(term, ()))
            queue.popleft()

    def _name(self, term: int) -> Name:
        if term < 0:
            return Name(self._vocabulary.property_iri(role_of_symbol(term)), "property")
        return Name(self._vocabulary.class_iri(term), "class")

    def _settles(self, term: int, *, may_wait: bool) -> bool:
        prober, key = self._prober, self._name(term)
        # A class that was edited speaks for itself.
        may_inherit = term >= 0 and key.iri not in self._edited
        if may_inherit and may_wait and self._waits(term, self._inheritance.open_parents(term)):
            return False
        facts = path((role_of_symbol(term),)) if term < 0 else Facts({individual(0): [term]})
        left, right = prober.sides(facts)
        if not left.lower.consistent or self._is_plainly_unchanged(left, right):
            return True
        data = tuple(assertions_of(facts, self._vocabulary))
        change = None
        if may_inherit and right.lower.consistent:
            change = self._inheritance.change(term, left, right)
            sources = [] if change else self._inheritance.sources(term, right)
            if may_wait and self._waits(term, sources):
                return False
        if right.consistent is False and left.consistent:
            clash = Witness("inconsistency", data=data)
            prober.affected.add(prober.explainer.sketch(key, clash, right))
            return True
        if change is None:
            outcome = prober.compare(facts, left, right)
            if outcome.holds:
                return True
            if outcome.witness is not None:
                change = prober.explainer.sketch(key, replace(outcome.witness, data=data), right)
            elif may_wait and self._waits(term, options_in(right)):
                return False
            else:
                change = change_by_cases(
                    prober, self._inheritance.known, (key, data), (left, right)
                )
                if change is None:
                    self._leave_open(key, outcome)
        prober.note_instances(left, right, list(facts.concepts), data)
        if change is not None:
            self._note(term, change)
        return True

    def _waits(self, term: int, sources: Iterable[int]) -> bool:
        awaited = self._unsettled.intersection(sources) - {term}
        for source in sorted(awaited):
            self._waiting.setdefault(source, {})[term] = None
        return bool(awaited)

    def _note(self, term: int, change: Change) -> None:
        self._prober.affected.add(change)
        witness = change.witnesses[0]
        if term >= 0 and witness.kind == "query":
            self._inheritance.known[term] = change
        # The lower bounds miss an instance that follows only by cases.
        if is_atomic(witness) and (asked := queried(witness)[0]) not in self._prober.instances:
            self._prober.instances[asked] = listed_under(asked, change)

    def _leave_open(self, key: Name, outcome: Entailment) -> None:
        """What a guarded axiom concludes shows in no lower bound, so its terms stay open too."""
        self.left_open.add(key)
        theory, view, vocabulary = self._theory, self._comparison.view, self._vocabulary
        named = signature_of(set(theory.blame(set(theory.guards()))).intersection(outcome.blocking))
        symbols: set[int] = set()
        for iri in named.classes:
            symbols |= theory.closure(vocabulary.concept(iri)) & view.classes
        for iri in named.properties:
            above = theory.roles.label(vocabulary.role(iri)) & view.roles
            symbols.update(map(symbol, roles_in(above)))
        for term in (key, *map(self._name, sorted(symbols))):
            self._prober.affected.leave_open(term, outcome)

    def _is_plainly_unchanged(self, left: Bounds, right: Bounds) -> bool:
        """The common case: no edit touches the probe's nodes, and they are a model."""
        if not right.lower.consistent or self._comparison.derived is not None:
            return False
        ours, theirs = left.lower.by_name, right.lower.by_name
        return (
            all(
                name in ours and one.node is ours[name].node and len(one.names) == 1
                for name, one in theirs.items()
            )
            and not any(one.neighbours for one in theirs.values())
            and right.exact
        )
