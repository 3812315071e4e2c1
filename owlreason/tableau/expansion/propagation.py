"""The rules that need no choice."""

from __future__ import annotations

from owlreason.budget import Budget
from owlreason.normalise.terms import (
    ALL,
    AT_MOST,
    ATOM,
    NOMINAL,
    OR,
    SELF,
    SOME,
    VALUES,
    Concept,
)
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import disjoint_member, partners_in
from owlreason.tableau.expansion.disjunctions import add_disjunction, review_all, review_watchers
from owlreason.tableau.expansion.enumerations import announce
from owlreason.tableau.expansion.generation import is_satisfied, needs_no_blocking, satisfy
from owlreason.tableau.expansion.merging import merge
from owlreason.tableau.graph.agenda import COUNTING, GROWING
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason, join, of_level
from owlreason.tableau.graph.node import AWAKE, DEAD, Node
from owlreason.tableau.graph.waking import compare_bounds, recall_edges, wake_individual


def propagate(graph: Graph, saturation: Saturation | None, budget: Budget) -> None:
    """Apply them until nothing is new or there is a clash."""
    done = 0
    while graph.clash is None:
        # A resting individual is woken last: what is certain of it may give a clash first.
        if done < len(graph.facts) and (graph.kept is not None or not graph.disturbed):
            node = graph.fact_nodes[done]
            if node.state != DEAD:
                _apply(graph, saturation, node, graph.facts[done])
            done += 1
            if done & 8191 == 0:
                budget.check()
        elif graph.disturbed and graph.may_wake and not graph.is_out_of_reach():
            wake_individual(graph, graph.disturbed.pop())
        else:
            break
    if done:
        graph.facts.clear()
        graph.fact_nodes.clear()


def _apply(graph: Graph, saturation: Saturation | None, node: Node, concept: Concept) -> None:
    label = node.label
    reason = label[concept]
    if concept.origin >= 0:
        reason = join(reason, of_level(concept.origin + 1))
    for consequence in concept.implies:
        graph.add(node, consequence, reason)
    if concept.partners:
        for partner in partners_in(label, concept):
            for consequence in concept.partners[partner]:
                graph.add(node, consequence, join(reason, label[partner]))
    if concept.exclusive:
        other = disjoint_member(label, concept)
        if other is not None:
            graph.fail(join(reason, label[other]))
    if concept.watchers and node.disjunctions:
        review_watchers(graph, node, concept)
    if concept.counted:
        _recount_neighbours(graph, node)
    kind = concept.kind
    if kind == ATOM:
        return
    graph.touch(node)
    if kind == ALL:
        _universal(graph, node, concept, reason)
    elif kind == SOME:
        _existential(graph, saturation, node, concept, reason)
    elif kind == OR:
        add_disjunction(graph, node, concept)
    elif kind == AT_MOST:
        _at_most(graph, node, concept)
    elif kind == NOMINAL:
        _nominal(graph, node, concept, reason)
    elif kind == VALUES:
        _values(graph, node, concept, reason)
    elif kind == SELF:
        concept.role.generated = True
        graph.connect(node, concept.role, node, reason)


def _recount_neighbours(graph: Graph, node: Node) -> None:
    for edge in node.edges:
        if edge.target.limits and edge.target.state != DEAD:
            graph.schedule(edge.target, COUNTING)


def _universal(graph: Graph, node: Node, universal: Concept, reason: Reason) -> None:
    """x: ∀r.C, r(x, y) ⟹ y: C"""
    node.universals.append(universal)
    for edge in node.edges:
        demand = graph.table.across(universal, edge.role)
        if demand is not None and edge.target.state != DEAD and demand not in edge.target.label:
            graph.add(edge.target, demand, join(reason, edge.reason))
    if node.records:
        recall_edges(graph, node, universal)


def _existential(
    graph: Graph, saturation: Saturation | None, node: Node, some: Concept, reason: Reason
) -> None:
    """x: ∃r.C ⟹ x gets at once what its successor is bound to give it"""
    node.existentials.append(some)
    some.role.generated = True
    if some.count > 1:
        for limit in node.limits:
            compare_bounds(graph, node, some, limit)
    if needs_no_blocking(some):
        if node.state == AWAKE:
            if node.generated == len(node.existentials) - 1:
                node.generated += 1
            # A spare value costs less than searching a long list of edges for one that will do.
            if len(node.edges) > 32 or not is_satisfied(node, some):
                satisfy(graph, node, some, reason)
        return
    known = some.role.domain
    if saturation is not None and not some.role.is_data:
        known = saturation.consequences(some)
    for concept in known:
        graph.add(node, concept, reason)
    graph.schedule(node, GROWING)


def _at_most(graph: Graph, node: Node, limit: Concept) -> None:
    node.limits.append(limit)
    limit.note_counting()
    graph.schedule(node, COUNTING)
    if node.records:
        recall_edges(graph, node, limit)
    for some in node.existentials:
        compare_bounds(graph, node, some, limit)


def _nominal(graph: Graph, node: Node, nominal: Concept, reason: Reason) -> None:
    """x: {a} ⟹ x = a"""
    if graph.seekers:
        announce(graph, node, nominal)
    start = graph.node_of(nominal.individual)
    merge(graph, node, start.current(), join(reason, start.identity_reason()))


def _values(graph: Graph, node: Node, concept: Concept, reason: Reason) -> None:
    """v: D, v: E ⟹ v is in both sets"""
    values = node.values.intersect(concept.values())
    if values is node.values:
        return
    node.values = values
    node.values_reason = join(node.values_reason, reason)
    if values.is_empty():
        graph.fail(node.values_reason)
        return
    review_all(graph, node)
    if node.parent is not None:
        graph.recount(node.parent)
