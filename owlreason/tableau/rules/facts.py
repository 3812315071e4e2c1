"""The facts about named individuals that rules can see, read off the graph."""

from __future__ import annotations

from typing import final

from owlreason.budget import Budget
from owlreason.datatypes import Value
from owlreason.normalise.terms import Concept, Role
from owlreason.normalise.theory import LINK, MEMBER, VALUE, RuleAtom, Theory
from owlreason.records.rules.joins import Match, Matcher, Relation, Row
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join
from owlreason.tableau.graph.node import DEAD, NAMED_RANK, Edge, Node
from owlreason.tableau.graph.view import fixed_value


def concluded_concept(theory: Theory, match: Match, atom: RuleAtom) -> Concept:
    """What a MEMBER or VALUE atom of the head says of its first argument."""
    if atom.kind == MEMBER:
        return atom.concept
    value = match.binding[atom.slots[1]]
    filler = theory.singleton(value) if isinstance(value, Value) else value
    assert isinstance(filler, Concept)
    return theory.concepts.some(atom.role, filler)


@final
class _Fact(Row):
    def __init__(self, first: object, second: object, reason: Reason) -> None:
        super().__init__(first, second)
        self.reason = reason


def reason_of(match: Match) -> Reason:
    reason = CERTAIN
    step: Match | None = match
    while step is not None:
        if isinstance(step.row, _Fact):
            reason = join(reason, step.row.reason)
        step = step.earlier
    return reason


@final
class _Table(Relation):
    def __init__(self) -> None:
        self.rows: list[Row] = []
        self.old = 0
        """How many rows have been matched already."""
        self._by_pair: dict[tuple[object, object], Row] = {}
        self._by_first: dict[object, list[Row]] = {}
        self._by_second: dict[object, list[Row]] = {}

    def add(self, first: object, second: object, reason: Reason) -> None:
        if (first, second) not in self._by_pair:
            row = self._by_pair[first, second] = _Fact(first, second, reason)
            self.rows.append(row)
            self._by_first.setdefault(first, []).append(row)
            self._by_second.setdefault(second, []).append(row)

    def size(self) -> int:
        return len(self.rows)

    def find(self, first: object, second: object) -> list[Row]:
        if first is None:
            return self.rows if second is None else self._by_second.get(second, [])
        if second is None:
            return self._by_first.get(first, [])
        row = self._by_pair.get((first, second))
        return [] if row is None else [row]


@final
class RuleFacts:
    """Valid until the graph's next upheaval."""

    def __init__(self, graph: Graph, budget: Budget) -> None:
        self._graph = graph
        self._tables: dict[RuleAtom, _Table] = {}
        self._has_begun = False
        self.open_values: list[Edge] = []
        """Edges to the data nodes that rules ask about and that have no fixed value."""
        self._subjects: dict[Edge, Node] = {}
        self._classes: dict[Concept, _Table] = {}
        self._roles: dict[Role, _Table] = {}
        self._by_edge_role: dict[Role, list[_Table]] = {}
        self._seen: dict[Node, tuple[int, int]] = {}
        for rule in graph.theory.rules:
            for atom in rule.body:
                if atom.kind == MEMBER:
                    self._tables[atom] = self._classes.setdefault(atom.concept, _Table())
                elif atom.kind == LINK or atom.kind == VALUE:
                    self._tables[atom] = self._roles.setdefault(atom.role, _Table())
        relations: dict[RuleAtom, Relation] = dict(self._tables)
        self._matchers = [Matcher(rule, relations, budget) for rule in graph.theory.rules]

    def new_matches(self) -> list[Match]:
        """Those that use a fact that has come since the last call; some may be reported twice."""
        self._update()
        found: list[Match] = []
        for matcher in self._matchers:
            if not self._has_begun:
                found += matcher.all_matches()
                continue
            for atom in matcher.atoms:
                table = self._tables[atom]
                found += matcher.matches_from(atom, table.rows[table.old :])
        self._has_begun = True
        return found

    def _update(self) -> None:
        for table in self._tables.values():
            table.old = len(table.rows)
        waiting, self.open_values = self.open_values, []
        for edge in waiting:
            self._read_edge(self._subjects[edge], edge)
        for node in list(self._graph.individuals.values()):
            if node.rank != NAMED_RANK or node.state == DEAD:
                continue
            concepts, edges = self._seen.get(node, (0, 0))
            if concepts < len(node.label) or edges < len(node.edges):
                self._seen[node] = (len(node.label), len(node.edges))
                self._read_concepts(node, list(node.label)[concepts:])
                for edge in node.edges[edges:]:
                    self._read_edge(node, edge)

    def _read_concepts(self, node: Node, concepts: list[Concept]) -> None:
        marks = self._graph.theory.reach_marks
        for concept in concepts:
            if concept in self._classes:
                self._classes[concept].add(node, node, node.label[concept])
            elif concept in marks:
                role, individual = marks[concept]
                start = self._graph.node_of(individual)
                reason = join(node.label[concept], start.identity_reason())
                self._roles[role].add(start.current(), node, reason)

    def _read_edge(self, node: Node, edge: Edge) -> None:
        relations = self._by_edge_role.get(edge.role)
        if relations is None:
            relations = self._by_edge_role[edge.role] = [
                relation for role, relation in self._roles.items() if role in edge.role.supers
            ]
        target = edge.target
        if not relations or target.state == DEAD:
            return
        if target.rank == NAMED_RANK:
            for relation in relations:
                relation.add(node, target, edge.reason)
        elif target.is_data:
            fixed = fixed_value(self._graph.theory, target)
            if fixed is None:
                self.open_values.append(edge)
                self._subjects[edge] = node
            else:
                for relation in relations:
                    relation.add(node, fixed[0], join(edge.reason, fixed[1]))
