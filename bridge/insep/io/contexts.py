"""The contexts of a JSON-LD file are found as its imports are."""

from __future__ import annotations

import os
from pathlib import Path

from insep.io.disk import Disk
from insep.io.errors import UnresolvedImportError
from insep.io.imports import Locator
from insep_reasoner.budget import Budget

_ACCEPT = "application/ld+json, application/json;q=0.9, */*;q=0.1"
_ADVICE = (
    "Map it to a file in catalog-v001.xml or with --catalog, or allow downloads with "
    "--fetch-imports."
)


def read_context(
    iri: str,
    source: str,
    base: str,
    disk: Disk,
    catalog: str | os.PathLike[str] | None,
    online: bool,
    budget: Budget,
) -> tuple[str, str]:
    """Its name and its text. The file `source`, whose URL is `base`, needs it."""
    locator = Locator(disk, None if catalog is None else Path(catalog), online, budget)
    try:
        place = locator.locate(iri, base, locator.catalogs_for(base, locator.given))
    except UnresolvedImportError as cause:
        missing = f"{source}: the JSON-LD context <{iri}> is unresolved{disk.when}: {cause}"
        raise UnresolvedImportError("\n".join([missing, *locator.warnings, _ADVICE])) from None
    if isinstance(place, Path):
        return disk.name(place), disk.read(place, budget)
    from insep.io.fetching import fetch

    budget.report(f"fetching {place}")
    return place, fetch(place, budget, _ACCEPT)
