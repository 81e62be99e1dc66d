"""Remove terms and individuals from a knowledge base, keeping all answers over the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Literal, Unpack

from insep.api.arguments import ArgumentError, budget_for
from insep.api.interpolation import InterpolationResult, Options, Request
from insep.io.collector import patient_collector
from insep.io.loading import Source
from insep.terms.files import TermError, read_terms
from insep.terms.selection import Selection, Selector, Terms, as_list
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.forget import Language


@patient_collector()
def forget(
    ontology: Source,
    signature: Terms | None = None,
    *,
    individuals: Terms | None = None,
    every_individual: bool = False,
    keep: bool = False,
    mode: Literal["kb", "terms"] | None = None,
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

    `every_individual` forgets them all, which leaves Boolean queries.
    In `terms` mode it keeps instead what each other term means, and has no assertion. With `keep`,
    the terms named are the ones that stay; so are the individuals, if a list of them is given.

    Reaching the time limit gives the verdict `none-found`, or `unknown` for a candidate.
    """
    request = Request("result", [ontology], verify, nulls, language, options, mode or "kb")
    namespaces = options.get("namespaces", ())
    listed = as_list(signature)
    selection = Selection(listed or None, namespaces) if listed or namespaces else None
    wanted = list(read_terms(as_list(individuals)))
    if selection is None and not (wanted or every_individual):
        raise ArgumentError(f"name the terms or the individuals to {'keep' if keep else 'forget'}")
    if mode == "terms" and (wanted or selection is None):
        raise ArgumentError("terms mode sets the data aside, so name classes and properties only")

    def choose(inputs: Sequence[Ontology], selector: Selector) -> Signature:
        terms = Signature() if selection is None else selector.signature(selection)
        whole, chosen = inputs[0].signature, selector.individuals(wanted)
        if keep:
            terms = terms if selection is None else whole.objects() - terms
            chosen = chosen if individuals is None else whole.individuals - chosen
        if every_individual:
            chosen = whole.individuals
        if whole.objects() <= terms:
            raise TermError("the signature is empty: no class or object property would be left")
        return terms | Signature(individuals=chosen)

    return request.run(choose, budget_for(timeout, budget))
