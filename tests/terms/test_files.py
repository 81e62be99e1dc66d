import codecs
import gzip

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from insep import InsepError
from insep.terms.files import MAX_TERM_LENGTH, Term, TermError, parse_terms, read_terms

SAMPLE = "# mine\n\nhttp://e.org/o#A # a class\n  GO:1\t#x\ncafé table \n'no. #1' # quoted\n"
TERMS = ["http://e.org/o#A", "GO:1", "café table", "'no. #1'"]


def test_comments_and_places():
    places = [f"t.txt:{line}: " for line in (3, 4, 5, 6)]
    assert parse_terms(SAMPLE, "t.txt") == list(map(Term, TERMS, places))


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + SAMPLE.encode(),
        SAMPLE.replace("\n", "\r\n").encode("utf-16"),
        SAMPLE.replace("\n", "\r").encode(),
        SAMPLE.replace("  GO", "\ufeffGO").encode(),
        gzip.compress(SAMPLE.encode(), mtime=0),
    ],
    ids=["bom", "utf16-crlf", "cr", "joined", "gzip"],
)
def test_files_as_people_save_them(tmp_path, content):
    (tmp_path / "my terms").write_bytes(content)
    assert [term.text for term in read_terms([tmp_path / "my terms"])] == TERMS


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (SAMPLE.encode("latin-1"), "line 5.*UTF-8"),
        (b"# only a comment\n", "no term"),
        (b"A\n" + b"x" * (MAX_TERM_LENGTH + 1), ":2: a line may have at most"),
    ],
    ids=["latin1", "empty", "long"],
)
def test_refusals(tmp_path, content, message):
    (tmp_path / "t.txt").write_bytes(content)
    with pytest.raises(InsepError, match=f"t.txt.*{message}"):
        list(read_terms([tmp_path / "t.txt"]))


def test_a_string_is_never_opened(tmp_path):
    (tmp_path / "t.txt").write_text("A")
    assert list(read_terms([str(tmp_path / "t.txt")])) == [Term(str(tmp_path / "t.txt"))]
    with pytest.raises(TermError, match="got 3"):
        list(read_terms([3]))


PIECES = [
    b"#",
    b" ",
    b"\n",
    b"\r",
    b"'",
    b'"',
    b"A",
    b"\0",
    b"\xff\xfe",
    b"\x1f\x8b",
    codecs.BOM_UTF8,
]


@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(st.lists(st.sampled_from(PIECES) | st.binary(max_size=3), max_size=20).map(b"".join))
def test_any_bytes_give_terms_or_a_message(tmp_path_factory, content):
    path = tmp_path_factory.getbasetemp() / "fuzzed-terms.txt"
    path.write_bytes(content)
    try:
        terms = [term.text for term in read_terms([path])]
    except InsepError as error:
        assert str(error).startswith(str(path))
    else:
        assert terms
        assert [term.text for term in parse_terms("\n".join(terms), "again")] == terms
