"""A solver over the grounded theory, which proposes choices and learns from their failure."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.normalise.terms import Concept, Individual
from owlreason.normalise.theory import Theory
from owlreason.options import Options
from owlreason.saturation.engine import Saturation
from owlreason.tableau.learning.clauses import Literal
from owlreason.tableau.learning.grounding import Grounding
from owlreason.tableau.learning.pools import find_pools
from owlreason.tableau.learning.solver import Solver


@final
class Guide:
    """All that it learns holds in every model, so it serves any number of tests."""

    def __init__(
        self, theory: Theory, saturation: Saturation | None, options: Options, budget: Budget
    ) -> None:
        self.solver = Solver(options, budget)
        self.grounding = Grounding(theory, self.solver, saturation, budget)
        self._matching = options.matching
        self._rows = 0
        self.individuals: list[Individual] = []
        """Those whose assertions it has."""
        self.was_needed = False
        """Whether the latest test was too hard without it."""

    def literal(self, individual: Individual | None, concept: Concept) -> Literal:
        """None stands for the root of a test."""
        self.solver.backtrack(0)
        return self.grounding.literal(self.grounding.element(individual), concept)

    def solve(self, assumptions: list[Literal], most_conflicts: int) -> bool:
        if self.grounding.finish() and not self.solver.inconsistent:
            self._find_pools()
        return self.solver.solve(assumptions, most_conflicts)

    def _find_pools(self) -> None:
        rows = 0
        for element in self.grounding.elements.values():
            self.grounding.places.add_links(element)
            rows += len(element.rows)
        if self._matching and rows > self._rows + self._rows // 4:
            self._rows = rows
            self.solver.pools = find_pools(self.grounding, self.solver)
            for pool in self.solver.pools:
                for clause in pool.consequences():
                    self.solver.add_clause(clause)
