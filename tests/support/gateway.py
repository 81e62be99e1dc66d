"""A real `insep serve`, and a client written from docs/gateway.md alone."""

import base64
import gzip
import itertools
import json
import socket
import subprocess
import time
from contextlib import contextmanager

from py4j.protocol import escape_new_line, unescape_new_line

from support.commands import INSEP


@contextmanager
def serving(*options):
    """The process, with its `port` and `token`."""
    command = [*INSEP, "serve", "--exit-with-stdin", *options]
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen(command, **pipes) as process:
        try:
            vars(process).update(json.loads(process.stdout.readline()))
            yield process
        finally:
            process.kill()


def pack(text):
    return base64.b64encode(gzip.compress(text.encode(), 1)).decode()


def eventually(condition, seconds=30):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.02)


class RefusedError(Exception):
    pass


class Connection:
    def __init__(self, gateway):
        self.socket = socket.create_connection(("127.0.0.1", gateway.port), timeout=60)
        self._lines = self.socket.makefile("rb")

    def exchange(self, *lines):
        """The reply, which is empty if the gateway hangs up."""
        try:
            self.socket.sendall("".join(f"{line}\n" for line in lines).encode())
            return self.read()
        except ConnectionError:
            return ""

    def read(self):
        return self._lines.readline().decode()[:-1]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._lines.close()
        self.socket.close()


class Client(Connection):
    def __init__(self, gateway):
        super().__init__(gateway)
        self._names = (f"job{n}" for n in itertools.count())
        assert self.exchange("A", gateway.token, "e") == "!yv"
        self.welcome = self.send("hello", '{"protocol": 1}')

    def send(self, entry_point, *strings):
        arguments = [f"s{escape_new_line(text)}" for text in strings]
        reply = self.exchange("c", "t", entry_point, *arguments, "e")
        assert reply.startswith("!ys"), reply
        found = json.loads(unescape_new_line(reply[3:]))
        if "error" in found:
            raise RefusedError("{type}: {message}".format(**found["error"]))
        return found

    def call(self, entry_point, *payloads, **request):
        request["session"] = self.welcome["session"]
        return self.send(entry_point, json.dumps(request), *payloads)

    def begin(self, entry_point, *payloads, **request):
        job = next(self._names)
        self.call(entry_point, *payloads, job=job, **request)
        return job

    def finish(self, job):
        while "result" not in (reply := self.call("poll", job=job, wait=1)):
            pass
        return reply["result"]

    def load(self, text, **request):
        return self.finish(self.begin("load", pack(text), **request))["handle"]

    def run(self, task, ontologies, **request):
        return self.finish(self.begin("start", task=task, ontologies=ontologies, **request))
