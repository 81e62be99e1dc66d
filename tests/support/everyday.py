"""Pairs that differ by one of the edits that maintainers make, and by near misses of them."""

import re

from support.generators import ELH, HORN, Case, Generator
from support.notation import lines


def _case(rng, mode, generator, left, right, names):
    shared = [generator.axiom() for _ in range(rng.randint(0, 2))]
    shared += [generator.assertion() for _ in range(3 * (mode == "kb"))]
    return Case((*shared, *left), (*shared, *right), tuple(names))


def _filled(rng, generator, templates, fewest, most):
    chosen = rng.sample(templates, rng.randint(fewest, most))
    gaps = {"name": generator.name, "role": generator.role, "number": generator.number}
    return lines(re.sub(r"\{(\w+)\}", lambda gap: gaps[gap[1]](), ";".join(chosen)))


def renaming(*features):
    """Right calls the hidden names otherwise, and may say one thing more."""

    def family(rng, mode):
        visible = Generator(rng, ELH, "ABC", "r")
        hidden = Generator(rng, HORN | set(features), "ABHK", "rh")
        left = ["SubClassOf(:A :H)", *(hidden.axiom() for _ in range(rng.randint(1, 4)))]
        right = left + [hidden.axiom() for _ in range(rng.randrange(2))]
        right += ["SubClassOf(:H :C)"] * (rng.random() < 0.6)
        right = [re.sub(r":([HKh])\b", r":\g<1>2", line) for line in right]
        left += ["ClassAssertion(:A :a)"] * (mode == "kb")
        return _case(rng, mode, visible, left, right, "ABCr")

    return family


_ABOUT_PRIVATE_NAMES = [
    "Sub({name} Some(:p {name}))",
    "Sub({name} Has(:p :o))",
    "Sub({name} Min(2 :p {name}))",
    "Sub({name} Max({number} :p {name}))",
    "Sub({name} All(:p {name}))",
    "Sub(Some(:p {name}) {name})",
    "Sub(Some(Inv(:p) {name}) {name})",
    "ObjectPropertyDomain(:p {name})",
    "ObjectPropertyRange(:p {name})",
    "FunctionalObjectProperty(:p)",
    "InverseFunctionalObjectProperty(:p)",
    "InverseObjectProperties(:p :q)",
    "Sub({name} Some(:q {name}))",
    "SubRole(:p :r)",
    "SubRole(:p {role})",
    "SubRole({role} :p)",
    "EquivalentClasses(:P All({role} {name}))",
    "EquivalentClasses(:P Some(:p {name}))",
    "EquivalentClasses(:P And({name} Not(Some({role} {name}))))",
    "DisjointUnion({name} :P :Q)",
    "TransitiveObjectProperty(:p)",
    'Sub({name} DataHasValue(:d "{number}"^^xsd:integer))',
    "FunctionalDataProperty(:d)",
    "DataPropertyDomain(:d {name})",
]


def private_names(rng, mode):
    """Right's new axioms have names of their own. Left may say what they come down to."""
    visible, private = Generator(rng, ELH, "ABC", "rs"), Generator(rng, HORN, "ABPQ", "rs")
    start = rng.choice(["Some(:p :B)", "Some(:p :P)", "ObjectExactCardinality(1 :p :B)", ":P"])
    right = lines(f"Sub(:A {start})") + _filled(rng, private, _ABOUT_PRIVATE_NAMES, 1, 4)
    left = lines("Sub(:A Some(:r :B))") + _filled(rng, visible, ["Sub({name} {name})"], 0, 1)
    # Then `p` is hidden, but no longer private.
    left += right[: rng.choice([0, 0, 0, -1])]
    return _case(rng, mode, visible, left, right, "ABCrs")


def hidden_key(rng, mode):
    """A key on a data property that no data can use, and whose values may be few."""
    generator = Generator(rng, ELH, "ABC", "r")
    values = rng.choice(["xsd:string", "rdfs:Literal", "xsd:integer", 'DataOneOf("x")'])
    left = (f"SubClassOf(:A DataSomeValuesFrom(:d {values}))",)
    return _case(rng, mode, generator, left, (*left, "HasKey(:A () (:d))"), "ABCr")


_CONSTRAINTS = [
    "Sub({name} Or({name} {name}))",
    "Sub({name} Or({name} {name} Some({role} {name})))",
    "Sub({name} Some({role} Or({name} {name})))",
    "Sub({name} All({role} Or({name} {name})))",
    "ObjectPropertyDomain(:r Or({name} {name}))",
    "Sub(And({name} All({role} {name})) {name})",
    "Sub(Not({name}) {name})",
    "Sub({name} Max({number} {role} {name}))",
    "Sub(Min(2 {role} {name}) {name})",
    "Sub({name} ObjectOneOf(:a :b))",
    "HasKey({name} (:r) ())",
    "DLSafeRule(Body(ObjectPropertyAtom(:r Variable(:x) Variable(:y))"
    " DifferentIndividualsAtom(Variable(:x) Variable(:y))) Head(ClassAtom({name} Variable(:x))))",
]


def constrained(rng, mode):
    """Right has one more constraint, or one more axiom beside a shared constraint."""
    generator = Generator(rng, HORN, "ABCD", "rs")
    left = _filled(rng, generator, _CONSTRAINTS, 0, 1)
    more = _filled(rng, generator, _CONSTRAINTS, 1, 1)
    right = left + (more if rng.random() < 0.8 else (generator.axiom(),))
    if rng.random() < 0.5:
        # With a guarded axiom, only the referee finds a model.
        guarded = lines("Sub(:A Some(owl:topObjectProperty :N))")
        left, right = left + guarded, right + guarded
    names = ["r", *(name for name in "ABCDs" if rng.random() < 0.85)]
    return _case(rng, mode, generator, left, right, names)


_AROUND_A_HIDDEN_PROPERTY = [
    "TransitiveObjectProperty(:r)",
    "Sub({name} Some(:h {name}))",
    "ObjectPropertyDomain(:h {name})",
    "ObjectPropertyRange(:h {name})",
    "SubRole(:h :s)",
    "SubRole(:h {role})",
    "SubRole(Chain(:h :t) :s)",
    "TransitiveObjectProperty(:s)",
    "Sub({name} Some(:h Some(:h {name})))",
    "Sub(Some(:h {name}) {name})",
    "Sub({name} All(:h {name}))",
]
_PATHS = [
    "TransitiveObjectProperty(:h)",
    "SubRole(Chain(:h :t) :h)",
    "SubRole(Chain(:t :h) :h)",
    "SubRole(Chain(:r :t) :h)",
    "SubRole(:t :h)",
]


def hidden_paths(rng, mode):
    """Right alone derives edges of a hidden property."""
    generator = Generator(rng, ELH - {"hierarchy"}, "ABC", "rst")
    left = lines("SubRole(:r :h)") * (rng.random() < 0.8)
    harmless = _AROUND_A_HIDDEN_PROPERTY[:4]
    left += _filled(rng, generator, rng.choice([harmless, _AROUND_A_HIDDEN_PROPERTY]), 1, 3)
    return _case(rng, mode, generator, left, left + lines(rng.choice(_PATHS)), "ABCrst")


def raised_minimum(rng, mode):
    """Right asks for more successors, which only a maximum or a nominal can notice."""
    generator = Generator(rng, HORN | {rng.choice(["union", "counting", "nominals"])}, "ABC", "rs")
    left, right = (lines(f"Sub(:A Min({number} :r :B))") for number in (rng.randint(1, 2), 3))
    return _case(rng, mode, generator, left, right, "ABCrs")


def rule_for_chain(rng, mode):
    """Left has a chain as a rule, which misses the anonymous elements, if there are any."""
    atoms = [f"ObjectPropertyAtom(:{p} Variable(:{x}) Variable(:{y}))" for p, x, y in _RULE]
    rule = f"DLSafeRule(Body({atoms[0]} {atoms[1]}) Head({atoms[2]}))"
    generator = Generator(rng, HORN, "ABC", "rst")
    return _case(rng, mode, generator, [rule], lines("SubRole(Chain(:r :s) :t)"), "ABCrst")


_RULE = "rxy", "syz", "txz"
