"""Seeded damage to good requests: the gateway gives a result or an error of its own, and lives."""

import json
import random
from collections import Counter

import pytest

from insep.gateway.tasks import TASKS
from support.commands import NEW, OLD
from support.gateway import Client, RefusedError, pack, serving

VALUES = [
    *(None, True, False, 0, -1, 0.5, 10**30, float("nan"), float("inf")),
    *("", " ", "kb", "strong", "all", "horn", "locality", "\0", "\ud800", "é\n\\", "x" * 2000),
    *("ASK {}", "SELECT * { ?x ?y ?z }", "ASK { ?x :hasPart* ?x }"),
    *([], [""], ["wheel"], ["Mule"], ["html"], ["<"], ["\ud800"], [None], [[]], ["SubClassOf("]),
    *({}, {"": ""}, {"a": "d2hlZWw="}, {"a": "/w=="}, {"a b": "\0"}, {"left": []}, {"a": {}}),
]


@pytest.fixture(scope="module")
def client():
    with serving() as gateway, Client(gateway) as connected:
        yield connected
        assert connected.call("status")["jobs"] == 0
        gateway.stdin.close()
        assert (gateway.wait(30), gateway.stderr.read()) == (0, b"")


def outcome(action, *arguments, **request):
    try:
        action(*arguments, **request)
    except RefusedError as error:
        assert not str(error).startswith("InternalError"), (arguments, request)
        return "refused"
    return "answered"


def damaged(text, generator):
    start = generator.randrange(len(text))
    end = start + generator.randrange(4)
    return text[:start] + "".join(generator.choices('{}[]():,"\\ \n0e<>', k=2)) + text[end:]


@pytest.mark.parametrize("name", TASKS)
def test_arguments(client, name):
    generator, task = random.Random(name), TASKS[name]
    handles = [client.load(path.read_text(encoding="utf-8")) for path in (OLD, NEW)]
    good = {"query": "ASK { ?x a :Wheel }"} if task.required else {"signature": ["wheel"]}
    outcomes = Counter()
    for _ in range(150):
        ontologies, arguments = dict(zip(task.ontologies, handles, strict=False)), dict(good)
        request = {"task": name, "ontologies": ontologies, "arguments": arguments, "timeout": 5}
        part = generator.choice([request, ontologies, arguments, arguments, arguments])
        fields = [*part, *task.optional] if part is arguments else [*part, "reports"]
        part[generator.choice(fields)] = generator.choice(VALUES)
        outcomes[outcome(client.run, **request)] += 1
    assert outcomes["refused"] and outcomes["answered"]


def test_the_text_of_requests(client):
    generator = random.Random(1)
    text = json.dumps({"session": client.welcome["session"], "job": "absent", "wait": 0})
    entry_points = ["hello", "start", "poll", "cancel", "release", "status"]
    outcomes = {
        outcome(client.send, generator.choice(entry_points), damaged(text, generator))
        for _ in range(500)
    }
    assert outcomes == {"refused"}


def test_payloads(client):
    generator, text = random.Random(2), OLD.read_text(encoding="utf-8")

    def load(payload):
        client.call("release", **client.finish(client.begin("load", payload)))

    payloads = [pack(damaged(text, generator)) for _ in range(100)]
    payloads += [damaged(pack(text), generator) for _ in range(100)]
    assert {outcome(load, payload) for payload in payloads} == {"refused", "answered"}
