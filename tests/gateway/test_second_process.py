"""A large `diff` in the gateway, whose own standard streams are in use."""

import os
import sys

import pytest

from insep_reasoner.difference.apart import MIN_AXIOMS, MIN_EDITS
from support.gateway import Client, serving


def version(parent):
    """The inverse keeps it from being narrowed to the edits."""
    shared = (f"SubClassOf(<a:C{n}> <a:Top>)" for n in range(MIN_AXIOMS))
    edited = (f"SubClassOf(<a:C{n}> <a:{parent}>)" for n in range(MIN_EDITS))
    others = "InverseObjectProperties(<a:r> <a:s>)", "SubClassOf(<a:Old> <a:New>)"
    return f"Ontology({' '.join([*shared, *edited, *others, 'SubClassOf(<a:Other> <a:Top>)'])})"


def time_of_children(pid):
    with open(f"/proc/{pid}/stat", encoding="utf-8") as status:
        return int(status.read().rpartition(")")[2].split()[13])


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.skipif("INSEP_PROCESSES" in os.environ, reason="the second process may be off")
def test_the_gateway_lists_the_losses_in_a_second_process():
    with serving() as gateway, Client(gateway) as client:
        sides = {"left": client.load(version("Old")), "right": client.load(version("Other"))}
        assert time_of_children(gateway.pid) == 0
        result = client.run("diff", sides)
        assert time_of_children(gateway.pid) > 0
    report = result["report"]
    edited = {f"a:C{n}" for n in range(MIN_EDITS)}
    for side in "lost", "gained":
        assert {entry["term"] for entry in report[side] if entry["direct"]} == edited
