"""What the referee can settle. Each function gives None if it cannot, or if there is no referee.

Each cuts the axioms down to a locality module, so callers may pass a whole side.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import islice, product

from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.atoms import Atom, Variable
from insep_reasoner.axioms.expressions import THING
from insep_reasoner.axioms.model import Axiom
from insep_reasoner.axioms.signature import signature_of
from insep_reasoner.axioms.stand_ins import is_stand_in
from insep_reasoner.budget import Budget
from insep_reasoner.locality.modules import bottom_module
from insep_reasoner.referee.denials import counterexamples, denials
from insep_reasoner.referee.statements import Statements
from insep_reasoner.referee.translation import MAX_AXIOMS, Translation
from insep_reasoner.results import Witness, all_of, negated

METHOD = "hermit"
"""For `Entailment.method`."""
_MAX_CHOICES = 32

Match = tuple[Sequence[Atom], Mapping[Variable, str]]
"""A conjunctive query, and individuals for some of its variables."""


def is_present(budget: Budget) -> bool:
    """Whether it is worth preparing a question. This starts nothing."""
    return budget.referee is not None and budget.referee.absence is None


def consistent(axioms: Sequence[Axiom], budget: Budget) -> bool | None:
    if not is_present(budget):
        return None
    assert budget.referee
    module = bottom_module(axioms, (), budget)
    if not module or len(module) > MAX_AXIOMS:
        return None if module else True
    rules = [axiom for axiom in module if isinstance(axiom, owl.DLSafeRule | owl.HasKey)]
    individuals = signature_of(axioms).individuals if rules else ()
    translation = Translation(Statements(module, individuals, budget), budget)
    lenient = translation.document(strict=False)
    found = None if lenient is None else budget.referee.is_consistent(lenient, budget)
    if not found:
        return found
    strict = None if _hides_values(rules, module) else translation.document(strict=True)
    is_model = strict == lenient or (strict and budget.referee.is_consistent(strict, budget))
    return True if is_model else None


def entails(axioms: Sequence[Axiom], axiom: Axiom, budget: Budget) -> bool | None:
    """Blank nodes are read as constants, and a rule is to hold for any names that data may add."""
    cases = counterexamples(axiom) if is_present(budget) else None
    if cases is None:
        return None
    return _every(negated(consistent([*axioms, *case], budget)) for case in cases)


def answers_any(axioms: Sequence[Axiom], matches: Sequence[Match], budget: Budget) -> bool | None:
    """Whether in each model one of the queries holds."""
    parts = [denials(*match) for match in matches] if is_present(budget) else [None]
    branches = [each for each in parts if each is not None]
    if len(branches) < len(parts):
        return None
    names = (name for _, answer in matches for name in answer.values())
    known = [*axioms, *(owl.ClassAssertion(THING, name) for name in dict.fromkeys(names))]
    # A query fails if one of its parts does, and a union if each of its queries does.
    choices = list(islice(product(*branches), _MAX_CHOICES + 1))
    proved = len(choices) <= _MAX_CHOICES
    for choice in choices:
        necessary = tuple(denial.necessary for denial in choice)
        found = consistent([*known, *necessary], budget)
        if found is False:
            continue
        proved = False
        for ways in islice(product(*(denial.sufficient for denial in choice)), _MAX_CHOICES):
            if found if ways == necessary else consistent([*known, *ways], budget):
                return False
    return True if proved else None


def gives(axioms: Sequence[Axiom], witness: Witness, budget: Budget) -> bool | None:
    """Whether the axioms, with the witness's data and context, give its answer or clash."""
    known = [*axioms, *witness.data, *witness.context]
    if witness.kind == "inconsistency":
        return negated(consistent(known, budget))
    return answers_any(known, [(witness.atoms, dict(witness.answer))], budget)


def separates(
    left: Sequence[Axiom], right: Sequence[Axiom], witness: Witness, budget: Budget
) -> bool:
    """Whether it is confirmed that `right` gives the witness and `left` does not."""
    return bool(gives(right, witness, budget)) and gives(left, witness, budget) is False


def _every(truths: Iterable[bool | None]) -> bool | None:
    """Stops at the first that is not true."""
    return all_of(islice((truth for truth in truths if not truth), 1))


def _hides_values(rules: Sequence[Axiom], module: Sequence[Axiom]) -> bool:
    """After `reduction`, a rule or key no longer sees the values that it is about."""
    if not signature_of(rules).data_properties:
        return False
    return any(is_stand_in(name.iri) for name in signature_of(module).predicates())
