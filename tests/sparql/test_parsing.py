import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from insep import Budget, CancelledError
from insep.sparql.parsing import parse_query
from insep.sparql.text import MAX_CHARACTERS, MAX_NESTING, QueryError
from insep.sparql.writing import to_sparql
from insep_reasoner.axioms.atoms import ClassAtom, ClosureAtom, DataPropertyAtom, Query, Variable
from insep_reasoner.axioms.atoms import ObjectPropertyAtom as Edge
from insep_reasoner.axioms.expressions import PLAIN_LITERAL, XSD, Literal
from insep_reasoner.results import MAX_WITNESS_ATOMS, Witness

x, y, b0, b1 = map(Variable, ["x", "y", "_b0", "_b1"])


def parse(text):
    return parse_query(text, "q.rq", {"": "e:"})


@pytest.mark.parametrize(
    ("pattern", "branches"),
    [
        (
            "?x a :A ; :r ?y , :c .",
            [[ClassAtom("e:A", x), Edge("e:r", x, y), Edge("e:r", x, "e:c")]],
        ),
        ("$x rdf:type :A # FILTER {", [[ClassAtom("e:A", x)]]),
        ("?x :r [ a :A ]", [[Edge("e:r", x, b0), ClassAtom("e:A", b0)]]),
        ("_:n :r _:n . [] :r ?x", [[Edge("e:r", b0, b0), Edge("e:r", b1, x)]]),
        ("?_b0 :r []", [[Edge("e:r", b0, b1)]]),
        ("?x ^:r/:s ?y", [[Edge("e:r", b0, x), Edge("e:s", b0, y)]]),
        ("?x :r/a :A", [[Edge("e:r", x, b0), ClassAtom("e:A", b0)]]),
        ("?x ^(:r|:s) ?y", [[Edge("e:r", y, x)], [Edge("e:s", y, x)]]),
        ("?x :r* ?y", [[ClosureAtom("e:r", x, y, True)]]),
        ("?x (^:r)+ ?y", [[ClosureAtom("e:r", y, x, False)]]),
        ("?x :filter :a\\#b.c", [[Edge("e:filter", x, "e:a#b.c")]]),
        (
            "?x a :A { ?x a :B } union { { ?x a :C } } ?x a :A",
            [[ClassAtom("e:A", x), ClassAtom(name, x)] for name in ("e:B", "e:C")],
        ),
    ],
)
def test_patterns(pattern, branches):
    assert parse(f"ASK {{ {pattern}\n}}") == Query((), tuple(map(tuple, branches)))


@pytest.mark.parametrize(
    ("short", "long"),
    [
        ("?x :r [ a :A ] , ?y", "?x :r _:a . _:a a :A . ?x :r ?y"),
        ("?x :r [ a :A ] ; :s ?y", "?x :r _:a . _:a a :A . ?x :s ?y"),
        ("?x :r [ a :A ] , [ a :B ]", "?x :r _:a . _:a a :A . ?x :r _:b . _:b a :B"),
        ("?x :r [ :s [ a :A ] ; :t ?y ]", "?x :r _:a . _:a :s _:b . _:b a :A . _:a :t ?y"),
        ("?x :r [ :s [ a :A ] , ?y ]", "?x :r _:a . _:a :s _:b . _:b a :A . _:a :s ?y"),
        ("[ :r ?x ] :s ?y , ?z ; :t ?x", "_:a :r ?x . _:a :s ?y . _:a :s ?z . _:a :t ?x"),
    ],
)
def test_a_list_goes_on_with_its_own_subject_after_a_blank_node(short, long):
    assert parse(f"ASK {{ {short} }}") == parse(f"ASK {{ {long} }}")


def test_answer_variables():
    assert parse("select distinct ?y ?x where { ?x :r ?y }").answer == (y, x)
    assert parse("SELECT * { ?y :r [ :s ?x ] }").answer == (y, x)


def test_declarations_override_given_prefixes():
    query = parse("BASE <http://e.org/a/b> PREFIX : <c#> ASK { <../d> a :A }")
    assert query.branches == ((ClassAtom("http://e.org/a/c#A", "http://e.org/d"),),)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (" # nothing", "q.rq: there is no query"),
        ("ASK {\r\n  ?x :r ?y .FILTER(?x != ?y) }", "q.rq:2:13: FILTER is not supported"),
        ("ASK { optional { ?x :r ?y } }", "1:7: OPTIONAL"),
        ("SELECT ?x { ?x a :A } ORDER BY ?x", "ORDER BY"),
        ("SELECT (COUNT(?x) AS ?n) { ?x a :A }", "expression in SELECT"),
        ("CONSTRUCT WHERE { ?x a :A }", "CONSTRUCT"),
        ("ASK { { SELECT ?x { ?x a :A } } }", "subquery"),
        ("ASK { 'a' :r ?x }", "1:7: a literal as subject"),
        ("ASK { ?x ^:r 1 }", "a literal as subject"),
        ("ASK { ?x a -1.5 }", "rdf:type with a literal"),
        ("ASK {\n ?x a :A .\n\t?x ?p ?y }", "3:2: a variable as predicate"),
        ("ASK { ?x a ?c }", "named class"),
        ("ASK { ?x :r? ?y }", "optional path"),
        ("ASK { ?x !:r ?y }", "negated"),
        ("ASK { ?x (:r/:s)* ?y }", "single property"),
        ("ASK { ?x a no:A }", "'no:' is not declared"),
        ("ASK { ?x a <a\\b> }", "backslash"),
        ("SELECT ?z { ?x a :A }", "?z is selected but does not occur in the pattern"),
        ("SELECT * { { ?x a :A } UNION { ?y a :A } }", "every branch"),
        ("ASK {\n ?x a :A\n ?x a :B }", "3:2: expected '.' or '}', found '?x a :B }'"),
        ("ASK { ?x a :A", "the end of the query"),
        ("Ontology()", "1:1: expected PREFIX, ASK, or SELECT"),
        pytest.param("ASK " + "{" * 100_000, "nested more than", id="deep"),
        pytest.param("ASK {" + "?x :r|:s ?y ." * 13 + "}", "4,096 branches", id="wide"),
        pytest.param(" " * (MAX_CHARACTERS + 1), "at most 5,000,000", id="long"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(QueryError) as refusal:
        parse(text)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("start", "opening", "core", "closing", "end"),
    [
        ("", "{", "?x a :A", "}", ""),
        ("?x :r", "[ :r ", "?y", "]", ""),
        ("?x ", "^(", ":r", ")", "?y"),
    ],
)
def test_nesting_up_to_the_limit(start, opening, core, closing, end):
    depth = MAX_NESTING - 1
    assert parse(f"ASK {{ {start}{opening * depth}{core}{closing * depth} {end} }}").branches[0]


def test_parsing_can_be_cancelled():
    with pytest.raises(CancelledError):
        parse_query("ASK { ?x a <A> }", "q.rq", budget=Budget(cancelled=lambda: True))
    assert parse("ASK { ?x a :A }").branches


def test_longest_witness_reads_back():
    path = [Variable(f"x{number}") for number in range(MAX_WITNESS_ATOMS + 1)]
    atoms = tuple(Edge("http://e.org/r", path[at], path[at + 1]) for at in range(len(path) - 1))
    witness = Witness("query", atoms, ((path[0], "e:a"),))
    assert parse(to_sparql(witness)) == Query((path[0],), (atoms,))


@settings(derandomize=True, deadline=None, database=None)
@given(st.text(st.characters(codec="utf-8") | st.sampled_from('\\u0041<> #"')))
def test_any_iri_reads_back(iri):
    atoms = (ClassAtom(iri, x), Edge(iri, x, y))
    assert parse(to_sparql(Witness("query", atoms))) == Query((), (atoms,))


PIECES = "?x ?y :r a [ ] ( ) { } . ; , ^ / | * + ! _:b 1 - <u> UNION # \n true"


@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(st.lists(st.sampled_from(PIECES.split(" ")), max_size=10))
def test_any_pattern_is_read_or_refused_with_its_place(pieces):
    try:
        assert parse(f"ASK {{ ?x {' '.join(pieces)} }}").branches
    except QueryError as error:
        assert str(error).startswith("q.rq:")


@pytest.mark.parametrize(
    "literal",
    [
        Literal(""),
        Literal("\"'#<>{} FILTER \\u0041 \\\n\r\t\x7f é\U000e0001"),
        Literal(",", PLAIN_LITERAL, "de-CH"),
        Literal("01", XSD + "int"),
    ],
)
def test_a_literal_of_a_witness_is_read_back(literal):
    atoms = (DataPropertyAtom("urn:d", Variable("x"), literal),)
    assert parse_query(to_sparql(Witness("query", atoms)), "q").branches == (atoms,)
