"""What is said of obsolete terms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

from insep.release.obsolete import Obsolete
from insep.reports.names import Names

_WARNINGS_SHOWN = 5


def succession(mark: Obsolete, names: Names) -> str:
    successors = " and ".join(map(names.title, mark.replaced_by))
    if mark.merged:
        return f"merged, replaced by {successors}"
    return f"replaced by {successors}" if successors else "with no replacement"


def obsolete_warnings(
    terms: Iterable[str], obsolete: Mapping[str, Obsolete], names: Names, how: str
) -> list[str]:
    """For those of `terms` that are obsolete. `how` says why that matters: "is asked for"."""
    found, names = sorted(term for term in terms if term in obsolete), names.with_curies()
    warnings = [
        f"{names.title(term)} {how}, but is obsolete (deprecated), "
        + succession(obsolete[term], names)
        for term in found[:_WARNINGS_SHOWN]
    ]
    rest = len(found) - len(warnings)
    return [*warnings, f"the same goes for {rest:,} more obsolete terms"] if rest else warnings
