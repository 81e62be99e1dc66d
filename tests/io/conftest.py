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


@pytest.fixture(scope="session")
def every_construct():
    return load(Path(__file__).parent / "data" / "every-construct.ofn", annotations=True)
