"""Reading what a client sends: JSON requests with typed fields, and packed ontologies."""

from __future__ import annotations

import base64
import json
import math
import zlib
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from insep.gateway.limits import MAX_REQUEST_CHARACTERS, MEGABYTE, CapacityError, RequestError
from insep_reasoner.budget import Budget

_GZIP = 16 + zlib.MAX_WBITS
_MAX_NAME = 1000
_CHUNK = 2**14
"""Deflate packs at most 1,032 to 1, which bounds how far one chunk can overshoot the limit."""


class Kind(NamedTuple):
    description: str
    accepts: Callable[[Any], bool]


def _is_strings(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


NAME = Kind(
    f"a string of at most {_MAX_NAME} characters",
    lambda value: isinstance(value, str) and len(value) <= _MAX_NAME,
)
TEXT = Kind("a string", lambda value: isinstance(value, str))
FLAG = Kind("true or false", lambda value: isinstance(value, bool))
SECONDS = Kind(
    "a number of seconds", lambda value: type(value) in (int, float) and 0 <= value < 2**32
)
OBJECT = Kind("an object", lambda value: isinstance(value, dict))
STRINGS = Kind("a list of strings", _is_strings)
STRING_MAP = Kind(
    "an object of strings", lambda value: isinstance(value, dict) and _is_strings([*value.values()])
)


def parse_request(text: str) -> dict[str, Any]:
    if len(text) > MAX_REQUEST_CHARACTERS:
        raise CapacityError(f"a request may have at most {MAX_REQUEST_CHARACTERS:,} characters")
    try:
        request = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise RequestError(f"the request is not JSON: {error}") from None
    if not isinstance(request, dict):
        raise RequestError("the request must be a JSON object")
    return request


def check_fields(
    given: Mapping[str, Any], required: Mapping[str, Kind], optional: Mapping[str, Kind]
) -> None:
    if missing := sorted(required.keys() - given.keys()):
        raise RequestError(f"{missing[0]!r} is missing")
    kinds = {**required, **optional}
    for name, value in given.items():
        if name not in kinds:
            raise RequestError(f"{name[:80]!r} is not taken here, only {', '.join(kinds)}")
        if not kinds[name].accepts(value):
            raise RequestError(f"{name!r} must be {kinds[name].description}")


def from_base64(text: str, name: str) -> bytes:
    try:
        return base64.b64decode(text, validate=True)
    except ValueError:
        raise RequestError(f"{name}: the content is not base64") from None


def unpack(payload: str, name: str, limit: int, budget: Budget) -> str:
    """UTF-8 text from gzip in base64."""
    packed, data, inflater = from_base64(payload, name), bytearray(), zlib.decompressobj(_GZIP)
    try:
        for start in range(0, len(packed), _CHUNK):
            budget.check()
            data += inflater.decompress(packed[start : start + _CHUNK])
            if len(data) > limit:
                raise CapacityError(
                    f"{name} has more than {math.ceil(limit / MEGABYTE):,} MB of text, which is "
                    "the gateway's limit (insep serve --max-payload)"
                )
            if inflater.unused_data:
                raise RequestError(f"{name}: the payload goes on after its gzip stream")
        if not inflater.eof:
            raise RequestError(f"{name}: the payload is cut short")
        return data.decode()
    except (zlib.error, UnicodeDecodeError) as error:
        raise RequestError(f"{name}: the payload is not gzipped UTF-8: {error}") from None
