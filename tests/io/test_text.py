import gzip
import os
import subprocess
import sys

import pytest

from insep.io.atomic import write_atomically
from insep.io.errors import ReadError, WriteError
from insep.io.text import read_text

TEXT = "first line\ncafé 🙂\n"


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
)
def test_every_way_of_saving_gives_the_same_text(write, pack, newline, encoding):
    assert read_text(write("a b.txt", pack(TEXT.replace("\n", newline).encode(encoding)))) == TEXT


def test_xml_may_declare_a_legacy_encoding(write):
    text = '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>'
    assert read_text(write("a.xml", text.encode("latin-1"))) == text


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("one\ncafé\n".encode("latin-1"), "line 2: the byte 0xE9 is not valid UTF-8.*Latin-1"),
        (gzip.compress(TEXT.encode())[:-9], "truncated or damaged"),
        (gzip.compress(b" " * 2**20) * 2000, "unpacks to more than"),
        (b"PK\x03\x04rest", "zip file"),
        (b"abcdefgh\0ijkl", "not a text file"),
        (b'<?xml version="1.0" encoding="nonsense"?>', "unknown"),
    ],
    ids=["latin-1", "cut gzip", "gzip bomb", "zip", "binary", "declared"],
)
def test_refusals_name_the_cause(write, content, message):
    with pytest.raises(ReadError, match=f"bad.*{message}"):
        read_text(write("bad", content))


def test_size_limit_and_missing_files(write, tmp_path):
    with pytest.raises(ReadError, match="limit of 5 bytes"):
        read_text(write("long", "123456"), limit=5)
    for path in (tmp_path, tmp_path / "absent"):
        with pytest.raises(ReadError, match="cannot be read"):
            read_text(path)


def test_replacing_keeps_links_and_permissions(write, tmp_path):
    target = write("target", "old")
    target.chmod(0o600)
    (tmp_path / "link").symlink_to(target)
    write_atomically(tmp_path / "link", "new é")
    assert target.read_bytes() == "new é".encode()
    assert target.stat().st_mode & 0o777 == 0o600
    assert sorted(os.listdir(tmp_path)) == ["link", "target"]


def test_a_write_that_runs_out_of_room_leaves_the_old_file(write, tmp_path):
    target = write("target", "old")
    script = (
        "import resource, sys; from insep.io.atomic import write_atomically;"
        "resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100));"
        "write_atomically(sys.argv[1], 'x' * 1000)"
    )
    done = subprocess.run([sys.executable, "-c", script, target], capture_output=True, text=True)
    assert "WriteError" in done.stderr
    assert target.read_text() == "old"
    assert os.listdir(tmp_path) == ["target"]


def test_a_missing_folder_is_a_clear_error(tmp_path):
    with pytest.raises(WriteError, match="cannot be written"):
        write_atomically(tmp_path / "absent" / "file", "")
