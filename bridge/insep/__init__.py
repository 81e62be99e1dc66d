"""Query inseparability of OWL ontologies: do two of them give the same answers?"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

# Each name is imported on first use, so that a command pays only for its own task.
_EXPORTS = {
    "insep.api.check": ["CheckResult", "check"],
    "insep.api.diff": ["DiffResult", "diff"],
    "insep.api.entails": ["EntailsResult", "entails"],
    "insep.api.exchange": ["exchange"],
    "insep.api.forget": ["forget"],
    "insep.api.interpolation": ["InterpolationResult"],
    "insep.api.module": ["ModuleResult", "extract_module"],
    "insep.api.query": ["QueryResult", "QueryResults", "query", "query_all"],
    "insep.api.safe_import": ["SafeImportResult", "safe_import"],
    "insep.io.document": ["Document"],
    "insep.io.loading": ["load"],
    "insep.terms.selection": ["Scope"],
    "insep_reasoner.budget": ["Budget"],
    "insep_reasoner.errors": ["CancelledError", "InsepError"],
}

if TYPE_CHECKING:
    from insep.api.check import CheckResult as CheckResult
    from insep.api.check import check as check
    from insep.api.diff import DiffResult as DiffResult
    from insep.api.diff import diff as diff
    from insep.api.entails import EntailsResult as EntailsResult
    from insep.api.entails import entails as entails
    from insep.api.exchange import exchange as exchange
    from insep.api.forget import forget as forget
    from insep.api.interpolation import InterpolationResult as InterpolationResult
    from insep.api.module import ModuleResult as ModuleResult
    from insep.api.module import extract_module as extract_module
    from insep.api.query import QueryResult as QueryResult
    from insep.api.query import QueryResults as QueryResults
    from insep.api.query import query as query
    from insep.api.query import query_all as query_all
    from insep.api.safe_import import SafeImportResult as SafeImportResult
    from insep.api.safe_import import safe_import as safe_import
    from insep.io.document import Document as Document
    from insep.io.loading import load as load
    from insep.terms.selection import Scope as Scope
    from insep_reasoner.budget import Budget as Budget
    from insep_reasoner.errors import CancelledError as CancelledError
    from insep_reasoner.errors import InsepError as InsepError
else:
    __all__ = sorted(name for names in _EXPORTS.values() for name in names)


def __getattr__(name: str) -> Any:
    for module, names in _EXPORTS.items():
        if name in names:
            return getattr(import_module(module), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *(name for names in _EXPORTS.values() for name in names)})
