"""A subset of the axioms that changes a little at a time, and keeps the work that still holds."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from insep_reasoner.axioms.model import Axiom
from insep_reasoner.comparing.workspace import Workspace
from insep_reasoner.entailment.comparison import Comparison
from insep_reasoner.games.situated import SituatedGame, Wins, situated_games
from insep_reasoner.normal_form.facts import Facts
from insep_reasoner.saturation.bounds import Reasoner
from insep_reasoner.saturation.materialisation import Materialisation
from insep_reasoner.saturation.sharing import extend_nodes


@dataclass
class Subset:
    workspace: Workspace
    axioms: Sequence[Axiom]
    reasoner: Reasoner
    games: list[SituatedGame]
    wins: Wins | None = None
    """Only for a subset that never loses an axiom."""
    lender: Reasoner | None = None

    @classmethod
    def of(cls, workspace: Workspace, axioms: Sequence[Axiom], wins: Wins | None = None) -> Subset:
        reasoner = workspace.reasoner(axioms)
        games = situated_games(reasoner.theory, workspace.budget, wins)
        return cls(workspace, axioms, reasoner, games, wins)

    def changed(self, axioms: Sequence[Axiom], edits: Iterable[Axiom]) -> Subset:
        """It borrows the nodes that the edits do not touch."""
        new = Subset.of(self.workspace, axioms, self.wins)
        rules = [rule for axiom in edits for rule in self.workspace.normaliser.rules(axiom)]
        extend_nodes(self.reasoner.plain.structure, new.reasoner.plain.structure, rules)
        new.lender = self.reasoner
        # A position's value depends only on its nodes and on the role axioms.
        if new.reasoner.theory.automata is self.reasoner.theory.automata:
            new.games = self.games
        return new

    def take_over(self) -> None:
        """Borrow all nodes now, so that it can lend them in its turn and the lender be freed."""
        structure = self.reasoner.plain.structure
        if self.lender and (borrow := structure.borrow):
            for key in list(self.lender.plain.structure.nodes):
                if key not in structure.nodes and (node := borrow(key)):
                    structure.nodes[key] = node
        structure.borrow = self.lender = None

    def lower(self, facts: Facts) -> Materialisation:
        return Materialisation(self.reasoner.plain, facts)

    def against(self, right: Reasoner) -> Comparison:
        comparison = self.workspace.comparison(self.reasoner, right)
        comparison.situated_games = self.games
        return comparison
