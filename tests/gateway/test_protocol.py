"""The gateway on its socket: what it refuses, and that it serves on afterwards."""

import base64
import gzip
import json
import os
import signal
import socket
import subprocess
from pathlib import Path

import pytest

import insep
from insep.gateway import limits
from support.commands import INSEP, NEW, OLD
from support.gateway import Client, Connection, RefusedError, eventually, pack, serving

SMALL = "Ontology(SubClassOf(<a:A> <a:B>))"
# Nine groups, each joined to all others, have no clique of ten; a search for one does not end.
NO_CLIQUE = "Ontology({})".format(
    " ".join(
        f"ObjectPropertyAssertion(<a:r> <a:n{i}> <a:n{j}>)"
        for i in range(36)
        for j in range(36)
        if i % 9 != j % 9
    )
)
CLIQUE = "ASK {{ {} }}".format(
    " . ".join(f"?x{i} <a:r> ?x{j}" for i in range(10) for j in range(i))
)


@pytest.fixture(scope="module")
def gateway():
    with serving("--max-payload=1", "--max-handles=3", "--max-jobs=2") as process:
        yield process
        process.stdin.close()
        # Neither the token nor any bad request leaves a trace.
        assert (process.wait(30), process.stdout.read(), process.stderr.read()) == (0, b"", b"")


@pytest.fixture
def client(gateway):
    with Client(gateway) as connected:
        idle = {"sessions": 1, "handles": 0, "jobs": 0}
        eventually(lambda: connected.call("status") == idle)
        yield connected
        assert connected.call("status")["sessions"] >= 1


def endless(client, handle, **request):
    ontologies, arguments = {"ontology": handle}, {"query": CLIQUE}
    return client.begin(
        "start", task="query", ontologies=ontologies, arguments=arguments, **request
    )


def test_a_result_is_that_of_the_api_with_the_places_of_its_axioms(client):
    sides = {"left": client.load(OLD.read_text()), "right": client.load(NEW.read_text())}
    result = client.run("diff", sides, reports=["markdown"])
    assert result["report"] == insep.diff(OLD, NEW).to_dict()
    assert "separable" in result["reports"]["markdown"]
    assert result["axioms"][result["report"]["findings"][0]["cause"][0]] == {"left": [2]}


def test_it_listens_on_loopback_alone_and_keeps_the_token_out_of_its_command(gateway):
    tables = [path for path in map(Path, ["/proc/net/tcp", "/proc/net/tcp6"]) if path.exists()]
    if not tables:
        pytest.skip("needs /proc")
    rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
    listening = [row[1] for row in rows if row[3] == "0A" and int(row[1][-4:], 16) == gateway.port]
    assert listening == [f"0100007F:{gateway.port:04X}"]
    for place in ("cmdline", "environ"):
        assert gateway.token.encode() not in Path(f"/proc/{gateway.pid}/{place}").read_bytes()


@pytest.mark.parametrize(
    "lines",
    [["A", "0" * 64, "e"], ["A", "", "e"], ["c", "t", "hello", 's{"protocol": 1}', "e"]],
    ids=["wrong", "empty", "none"],
)
def test_a_wrong_token_is_refused(gateway, lines):
    with Connection(gateway) as connection:
        assert connection.exchange(*lines) in ("!xn", "")
        assert connection.exchange("A", gateway.token, "e") == ""


def test_little_is_read_and_not_for_long_before_authentication(gateway):
    with Connection(gateway) as silent, Connection(gateway) as wordy:
        wordy.socket.sendall(b"A" * limits.MAX_UNAUTHENTICATED_BYTES)
        assert wordy.read() == "!xn"
        assert silent.read() == ""


@pytest.mark.parametrize(
    "call",
    [
        ["t", "__setattr__", "sx", "sy"],
        ["t", "_hello", "s{}"],
        ["t", "disconnect"],
        ["p0", "hello", 's{"protocol": 1}'],
        ["t", "hello", "ro0"],
        ["t", "hello", "i1"],
    ],
)
def test_a_call_outside_the_allow_list_is_refused(client, call):
    assert client.exchange("c", *call, "e").startswith("!xsrefused")


def test_another_protocol_version_is_named(client):
    with pytest.raises(RefusedError, match=r"VersionError: .* protocol 2, but insep .* protocol 1"):
        client.send("hello", '{"protocol": 2}')


@pytest.mark.parametrize(
    ("strings", "message"),
    [
        (["{"], "not JSON"),
        (["[" * 100_000], "not JSON"),
        (["[]"], "must be a JSON object"),
        (["{}"], "'job' is missing"),
        (['{"session": "x", "job": "j"}'], "no such session"),
        (['{"session": "x", "job": "j", "wait": NaN}'], "must be a number of seconds"),
        ([], "poll takes a request"),
    ],
)
def test_a_malformed_request_gets_an_error(client, strings, message):
    with pytest.raises(RefusedError, match=f"RequestError: .*{message}"):
        client.send("poll", *strings)


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        ({"task": "load"}, "there is no task 'load'"),
        ({"ontologies": {"left": str(OLD), "right": str(NEW)}}, "there is no handle"),
        ({"ontologies": {"left": "x"}}, "'right' is missing"),
        ({"arguments": {"catalog": "catalog.xml"}}, "'catalog' is not taken"),
        ({"arguments": {"fetch_imports": True}}, "'fetch_imports' is not taken"),
        ({"arguments": {"signature": "all"}}, "must be a list of strings"),
        ({"arguments": {"signature": [str(OLD)]}}, "TermError: .* names no class"),
        ({"arguments": {"term_files": {"terms.txt": ""}}}, "terms.txt: there is no term"),
        ({"arguments": {"mode": "fast"}}, "ArgumentError: mode must be one of"),
        ({"reports": ["dict"]}, "the reports of check are text"),
        ({"timeout": 0}, "must be a positive number"),
    ],
)
def test_a_bad_task_gets_an_error(client, request_, message):
    handle = client.load(SMALL)
    with pytest.raises(RefusedError, match=message):
        client.run(**{"task": "check", "ontologies": {"left": handle, "right": handle}} | request_)


@pytest.mark.parametrize(
    ("payload", "message"),
    [
        pytest.param(str(OLD), "not base64", id="path"),
        pytest.param(base64.b64encode(SMALL.encode()).decode(), "not gzipped", id="plain"),
        pytest.param(base64.b64encode(gzip.compress(b"\xff")).decode(), "UTF-8", id="latin"),
        pytest.param(pack(SMALL)[:-8], "cut short", id="cut"),
        pytest.param(pack(" " * 2**24), "CapacityError: .* more than 1 MB", id="large"),
        pytest.param(pack("Ontology(Sub"), "ParseError: mine, line 1", id="syntax"),
    ],
)
def test_a_bad_payload_gets_an_error(client, payload, message):
    with pytest.raises(RefusedError, match=message):
        client.finish(client.begin("load", payload, name="mine"))
    assert client.call("status")["handles"] == 0


def test_an_import_is_never_opened(client):
    text = f"Ontology(Import(<{OLD.as_uri()}>) SubClassOf(<a:A> <a:B>))"
    with pytest.raises(RefusedError, match="UnresolvedImportError"):
        client.load(text)
    handle = client.load(text, ignore_imports=True)
    report = client.run("check", {"left": handle, "right": handle})["report"]
    assert report["signature"]["classes"] == 2
    assert "going on without it" in report["warnings"][0]


def test_handles_are_limited_until_released(client):
    handles = [client.load(SMALL) for _ in range(3)]
    with pytest.raises(RefusedError, match="limit of 3 ontologies"):
        client.load(SMALL)
    client.call("release", handle=handles[0])
    client.load(SMALL)
    with pytest.raises(RefusedError, match="it was released"):
        client.run("check", {"left": handles[0], "right": handles[1]})


def test_jobs_are_limited_until_cancelled(client):
    handle = client.load(NO_CLIQUE)
    jobs = [endless(client, handle) for _ in range(2)]
    assert "progress" in client.call("poll", job=jobs[0], wait=0.3)
    with pytest.raises(RefusedError, match="limit of 2 jobs"):
        endless(client, handle)
    for job in jobs:
        client.call("cancel", job=job)
    eventually(lambda: client.call("status")["jobs"] == 0)
    assert client.finish(endless(client, handle, timeout=0.1))["report"]["verdict"] == "unknown"


def test_a_client_has_its_own_handles_and_takes_them_along(gateway, client):
    with Client(gateway) as other:
        handle = other.load(NO_CLIQUE)
        endless(other, handle)
        with pytest.raises(RefusedError, match="there is no handle"):
            endless(client, handle)
        other.socket.sendall(b"c\nt\nload\ns{half a call")
    eventually(lambda: client.call("status") == {"sessions": 1, "handles": 0, "jobs": 0})


def test_a_port_in_use_is_an_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        command = [*INSEP, "serve", "--port", str(taken.getsockname()[1])]
        done = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, "")
    assert "cannot listen on port" in done.stderr


@pytest.mark.skipif(not os.path.isdir("/proc/self/fd"), reason="needs Linux's /proc")
def test_no_library_can_come_upon_the_input_that_it_waits_for(gateway):
    assert os.readlink(f"/proc/{gateway.pid}/fd/0") == os.devnull


def test_without_the_flag_it_outlives_its_input():
    command = [*INSEP, "serve"]
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        try:
            vars(process).update(json.loads(process.stdout.readline()))
            with Client(process) as client:
                assert client.load(SMALL)
        finally:
            process.send_signal(signal.SIGTERM)
    assert process.returncode == 0
