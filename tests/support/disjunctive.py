"""Pairs that share open disjunctions, and the proofs that have to see across them."""

from support.generators import ELH, HORN, Case, Generator, random_data


def sharing(*features):
    """Both sides have a few disjunctions. Right has one or two more axioms, and left may too."""

    def family(rng, mode):
        classes, roles = "ABCDE"[: rng.randint(3, 5)], rng.choice(["r", "rs"])
        generator = Generator(rng, HORN | set(features), classes, roles)
        own = Generator(rng, HORN | set(features), classes + "P" * rng.randrange(3), roles)

        def option():
            return generator.conclusion() if rng.random() < 0.5 else generator.name()

        def disjunction(premise):
            union = f"ObjectUnionOf({option()} {option()})"
            if rng.random() < 0.3:
                quantifier = rng.choice(["Some", "All"])
                union = f"Object{quantifier}ValuesFrom({generator.role()} {union})"
            return f"SubClassOf({premise} {union})"

        def edit():
            clash = f"SubClassOf(ObjectIntersectionOf({own.name()} {own.premise()}) owl:Nothing)"
            return clash if rng.random() < 0.2 else own.axiom()

        shared = [
            disjunction(":A"),
            *(disjunction(generator.premise()) for _ in range(rng.randrange(2))),
        ]
        shared += [generator.axiom() for _ in range(rng.randint(0, 3))]
        names = ["A", *(name for name in classes[1:] + roles if rng.random() < 0.7)]
        shared += ["ClassAssertion(:A :a)", *random_data(rng, names)[:3]] if mode == "kb" else []
        left = shared + [generator.axiom() for _ in range(rng.choice([0, 0, 1]))]
        right = shared + [edit() for _ in range(rng.randint(1, 2))]
        return Case(tuple(left), tuple(right), tuple(names))

    return family


def by_cases(*features):
    """Each case of a disjunction has a consequence. Right adds some, which may be the same."""

    def family(rng, mode):
        generator = Generator(rng, HORN - {"bottom"} | set(features), "ABCDE", "rs")
        shared = ["SubClassOf(:A ObjectUnionOf(:B :C))", generator.axiom()]
        shared += ["ClassAssertion(:A :a)"] if mode == "kb" else []
        common = generator.conclusion()
        ends = [common if rng.random() < 0.8 else generator.conclusion() for _ in "BC"]
        first, second = (f"SubClassOf(:{n} {end})" for n, end in zip("BC", ends, strict=True))
        left = rng.choice([(), (first,), (f"SubClassOf(:A {common})",)])
        names = "A", *(name for name in "BCDErs" if rng.random() < 0.8)
        return Case((*shared, *left), (*shared, first, second), names)

    return family


def siblings(*features):
    """The cases are chosen at an element's successors, which it counts and restricts."""

    def family(rng, mode):
        generator = Generator(rng, HORN - {"bottom"} | set(features), "BCDEF", "rs")
        name, role = generator.name, generator.role

        def restriction():
            kind = rng.choice(["SomeValuesFrom(", "SomeValuesFrom(", "AllValuesFrom(", *counts])
            return f"Object{kind}{':r' if rng.random() < 0.8 else role()} {name()})"

        def option():
            return rng.choice([name, name, name, restriction, generator.conclusion])()

        def edit():
            premise = rng.choice([name, name, generator.premise])()
            return f"SubClassOf(ObjectIntersectionOf({name()} {premise}) {option()})"

        counts = ["MaxCardinality(1 ", "MaxCardinality(1 ", "MinCardinality(2 "]
        shared = [f"SubClassOf(:A {restriction()})" for _ in range(rng.randint(2, 4))]
        union = f"ObjectUnionOf({name()} {option()})"
        shared += [f"SubClassOf({name()} {union})" for _ in range(rng.randint(1, 3))]
        shared += [generator.axiom() for _ in range(rng.randrange(3))]
        shared += ["ClassAssertion(:A :a)"] if mode == "kb" else []
        names = ["A", "r", *(name for name in "BCDEFs" if rng.random() < 0.8)]
        return Case(tuple(shared), (*shared, edit()), tuple(names))

    return family


def restated(family):
    """Right has one more axiom. Left has what it gives for an instance of A, in other words."""

    def harder(rng, mode):
        shared = family(rng, mode).left
        generator = Generator(rng, ELH - {"bottom"} | {"inverse"}, "BCDE", "rs")
        premise, conclusion = generator.premise(), generator.conclusion()
        given, stated = premise, f"ObjectIntersectionOf({premise} {conclusion})"
        if rng.random() < 0.6:
            given, stated = (f"ObjectSomeValuesFrom(:r {inner})" for inner in (given, stated))
        left = f"SubClassOf(:A {given})", f"SubClassOf(:A {stated})"
        right = f"SubClassOf(:A {given})", f"SubClassOf({premise} {conclusion})"
        return Case(shared + left, shared + right, tuple("ABCDErs"))

    return harder


def with_spare_option(family):
    """A's disjunctions get the option Z, which little else speaks of, and which may be visible."""

    def spare(rng, mode):
        case = family(rng, mode)
        extras = [
            "SubClassOf(:Z :A)",
            "SubClassOf(:Z :B)",
            "SubClassOf(:B :Z)",
            "DisjointClasses(:Z :C)",
            "SubClassOf(ObjectIntersectionOf(:Z :B) :C)",
            "SubClassOf(ObjectIntersectionOf(:Z ObjectSomeValuesFrom(:r :C)) :B)",
            "SubClassOf(:C ObjectSomeValuesFrom(:r :Z))",
        ]
        shared = [axiom for axiom in extras if rng.random() < 0.2]

        def widened(lines):
            union = "SubClassOf(:A ObjectUnionOf("
            return (*(line.replace(union, union + ":Z ") for line in lines), *shared)

        names = (*case.names, "Z") if rng.random() < 0.7 else case.names
        added = ["SubClassOf(ObjectIntersectionOf(:Z :C) :B)"] if rng.random() < 0.2 else []
        return Case(widened(case.left), widened((*case.right, *added)), names)

    return spare


def with_new_filler(family):
    """Right defines a class by a filler that left does not know, as after a new import."""

    def defining(rng, mode):
        case = family(rng, mode)
        defined, genus = rng.sample("ABCDE", 2)
        body = f"ObjectIntersectionOf(:{genus} ObjectSomeValuesFrom(:r :N))"
        extras = ["SubClassOf(:N :C)", "SubClassOf(:C :N)", "SubClassOf(:N :M)"]
        added = [f"EquivalentClasses(:{defined} {body})", *rng.sample(extras, rng.randrange(2))]
        return Case(case.left, (*case.left, *added), case.names)

    return defining
