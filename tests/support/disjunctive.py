"""Pairs that share open disjunctions, and the proofs that have to see across them."""

from support.generators import HORN, Case, Generator, random_data


def sharing(*features):
    """Both sides have a few disjunctions. Right has one or two more axioms, and left may too."""

    def family(rng, mode):
        classes, roles = "ABCDE"[: rng.randint(3, 5)], rng.choice(["r", "rs"])
        generator = Generator(rng, HORN | set(features), classes, roles)
        own = Generator(rng, HORN | set(features), classes + "P" * rng.randrange(3), roles)

        def option():
            return generator.conclusion() if rng.random() < 0.5 else generator.name()

        def disjunction():
            union = f"ObjectUnionOf({option()} {option()})"
            if rng.random() < 0.3:
                quantifier = rng.choice(["Some", "All"])
                union = f"Object{quantifier}ValuesFrom({generator.role()} {union})"
            return f"SubClassOf({generator.premise()} {union})"

        def edit():
            clash = f"SubClassOf(ObjectIntersectionOf({own.name()} {own.premise()}) owl:Nothing)"
            return clash if rng.random() < 0.2 else own.axiom()

        shared = [disjunction() for _ in range(rng.randint(1, 2))]
        shared += [generator.axiom() for _ in range(rng.randint(0, 3))]
        names = [name for name in classes + roles if rng.random() < 0.7] or ["A"]
        shared += random_data(rng, names) if mode == "kb" else []
        left = shared + [generator.axiom() for _ in range(rng.choice([0, 0, 1]))]
        right = shared + [edit() for _ in range(rng.randint(1, 2))]
        return Case(tuple(left), tuple(right), tuple(names))

    return family
