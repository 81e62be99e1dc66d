"""py4j's callback server, with bounds on what it reads and on what it calls."""

from __future__ import annotations

import hmac
import logging
import os
import secrets
import socket
import threading
import time
from contextlib import suppress
from typing import BinaryIO

from py4j import protocol
from py4j.java_gateway import (
    CallbackConnection,
    CallbackServer,
    CallbackServerParameters,
    PythonProxyPool,
)
from py4j.protocol import Py4JNetworkError

from insep.gateway import limits
from insep.gateway.service import ALLOWED, Service
from insep_reasoner.errors import InsepError

_MAX_HEADER_BYTES = 256
_MAX_ARGUMENTS = 2
_STACK_BYTES = 16 * limits.MEGABYTE


class Server(CallbackServer):  # type: ignore[misc]
    """Listens on loopback once `start` has returned. It has no way to call the client back."""

    def __init__(self, port: int, bounds: limits.Limits) -> None:
        # py4j logs payloads and tracebacks.
        logging.getLogger("py4j").setLevel(logging.CRITICAL + 1)
        # Threads on macOS and musl get far less stack than the main thread has.
        threading.stack_size(_STACK_BYTES)
        parameters = CallbackServerParameters(
            address="127.0.0.1", port=port, daemonize=True, daemonize_connections=True
        )
        super().__init__(PythonProxyPool(), None, callback_server_parameters=parameters)
        self.token = secrets.token_hex(32)
        self.service = Service(bounds)
        self.slots = threading.Semaphore(limits.MAX_CONNECTIONS)
        self.max_argument = max(2 * bounds.payload, 2 * limits.MAX_REQUEST_CHARACTERS)

    def start(self) -> None:
        try:
            super().start()
        except Py4JNetworkError as error:
            cause = os.strerror(error.cause.errno)
            raise InsepError(f"cannot listen on port {self.port}: {cause}") from None
        # `run` may not have come to it yet, and the caller is about to announce the port.
        self.server_socket.listen(limits.MAX_CONNECTIONS)

    def run(self) -> None:
        """py4j's loop would end for good at the first failure, such as a lack of descriptors."""
        self.server_socket.listen(limits.MAX_CONNECTIONS)
        while True:
            try:
                _Connection(self, self.server_socket.accept()[0]).start()
            except (OSError, RuntimeError, MemoryError):
                time.sleep(0.1)


class _Lines:
    """A stream whose lines have a bound, and whose end is an error."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        self.close = stream.close

    def readline(self, limit: int = _MAX_HEADER_BYTES) -> bytes:
        line = self._stream.readline(limit)
        if not line.endswith(b"\n"):
            raise EOFError
        return line


class _Connection(CallbackConnection):  # type: ignore[misc]
    def __init__(self, server: Server, client: socket.socket) -> None:
        lines, parameters = _Lines(client.makefile("rb")), server.callback_server_parameters
        super().__init__(server.pool, lines, client, None, parameters, server)
        self._server = server

    def run(self) -> None:
        if not self._server.slots.acquire(blocking=False):
            self.close()
            return
        try:
            with suppress(OSError):
                if self._authenticate():
                    super().run()
        finally:
            self._server.service.disconnect(self)
            self._server.slots.release()
            if self.socket is not None:
                self.close()

    def _authenticate(self) -> bool:
        """py4j's own reads without bound or deadline, and compares in variable time."""
        deadline, received = time.monotonic() + limits.AUTHENTICATION_SECONDS, b""
        while received.count(b"\n") < 3 and len(received) < limits.MAX_UNAUTHENTICATED_BYTES:
            self.socket.settimeout(max(deadline - time.monotonic(), 0.001))
            if not (byte := self.socket.recv(1)):
                return False
            received += byte
        expected = f"{protocol.AUTH_COMMAND_NAME}\n{self._server.token}\n{protocol.END}\n"
        accepted = hmac.compare_digest(received, expected.encode())
        reply = protocol.OUTPUT_VOID_COMMAND if accepted else protocol.ERROR_RETURN_MESSAGE
        self.socket.sendall(reply.encode())
        self.socket.settimeout(None)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        return accepted

    def _call_proxy(self, target: str, lines: _Lines) -> str:
        """The whole call is read before any refusal, which keeps the connection in step."""
        name = lines.readline().decode()[:-1]
        arguments: list[str] = []
        end = f"{protocol.END}\n".encode()
        while (line := lines.readline(self._server.max_argument)) != end:
            if len(arguments) == _MAX_ARGUMENTS:
                raise EOFError
            arguments.append(line.decode(errors="replace")[:-1])
        if target != protocol.ENTRY_POINT_OBJECT_ID or name not in ALLOWED:
            return _reply(protocol.ERROR, f"refused: the entry points are {', '.join(ALLOWED)}")
        if not all(argument.startswith(protocol.STRING_TYPE) for argument in arguments):
            return _reply(protocol.ERROR, "refused: every argument must be a string")
        strings = [protocol.unescape_new_line(argument[1:]) for argument in arguments]
        return _reply(protocol.SUCCESS, self._server.service.call(self, name, strings))


def _reply(outcome: str, text: str) -> str:
    return f"{protocol.RETURN_MESSAGE}{outcome}{protocol.get_command_part(text)}"
