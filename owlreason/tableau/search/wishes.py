"""Many tests in one graph, so that a hub that they all disturb is rebuilt only once.

Each wish is a choice that is made when all before it has worked out. It is given up rather than
have anything earlier revised, so that one that fails costs no more than its own work.
"""

from __future__ import annotations

from typing import Final, final

from owlreason.normalise.terms import Concept, Individual
from owlreason.tableau.graph.agenda import WISH
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join, without_top
from owlreason.tableau.graph.node import ROOT_RANK, Node

MOST_JUMPS: Final = 100  # for one wish
_NO_NODE: Final = Node(-1, ROOT_RANK, None, CERTAIN)


@final
class Wishes:
    """They go by their positions."""

    def __init__(self, graph: Graph, wishes: list[list[tuple[Individual, Concept]]]) -> None:
        self._graph = graph
        self._wishes = wishes
        self._next = 0
        self._level = 0
        """That of the wish that is being worked on, or 0."""
        self._first_jump = 0
        self.granted: list[int] = []
        self.refuted: list[int] = []
        """Those that no model has."""
        self.hard: list[int] = []
        """Those that need a search of their own."""

    def is_pending(self) -> bool:
        return self._level > 0

    def is_hard(self, jumps: int) -> bool:
        return jumps - self._first_jump > MOST_JUMPS

    def go_on(self, jumps: int) -> bool:
        """On a graph without work. False if no wish is left."""
        graph = self._graph
        if self._level:
            self.granted.append(self._next - 1)
            self._level = 0
        if self._next == len(self._wishes):
            return False
        reason = graph.choose(WISH, _NO_NODE, _NO_NODE, graph.table.top)
        self._level, self._first_jump = reason.top, jumps
        for individual, concept in self._wishes[self._next]:
            start = graph.node_of(individual)
            graph.add(start.current(), concept, join(reason, start.identity_reason()))
        self._next += 1
        return True

    def give_up(self, clash: Reason) -> None:
        if clash.top > self._level:
            self.hard.append(self._next - 1)
        elif clash.top == self._level and without_top(clash).top == 0:
            self.refuted.append(self._next - 1)
        self._graph.undo(self._level)
        self._level = 0
