"""Two releases of an ontology that is large enough for its terms to build on each other."""

from support.generators import ELH, Case, Generator

_LINKS = (
    "TransitiveObjectProperty({0})",
    "SubObjectPropertyOf({0} {1})",
    "InverseObjectProperties({0} {1})",
    "SubObjectPropertyOf(ObjectPropertyChain({0} {1}) {0})",
    "SubObjectPropertyOf(ObjectPropertyChain({1} {0}) {0})",
    "SubObjectPropertyOf(ObjectPropertyChain({1} {2}) {0})",
)
_CLASSES = {
    "SubClassOf({0} {1})": 6,
    "SubClassOf({0} ObjectSomeValuesFrom({role} {1}))": 6,
    "EquivalentClasses({0} ObjectIntersectionOf({1} ObjectSomeValuesFrom({role} {2})))": 3,
    "EquivalentClasses({0} ObjectSomeValuesFrom({role} {1}))": 1,
    "SubClassOf(ObjectSomeValuesFrom({role} {0}) {2})": 2,
    "ObjectPropertyDomain({role} {2})": 0.7,
    "ObjectPropertyRange({role} {2})": 0.7,
    "DisjointClasses({1} {2})": 0.4,
}


def releases(*features):
    """8 to 14 axioms: a hierarchy, parts, definitions and chains. Each side has a few edits."""

    def family(rng, mode):
        classes, roles = "ABCDEFGH"[: rng.randint(5, 8)], "rst"
        generator = Generator(rng, ELH | set(features), classes, roles, (":a", ":b", ":c", ":i"))

        def about_classes():
            # Mostly from earlier classes to later ones, as in a hierarchy.
            names = [f":{name}" for name in rng.sample(classes, 3)]
            template = rng.choices(list(_CLASSES), list(_CLASSES.values()))[0]
            role = generator.role() if rng.random() < 0.5 else ":r"
            return template.format(*(sorted(names) if rng.random() < 0.9 else names), role=role)

        def about_roles():
            names = [f":{name}" for name in rng.sample(roles, 3)]
            return rng.choice(_LINKS).format(*(sorted(names) if rng.random() < 0.7 else names))

        def axiom():
            weights = 12, 3, 5 if features else 0
            return rng.choices([about_classes, about_roles, generator.axiom], weights)[0]()

        shared = [axiom() for _ in range(rng.randint(8, 14))]
        shared += [generator.assertion() for _ in range(rng.randint(3, 7) * (mode == "kb"))]

        def edited():
            dropped = rng.sample(shared, rng.choice([0, 1, 1, 2]))
            added = [axiom() for _ in range(rng.choice([0, 0, 1, 2]))]
            return (*(line for line in shared if line not in dropped), *added)

        share = rng.choice([0.6, 0.85, 1, 1])
        return Case(
            edited(), edited(), ("A", *(n for n in classes[1:] + roles if rng.random() < share))
        )

    return family


_FAR = {
    "union": (
        "SubClassOf({0} ObjectUnionOf({1} {2}))",
        "SubClassOf({0} ObjectUnionOf({1} ObjectSomeValuesFrom({role} {2})))",
        "DisjointClasses({1} {2})",
    ),
    "nominals": (
        "SubClassOf({0} ObjectHasValue({role} :o))",
        "SubClassOf({0} ObjectHasValue(:t :o))",
        "ObjectPropertyRange({role} {1})",
        "InverseFunctionalObjectProperty(:t)",
        "SubClassOf({0} ObjectAllValuesFrom(ObjectInverseOf({role}) {1}))",
    ),
}


def chained(*features):
    """Long and endless paths under several chains, some of whose links are hidden."""

    def family(rng, mode):
        shapes = ["SubClassOf({0} ObjectSomeValuesFrom({role} {1}))"] * 8 + ["SubClassOf({0} {1})"]
        shapes += ["SubClassOf({0} ObjectSomeValuesFrom(ObjectInverseOf({role}) {1}))"] * 2
        shapes += [shape for feature in features for shape in _FAR[feature]]

        def about_classes():
            names = [f":{name}" for name in rng.choices("ABCDE", k=3)]
            return rng.choice(shapes).format(
                *names, role=rng.choice([":r", ":r", ":s", ":s", ":t"])
            )

        links = [link.format(":r", ":s", ":t") for link in rng.sample(_LINKS, rng.randint(1, 2))]
        shared = [*links, *(about_classes() for _ in range(rng.randint(4, 8)))]

        def edited():
            dropped = rng.sample(shared, rng.choice([0, 1, 1, 2]))
            return tuple(line for line in shared if line not in dropped)

        return Case(edited(), edited(), ("A", "r", *(n for n in "BCDEst" if rng.random() < 0.4)))

    return family
