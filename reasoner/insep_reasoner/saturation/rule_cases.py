"""The cases of a key or rule that tests values or inequality, which lower bounds leave alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.expressions import is_blank
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import basics
from insep_reasoner.saturation.materialisation import Materialisation

Binding = dict[Any, Any]
_TESTS = atoms.DataPropertyAtom, atoms.DifferentIndividualsAtom
_FACTS = atoms.ClassAtom, atoms.ObjectPropertyAtom, atoms.SameIndividualAtom


def guarded_rules(axiom: owl.Axiom) -> list[owl.DLSafeRule]:
    """Those that `rule_cases` understands."""
    rules = basics(axiom) if isinstance(axiom, owl.HasKey | owl.DLSafeRule) else ()
    return [
        rule
        for rule in rules
        if isinstance(rule, owl.DLSafeRule)
        and any(isinstance(atom, _TESTS) for atom in rule.body)
        and all(isinstance(atom, _TESTS + _FACTS[:2]) for atom in rule.body)
        and all(isinstance(atom, _FACTS) for atom in rule.head)
        and all(
            isinstance(atom.predicate, str)
            for atom in (*rule.body, *rule.head)
            if isinstance(atom, atoms.ClassAtom)
        )
    ]


def rule_cases(rule: owl.DLSafeRule, side: Materialisation, facts: Facts) -> Iterator[list[Facts]]:
    """For each match without its head: the head, or two individuals that should differ are one."""
    tests = [atom for atom in rule.body if isinstance(atom, atoms.DifferentIndividualsAtom)]
    escapes = [atoms.SameIndividualAtom(test.source, test.target) for test in tests]
    options = [*([escape] for escape in escapes), *([rule.head] if rule.head else [])]
    named = [name for name in facts.concepts if not is_blank(name)]
    terms = [t for atom in (*rule.body, *rule.head) for t in _terms(atom)]
    if not set(named).issuperset(term for term in terms if isinstance(term, str)):
        return
    bindings: list[Binding] = [{term: term for term in terms if isinstance(term, str)}]
    for atom in sorted(rule.body, key=lambda atom: atom in tests):
        bindings = [more for b in bindings for more in _extended(b, atom, named, side, facts)]
    for binding in bindings if set(terms) <= set().union(*bindings) else ():
        if not any(all(_holds(a, binding, side) for a in option) for option in options):
            yield [_as_facts(option, binding, side) for option in options]


def _terms(atom: Any) -> tuple[atoms.Term, ...]:
    if isinstance(atom, atoms.ClassAtom):
        return (atom.argument,)
    return (
        (atom.source,) if isinstance(atom, atoms.DataPropertyAtom) else (atom.source, atom.target)
    )


def _extended(
    binding: Binding, atom: Any, named: list[str], side: Materialisation, facts: Facts
) -> Iterator[Binding]:
    side.saturator.structure.budget.tick()
    free = [term for term in dict.fromkeys(_terms(atom)) if term not in binding]
    for names in product(named, repeat=len(free)):
        more = binding | dict(zip(free, names, strict=True))
        if isinstance(atom, atoms.DataPropertyAtom):
            wanted = more.get(atom.value, atom.value)
            for given in facts.values:
                if (given.property, given.source) == (atom.predicate, more[atom.source]) and (
                    isinstance(wanted, atoms.Variable) or wanted == given.value
                ):
                    yield more | {atom.value: given.value}
        elif isinstance(atom, atoms.DifferentIndividualsAtom) or _holds(atom, more, side):
            yield more


def _holds(atom: Any, binding: Binding, side: Materialisation) -> bool:
    vocabulary = side.theory.vocabulary
    first, *others = (side.by_name[binding[term]] for term in _terms(atom))
    if isinstance(atom, atoms.ClassAtom):
        return vocabulary.concept(atom.predicate) in first.node.type
    if isinstance(atom, atoms.SameIndividualAtom):
        return first is others[0]
    label = first.node.loop if first is others[0] else first.neighbours.get(others[0], 0)
    return bool(label >> vocabulary.role(atom.predicate) & 1)


def _as_facts(option: Sequence[Any], binding: Binding, side: Materialisation) -> Facts:
    facts, vocabulary = Facts(), side.theory.vocabulary
    for atom in option:
        names = tuple(binding[term] for term in _terms(atom))
        if isinstance(atom, atoms.ClassAtom):
            facts.concepts.setdefault(names[0], []).append(vocabulary.concept(atom.predicate))
        elif isinstance(atom, atoms.SameIndividualAtom):
            facts.same.append(names)
        else:
            facts.edges.append((names[0], vocabulary.role(atom.predicate), names[1]))
    return facts
