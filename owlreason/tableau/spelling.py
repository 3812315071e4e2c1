"""A finished graph as plain numbered elements, for showing it."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.datatypes import Value, pick_values
from owlreason.normalise.terms import Individual, Role
from owlreason.saturation.labels import Label
from owlreason.tableau.expansion.counting import value_constraints
from owlreason.tableau.graph.node import DEAD
from owlreason.tableau.search.backtracking import Search


@final
class SpelledOut:
    def __init__(self) -> None:
        self.labels: list[Label] = []
        self.individuals: dict[Individual, int] = {}
        self.links: list[tuple[Role, int, int]] = []
        self.values: list[tuple[Role, int, Value]] = []
        self.parents: dict[int, int] = {}
        self.blockers: dict[int, int] = {}


def spell_out(search: Search, budget: Budget) -> SpelledOut:
    found, blocking = SpelledOut(), search.blocking
    nodes = [
        node
        for node in search.graph.nodes
        if node.state != DEAD
        and not node.is_data
        and (node not in blocking.blocked or node in blocking.blockers)
    ]
    numbers = {node: number for number, node in enumerate(nodes)}
    for node, number in numbers.items():
        found.labels.append(node.label)
        if node.parent is not None:
            found.parents[number] = numbers[node.parent]
        if node in blocking.blockers:
            found.blockers[number] = numbers[blocking.blockers[node]]
        for edge in node.edges:
            if edge.target in numbers:
                found.links.append((edge.role, number, numbers[edge.target]))
        children, pairs, _ = value_constraints(node)
        picked = pick_values([each.values for each in children], [1] * len(children), pairs, budget)
        for child, values in zip(children, picked or [], strict=True):
            found.values += [(role, number, values[0]) for role in node.roles_to(child)]
    for individual, node in search.graph.individuals.items():
        found.individuals[individual] = numbers[node.current()]
    return found
