"""A graph together with the individuals that it has left resting, read as one model."""

from __future__ import annotations

from typing import final

from owlreason.normalise.terms import Individual, Role
from owlreason.normalise.theory import Theory
from owlreason.records.record import Record
from owlreason.records.rules.facts import Facts
from owlreason.records.store import Records
from owlreason.saturation.labels import Label, covers
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason
from owlreason.tableau.graph.node import AWAKE, DEAD, Node


def fixed_value(theory: Theory, node: Node) -> tuple[object, Reason] | None:
    """The one value that a data node can have, or the atom of its opaque literal."""
    if node.values.count(2) == 1:
        return node.values.values(1)[0], node.values_reason
    for concept, reason in node.label.items():
        if concept in theory.opaque_literals:
            return concept, reason
    return None


@final
class View(Facts):
    """An element is an awake node, or else the record of one that rests."""

    def __init__(self, graph: Graph, records: Records) -> None:
        super().__init__(records)
        self._graph = graph
        self._awake_holders: dict[object, list[object]] | None = None

    def element(self, individual: Individual) -> object:
        graph = self._graph
        node = graph.find(individual)
        if node is not None and (node.state == AWAKE or node.state == DEAD):
            return node.current()
        record = self.records.of(individual).element()
        node = graph.awake_node(record)
        return record if node is None else node.current()

    def record(self, element: object) -> Record:
        if isinstance(element, Node):
            return element.records[0]
        assert isinstance(element, Record)
        return element

    def parts(self, element: object) -> list[Record]:
        """All records of the element."""
        own = element.records if isinstance(element, Node) else [self.record(element)]
        guests = [guest for record in own for guest in record.guests]
        return own + [guest for guest in guests if self._graph.awake_node(guest) is None]

    def label(self, element: object) -> Label:
        if isinstance(element, Node):
            return element.label
        return self.record(element).finish.core.label

    def neighbours(self, element: object, role: Role) -> list[object]:
        found: list[object] = []
        for record in self.parts(element):
            self.add_certain_neighbours(record, role, found)
            for visit, owners in record.visitors.items():
                if visit.direct and role in visit.role.supers:
                    found += [each for each in owners if self._graph.awake_node(each) is None]
        if isinstance(element, Record):
            finish = element.finish
            for visit in finish.visits:
                if visit.direct and role in visit.role.inverse.supers:
                    found.append(self.element(visit.target))
            for loop in finish.core.loops:
                if covers([loop.role, loop.role.inverse], role):
                    found.append(element)
        node = element if isinstance(element, Node) else self._resting_node(element)
        for edge in [] if node is None else node.edges:
            individual = edge.target.individual
            if individual is not None and edge.target.state != DEAD and role in edge.role.supers:
                found.append(self.element(individual))
        return found

    def _resting_node(self, element: object) -> Node | None:
        return self._graph.individuals.get(self.record(element).individual)

    def values(self, element: object, role: Role) -> list[object]:
        data = [datum for record in self.parts(element) for datum in record.values]
        found: list[object] = [datum.value for datum in data if role in datum.role.supers]
        if isinstance(element, Node):
            return found + [value for own, value in self._fixed(element) if role in own.supers]
        for successor in self.record(element).finish.successors:
            if successor.fixed is not None and covers(successor.roles, role):
                found.append(successor.fixed)
        return found

    def _fixed(self, node: Node) -> list[tuple[Role, object]]:
        found: list[tuple[Role, object]] = []
        for edge in node.edges:
            if edge.target.is_data and edge.target.state != DEAD:
                fixed = fixed_value(self._graph.theory, edge.target)
                if fixed is not None:
                    found.append((edge.role, fixed[0]))
        return found

    def holders(self, key: object) -> list[object]:
        awake = self._awake_holders
        if awake is None:
            awake = self._awake_holders = {}
            marks = self._graph.theory.reach_marks
            for node in self._graph.individuals.values():
                if node.state == AWAKE:
                    keys: list[object] = [each for each in node.label if each in marks]
                    for each in keys + [pair[1] for pair in self._fixed(node)]:
                        awake.setdefault(each, []).append(node)
        return super().holders(key) + awake.get(key, [])
