import random
import re
from pathlib import Path

import pytest

from insep.io.document import merge
from insep.io.errors import ParseError
from insep.io.functional import parse, parse_axioms, parse_numbered
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.axioms.rendering import render
from insep_reasoner.budget import Budget
from insep_reasoner.errors import CancelledError

TEXT = (Path(__file__).parent / "data" / "every-construct.ofn").read_text(encoding="utf-8")
EX = "http://example.org/"


def document(body):
    return parse(f"Prefix(:=<{EX}>)\nOntology(\n{body}\n)", "test.ofn")


def test_every_kind_of_axiom_is_read_and_survives_rendering():
    axioms = parse(TEXT).ontology.axioms
    assert {type(axiom) for axiom in axioms} == set(model.Axiom.__args__)
    assert parse_axioms("\n".join(map(render, axioms))) == axioms


def test_header_labels_and_declarations():
    read = parse(TEXT)
    assert (read.iri, read.version_iri) == (EX + "every", EX + "every/1")
    assert read.prefixes == {"": EX}
    assert read.labels == {EX + "A": 'an "A"', EX + "note": "note"}
    assert read.ontology.declared.classes == {EX + "A", EX + "Unused"}


def test_spacing_and_comments_do_not_matter():
    """This also sets the single-match shapes against the general reader."""
    pieces = re.split(r'("(?:[^"\\]|\\.)*"|<[^>]*>)', TEXT.partition("\n")[2])
    pieces[::2] = [piece.replace("(", ' # a (comment" \n( ') for piece in pieces[::2]]
    spaced, plain = parse("".join(pieces)), parse(TEXT)
    assert spaced.ontology.axioms == plain.ontology.axioms
    assert spaced.ontology.declared == plain.ontology.declared
    assert spaced.annotations == plain.annotations


def test_the_order_of_a_file_does_not_matter():
    lines = TEXT.splitlines()
    body = lines[3:-1]
    random.Random(1).shuffle(body)
    shuffled, written = parse_numbered("\n".join([*lines[:3], *body, ")"]))
    assert shuffled.ontology.axioms == parse(TEXT).ontology.axioms
    assert tuple(written) == parse_axioms("\n".join(body))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("DisjointClasses(:B :A :B)", "DisjointClasses(:A :B)"),
        ("InverseObjectProperties(:s :r)", "InverseObjectProperties(:r :s)"),
        ("SubClassOf(ObjectUnionOf(:A :A) :B)", "SubClassOf(:A :B)"),
        (
            "EquivalentClasses(ObjectHasSelf(:s) :A ObjectHasSelf(:r))",
            "EquivalentClasses(ObjectHasSelf(:r) ObjectHasSelf(:s) :A)",
        ),
        (
            "SubClassOf(:A ObjectMinCardinality(1 :r))",
            "SubClassOf(:A ObjectMinCardinality(1 :r owl:Thing))",
        ),
        (
            'DataPropertyAssertion(:d :a "x@EN"^^rdf:PlainLiteral)',
            'DataPropertyAssertion(:d :a "x"@en)',
        ),
        ('DataPropertyAssertion(:d :a "x"^^xsd:string)', 'DataPropertyAssertion(:d :a "x")'),
    ],
)
def test_equal_axioms_compare_equal(first, second):
    assert parse_axioms(first) == parse_axioms(second)


def test_a_class_disjoint_with_itself_keeps_both_operands():
    assert parse_axioms("DisjointClasses(:A :A)") == (model.DisjointClasses((EX + "A",) * 2),)


def test_equal_expressions_are_one_object():
    first, second = parse_axioms(
        f"SubClassOf(:A ObjectHasSelf(:r)) SubClassOf(:B ObjectHasSelf(<{EX}r>))"
    )
    assert first.sup is second.sup


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("SubClassOf(:A x:B)", "line 3, column 15: the prefix 'x:' is not declared"),
        ("  SubclassOf(:A :B)", "line 3, column 3: 'SubclassOf' is not a keyword"),
        ("SubClassOf(:A)", "line 3, column 1: in SubClassOf(...): expected 2 argument"),
        ('SubClassOf(:A "x")', "expected a class expression, found a literal"),
        ("SubClassOf(_:x :A)", "found the blank node"),
        ("ObjectUnionOf(:A :B)", "not an axiom"),
        ("DisjointClasses(:A)", "at least 2"),
        ("SubClassOf(:A :B\nSubClassOf(:B :C)", "line 4, column 1: in SubClassOf(...): an axiom"),
        (
            'DataPropertyAssertion(:d :a "x)',
            "column 29: expected the rest of DataPropertyAssertion",
        ),
        ("SubClassOf(:A :B))", "expected the end of the text"),
    ],
)
def test_errors_name_the_place_and_the_cause(body, message):
    with pytest.raises(ParseError, match=r"^test\.ofn, .*" + re.escape(message)):
        document(body)


def test_no_truncation_passes():
    for end in range(0, len(TEXT.rstrip()), 13):
        with pytest.raises(ParseError):
            parse(TEXT[:end])


def test_nesting_is_limited():
    def nested(depth):
        return f"SubClassOf(:A {'ObjectComplementOf(' * depth}:B{')' * depth})"

    assert len(document(nested(ex.MAX_NESTING)).ontology.axioms) == 1
    for depth in (ex.MAX_NESTING + 1, 100_000):
        with pytest.raises(ParseError, match="nested more than"):
            document(nested(depth))


def test_mutated_text_is_refused_or_read_into_valid_axioms():
    generator = random.Random(7)
    lines = TEXT.splitlines()[3:-1]
    tokens = [
        *re.findall(r"\w*\(|\)|[^\s()]+", "\n".join(lines)),
        *'"#\\<>@^=\0',
        "_:x",
        "9" * 5000,
    ]
    accepted = 0
    for _ in range(5000):
        words = re.findall(r"\w*\(|\)|[^\s()]+", generator.choice(lines))
        for _ in range(generator.randint(1, 2)):
            at = generator.randrange(len(words))
            words[at : at + generator.randint(0, 1)] = generator.choices(
                tokens, k=generator.randint(0, 1)
            )
        try:
            axioms = document(" ".join(words)).ontology.axioms
        except ParseError:
            continue
        accepted += 1
        assert parse_axioms("\n".join(map(render, axioms))) == axioms
    assert 500 < accepted < 4500


def test_parsing_can_be_cancelled():
    with pytest.raises(CancelledError):
        parse(TEXT, budget=Budget(cancelled=lambda: True))


def test_merging_keeps_blank_nodes_apart():
    first = document("ClassAssertion(:A _:x) ClassAssertion(:C _:x_2)")
    second = document('ClassAssertion(:B _:x) DataPropertyAssertion(:d _:x "_:x")')
    assert merge([first, second]).ontology.axioms == parse_axioms(
        """ClassAssertion(:A _:x) ClassAssertion(:B _:x_3) ClassAssertion(:C _:x_2)
        DataPropertyAssertion(:d _:x_3 "_:x")"""
    )
