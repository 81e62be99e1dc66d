"""The entry points: the handshake, and the allow-list of what may follow it."""

from __future__ import annotations

import json
import secrets
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from importlib.metadata import version
from typing import Any, NamedTuple

from insep.gateway.jobs import error_json
from insep.gateway.limits import MAX_SESSIONS, CapacityError, Limits, RequestError, VersionError
from insep.gateway.requests import (
    FLAG,
    NAME,
    OBJECT,
    SECONDS,
    STRINGS,
    Kind,
    check_fields,
    parse_request,
)
from insep.gateway.session import Session, Shared
from insep.gateway.tasks import TASKS

PROTOCOL = 1


class _EntryPoint(NamedTuple):
    method: Callable[..., Mapping[str, Any] | None]
    required: Mapping[str, Kind]
    optional: Mapping[str, Kind]
    payloads: int = 0


_ENTRY_POINTS = {
    "load": _EntryPoint(Session.load, {"job": NAME}, {"name": NAME, "ignore_imports": FLAG}, 1),
    "start": _EntryPoint(
        Session.start,
        {"job": NAME, "task": NAME, "ontologies": OBJECT},
        {"arguments": OBJECT, "reports": STRINGS, "timeout": SECONDS},
    ),
    "poll": _EntryPoint(Session.poll, {"job": NAME}, {"wait": SECONDS}),
    "cancel": _EntryPoint(Session.cancel, {"job": NAME}, {}),
    "release": _EntryPoint(Session.release, {"handle": NAME}, {}),
    "status": _EntryPoint(Session.status, {}, {}),
}
ALLOWED = ("hello", *_ENTRY_POINTS)


class Service:
    """A session lasts while any connection that has used it is open."""

    def __init__(self, limits: Limits) -> None:
        self._shared = Shared(limits)
        self._version = version("insep")

    def call(self, connection: object, name: str, arguments: Sequence[str]) -> str:
        """`name` is one of `ALLOWED`. Every failure becomes a reply."""
        try:
            payloads = 0 if name == "hello" else _ENTRY_POINTS[name].payloads
            if len(arguments) != 1 + payloads:
                raise RequestError(f"{name} takes a request{' and a payload' * payloads}")
            request = parse_request(arguments[0])
            if name == "hello":
                return json.dumps(self._hello(connection, request))
            method, required, optional, _ = _ENTRY_POINTS[name]
            check_fields(request, {"session": NAME, **required}, optional)
            session = self._join(connection, request.pop("session"))
            return json.dumps(method(session, *arguments[1:], **request) or {})
        except Exception as error:
            return json.dumps({"error": error_json(error)})

    def disconnect(self, connection: object) -> None:
        with self._shared.lock:
            for name, session in list(self._shared.sessions.items()):
                session.connections.discard(connection)
                if not session.connections:
                    for job in list(session.jobs):
                        session.cancel(job)
                    del self._shared.sessions[name]

    def _hello(self, connection: object, request: Mapping[str, Any]) -> dict[str, Any]:
        if (spoken := request.get("protocol")) != PROTOCOL:
            raise VersionError(
                f"the client speaks protocol {json.dumps(spoken)[:20]}, but insep {self._version} "
                f"speaks protocol {PROTOCOL}; use the jars that `insep jars` gives you"
            )
        name = secrets.token_hex(16)
        with self._shared.lock:
            if len(self._shared.sessions) >= MAX_SESSIONS:
                raise CapacityError(f"the gateway has its limit of {MAX_SESSIONS} sessions")
            self._shared.sessions[name] = Session(self._shared)
            self._join(connection, name)
        return {
            "protocol": PROTOCOL,
            "version": self._version,
            "session": name,
            "tasks": list(TASKS),
            "limits": asdict(self._shared.limits),
        }

    def _join(self, connection: object, name: str) -> Session:
        with self._shared.lock:
            if (session := self._shared.sessions.get(name)) is None:
                raise RequestError("there is no such session: call hello, and stay connected")
            session.connections.add(connection)
            return session
