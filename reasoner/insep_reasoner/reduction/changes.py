"""From the affected terms of two translations to those of the originals."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from dataclasses import replace

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import ObjectPropertyAtom
from insep_reasoner.axioms.signature import Name, signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.comparing.pairs import LEFT, RIGHT
from insep_reasoner.entailment.reasons import UNCONFIRMED
from insep_reasoner.errors import LimitError
from insep_reasoner.reduction.hazy_edits import HazyEdits
from insep_reasoner.reduction.replay import Originals
from insep_reasoner.reduction.translation import Reduction
from insep_reasoner.reduction.witnesses import Restorer
from insep_reasoner.results import Change, Check, Difference, Entailment, Mode, Undecided, Witness


class Changes:
    def __init__(
        self, reduction: Reduction, originals: Originals, restorers: Sequence[Restorer]
    ) -> None:
        self._reduction = reduction
        self._originals = originals
        self._restorers = restorers
        self._open: dict[Name, Undecided] = {}

    def restored(self, found: Difference, check: Check) -> Difference:
        """`check` is the one between the originals."""
        outcomes = [check.right_entails_left, check.left_entails_right]
        changes = [
            () if outcomes[side].holds else self._changes(side, listed, outcomes[side], check.mode)
            for side, listed in ((LEFT, found.lost), (RIGHT, found.gained))
        ]
        for side in LEFT, RIGHT:
            if outcomes[side].holds is None and changes[side]:
                outcomes[side] = Entailment(False, changes[side][0].witnesses[0], method="probes")
        for entry in found.undecided if check.verdict != "inseparable" else ():
            if key := self._name(entry.term, entry.kind):
                because = self._reduction.blamed(entry.because)
                self._open.setdefault(key, Undecided(*key, entry.reason, because))
        listed = {(change.term, change.kind) for change in changes[LEFT]}
        listed &= {(change.term, change.kind) for change in changes[RIGHT]}
        harmless = found.removed_without_effect, found.added_without_effect
        raw = found.check.right_entails_left, found.check.left_entails_right
        removed, added = (
            self._edits(
                side,
                check,
                changes[side],
                () if _is_withdrawn(raw[side], outcomes[side]) else harmless[side],
                outcomes[side],
            )
            for side in (LEFT, RIGHT)
        )
        return replace(
            found,
            check=replace(check, right_entails_left=outcomes[0], left_entails_right=outcomes[1]),
            lost=changes[LEFT],
            gained=changes[RIGHT],
            undecided=tuple(self._open[key] for key in sorted(self._open.keys() - listed)),
            removed_without_effect=removed[0],
            added_without_effect=added[0],
            removed_unattributed=removed[1],
            added_unattributed=added[1],
            indirect_complete=found.indirect_complete and not self._reduction.is_loose(check.mode),
        )

    def _changes(
        self, side: int, found: Sequence[Change], outcome: Entailment, mode: Mode
    ) -> tuple[Change, ...]:
        kept: dict[Name, Change] = {}
        doubts: dict[Name, Undecided] = {}
        # Several stand-ins may speak for one data property. Its own changes go first.
        for change in sorted(found, key=lambda c: (not self._name(c.term, c.kind), not c.direct)):
            key = self._name(change.term, change.kind)
            if key is None and change.direct:
                key = self._subject(change.witnesses[0])
            if key is None or key in kept or self._is_by_a_shared_value(change):
                continue
            try:
                restored, reason = self._change(side, key, change), UNCONFIRMED
            except LimitError as limit:
                restored, reason = None, str(limit)
            if restored:
                kept[key] = restored
            else:
                doubts[key] = Undecided(*key, reason, self._reduction.originals(change.cause, side))
        hazy = HazyEdits(self._reduction, self._originals, side, mode)
        for name, edits in hazy.by_property.items():
            if (key := Name(name, "data property")) not in kept:
                blamed = self._reduction.originals((axiom for axiom, _ in edits), side)
                doubts.setdefault(key, Undecided(*key, UNCONFIRMED, blamed))
                with suppress(LimitError):
                    if clash := hazy.clash(name):
                        kept[key] = self._explained(side, key, clash, direct=len(clash.data) < 2)
        if not kept and (witness := outcome.witness):
            kept = dict(self._of_the_check(side, witness))
        self._open |= {key: doubt for key, doubt in doubts.items() if key not in kept}
        return tuple(kept[key] for key in sorted(kept))

    def _change(self, side: int, key: Name, change: Change) -> Change | None:
        reduction, first = self._reduction, change.witnesses[0]
        witnesses = tuple(filter(None, map(self._restorers[side].restored, change.witnesses)))
        if not witnesses:
            return None
        because, minimal = reduction.originals(change.because, side), change.minimal
        if witnesses[0] != first and (witnesses[0].data or len(because) < len(change.because)):
            because, minimal = self._originals.explanation(side, witnesses[0], because)
        cause = self._cause(side, because)
        # A clash with one value says nothing of the others.
        empty = change.unsatisfiable and change.term not in reduction.having
        direct = change.direct and (key.kind != "data property" or len(witnesses[0].data) < 2)
        return replace(
            change,
            term=key.iri,
            kind=key.kind,
            witnesses=witnesses,
            because=because,
            cause=cause,
            unsatisfiable=empty,
            minimal=minimal,
            direct=direct,
        )

    def _explained(self, side: int, key: Name, witness: Witness, *, direct: bool) -> Change:
        because, minimal = self._originals.explanation(side, witness, ())
        return Change(*key, (witness,), because, self._cause(side, because), False, minimal, direct)

    def _of_the_check(self, side: int, witness: Witness) -> Iterator[tuple[Name, Change]]:
        try:
            because, minimal = self._originals.explanation(side, witness, ())
        except LimitError:
            because, minimal = (), False
        used = signature_of(witness.atoms or witness.data)
        for key in sorted(used.predicates()):
            yield key, Change(*key, (witness,), because, self._cause(side, because), False, minimal)

    def _cause(self, side: int, because: Sequence[owl.Axiom]) -> tuple[owl.Axiom, ...]:
        theirs = self._reduction.sides[1 - side].axiom_set
        edits = [axiom for axiom in because if axiom not in theirs]
        return tuple(a for a in edits if not self._reduction.is_respelled(a, side))

    def _name(self, term: str, kind: str) -> Name | None:
        reduction = self._reduction
        if not is_stand_in(term):
            return Name(term, kind)  # type: ignore[arg-type]
        name = reduction.having[term][0] if term in reduction.having else None
        name = reduction.properties.get(term, name)
        return Name(name, "data property") if name else None

    def _subject(self, witness: Witness) -> Name | None:
        """The data property of a change that is listed under a value."""
        for part in witness.atoms, witness.data:
            for role in sorted(signature_of(part).properties & self._reduction.properties.keys()):
                return self._name(role, "property")
        return None

    def _is_by_a_shared_value(self, change: Change) -> bool:
        """Two individuals are no neighbours just because they have one name or one weight."""
        edges = (a for a in change.witnesses[0].atoms if isinstance(a, ObjectPropertyAtom))
        uses = Counter(edge.target for edge in edges if is_stand_in(edge.predicate))
        return (
            change.kind == "individual" and not change.direct and max(uses.values(), default=0) > 1
        )

    def _edits(
        self,
        side: int,
        check: Check,
        changes: Sequence[Change],
        harmless: Sequence[owl.Axiom],
        outcome: Entailment,
    ) -> tuple[tuple[owl.Axiom, ...], tuple[owl.Axiom, ...]]:
        """Those without effect, and those that nothing accounts for."""
        reduction = self._reduction
        own, theirs = reduction.sides[side], reduction.sides[1 - side].axiom_set
        edits = [a for a in (own.axioms if check.mode == "kb" else own.tbox) if a not in theirs]
        if outcome.holds:
            return tuple(edits), ()
        images, without_effect = reduction.images[side], set(harmless)
        blamed: Set[owl.Axiom] = {axiom for change in changes for axiom in change.cause}

        def is_harmless(axiom: owl.Axiom) -> bool:
            if isinstance(axiom, owl.DatatypeDefinition):
                return False
            return images.get(axiom, axiom) in without_effect or reduction.is_respelled(axiom, side)

        rest = [axiom for axiom in edits if axiom not in blamed]
        return tuple(filter(is_harmless, rest)), tuple(a for a in rest if not is_harmless(a))


def _is_withdrawn(between_translations: Entailment, outcome: Entailment) -> bool:
    return bool(between_translations.holds) and not outcome.holds
