"""Conjunctive queries given as atoms, on one materialisation."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import product

from insep_reasoner.answering.evaluator import Evaluator
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms.atoms import Atom, ClassAtom, Term, Variable, terms
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.matching.search import Matcher
from insep_reasoner.normal_form.vocabulary import label_of
from insep_reasoner.results import all_of
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.unfolding import Individual


class Answerer:
    def __init__(self, evaluator: Evaluator, materialisation: Materialisation) -> None:
        self.matcher = Matcher(evaluator, materialisation)
        self._patterns = evaluator.patterns
        self._vocabulary = materialisation.theory.vocabulary

    def holds(self, atoms: Iterable[Atom], answer: Mapping[Variable, str]) -> bool | None:
        """Whether the query has this answer; None if the search gave up."""
        query, _ = self._conjunction(atoms, answer)
        return self.satisfies(query)

    def as_conjunction(self, atoms: Iterable[Atom], answer: Mapping[Variable, str]) -> Conjunction:
        return self._conjunction(atoms, answer)[0]

    def satisfies(self, query: Conjunction) -> bool | None:
        """The same for a conjunction. Edges inside its patterns are taken as they are."""
        outcomes = []
        for part in self.rolled_up(query).parts():
            outcomes.append(self.matcher.holds(part))
            if outcomes[-1] is False:
                break
        return all_of(outcomes)

    def rows(self, atoms: Iterable[Atom], answer: Sequence[Variable]) -> set[tuple[str, ...]]:
        """All answers; `matcher.gave_up` tells afterwards whether some may be missing."""
        query, numbers = self._conjunction([*atoms, *(ClassAtom(ex.THING, v) for v in answer)], {})
        wanted = [numbers[variable] for variable in answer]
        order: list[int] = []
        tables = []
        for part in self.rolled_up(query, wanted).parts():
            outputs = [v for v in dict.fromkeys(wanted) if v in part.patterns]
            order += outputs
            tables.append(self._table(part, outputs))
            if not tables[-1]:
                return set()
        rows = set()
        for parts in product(*tables):
            self.matcher.solver.budget.tick()
            row = dict(zip(order, (name for names in parts for name in names), strict=True))
            rows.add(tuple(row[variable] for variable in wanted))
        return rows

    def _table(self, part: Conjunction, outputs: list[int]) -> set[tuple[str, ...]]:
        table: set[tuple[str, ...]] = set()
        for match in self.matcher.matches(part, outputs):
            elements = [match[variable] for variable in outputs]
            names = [e.names for e in elements if isinstance(e, Individual)]
            table.update(row for row in product(*names) if not any(map(ex.is_blank, row)))
            if not outputs:
                break
        return table

    def rolled_up(self, query: Conjunction, keep: Iterable[int] = ()) -> Conjunction:
        """Also without the roles that others of the same link imply."""
        roles = self.matcher.roles
        links = [
            (source, label_of(roles.reduced(label)), target)
            for source, others in query.adjacency().items()
            for target, label in others.items()
            if source <= target
        ]
        reduced = Conjunction(query.patterns, links, query.names)
        return reduced.rolled_up(self._patterns, roles.complex, keep)

    def _conjunction(
        self, atoms: Iterable[Atom], answer: Mapping[Variable, str]
    ) -> tuple[Conjunction, dict[Term, int]]:
        numbers: dict[Term, int] = {}
        classes: dict[int, list[int]] = {}
        links = []
        for atom in atoms:
            ends = [numbers.setdefault(term, len(numbers)) for term in terms(atom)]
            if isinstance(atom, ClassAtom):
                classes.setdefault(ends[0], []).append(self._vocabulary.concept(atom.predicate))
            elif atom.predicate != ex.TOP_PROPERTY:
                links.append((ends[0], 1 << self._vocabulary.role(atom.predicate), ends[1]))
        names = {
            number: term if isinstance(term, str) else answer[term]
            for term, number in numbers.items()
            if isinstance(term, str) or term in answer
        }
        patterns = {n: self._patterns.make(classes.get(n, ())) for n in numbers.values()}
        return Conjunction(patterns, links, names), numbers
