"""Keeping what failed choices have shown, for as long as the choices it rests on stand."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import Concept
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason
from owlreason.tableau.graph.node import DEAD, Node


@final
class Nogood:
    def __init__(self, node: Node, concept: Concept, reason: Reason, depth: int) -> None:
        self.node = node
        self.concept = concept
        self.reason = reason
        self.depth = depth
        """How many choices stood when it was last added."""


@final
class Nogoods:
    """A jump undoes later facts even if they rest on earlier choices only.

    Finding each of them again by failing again would take time exponential in their number.
    """

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._nogoods: list[Nogood] = []

    def add(self, node: Node, concept: Concept, reason: Reason) -> None:
        self._nogoods.append(Nogood(node, concept, reason, len(self._graph.choices)))
        self._graph.add(node, concept, reason)

    def restore(self) -> None:
        """To be called after each undo."""
        graph = self._graph
        undone: list[Nogood] = []
        depth = len(graph.choices)
        while self._nogoods and self._nogoods[-1].depth > depth:
            undone.append(self._nogoods.pop())
        for nogood in undone:
            node = nogood.node
            alive = graph.has_node(node) and node.state != DEAD
            if alive and nogood.reason.top <= graph.assumptions + depth:
                self.add(node, nogood.concept, nogood.reason)

    def forget(self) -> None:
        """In place of `restore`, where the graph is to be just as it was."""
        while self._nogoods and self._nogoods[-1].depth > len(self._graph.choices):
            self._nogoods.pop()
