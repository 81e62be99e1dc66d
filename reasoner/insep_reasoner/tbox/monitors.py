"""Fresh classes that mark the elements at which an inclusion applies."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain

from insep_reasoner.axioms import atoms
from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model as owl
from insep_reasoner.axioms.signature import Signature
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.normal_form.inclusions import Clause, has_value, trigger
from insep_reasoner.normal_form.nnf import at_least, conjunction, disjunction, is_existential
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Saturator
from insep_reasoner.saturation.sharing import extend_nodes
from insep_reasoner.saturation.theory import Theory
from insep_reasoner.tbox.branches import Branches, Excuse
from insep_reasoner.tbox.edits import Edits
from insep_reasoner.tbox.inclusions import Inclusion


class Monitors:
    """Collects the `axioms` to add to one side."""

    def __init__(self, side: Reasoner) -> None:
        self._side = side
        self.axioms: list[owl.Axiom] = []

    def of(self, watched: ex.ClassExpression) -> int:
        """A concept that holds where `watched` does."""
        name = f"urn:insep:monitor:{len(self.axioms)}"
        self.axioms.append(owl.SubClassOf(watched, name))
        return self._side.theory.vocabulary.concept(name)

    def saturator(self) -> Saturator:
        theory, budget = self._side.theory, self._side.budget
        monitored = Theory(theory.normaliser, [*theory.axioms, *self.axioms], budget)
        saturator = Reasoner(monitored, budget).plain
        added = (rule for axiom in self.axioms for rule in theory.normaliser.rules(axiom))
        extend_nodes(self._side.plain.structure, saturator.structure, added)
        return saturator


def definition_in(inclusion: Inclusion, private: Signature) -> owl.Axiom | None:
    """The inclusion as an axiom, if it only concludes a name that right alone has."""
    match inclusion:
        case Clause(body, (str() as name,)) if name in private.classes:
            return owl.SubClassOf(conjunction(body), name)
        case Clause(body, (ex.ObjectHasSelf(role) as loop,)) if role in private.properties:
            return owl.SubClassOf(conjunction(body), loop)
        case owl.SubPropertyChainOf(_, role) if ex.property_name(role) in private.properties:
            return inclusion
    return None


def premise_of(inclusion: Inclusion) -> ex.ClassExpression:
    """Where no element is in this class, the inclusion is satisfied."""
    match inclusion:
        case Clause(body, head):
            return conjunction([*body, *filter(None, map(trigger, head))])
        case owl.SubPropertyChainOf(roles):
            path: ex.ClassExpression = ex.THING
            for role in reversed(roles):
                path = at_least(1, role, path)
            return path
        case owl.DisjointObjectProperties(roles):
            return conjunction(at_least(1, role, ex.THING) for role in roles)
        case owl.SubDataPropertyOf(name) | owl.DisjointDataProperties((name, _)):
            return has_value(name)
        case owl.DLSafeRule(rule_body):
            for atom in rule_body:
                if isinstance(atom, atoms.ObjectPropertyAtom):
                    return at_least(1, atom.predicate, ex.THING)
                if isinstance(atom, atoms.ClassAtom):
                    return atom.predicate
    return ex.THING


def watching_left(edits: Edits) -> tuple[Saturator, list[dict[int, Excuse]]]:
    """Left's theory, with monitors for each list of `Edits.conditions`."""
    monitors = Monitors(edits.comparison.left)
    watched: dict[Inclusion, tuple[int, Excuse]] = {}
    for inclusion in dict.fromkeys(chain(*edits.conditions)):
        if definition := definition_in(inclusion, edits.private):
            monitors.axioms.append(definition)
            continue
        heads: list[ex.ClassExpression] = []
        if isinstance(inclusion, Clause):
            heads += filter(is_existential, inclusion.head)
        classes = disjunction(head for head in heads if isinstance(head, str))
        excuse = Excuse(monitors.of(classes), monitors.of(disjunction(heads)))
        watched[inclusion] = monitors.of(premise_of(inclusion)), excuse
    each = [dict(watched[i] for i in listed if i in watched) for listed in edits.conditions]
    return monitors.saturator(), each


class BranchesOfLeft:
    """The disjunctions that are `skipped` are as for `Branches`."""

    def __init__(self, edits: Edits, skipped: Iterable[tuple[int, int]] = ()) -> None:
        saturator, each = edits.once(watching_left)
        self._each = [Branches(saturator, watched, skipped=dict(skipped)) for watched in each]

    def satisfy_right(self, facts: Facts) -> bool:
        """Whether each is a model of right, once right's private names are added."""
        return any(branches.are_in_order(facts) for branches in self._each)
