"""Whether the new version is inconsistent, or has unsatisfiable classes, where the old was not."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from dataclasses import dataclass, replace
from functools import cached_property

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.ontology import is_assertion, missing_from
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.comparing.pairs import LEFT, RIGHT, Pair
from insep_reasoner.errors import LimitError
from insep_reasoner.fixpoint import reach
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.normal_form import rules as nf
from insep_reasoner.normal_form.dependencies import dependency
from insep_reasoner.normal_form.facts import facts_of
from insep_reasoner.normal_form.vocabulary import BOTTOM, TOP
from insep_reasoner.referee.questions import consistent
from insep_reasoner.referee.search import refereed_clash
from insep_reasoner.results import Difference, Undecided
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.saturation.granting import models_granting
from insep_reasoner.tbox.data import BLANK_ROOT
from insep_reasoner.witnesses.clashes import clash

_MANY = 200
"""So many classes are worth a pass over all axioms that may spare them a look."""
_MAX_APPEALS = 1_000_000
"""The axioms of a side, times the number of classes that go to the referee."""
_POSITIVE = nf.Implies, nf.Exists, nf.Forall, nf.RoleInclusion
_OUTSIDE = "axioms outside the supported logic leave open whether "


@dataclass(frozen=True)
class Coherence:
    """Only what the old version did not suffer from."""

    clash: tuple[Axiom, ...] = ()
    """If the new version became inconsistent: axioms that clash."""
    unsatisfiable: tuple[tuple[str, tuple[Axiom, ...]], ...] = ()
    """Each class with axioms that leave it no instance; the shortest explanations first."""
    undecided: tuple[Undecided, ...] = ()
    """Classes that may have become unsatisfiable."""
    reason: str | None = None
    """Why something is open, if it is."""

    @property
    def holds(self) -> bool | None:
        return False if self.clash or self.unsatisfiable else None if self.reason else True


class CoherenceCheck:
    """`tboxes` and `with_data` are one comparison in both modes. What `tboxes` has decided, and
    `difference` if it was made from it, spare most classes a look."""

    def __init__(self, tboxes: Pair, with_data: Pair, difference: Difference | None) -> None:
        self._tboxes = tboxes
        self._with_data = with_data
        self._difference = difference
        self._old, self._new = tboxes.ontologies
        self._added = set(missing_from(self._old.abox, self._new.abox)).union(
            difference.edits(added=True)
            if difference
            else missing_from(self._old.tbox, self._new.tbox)
        )
        self._budget = tboxes.budget
        self._normaliser = tboxes.workspace.normaliser
        self._found: dict[str, tuple[Axiom, ...]] = {}
        self._open: dict[str, Undecided] = {}
        self._appeals = 0
        self._result = Coherence()

    def run(self) -> Coherence:
        # With fewer axioms there are only more models.
        if not self._added:
            return self._result
        try:
            self._search()
        except LimitError as limit:
            self._result = replace(self._result, reason=str(limit))
        found = sorted(self._found.items(), key=lambda item: (len(item[1]), item[0]))
        undecided = tuple(self._open[name] for name in sorted(self._open.keys() - self._found))
        reason = self._result.reason or (undecided[0].reason if undecided else None)
        return Coherence(self._result.clash, tuple(found), undecided, reason)

    def _search(self) -> None:
        unsettled = self._unsettled()
        whole = self._with_data if self._new.abox else self._tboxes
        has_model = self._note_consistency(whole)
        alone = has_model or (
            self._tboxes.bounds(RIGHT).consistent if self._new.abox else has_model
        )
        if alone is False:
            self._found.clear()  # Every class is empty, which the clash says better.
            return
        if len(unsettled) < _MANY or not self._is_positive():
            self._explain(self._tboxes, self._newly_empty(self._tboxes, unsettled))
        if has_model and whole is self._with_data:
            tied = self._tied_to_individuals() - self._found.keys()
            self._explain(whole, self._newly_empty(whole, tied))

    def _note_consistency(self, pair: Pair) -> bool | None:
        now = pair.bounds(RIGHT).consistent
        old = self._with_data if self._old.abox else pair
        known = pair.result().right.clash if len(pair.outcomes) == 2 else ()
        if now is None and (now := consistent(pair.axioms(RIGHT), self._budget)) is False:
            known = known or refereed_clash(pair.axioms(RIGHT), self._budget)
        if now is None and any(models_granting(pair.bounds(RIGHT), old.bounds(LEFT))):
            return True  # Or else the old version was inconsistent too.
        before = now or old.bounds(LEFT).consistent
        before = consistent(old.axioms(LEFT), self._budget) if before is None else before
        if now is False and before:
            axioms = known or clash(self._normaliser, pair.axioms(RIGHT), self._budget)
            self._result = Coherence(clash=axioms)
        elif not now and before is not False:
            which = "new" if now is None else "old"
            self._result = Coherence(reason=f"{_OUTSIDE}the {which} version is consistent")
        return now

    def _unsettled(self) -> set[str]:
        """The classes that the comparison does not speak for."""
        pair, classes = self._tboxes, set(self._new.signature.classes)
        if all(map(is_assertion, self._added)):
            return set()
        outside = classes - pair.workspace.signature.classes
        # A class that only the new version leaves empty is data that separates the two.
        if LEFT in pair.outcomes and pair.outcomes[LEFT].holds:
            return outside
        if self._difference is None:
            return classes
        for change in self._difference.gained:
            if change.kind != "class" or not change.direct:
                continue
            # Rules fire on the named instance of a witness, and not on every instance.
            by_rule = any(isinstance(axiom, owl.DLSafeRule) for axiom in change.because)
            if change.unsatisfiable and change.because and not by_rule:
                self._found[change.term] = change.because
            else:
                outside.add(change.term)
        outside.update(each.term for each in self._difference.undecided if each.kind == "class")
        return outside & classes

    def _is_positive(self) -> bool:
        """Without a rule that can clash, a model may put everything into every class."""
        rules = (rule for axiom in self._new.tbox for rule in self._normaliser.rules(axiom))
        return all(isinstance(r, _POSITIVE) and BOTTOM not in dependency(r).gives for r in rules)

    def _newly_empty(self, pair: Pair, names: Set[str]) -> list[str]:
        """An instance of a class is one of its superclasses too, so the leaves are tried first."""
        parents = defaultdict(list)
        for sub, sup in self._stated if len(names) >= _MANY else ():
            parents[sub].append(sup)
        inner = {sup for name in names for sup in parents[name]}
        satisfiable: set[str] = set()
        empty = []
        for done, name in enumerate(sorted(names, key=lambda name: (name in inner, name))):
            if name in satisfiable:
                continue
            self._budget.report("looking for unsatisfiable classes", done, len(names))
            now = self._with_instance(pair, RIGHT, name)
            if now.consistent:
                satisfiable.update(reach([name], lambda c: () if c in satisfiable else parents[c]))
            elif self._became_empty(pair, name, now):
                empty.append(name)
        return sorted(empty)

    def _became_empty(self, pair: Pair, name: str, now: Bounds) -> bool:
        is_new = name not in self._old.signature.classes
        old = None if is_new else self._with_instance(pair, LEFT, name)
        if old and any(models_granting(now, old)):
            return False
        before = old.consistent if old else True
        is_open = before is not False and (now.consistent is None or not before)
        if is_open and self._is_untouched(pair, name):
            return False
        after = (
            self._refereed(pair, RIGHT, name)
            if is_open and now.consistent is None
            else now.consistent
        )
        before = self._refereed(pair, LEFT, name) if before is None and not after else before
        if after is False and before:
            # Without the data, the old version may only seem to leave room for an instance.
            return is_new or not self._was_empty_on_its_data(name)
        if before is not False and not after:
            reason = f"{_OUTSIDE}a class became unsatisfiable"
            self._open[name] = Undecided(name, "class", reason, now.blocking())
        return False

    def _refereed(self, pair: Pair, side: int, name: str) -> bool | None:
        self._appeals += len(pair.axioms(side))
        if self._appeals > _MAX_APPEALS:
            return None
        return consistent([*pair.axioms(side), owl.ClassAssertion(name, BLANK_ROOT)], self._budget)

    def _was_empty_on_its_data(self, name: str) -> bool:
        pair = self._with_data
        if not self._old.abox or not pair.bounds(LEFT).consistent:
            return False
        return self._with_instance(pair, LEFT, name).consistent is False

    def _with_instance(self, pair: Pair, side: int, name: str) -> Bounds:
        data = pair.ontologies[side].abox if pair is self._with_data else ()
        assertions = [*data, owl.ClassAssertion(name, BLANK_ROOT)]
        return Bounds(pair.reasoner(side), facts_of(self._normaliser, assertions, (), self._budget))

    def _is_untouched(self, pair: Pair, name: str) -> bool:
        """A class is satisfiable if it is so in its ⊥-module, and the old version may have that."""
        if pair is self._with_data or not self._tboxes.bounds(LEFT).consistent:
            return False
        module = bottom_module(self._new.tbox, [Name(name, "class")], self._budget)
        return name in self._old.signature.classes and self._added.isdisjoint(module)

    def _tied_to_individuals(self) -> set[str]:
        """The classes from which the rules can lead to a nominal. A model of any other class can
        stand beside one of the data, so the data cannot leave it empty."""
        theory = self._with_data.reasoner(RIGHT).theory
        if not theory.nominals:
            return set()
        sources: defaultdict[int, list[int]] = defaultdict(list)
        for axiom in theory.axioms:
            self._budget.tick()
            for rule in self._normaliser.rules(axiom):
                if not isinstance(rule, nf.Nominal | nf.SafeRule):
                    needs, gives = dependency(rule)
                    for given in gives:
                        sources[given] += [need for need in needs if need != TOP] or [TOP]
        leading = set(reach(list(theory.nominals), sources.__getitem__))
        concept = self._normaliser.vocabulary.concept
        return {c for c in self._new.signature.classes if TOP in leading or concept(c) in leading}

    def _explain(self, pair: Pair, names: Sequence[str]) -> None:
        """A stated subclass of an empty class takes over its explanation."""
        if not names:
            return
        self._found |= dict.fromkeys(names, ())
        relevant = self._module(pair.axioms(RIGHT), names, pair)
        empty = set(self._found)
        derived = {sub for sup in empty for sub in self._subclasses[sup]}
        for name in sorted(names, key=derived.__contains__):
            self._inherit()
            if not self._found[name]:
                instance = owl.ClassAssertion(name, BLANK_ROOT)
                axioms = [*self._module(relevant, [name], pair), instance]
                is_plain = Bounds.of(self._normaliser, axioms, self._budget).consistent is False
                by_referee = () if is_plain else refereed_clash(axioms, self._budget)
                because = by_referee or clash(self._normaliser, axioms, self._budget)
                self._found[name] = tuple(axiom for axiom in because if axiom != instance)

    def _inherit(self) -> None:
        pending = [name for name, because in self._found.items() if because]
        for sup in pending:
            for sub in self._subclasses[sup]:
                if self._found.get(sub) == ():
                    self._found[sub] = (owl.SubClassOf(sub, sup), *self._found[sup])
                    pending.append(sub)

    def _module(self, axioms: Sequence[Axiom], names: Iterable[str], pair: Pair) -> list[Axiom]:
        seeds = {Name(name, "class") for name in names}
        if pair is self._with_data:
            seeds |= signature_of(self._new.abox).predicates()
        return bottom_module(axioms, seeds, self._budget)

    @cached_property
    def _subclasses(self) -> defaultdict[str, list[str]]:
        found = defaultdict(list)
        for sub, sup in self._stated:
            found[sup].append(sub)
        return found

    @cached_property
    def _stated(self) -> list[tuple[str, str]]:
        return [
            (axiom.sub, axiom.sup)
            for axiom in self._new.tbox
            if isinstance(axiom, owl.SubClassOf)
            and type(axiom.sub) is str
            and type(axiom.sup) is str
        ]
