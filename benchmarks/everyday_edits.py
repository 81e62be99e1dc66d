"""Seeded edits of the kinds that maintainers make, each of a few axioms, on any ontology.

Each kind takes a `Base` and returns an `Edit`, or raises `IndexError` if the ontology has nothing
to apply it to. Edits keep to OWL 2 DL, except that a new chain may be irregular.
"""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.renaming import renamed
from insep_reasoner.axioms.rendering import render
from insep_reasoner.axioms.signature import Name, predicates_of, signature_of
from insep_reasoner.budget import Budget
from insep_reasoner.normal_form.normaliser import Normaliser
from insep_reasoner.saturation.theory import Theory

NEW = "http://example.org/new#"
_SOME, _ONLY, _OR = ex.ObjectSomeValuesFrom, ex.ObjectAllValuesFrom, ex.ObjectUnionOf
_COUNTS = ex.ObjectMinCardinality, ex.ObjectMaxCardinality, ex.ObjectExactCardinality


class Edit(NamedTuple):
    added: list
    removed: list = ()
    on_both_sides: list = ()
    hidden: tuple = ()
    """Shared names to leave out of the signature."""


class Base:
    """An ontology's TBox, indexed for the edits, which draw from it with `rng`."""

    def __init__(self, axioms, rng):
        self.axioms, self.rng = sorted(axioms, key=render), rng
        signature = signature_of(axioms)
        self.classes, self.properties = sorted(signature.classes), sorted(signature.properties)
        self.data_properties = sorted(signature.data_properties)
        self.children, self.fillers = defaultdict(list), defaultdict(list)
        for axiom in self.axioms:
            for name, part in _described(axiom):
                if isinstance(part, str) and part != ex.THING:
                    self.children[part].append(name)
                elif isinstance(part, _SOME) and isinstance(part.property, str):
                    self.fillers[name, part.property].append(part.filler)
        theory = Theory(Normaliser(), self.axioms, Budget())
        role, roles = theory.vocabulary.role, theory.roles
        needs_simple = theory.counted
        for label in (*roles.disjoint, *(1 << rule.role for rule in theory.on_loop)):
            needs_simple |= label
        self.simple = [p for p in self.properties if not roles.complex >> role(p) & 1]
        self.free = [p for p in self.properties if not roles.loop_label(role(p)) & needs_simple]

    def pick(self, items):
        return self.rng.choice(list(items))

    def some_of(self, items, number):
        if len(items) < number:
            raise IndexError
        return tuple(self.rng.sample(items, number))

    def family(self):
        """A class and its children."""
        return self.pick((a, tuple(b)) for a, b in self.children.items() if 2 <= len(b) <= 8)

    def restriction(self, *, simple=False):
        """A class, a property, and the fillers that the class has for it."""
        found = self.fillers.items()
        return self.pick((*key, f) for key, f in found if not simple or key[1] in self.simple)

    def stating(self, *constructs):
        words = [construct.__name__ + "(" for construct in constructs]
        return self.pick(a for a in self.axioms if any(word in render(a) for word in words))


def _described(axiom):
    match axiom:
        case owl.SubClassOf(str() as name, said) | owl.EquivalentClasses((str() as name, said)):
            parts = said.operands if isinstance(said, ex.ObjectIntersectionOf) else (said,)
            return [(name, part) for part in parts]
    return []


def _union(operands):
    return _OR(tuple(operands)) if len(operands) > 1 else operands[0]


def _renaming(base, names):
    fresh = {name: f"{NEW}renamed{at}" for at, name in enumerate(names)}
    old = [axiom for axiom in base.axioms if not predicates_of(axiom).isdisjoint(fresh)]
    return Edit([renamed(axiom, lambda n: fresh.get(n, n.iri)) for axiom in old], old)


def rename_classes(base):
    chosen = base.some_of(sorted(base.children), base.rng.randint(1, 3))
    return _renaming(base, [Name(name, "class") for name in chosen])


def rename_property(base):
    return _renaming(base, [Name(base.restriction()[1], "property")])


def define_class(base):
    name, role, fillers = base.restriction(simple=True)
    parts = [
        _ONLY(role, _union(fillers)),
        ex.ObjectComplementOf(_SOME(role, fillers[0])),
        base.pick(_COUNTS)(2, role, fillers[0]),
        _OR(base.some_of(base.classes, 2)),
    ]
    meaning = ex.ObjectIntersectionOf((name, base.pick(parts)))
    return Edit([owl.EquivalentClasses((NEW + "Defined", meaning))])


def partition_class(base):
    parts = tuple(f"{NEW}Part{at}" for at in range(base.rng.randint(2, 4)))
    return Edit([owl.DisjointUnion(base.pick(base.classes), parts)])


def add_subproperty(base):
    name, role, fillers = base.restriction()
    exactly_one = ex.ObjectExactCardinality(1, NEW + "main", fillers[0])
    return Edit([owl.SubObjectPropertyOf(NEW + "main", role), owl.SubClassOf(name, exactly_one)])


def add_property(base):
    name, role, kind = base.pick(base.classes), NEW + "status", NEW + "Status"
    if base.rng.random() < 0.5:
        values = owl.DisjointUnion(kind, (NEW + "Active", NEW + "Retired"))
        given = _SOME(role, kind)
    else:
        values = owl.FunctionalObjectProperty(role)
        given = ex.ObjectHasValue(role, NEW + "active")
    ends = owl.ObjectPropertyDomain(role, name), owl.ObjectPropertyRange(role, kind)
    return Edit([owl.SubClassOf(name, given), values, *ends])


def cover_class(base):
    name, children = base.family()
    return Edit([owl.SubClassOf(name, _OR(children))])


def close_property(base):
    name, role, fillers = base.restriction()
    return Edit([owl.SubClassOf(name, _ONLY(role, _union(fillers)))])


def drop_union(base):
    return Edit([], [base.stating(_OR)])


def widen_union(base):
    axiom, member = base.stating(_OR), base.pick(base.classes)
    return Edit([_changed(axiom, _OR, lambda u: _OR((*u.operands, member)))], [axiom])


def union_as_domain(base):
    kind = base.pick([owl.ObjectPropertyDomain, owl.ObjectPropertyRange])
    return Edit([kind(base.pick(base.properties), _OR(base.family()[1]))])


def limit_successors(base):
    name, role, fillers = base.restriction(simple=True)
    kind, filler = base.pick(_COUNTS[1:]), base.pick([ex.THING, fillers[0]])
    return Edit([owl.SubClassOf(name, kind(base.rng.randint(1, 3), role, filler))])


def change_number(base):
    axiom = base.stating(*_COUNTS)
    raised = _changed(axiom, _COUNTS, lambda c: replace(c, cardinality=c.cardinality + 1))
    return Edit([raised], [axiom])


def enumerate_class(base):
    members = tuple(f"{NEW}member{at}" for at in range(base.rng.randint(2, 4)))
    return Edit([owl.EquivalentClasses((base.pick(base.classes), ex.ObjectOneOf(members)))])


def add_key(base):
    name, role, _ = base.restriction(simple=True)
    if base.data_properties and base.rng.random() < 0.5:
        return Edit([owl.HasKey(name, (), (base.pick(base.data_properties),))])
    return Edit([owl.HasKey(name, (role,), ())])


def toggle_transitivity(base):
    axiom = owl.TransitiveObjectProperty(base.pick(base.free))
    return Edit([], [axiom]) if axiom in base.axioms else Edit([axiom])


def add_chain(base):
    role, link = base.pick(base.free), base.pick(base.properties)
    return Edit([owl.SubPropertyChainOf(base.pick([(role, link), (link, role)]), role)])


def hidden_transitivity(base):
    """On a property that the signature leaves out."""
    role = base.pick(base.free)
    axiom = owl.TransitiveObjectProperty(role)
    edit = Edit([], [axiom]) if axiom in base.axioms else Edit([axiom])
    return edit._replace(hidden=(role,))


def transitivity_between(base):
    """On a hidden property between two visible ones."""
    below, above = NEW + "below", base.pick(base.free)
    links = (below, NEW + "between"), (NEW + "between", above)
    shared = [owl.SubObjectPropertyOf(*link) for link in links]
    return Edit([owl.TransitiveObjectProperty(NEW + "between")], [], shared, (NEW + "between",))


def _changed(part, kinds, change):
    """With each outermost expression of these kinds changed."""
    if isinstance(part, kinds):
        return change(part)
    if isinstance(part, tuple):
        return tuple(_changed(each, kinds, change) for each in part)
    if not hasattr(part, "__dataclass_fields__"):
        return part
    values = (getattr(part, field) for field in part.__dataclass_fields__)
    return type(part)(*(_changed(value, kinds, change) for value in values))


KINDS = (
    rename_classes,
    rename_property,
    define_class,
    partition_class,
    add_subproperty,
    add_property,
    cover_class,
    close_property,
    drop_union,
    widen_union,
    union_as_domain,
    limit_successors,
    change_number,
    enumerate_class,
    add_key,
    toggle_transitivity,
    add_chain,
    hidden_transitivity,
    transitivity_between,
)
