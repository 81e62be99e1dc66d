"""Remove terms and individuals from a knowledge base, keeping all answers over the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Unpack

from insep.api.arguments import ArgumentError, budget_for
from insep.api.interpolation import InterpolationResult, Options, Request
from insep.io.loading import Source
from insep.terms.files import TermError, read_terms
from insep.terms.selection import Selection, Selector, Terms, as_list
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.forget import Language


def forget(
    ontology: Source,
    signature: Terms | None = None,
    *,
    individuals: Terms | None = None,
    verify: Source | None = None,
    nulls: bool = False,
    language: Language | None = None,
    timeout: float | None = None,
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> InterpolationResult:
    """Find a knowledge base without the terms of `signature` and without `individuals`.

    It gives the same answers over the other names as `ontology` does with its own data. With
    `verify`, decide instead whether that candidate is one. `nulls` allows blank nodes. `language`
    is `"ql"` or `"horn"`; by default OWL 2 QL comes first if the input is in it.

    Reaching the time limit gives the verdict `none-found`, or `unknown` for a candidate.
    """
    request = Request("result", [ontology], verify, nulls, language, options)
    namespaces = options.get("namespaces", ())
    listed = as_list(signature)
    selection = Selection(listed or None, namespaces) if listed or namespaces else None
    wanted = list(read_terms(as_list(individuals)))
    if selection is None and not wanted:
        raise ArgumentError("name the terms or the individuals to forget")

    def choose(inputs: Sequence[Ontology], selector: Selector) -> Signature:
        terms = Signature() if selection is None else selector.signature(selection)
        if inputs[0].signature.objects() <= terms:
            raise TermError("the signature is empty: no class or object property would be left")
        return terms | Signature(individuals=selector.individuals(wanted))

    return request.run(choose, budget_for(timeout, budget))
