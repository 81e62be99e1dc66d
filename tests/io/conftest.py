import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from insep.io.loading import load

_TURTLE_PREFIXES = """\
@prefix : <http://example.org/> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


@pytest.fixture
def write(tmp_path):
    """Writes a file. Bare statements in a .ofn or .ttl file get their prefixes and wrapping."""

    def write(name, content):
        if isinstance(content, str):
            if name.endswith(".ttl"):
                content = _TURTLE_PREFIXES + content
            elif name.endswith(".ofn") and not content.startswith("Ontology("):
                content = f"Prefix(:=<http://example.org/>) Ontology({content})"
            content = content.encode()
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    return write


@pytest.fixture
def server(tmp_path):
    """Serves tmp_path/www on the loopback interface, and notes the requests."""

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            server.requests.append(self.path)

    handler = partial(Handler, directory=tmp_path / "www")
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        server.requests = []
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="session")
def every_construct():
    return load(Path(__file__).parent / "data" / "every-construct.ofn", annotations=True)
