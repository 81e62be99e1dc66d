"""Carry a knowledge base over to another vocabulary, keeping all answers over that vocabulary."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Unpack

from insep.api.arguments import budget_for
from insep.api.interpolation import InterpolationResult, Options, Request
from insep.io.collector import patient_collector
from insep.io.loading import Source
from insep.reports.plain import count
from insep.terms.files import TermError, read_terms
from insep.terms.selection import Selection, Selector, Terms, as_list
from insep_reasoner.axioms.ontology import Ontology
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.budget import Budget
from insep_reasoner.tasks.exchange import target_vocabulary, with_converses
from insep_reasoner.tasks.forget import Language


@patient_collector()
def exchange(
    source: Source,
    mapping: Source,
    *,
    signature: Terms | None = None,
    individuals: Terms | None = None,
    verify: Source | None = None,
    nulls: bool = False,
    language: Language | None = None,
    timeout: float | None = None,
    budget: Budget | None = None,
    **options: Unpack[Options],
) -> InterpolationResult:
    """Find a universal solution: it gives the answers of `source` with `mapping` over the target.

    The target vocabulary is `signature`, or else what the mapping maps to. Given `individuals`,
    only those are carried over by name. The other arguments are those of `forget`.
    """
    request = Request("universal solution", [source, mapping], verify, nulls, language, options)
    selection = Selection(signature, options.get("namespaces", ()))
    wanted = None if individuals is None else list(read_terms(as_list(individuals)))

    def choose(inputs: Sequence[Ontology], selector: Selector) -> Signature:
        target = target_vocabulary(*inputs)
        if not selection.is_default:
            target = replace(selector.signature(selection), data_properties=target.data_properties)
        elif target.objects() == Signature():
            raise TermError(
                "the target vocabulary is empty: the mapping maps to no class or object property; "
                "choose its terms with --term or --namespace"
            )
        elif shared := (target & inputs[0].signature).objects().predicates():
            selector.warnings.append(
                f"the source also has {count(len(shared), 'term')} of the target vocabulary, such "
                f"as <{min(shared).iri}>; what it says of them is carried over"
            )
        everything = inputs[0].signature | inputs[1].signature
        kept = everything.individuals if wanted is None else selector.individuals(wanted)
        return replace(everything - target, individuals=everything.individuals - kept)

    return request.run(choose, budget_for(timeout, budget), with_converses)
