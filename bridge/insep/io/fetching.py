"""Downloads an import or a JSON-LD context. Nothing else in insep connects to another machine."""

from __future__ import annotations

import threading
from concurrent.futures import Future
from http.client import HTTPException
from urllib.request import Request, urlopen

from insep.io.errors import UnresolvedImportError
from insep.io.text import read_stream
from insep_reasoner.budget import Budget

_SILENCE_SECONDS = 60
_POLL_SECONDS = 0.05
_ONTOLOGIES = "application/rdf+xml, text/turtle;q=0.9, application/owl+xml;q=0.8, */*;q=0.1"


def fetch(url: str, budget: Budget, accept: str = _ONTOLOGIES) -> str:
    """The text at an HTTP(S) URL. A thread waits for it, so a slow server cannot delay a stop."""
    text: Future[str] = Future()
    abandoned = threading.Event()

    def download() -> None:
        try:
            request = Request(url, headers={"Accept": accept, "User-Agent": "insep"})
            with urlopen(request, timeout=_SILENCE_SECONDS) as response:
                body = read_stream(response, url, budget=Budget(cancelled=abandoned.is_set))
                if response.length:
                    raise HTTPException("the download broke off")
            text.set_result(body)
        except Exception as error:
            text.set_exception(error)

    thread = threading.Thread(target=download, daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            budget.check()
            thread.join(_POLL_SECONDS)
        return text.result()
    except (OSError, HTTPException, ValueError) as error:
        raise UnresolvedImportError(f"fetching {url} failed: {error}") from error
    finally:
        abandoned.set()
