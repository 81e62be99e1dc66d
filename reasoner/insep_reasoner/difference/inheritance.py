"""Most affected classes are affected through a superclass, and can take over its explanation."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Name, predicates_of
from insep_reasoner.difference.affected import AffectedTerms, queried
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.normal_form.inclusions import Clause
from insep_reasoner.results import Change
from insep_reasoner.saturation.bounds import Bounds
from insep_reasoner.tbox.inclusions import Inclusion, split


class Inheritance:
    """`needs_data` promises that the sides agree where nothing is asserted."""

    def __init__(
        self,
        comparison: Comparison,
        affected: AffectedTerms,
        unentailed: Iterable[Inclusion],
        *,
        needs_data: bool,
    ) -> None:
        self._comparison = comparison
        self._affected = affected
        self._needs_data = needs_data
        self._edited = {p.body[0] for p in unentailed if isinstance(p, Clause) and len(p.body) == 1}
        self.known: dict[str, Change] = {}
        """For each class, how its own probe differs."""
        self._axioms: dict[object, list[owl.Axiom]] = {}
        for axiom in comparison.right.theory.axioms:
            if isinstance(axiom, owl.SubClassOf) and isinstance(axiom.sup, str):
                self._axioms.setdefault(axiom.sub, []).insert(0, axiom)
            elif isinstance(axiom, owl.EquivalentClasses):
                for name in (operand for operand in axiom.operands if isinstance(operand, str)):
                    self._axioms.setdefault(name, []).append(axiom)

    def change(self, name: str, data: tuple[owl.Axiom, ...], left: Bounds) -> Change | None:
        """That of a stated superclass, if it applies; a class that was edited speaks for itself."""
        key = Name(name, "class")
        for parent, link in () if name in self._edited else self._parents(name):
            known = self.known.get(parent)
            if (
                link in self._affected.redundant
                or known is None
                or known.witnesses[0].kind != "query"
            ):
                continue
            witness = replace(known.witnesses[0], data=data)
            # Right gives it for the parent, and so for this class.
            if not self._comparison.confirms(witness, left, None):
                continue
            because = link, *known.because
            if link == owl.SubClassOf(name, parent) and self._is_new_to(name, known):
                return self._affected.change(key, witness, because, minimal=known.minimal)
            return self._affected.explained(key, witness, [list(dict.fromkeys(because))])
        return None

    def _parents(self, name: str) -> Iterable[tuple[str, owl.Axiom]]:
        for axiom in self._axioms.get(name, ()):
            for inclusion in split(axiom):
                match inclusion:
                    case Clause(body, (str() as parent,)) if body == (name,):
                        yield parent, axiom

    def _is_new_to(self, name: str, known: Change) -> bool:
        """If so, the link alone gives the class a meaning, and no axiom can have become spare."""
        return (
            self._needs_data
            and Name(name, "class") not in queried(known.witnesses[0])
            and not any(Name(name, "class") in predicates_of(axiom) for axiom in known.because)
        )
