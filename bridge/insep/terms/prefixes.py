"""CURIEs, and the short parts of IRIs."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from insep_reasoner.axioms import expressions as ex

OBO = "http://purl.obolibrary.org/obo/"
STANDARD = {"owl": ex.OWL, "rdf": ex.RDF, "rdfs": ex.RDFS, "xsd": ex.XSD, "obo": OBO}

_OBO_ID = re.compile(re.escape(OBO) + r"([A-Za-z][A-Za-z0-9]*)_([A-Za-z0-9_]+)")
_LOCAL_NAME = re.compile(r"[\w.-]+")


def local_name(iri: str) -> str:
    return iri.rpartition("/")[2].rpartition("#")[2].rpartition(":")[2] or iri


def split_iri(iri: str) -> tuple[str, str]:
    """The namespace and the rest. In OBO, each ID space is a namespace."""
    local = local_name(iri)
    if iri == OBO + local:
        local = local.rpartition("_")[2]
    return iri.removesuffix(local), local


class Prefixes:
    """The user's prefixes win. Two files may bind one name differently, and both bindings count."""

    def __init__(
        self, declared: Iterable[Mapping[str, str]] = (), given: Mapping[str, str] | None = None
    ) -> None:
        self._bindings: dict[str, list[str]] = {}
        for mapping in (*declared, STANDARD):
            for name, namespace in mapping.items():
                known = self._bindings.setdefault(name.removesuffix(":"), [])
                if namespace not in known:
                    known.append(namespace)
        for name, namespace in (given or {}).items():
            self._bindings[name.removesuffix(":")] = [namespace]
        self.unambiguous = {
            name: found[0] for name, found in sorted(self._bindings.items()) if len(found) == 1
        }
        self._name_of = {namespace: name for name, namespace in self.unambiguous.items()}

    def expansions(self, curie: str) -> list[str]:
        """The IRIs that `curie` may stand for. An unbound prefix is taken for an OBO one."""
        name, colon, local = curie.partition(":")
        if not colon:
            return []
        return [start + local for start in self._bindings.get(name, [f"{OBO}{name}_"])]

    def shorten(self, iri: str) -> str:
        """A CURIE that `expansions` turns back into `iri`, or else `<iri>`."""
        if obo := _OBO_ID.fullmatch(iri):
            curie = f"{obo[1]}:{obo[2]}"
            if self.expansions(curie) == [iri]:
                return curie
        local = local_name(iri)
        name = self._name_of.get(iri.removesuffix(local))
        return (
            f"{name}:{local}" if name is not None and _LOCAL_NAME.fullmatch(local) else f"<{iri}>"
        )
