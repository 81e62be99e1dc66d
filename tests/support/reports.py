"""Results to report on, built by hand so that every shape can be had."""

from dataclasses import replace

from insep.io.functional import parse_axioms
from insep.reports.names import Names
from insep.reports.subject import Subject
from insep.terms.prefixes import Prefixes
from insep_reasoner.axioms.atoms import ClassAtom, ObjectPropertyAtom, Variable
from insep_reasoner.axioms.model import ClassAssertion, SubClassOf
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.results import Change, Check, Difference, Entailment, Witness

EX = "http://example.org/"
FRESH = "urn:insep:a"
MARKUP = (
    "</script><img src=x onerror=\"document.title='run'\"> ``` *@team* [a](b) &amp; \x1b[2J\n# h"
)


def witness(pattern, answer=None, data=""):
    """`pattern` has atoms such as `r x y` and `A x`, with commas between them."""
    atoms = []
    for name, *variables in map(str.split, pattern.split(",")):
        atom = ClassAtom if len(variables) == 1 else ObjectPropertyAtom
        atoms.append(atom(EX + name, *map(Variable, variables)))
    bound = tuple((Variable(name), EX + value) for name, value in (answer or {}).items())
    return Witness("query", tuple(atoms), bound, parse_axioms(data))


def subject(left="SubClassOf(:A :B)", right="SubClassOf(:B :A)", labels=None, **changes):
    sides = Ontology(parse_axioms(left)), Ontology(parse_axioms(right))
    entities = sides[0].signature | sides[1].signature
    labels = {EX + name: label for name, label in (labels or {}).items()}
    names = Names(entities, labels, Prefixes([{"ex": EX}]))
    made = Subject(*sides, "old.ofn", "new.ofn", entities.vocabulary(), None, names, ())
    return replace(made, **changes)


def change(term, edited, sup, **changes):
    """`term`, a subclass of `edited`, is under `sup` on one side only."""
    cause = SubClassOf(EX + edited, EX + sup)
    because = (cause,) if term == edited else (SubClassOf(EX + term, EX + edited), cause)
    x = Variable("x0")
    shown = Witness(
        "query", (ClassAtom(EX + sup, x),), ((x, FRESH),), (ClassAssertion(EX + term, FRESH),)
    )
    return replace(Change(EX + term, "class", (shown,), because, (cause,)), **changes)


def difference(lost=(), gained=(), mode="tbox", **fields):
    def entailment(changes):
        return Entailment(not changes, changes[0].witnesses[0] if changes else None)

    check = Check(mode, entailment(gained), entailment(lost))
    return Difference(check, tuple(lost), tuple(gained), **fields)
