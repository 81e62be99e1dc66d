"""The affected terms of one direction, on the two sides' own data."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.ontology import is_assertion
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.difference.affected import AffectedTerms, queried
from insep_reasoner.difference.atomic import lost_atoms
from insep_reasoner.difference.explaining import Explainer
from insep_reasoner.difference.neighbours import MAX_INDIVIDUALS, linked_differences
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.entailment.reasons import CHAINS, OUTSIDE
from insep_reasoner.entailment.scope import Scope
from insep_reasoner.matching.patterns import Conjunction
from insep_reasoner.normal_form.vocabulary import roles_in
from insep_reasoner.results import Change, Entailment, Witness
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.materialisation import Materialisation

_NEARBY = 400
"""Past this many assertions around an answer, explaining it starts from the whole data."""
_FEW_MEMBERS = 50
_LINKED = "it is linked to a changed answer, but no query about it alone was found to differ"


class DataChanges:
    """Fills `affected` with what `right` gives and `left` does not. `abox` is right's."""

    def __init__(
        self,
        comparison: Comparison,
        sides: tuple[Bounds, Bounds],
        abox: Sequence[owl.Axiom],
        scope: Scope,
        explainer: Explainer,
        affected: AffectedTerms,
    ) -> None:
        self._comparison = comparison
        self._left, self._right = sides
        self._abox = abox
        self._scope = scope
        self._affected = affected
        self._names = [name for name in self._right.facts.concepts if scope.admits(name)]
        self.candidates: list[Name] = [Name(name, "individual") for name in self._names]
        self._explainer = explainer
        self._latest: dict[object, Change] = {}
        self._about: dict[str, list[owl.Axiom]] = {}
        for assertion in abox:
            for name in _individuals(assertion):
                self._about.setdefault(name, []).append(assertion)

    def run(self) -> bool:
        """True if changes were followed to all linked individuals."""
        comparison, left, right, affected = (
            self._comparison,
            self._left,
            self._right,
            self._affected,
        )
        if not (left.lower.consistent and right.lower.consistent):
            return True
        self._report_atoms(right.lower, lambda key, _: key not in affected.changes)
        challenges = comparison.challenges(right.lower, comparison.view, self._scope)
        groups = []
        for done, (part, _) in enumerate(comparison.lost(left.lower, challenges, every=True)):
            comparison.budget.report("explaining changed answers", done)
            if not part.names or self._unlisted(part.names.values()):
                self._report(part, self._keys(part))
            if self._unlisted(part.names.values()):
                groups.append(part)
        # An edge that a chain derives is in no challenge, but changes both of its ends.
        if groups or right.theory.roles.complex & comparison.view.roles:
            self._report_atoms(right.lower, lambda _, names: bool(self._unlisted(names)))
        for part in groups:
            self._report_members(part)
        self._bound_the_rest()
        if len(right.lower.individuals) > MAX_INDIVIDUALS:
            return False
        self._report_neighbours()
        return right.exact and comparison.derived is None

    def _report_neighbours(self) -> None:
        known = [*self._affected.changes, *self._affected.open]
        changed = [key.iri for key in known if key.kind == "individual"]
        sides = self._left.lower, self._right.lower
        for part in linked_differences(self._comparison, *sides, changed, self._scope.admits):
            self._report(part, self._keys(part), direct=False)

    def _unlisted(self, names: Iterable[str]) -> list[Name]:
        keys: list[Name] = [Name(name, "individual") for name in names]
        return [key for key in keys if key not in self._affected.changes]

    def _report_atoms(
        self, side: Materialisation, wanted: Callable[[Name, Sequence[str]], bool]
    ) -> None:
        comparison, left, affected = self._comparison, self._left, self._affected
        for key, witness in lost_atoms(comparison, left.lower, side, self._names, wanted):
            keys = [key, *self._unlisted(name for _, name in witness.answer)]
            if comparison.confirms(witness, left, side):
                change = self._latest[key] = self._explained(key, witness, self._latest.get(key))
                affected.add_for(keys, change)
                continue
            for term in keys:
                affected.leave_open(
                    term, Entailment(None, reason=OUTSIDE, blocking=left.blocking())
                )

    def _report_members(self, part: Conjunction) -> None:
        """A witness shows only some of a part's individuals. Ask about each of the others alone."""
        for variable, name in part.names.items():
            if len(part.patterns) <= _FEW_MEMBERS and (keys := self._unlisted([name])):
                alone = replace(part, names={variable: name})
                alone = alone.rolled_up(self._comparison.patterns, complex_roles=0)
                if any(self._comparison.unembedded(self._left.lower, [alone])):
                    self._report(alone, keys)
        for key in self._unlisted(part.names.values()):
            self._affected.leave_open(key, Entailment(None, reason=_LINKED))

    def _keys(self, part: Conjunction) -> list[Name]:
        return [Name(name, "individual") for name in part.names.values()]

    def _report(self, part: Conjunction, keys: list[Name], *, direct: bool = True) -> None:
        comparison, left, right = self._comparison, self._left, self._right
        # Individuals of one type tend to lose the same query, for the same reasons.
        kind = tuple(part.patterns.values()), tuple(label for _, label, _ in part.links)
        outcome = self._like(self._latest.get(kind), part) or comparison.first_witness(
            [(part, False)], left, left.lower, right.lower
        )
        witness = outcome.witness
        if witness is None:
            for key in keys:
                self._affected.leave_open(key, replace(outcome, blocking=left.blocking()))
            return
        named: list[Name] = [Name(name, "individual") for _, name in witness.answer]
        affected = named or queried(witness)
        if any(key not in self._affected.changes for key in affected):
            change = self._latest[kind] = self._explained(
                affected[0], witness, self._latest.get(kind)
            )
            self._affected.add_for(affected, replace(change, direct=direct))

    def _like(self, known: Change | None, part: Conjunction) -> Entailment | None:
        if known is None or len(known.witnesses[0].atoms) != 1:
            return None
        witness = known.witnesses[0]
        if len(witness.answer) != len(part.names):
            return None
        variables = (variable for variable, _ in witness.answer)
        witness = replace(witness, answer=tuple(zip(variables, part.names.values(), strict=True)))
        confirmed = self._comparison.confirms(witness, self._left, self._right.lower)
        return Entailment(False, witness) if confirmed else None

    def _explained(self, key: Name, witness: Witness, similar: Change | None = None) -> Change:
        return self._explainer.explained(key, witness, self._guesses(witness, similar))

    def _guesses(self, witness: Witness, similar: Change | None) -> Iterator[list[owl.Axiom]]:
        names = [name for _, name in witness.answer]
        data = list(dict.fromkeys(a for name in names for a in self._about.get(name, ())))
        if similar is not None:
            yield [*data, *(axiom for axiom in similar.because if not is_assertion(axiom))]
        near = (a for assertion in data for n in _individuals(assertion) for a in self._about[n])
        wider = list(dict.fromkeys(islice(near, _NEARBY)))
        for axioms in self._explainer.relevance.guesses(witness, self._right.lower):
            yield list(dict.fromkeys([*data, *axioms]))
            yield list(dict.fromkeys([*wider, *axioms]))
        yield list(dict.fromkeys([*self._abox, *self._right.theory.axioms]))

    def _bound_the_rest(self) -> None:
        """A term is unchanged only if its part of some model of right embeds too."""
        comparison, left, right = self._comparison, self._left, self._right
        if (right.exact and comparison.view_for_trees is comparison.view) or (
            not left.best_lower.consistent
        ):
            return
        view, vocabulary = comparison.view, right.theory.vocabulary
        doubtful: set[Name] = {
            *self.candidates,
            *(Name(vocabulary.class_iri(concept), "class") for concept in view.classes),
            *(Name(vocabulary.property_iri(role), "property") for role in roles_in(view.roles)),
        }
        for model in right.models():
            doubtful = self._differing(model, doubtful)
        doubtful -= self._affected.changes.keys()
        if doubtful and right.best_lower is not right.lower and right.best_lower.consistent:
            self._report_atoms(
                right.best_lower,
                lambda key, names: key not in self._affected.changes or bool(self._unlisted(names)),
            )
        reason = CHAINS if right.exact else OUTSIDE
        for key in sorted(doubtful):
            self._affected.leave_open(
                key, Entailment(None, reason=reason, blocking=right.blocking())
            )

    def _differing(self, model: Materialisation, among: set[Name]) -> set[Name]:
        comparison, left = self._comparison, self._left.best_lower
        challenges = comparison.challenges(model, comparison.view, self._scope)
        lost = comparison.lost(left, challenges, every=True)
        found = {key for part, _ in lost for key in self._keys(part)}
        if not challenges.complete:
            found.update(self.candidates)
        for key, _ in lost_atoms(comparison, left, model, self._names, lambda k, _: k not in found):
            found.add(key)
        return among & found


def _individuals(assertion: owl.Axiom) -> Sequence[str]:
    if type(assertion) is owl.ObjectPropertyAssertion:
        return assertion.source, assertion.target
    return sorted(signature_of([assertion]).individuals)
