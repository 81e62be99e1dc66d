"""The normal form. The first five kinds of rule are Horn-ALCHI with role disjointness."""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from insep_reasoner.axioms.atoms import Term
from insep_reasoner.axioms.expressions import DataRange


class Implies(NamedTuple):
    """`premise ⊓ partner ⊑ conclusion`; the partner is `TOP` if there is just one premise."""

    premise: int
    partner: int
    conclusion: int


class Exists(NamedTuple):
    """`premise ⊑ ≥ number role.filler`."""

    premise: int
    role: int
    filler: int
    number: int


class Forall(NamedTuple):
    """`premise ⊑ ∀role.filler`, which is also `∃role⁻.premise ⊑ filler`."""

    premise: int
    role: int
    filler: int


class RoleInclusion(NamedTuple):
    chain: tuple[int, ...]
    sup: int


class RoleDisjointness(NamedTuple):
    first: int
    second: int


class Loop(NamedTuple):
    """`premise ⊑ ∃role.Self`."""

    premise: int
    role: int


class OnLoop(NamedTuple):
    """`∃role.Self ⊑ conclusion`."""

    role: int
    conclusion: int


class AtMost(NamedTuple):
    """`premise ⊑ ≤ number role.filler`. A neighbour that counts sends `marker` to the node."""

    premise: int
    number: int
    role: int
    filler: int
    marker: int


class Either(NamedTuple):
    """`premise ⊑ option₁ ⊔ … ⊔ optionₙ`. With no option, a guard: an axiom with no translation
    may apply wherever `premise` holds, so a structure that has it is not known to be a model."""

    premise: int
    options: tuple[int, ...]


class Nominal(NamedTuple):
    """`concept ≡ {individual}`."""

    concept: int
    individual: str


class Values(NamedTuple):
    """`premise ⊑ ≥ number property.range`, or `≤` if `at_most`. `∀d.R` is `≤ 0 d.¬R`."""

    premise: int
    at_most: bool
    number: int
    property: str
    range: DataRange
    shared_with: str | None = None
    """If given, only the values that this property has too count: disjointness is `≤ 0` of them."""


class DataInclusion(NamedTuple):
    sub: str
    sup: str


class DatatypeAlias(NamedTuple):
    datatype: str
    range: DataRange


class Conditions(NamedTuple):
    classes: tuple[tuple[int, Term], ...] = ()
    edges: tuple[tuple[int, Term, Term], ...] = ()
    same: tuple[tuple[Term, Term], ...] = ()

    def terms(self) -> list[Term]:
        pairs = [*(edge[1:] for edge in self.edges), *self.same]
        return [*(term for _, term in self.classes), *(term for pair in pairs for term in pair)]


class SafeRule(NamedTuple):
    """A rule whose variables range over named individuals."""

    body: Conditions
    head: Conditions


Rule: TypeAlias = (
    Implies
    | Exists
    | Forall
    | RoleInclusion
    | RoleDisjointness
    | Loop
    | OnLoop
    | AtMost
    | Either
    | Nominal
    | Values
    | DataInclusion
    | DatatypeAlias
    | SafeRule
)
