"""What the ontology says about its object properties."""

from __future__ import annotations

from itertools import combinations

from insep_reasoner.axioms import expressions as ex
from insep_reasoner.axioms import model
from insep_reasoner.finite.concepts import Role
from insep_reasoner.finite.problem import Problem


class RoleBox:
    """A property that merely names another, or its inverse, is replaced by that role."""

    def __init__(self, problem: Problem) -> None:
        self.closures = problem.closures
        self.chains: list[tuple[tuple[Role, ...], Role]] = []
        """The role inclusions; a simple one has a chain of length 1."""
        self.disjoint: list[tuple[Role, Role]] = []
        self._parents: dict[Role, list[Role]] = {}
        self._aliases: dict[str, Role] = {}
        for axiom in problem.ontology.tbox:
            self._add_aliases(axiom)
        for axiom in problem.ontology.tbox:
            self._add(axiom)
        self.transitive = {sup.name for chain, sup in self.chains if chain == (sup, sup)}

    def role(self, expression: ex.PropertyExpression) -> Role:
        role = Role(ex.property_name(expression), not isinstance(expression, str))
        while role.name in self._aliases:
            alias = self._aliases[role.name]
            role = alias.reversed() if role.inverse else alias
        return role

    def path(self, expression: ex.PropertyExpression) -> tuple[Role, bool]:
        """The role behind a property, and whether the property is its closure."""
        base = self.closures.get(ex.property_name(expression))
        if base is None:
            return self.role(expression), False
        return self.role(base if isinstance(expression, str) else ex.inverse(base)), True

    def above(self, role: Role) -> list[Role]:
        """The roles that every `role`-edge belongs to."""
        found = [role]
        for lower in found:
            found += [upper for upper in self._parents.get(lower, ()) if upper not in found]
        return found

    def _add_aliases(self, axiom: model.Axiom) -> None:
        fixed = (ex.TOP_PROPERTY, ex.BOTTOM_PROPERTY, *self.closures)
        for one, other in _equations(axiom):
            kept, replaced = self.role(one), self.role(other)
            if kept.name != replaced.name and kept.name not in fixed and replaced.name not in fixed:
                self._aliases[replaced.name] = kept.reversed() if replaced.inverse else kept

    def _add(self, axiom: model.Axiom) -> None:
        for one, other in _equations(axiom):
            self._include((one,), other)
            self._include((other,), one)
        match axiom:
            case model.SubObjectPropertyOf(sub, sup):
                self._include((sub,), sup)
            case model.SubPropertyChainOf(chain, sup):
                self._include(chain, sup)
            case model.SymmetricObjectProperty(role):
                self._include((role,), ex.inverse(role))
            case model.TransitiveObjectProperty(role):
                self._include((role, role), role)
            case model.AsymmetricObjectProperty(role):
                self.disjoint.append((self.role(role), self.role(role).reversed()))
            case model.DisjointObjectProperties(operands):
                self.disjoint += combinations(map(self.role, operands), 2)

    def _include(
        self, chain: tuple[ex.PropertyExpression, ...], sup: ex.PropertyExpression
    ) -> None:
        roles = tuple(map(self.role, chain))
        if roles != (self.role(sup),) and sup != ex.TOP_PROPERTY:
            self.chains.append((roles, self.role(sup)))
            if len(roles) == 1:
                self._parents.setdefault(roles[0], []).append(self.role(sup))
                self._parents.setdefault(roles[0].reversed(), []).append(self.role(sup).reversed())


def _equations(axiom: model.Axiom) -> list[tuple[ex.PropertyExpression, ex.PropertyExpression]]:
    match axiom:
        case model.EquivalentObjectProperties(operands):
            return [(operands[0], other) for other in operands[1:]]
        case model.InverseObjectProperties(first, second):
            return [(first, ex.inverse(second))]
    return []
