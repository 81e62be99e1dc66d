"""A second Python process for the reasoner, spoken to in pickles over its standard streams.

`multiprocessing` will not do: it either forks a process with a JVM in it, or runs the caller's main
script again.
"""

from __future__ import annotations

import gc
import json
import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import closing, contextmanager, suppress
from queue import SimpleQueue
from threading import Thread
from typing import IO, Any

from insep.io.collector import ALLOCATIONS_PER_COLLECTION, SELDOM
from insep.io.hermit import with_referee
from insep.io.python import interpreter, take_stream
from insep_reasoner.budget import Budget

_MAIN = """
import json, sys
sys.path[:] = json.loads(sys.argv[1])
from insep.io.worker import serve
serve()
"""
_POLL_SECONDS = 0.05
_MAX_HEAD_START = 4.0
"""In seconds: how much earlier its time ends, so that its results arrive within the limit."""


@contextmanager
def second_process() -> Iterator[Process | None]:
    """It starts only if it is given work. `INSEP_PROCESSES=1` does without."""
    python = interpreter()
    if python is None or os.environ.get("INSEP_PROCESSES") == "1":
        yield None
        return
    with closing(Process(python)) as process:
        yield process


class Process:
    """The reasoner's `Worker`."""

    def __init__(self, python: str) -> None:
        self._python = python
        self._process: subprocess.Popen[bytes] | None = None
        self._courier = ThreadPoolExecutor(1)
        self._reply: Future[Any] | None = None

    def start(self, generator: Callable[[Budget], Generator[Any, Any, None]]) -> None:
        with suppress(OSError):
            self._process = subprocess.Popen(
                [self._python, "-P", "-c", _MAIN, json.dumps(list(map(str, sys.path)))],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
            self._courier.submit(self._write, generator)

    def send(self, value: object, budget: Budget) -> None:
        seconds = budget.remaining()
        end = time.time() + seconds - min(seconds / 5, _MAX_HEAD_START)
        self._reply = self._courier.submit(self._exchange, (value, end, budget.timeout))

    def receive(self, budget: Budget) -> Any:
        assert self._reply is not None, "nothing was sent"
        while not wait([self._reply], _POLL_SECONDS).done:
            budget.report("waiting for the second process")
        return self._reply.result()

    def close(self) -> None:
        if self._process is not None:
            self._process.kill()
        self._courier.shutdown()
        if self._process is not None:
            # Closing the pipes flushes what it never read.
            with suppress(OSError), self._process:
                pass
            self._process.wait()

    def _write(self, value: object) -> None:
        if self._process and self._process.stdin:
            _dump(value, self._process.stdin)

    def _exchange(self, request: object) -> Any:
        """None if it died, as it may for lack of memory."""
        if self._process and self._process.stdout:
            with suppress(Exception):  # A damaged pickle can raise anything.
                self._write(request)
                return pickle.load(self._process.stdout)
        return None


def serve() -> None:
    """The other end."""
    gc.set_threshold(ALLOCATIONS_PER_COLLECTION, SELDOM)
    requests: SimpleQueue[Any] = SimpleQueue()
    try:
        given, replies = os.fdopen(take_stream(0), "rb"), os.fdopen(take_stream(1), "wb")
        Thread(target=_listen, args=(given, requests), daemon=True).start()
        budget = with_referee(Budget())
        generator = requests.get()(budget)
        next(generator)
        while True:
            value, end, budget.timeout = requests.get()
            budget.end_in(end - time.time())
            _dump(generator.send(value), replies)
    finally:
        os._exit(1)


def _listen(stream: IO[bytes], requests: SimpleQueue[Any]) -> None:
    """The stream ends if the parent dies, and so does this process."""
    try:
        while True:
            requests.put(pickle.load(stream))
    finally:
        os._exit(1)


def _dump(value: object, stream: IO[bytes]) -> None:
    stream.write(pickle.dumps(value, pickle.HIGHEST_PROTOCOL))
    stream.flush()
