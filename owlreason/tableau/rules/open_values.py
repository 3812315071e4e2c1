"""Choosing the values that rules ask about and that nobody has stated."""

from __future__ import annotations

from typing import Final, final

from owlreason.datatypes import Value
from owlreason.normalise.theory import VALUE, Rule
from owlreason.tableau.expansion.disjunctions import assume
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.node import DEAD, Edge, Node
from owlreason.tableau.graph.view import fixed_value
from owlreason.tableau.rules.facts import RuleFacts

FEW_VALUES: Final = 256  # rules do not see a value that is only known to be one of more


@final
class OpenValues:
    """A value is tried one by one if its set is small, or may have to be shared with another node.

    With `in_bulk`, all are chosen before the rules see any. The order of choices is free.
    """

    def __init__(self, graph: Graph, in_bulk: bool) -> None:
        self._graph = graph
        self._in_bulk = in_bulk
        self._waiting: list[Edge] = []
        self._upheavals = 0
        self._taken: set[object] = set()
        self._are_joined = any(_joins_on_a_value(rule) for rule in graph.theory.rules)

    def plenty(self) -> int:
        """From a set of this size, a node can have a value that no other has."""
        graph = self._graph
        count = sum([node.size for node in graph.nodes if node.is_data and node.state != DEAD])
        count += sum([len(rule.start) for rule in graph.theory.rules])
        return max(count + (0 if graph.kept is None else graph.kept.value_count), FEW_VALUES) + 1

    def begin(self, facts: RuleFacts) -> bool:
        """Make the first choice of a pass. Says whether there is one."""
        graph = self._graph
        if not facts.open_values:
            return False
        plenty = self.plenty()
        scarce = [edge for edge in facts.open_values if edge.target.values.count(plenty) < plenty]
        self._waiting = scarce[::-1] if self._in_bulk else scarce[:1]
        self._upheavals = graph.upheavals
        self._taken = set()
        for node in graph.nodes if scarce and self._are_joined else []:
            fixed = fixed_value(graph.theory, node) if node.is_data and node.state != DEAD else None
            if fixed is not None:
                self._taken.add(fixed[0])
        return self.choose()

    def choose(self) -> bool:
        """Make the next choice of the pass, if it has one."""
        graph = self._graph
        while self._waiting and self._upheavals == graph.upheavals:
            edge = self._waiting.pop()
            node = edge.target
            if node.state != DEAD and fixed_value(graph.theory, node) is None:
                value = self._likeliest(edge)
                self._taken.add(value)
                assume(graph, node, graph.theory.singleton(value))
                return True
        return False

    def _likeliest(self, edge: Edge) -> Value:
        """One that its owner has already or had in the kept model, else one that nobody has."""
        node, owner = edge.target, edge.target.parent
        for value in [] if owner is None else _values_of(owner, edge):
            if node.values.contains(value):
                return value
        count = node.values.count(len(self._taken) + 1) if self._are_joined else 1
        values = node.values.values(count)
        free = (each for each in values if each not in self._taken)
        kept = self._graph.kept
        if kept is None or not self._are_joined:
            return next(free, values[0])
        more = node.values.values(node.values.count(len(self._taken) + kept.value_count + 1))
        unheld = (each for each in more if each not in self._taken and not kept.holders(each))
        return next(unheld, next(free, values[0]))


def _values_of(node: Node, like: Edge) -> list[Value]:
    """Those that it has, and then those that it had in the kept model."""
    sets = [
        edge.target.values
        for edge in node.edges
        if edge.role is like.role and edge.target.state != DEAD
    ]
    for record in node.records[:1]:
        sets += [
            each.values for each in record.element().finish.successors if like.role in each.roles
        ]
    return [values.values(1)[0] for values in sets if values.count(2) == 1]


def _joins_on_a_value(rule: Rule) -> bool:
    slots = [atom.slots[1] for atom in rule.body if atom.kind == VALUE]
    return len(set(slots)) < len(slots)
