"""What one gateway will take on, and the errors with which it refuses a request."""

from __future__ import annotations

from dataclasses import dataclass

from insep_reasoner.errors import InsepError

MEGABYTE = 2**20

MAX_CONNECTIONS = 256
MAX_SESSIONS = 256
MAX_REQUEST_CHARACTERS = 64 * MEGABYTE
MAX_UNAUTHENTICATED_BYTES = 256
AUTHENTICATION_SECONDS = 5
MAX_WAIT_SECONDS = 5


class RequestError(InsepError):
    """The request does not follow the protocol."""


class VersionError(InsepError):
    """The client speaks another version of the protocol."""


class CapacityError(InsepError):
    """The request would take the gateway past one of its limits."""


@dataclass(frozen=True)
class Limits:
    """The limits that the operator can set. They count all clients together."""

    payload: int = 512 * MEGABYTE
    """The bytes of one ontology, after decompression."""
    handles: int = 256
    jobs: int = 32
