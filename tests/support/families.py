"""The families of random cases, each a function from a random source to a case."""

from dataclasses import replace

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.rendering import render
from support.audit import checked
from support.bounded_game import query_of
from support.generators import (
    ELH,
    EXTRAS,
    FULL_QL,
    HORN,
    QL,
    Case,
    Generator,
    forked_case,
    tangled_case,
)
from support.hermit import rolled_up

_WITH_BLANKS = ":a", ":b", "_:x", "_:y", "_:z"
_ABOUT_PRIVATE_ROLE = (
    "TransitiveObjectProperty(:p)",
    "SubObjectPropertyOf(:h :p)",
    "SubClassOf(:A ObjectSomeValuesFrom(:p :B))",
)


def in_logic(logic, rng, mode, **names):
    names = {"classes": "ABCD"[: rng.randint(2, 4)], "roles": "rst"[: rng.randint(2, 3)], **names}
    return Generator(rng, logic, **names).case(data=mode == "kb")


def ql(rng, mode):
    return in_logic(QL, rng, mode)


def full_ql(rng, mode):
    return in_logic(FULL_QL, rng, mode)


def elh(rng, mode):
    return in_logic(ELH, rng, mode)


def horn(rng, mode):
    return in_logic(HORN, rng, mode)


def horn_over_everything(rng, mode):
    """All names, and so all left-hand sides, lie in the signature."""
    case = horn(rng, mode)
    return replace(case, names=tuple(name + copy for name in "ABCDrst" for copy in ("", "2")))


def restricted(rng, mode):
    case = in_logic(HORN, rng, mode, individuals=_WITH_BLANKS)
    return replace(case, chosen=rng.choice([None, (), ("a",)]))


def clashing(rng, mode):
    """Either side may leave `A` no instance, and then gives every answer."""
    case, clash = horn(rng, mode), ("SubClassOf(:A owl:Nothing)",)
    data = ("ClassAssertion(:A :a)",) * (mode == "kb")
    left, right = (side + data + clash * rng.randrange(2) for side in (case.left, case.right))
    return replace(case, left=left, right=right, names=tuple(dict.fromkeys(("A", *case.names))))


def tangled(rng, mode):
    """Neither simulation decides whether left entails right."""
    draw = rng.choice([tangled_case, forked_case])
    while True:
        case = draw(rng)
        if checked(case, "kb", fast=True).left_entails_right.holds is None:
            return case


def tangled_with_blanks(rng, mode):
    """A group of blank nodes has to find a place in an infinite structure."""
    case = tangled_case(rng)
    group = Generator(rng, QL, ["A", "B", "R1", "R2"], "rs", ("_:x", "_:y", "_:z", "_:w", ":a"))
    lines = [group.assertion() for _ in range(rng.randint(2, 4))]
    return replace(case, right=(*case.right[1:], *lines), chosen=rng.choice([None, ()]))


def beyond(*features):
    """Horn-ALCHI, or a part of it, with these features; with none given, two or three of any."""

    def family(rng, mode):
        logic = rng.choice([HORN, HORN, ELH, QL]) | set(features or rng.sample(EXTRAS, 3))
        case = in_logic(logic, rng, mode)
        return replace(case, chosen=rng.choice([None, None, (), ("a",)])) if mode == "kb" else case

    return family


def crowded(*features):
    """Many axioms over two roles, few of them clashes, so that the features meet each other."""

    def family(rng, mode):
        logic = HORN - {"bottom", "disjoint_roles"} | set(features)
        generator = Generator(rng, logic, "ABC", rng.choice(["r", "rs", "rs"]))
        case = generator.case(data=mode == "kb")
        nested = "SubClassOf({name} ObjectSomeValuesFrom({role} ObjectIntersectionOf({0} {1})))"
        more = tuple(
            nested.format(
                generator.conclusion(),
                generator.conclusion(),
                name=generator.name(),
                role=generator.role(),
            )
            for _ in range(2)
        )
        return replace(case, left=case.left + more[rng.randrange(2) :], right=case.right + more)

    return family


def knotted(rng, mode):
    """A small edit among successors and limits that meet, with few names in the signature."""
    tight = "counting", "functional", "nominals", "union", "rules", "self", "ranges"
    logic = HORN | {*rng.sample(EXTRAS, rng.randint(1, 3)), *rng.sample(tight, 2)}
    generator = Generator(rng, logic, "ABCD", rng.choice(["r", "rs", "rs"]))

    def axiom():
        kind = rng.randrange(6)
        if kind < 3:
            return generator.axiom()
        sub, role = generator.name(), generator.role()
        if kind < 5:
            return f"SubClassOf({sub} ObjectSomeValuesFrom({role} {generator.conclusion()}))"
        sub, filler = (rng.choice([name, "owl:Thing"]) for name in (sub, generator.name()))
        return f"SubClassOf({sub} ObjectMaxCardinality({rng.choice('112')} {role} {filler}))"

    sizes = rng.randint(2, 6), rng.choice([0, 0, 1]), rng.choice([1, 1, 2])
    shared, left, right = (tuple(axiom() for _ in range(size)) for size in sizes)
    return Case(shared + left, shared + right, tuple(rng.sample("ABCDrs", rng.randint(2, 4))))


def sprawling(rng, mode):
    """Trees of hidden successors with something visible in them, and a new branch on the right."""
    names, roles = "ABCGHJ", [":r", ":g", ":h", ":h", "ObjectInverseOf(:h)", "ObjectInverseOf(:r)"]

    def some():
        return f"SubClassOf(:{rng.choice(names)} {restriction('Some')})"

    def restriction(kind):
        return f"Object{kind}ValuesFrom({rng.choice(roles)} :{rng.choice(names)})"

    def other():
        one, two, three = (f":{name}" for name in rng.sample(names, 3))
        return rng.choice(
            [
                f"SubClassOf({one} {two})",
                f"SubClassOf({one} {restriction('All')})",
                f"SubClassOf({restriction('Some')} {one})",
                f"DisjointClasses({one} {two})",
                f"SubClassOf({one} ObjectUnionOf({two} {three}))",
                f"SubObjectPropertyOf(ObjectPropertyChain({rng.choice([':h :r', ':r :g'])}) :r)",
                f"TransitiveObjectProperty(:{rng.choice('rh')})",
            ]
        )

    shared = [some() for _ in range(rng.randint(3, 6))]
    shared += [other() for _ in range(rng.randint(0, 4))]
    added = [some(), *(rng.choice([some, other])() for _ in range(rng.randint(0, 2)))]
    return Case(tuple(shared), (*shared, *added), tuple(rng.sample("ABCr", rng.randint(2, 4))))


def hiding(*features):
    """Right reasons about an element that no query sees, but that a context may reach."""

    def family(rng, mode):
        generator = Generator(rng, QL | set(features), "ABH", "rsh")
        start = f"SubClassOf(:A ObjectSomeValuesFrom(:h {generator.conclusion()}))"
        clash = f"DisjointClasses({generator.premise()} ObjectSomeValuesFrom(:h owl:Thing))"
        if rng.random() < 0.7:
            clash = f"SubClassOf(ObjectIntersectionOf(:H {generator.premise()}) owl:Nothing)"
        shared = [generator.axiom() for _ in range(rng.randint(0, 3))]
        hidden = start, "ObjectPropertyRange(:h :H)", clash, generator.axiom()
        return Case(tuple(shared), (*shared, *hidden), ("A", *rng.sample("Brs", 2)))

    return family


def extended(*features):
    """Right says more, with names that no query sees. Left knows `H` and `h`, not `P` or `p`."""

    def family(rng, mode):
        logic = rng.choice([HORN, ELH, QL]) | set(features)
        visible, hidden = Generator(rng, logic, "ABC", "rs"), Generator(rng, logic, "ABHP", "rh")
        shared = [visible.axiom() for _ in range(rng.randint(1, 3))]
        shared += [f"SubClassOf({visible.premise()} ObjectSomeValuesFrom(:h :H))"]
        shared += [visible.assertion() for _ in range(3 * (mode == "kb"))]
        made = rng.choice(
            [":H", ":P", "ObjectSomeValuesFrom(:h {})", "ObjectSomeValuesFrom(:r :H)"]
        )
        more = [f"SubClassOf({visible.premise()} {made.format(hidden.name())})"]
        more += [hidden.axiom() for _ in range(rng.choice([0, 0, 1, 2]))]
        more += [f"SubClassOf({hidden.name()} {visible.name()})"] * (rng.random() < 0.3)
        more += rng.sample(_ABOUT_PRIVATE_ROLE, rng.randrange(2))
        return Case(tuple(shared), (*shared, *more), tuple("ABCrs"))

    return family


_REPHRASINGS = (
    ("SubClassOf({0} {1})", "SubClassOf({0} :P)", "SubClassOf(:P {1})"),
    ("SubClassOf({0} {1})", "EquivalentClasses(:P {0})", "SubClassOf(:P {1})"),
    (
        "SubClassOf({0} ObjectSomeValuesFrom(:r {1}))",
        "SubClassOf({0} ObjectSomeValuesFrom(:p {1}))",
        "SubObjectPropertyOf(:p :r)",
    ),
    (
        "SubClassOf({0} ObjectSomeValuesFrom(:r {1}))",
        "SubClassOf({0} ObjectSomeValuesFrom(:r ObjectIntersectionOf(:P {1})))",
    ),
    (
        "SubClassOf({0} ObjectSomeValuesFrom(:r {1}))",
        "SubClassOf({0} ObjectSomeValuesFrom(:p {1}))",
    ),
)


def rephrased(*features):
    """Right says one of left's axioms by way of a hidden name, and may put that to other uses."""

    def family(rng, mode):
        logic = rng.choice([HORN, ELH, QL]) | set(features)
        visible, hidden = Generator(rng, logic, "ABC", "rs"), Generator(rng, logic, "ABP", "rp")
        shared = [visible.axiom() for _ in range(rng.randint(0, 3))]
        shared += [visible.assertion() for _ in range(3 * (mode == "kb"))]
        parts = visible.premise(), visible.conclusion()
        left, *right = (template.format(*parts) for template in rng.choice(_REPHRASINGS))
        right += [hidden.axiom() for _ in range(rng.choice([0, 0, 1, 2]))]
        return Case((*shared, left), (*shared, *right), tuple("ABCrs"))

    return family


def repaired(family, rounds=6):
    """Teach left each witness in turn. What still separates the sides is then hard to find."""

    def harder(rng, mode):
        case = family(rng, mode)
        for _ in range(rounds):
            witness = checked(case, "tbox", timeout=0.3).left_entails_right.witness
            lesson = witness and _as_axiom(witness)
            if not lesson or "urn:insep" in render(lesson):
                break
            case = replace(case, left=(*case.left, render(lesson)))
        return case

    return harder


def _as_axiom(witness):
    """`data ⊑ query`, if both are trees with the same root."""
    data = [
        (a.type, a.individual)
        if type(a) is owl.ClassAssertion
        else (a.property, a.source, a.target)
        for a in witness.data
    ]
    root = witness.answer[0][1] if witness.answer else data[0][1]
    premise = rolled_up(data, {root: root})
    conclusion = rolled_up(*query_of(witness.atoms, witness.answer))
    if len(witness.answer) == 2 and len(data) == 1 and len(witness.atoms) == 1:
        atom, role = witness.atoms[0], data[0][0]
        forwards = dict(witness.answer)[atom.source] == data[0][1]
        return owl.SubObjectPropertyOf(role if forwards else ex.inverse(role), atom.predicate)
    if not premise or conclusion is None or len(witness.answer) > 1 or None in dict(premise):
        return None
    heads = [p if name else ex.ObjectSomeValuesFrom("urn:hidden", p) for name, p in conclusion]
    return owl.SubClassOf(_all_of([part for _, part in premise]), _all_of(heads or [ex.NOTHING]))


def _all_of(parts):
    return ex.ObjectIntersectionOf(tuple(parts)) if len(parts) > 1 else parts[0]


def binary_counter(bits):
    """Each r-successor holds the next number, so the structure has 2 ** bits nodes."""
    axioms = [f"Sub(:A :Z{i})" for i in range(bits)] + ["Sub(:A :N); Sub(:N Some(:r :N))"]
    for i in range(bits):
        carry = " ".join(f":O{j}" for j in range(i))
        axioms += [f"Sub(And(:N {carry} :{a}{i}) All(:r :{b}{i}))" for a, b in ("ZO", "OZ")]
        axioms += [f"Sub(And(:Z{j} :{a}{i}) All(:r :{a}{i}))" for j in range(i) for a in "ZO"]
    ones = " ".join(f":O{i}" for i in range(bits))
    return ";".join([*axioms, f"Sub(And({ones}) :End); Is(:A :a)"])
