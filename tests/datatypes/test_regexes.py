import random
import re
from itertools import product

import pytest

from insep_reasoner.datatypes.regexes import matches, samples


def random_pattern(rng, depth=0):
    def piece():
        nested = depth < 2 and rng.random() < 0.3
        simple = ["a", "b", "1", ".", r"\d", r"\D", "[ab]", "[^a]", "[0-9a]", "[a-]"]
        atom = f"({random_pattern(rng, depth + 1)})" if nested else rng.choice(simple)
        return atom + rng.choice(["", "", "?", "*", "+", "{2}", "{0,2}", "{2,}", "{0}"])

    branches = (
        "".join(piece() for _ in range(rng.randint(0, 2))) for _ in range(rng.randint(1, 2))
    )
    return "|".join(branches)


def test_it_agrees_with_python_where_the_dialects_do():
    texts = ["".join(letters) for size in range(4) for letters in product("ab1", repeat=size)]
    for seed in range(150):
        pattern = random_pattern(random.Random(seed))
        for text in texts:
            assert matches(pattern, text) == bool(re.fullmatch(pattern, text)), (pattern, text)
        assert samples(pattern), pattern


@pytest.mark.parametrize(
    ("pattern", "text", "expected"),
    [
        (r"\w+", "a_", False),
        (r"\p{Lu}\P{L}", "É1", True),
        (r"[A-Z]{2}-\d{4}", "AB-1234", True),
        ("(a*)*b", "a" * 400, False),
        *(
            (odd, "a", None)
            for odd in ("^a$", r"\i", "[a-z-[b]]", "(a", "a)", "a**", "[]", "[b-a]")
        ),
        ("(((((a)))))", "a", None),
        ("(((((a))))", "a", None),
    ],
)
def test_the_dialect_of_xml_schema(pattern, text, expected):
    assert matches(pattern, text) is expected
