"""Waking an individual.

Its certain edges to resting individuals, and its values, stay out of the graph until something
concerns them, so that waking a hub costs little.
"""

from __future__ import annotations

from typing import Final

from owlreason.normalise.terms import AT_MOST, Concept, Individual, Role
from owlreason.records.kept.shapes import wanted_by
from owlreason.records.record import Record
from owlreason.records.store import Records
from owlreason.tableau.graph.agenda import COUNTING, DECIDING, FITTING, GROWING
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join
from owlreason.tableau.graph.node import AWAKE, RESTING, Node, Progress

MANY_EDGES: Final = 32  # over so many, a universal is passed on only once all else has worked out


def wake_individual(graph: Graph, node: Node) -> None:
    """Subject the node to all rules."""
    individual, kept = node.individual, graph.kept
    if node.state != RESTING or individual is None:
        return
    graph.touch(node)
    node.state = AWAKE
    for edge in node.edges:  # they have counted it by its label in the kept model
        graph.recount(edge.target)
    graph.add(node, graph.theory.everything, CERTAIN)
    if kept is None:
        _build(graph, node, individual)
    else:
        _resume(graph, kept, node, node.records[0])
    node.undecided.extend(node.disjunctions)
    if node.limits:
        graph.schedule(node, COUNTING)
    if node.undecided or node.records:
        graph.schedule(node, DECIDING)
    if node.existentials:
        graph.schedule(node, GROWING)


def disturb_all(graph: Graph) -> None:
    for individual in reversed(list(graph.theory.individuals)):
        graph.disturb(individual)


def _build(graph: Graph, node: Node, individual: Individual) -> None:
    table = graph.table
    graph.reach += int(individual.number >= 0)
    for concept in individual.concepts:
        graph.add(node, concept, CERTAIN)
    for other in [individual, *individual.same]:
        graph.add(node, table.nominal(other), CERTAIN)
    for datum in individual.values:
        graph.add(node, table.some(datum.role, graph.theory.singleton(datum.value)), CERTAIN)
    for role, targets in individual.links.items():
        for other in targets:
            # The end that woke first has added the edge.
            if other is individual or graph.node_of(other).state == RESTING:
                recall_edge(graph, node, role, other, CERTAIN)


def _resume(graph: Graph, kept: Records, node: Node, record: Record) -> None:
    if kept.has(record.individual) and not graph.footprint.records.get(record):
        graph.reach += 1
        graph.footprint.records[record] = True
    node.borders = True
    graph.schedule(node, FITTING)
    known = record.known
    node.existentials.extend(wanted_by(kept, record))
    node.limits.extend(known.limits)
    for disjunction in known.disjunctions:
        disjunction.watch()
        node.disjunctions.append(disjunction)
    for limit in node.limits:
        for some in node.existentials:
            compare_bounds(graph, node, some, limit)
    if record.host is not None:
        graph.disturb(record.host.individual)
    for guest, is_heavy in record.guests.items() if record.heavy_guests else []:
        if is_heavy:
            graph.disturb(guest.individual)
    _join_awake(graph, kept, node, record)
    if record.hard or graph.theory.rules or any(some.role.is_data for some in node.existentials):
        recall_values(graph, node)
    for concept in node.limits + node.universals[len(known.universals) :]:
        recall_edges(graph, node, concept)


def compare_bounds(graph: Graph, node: Node, some: Concept, limit: Concept) -> None:
    """x: ≥n s.C, x: ≤m r.C, s ⊑ r, n > m ⟹ ⊥"""
    if some.count > limit.count and limit.role in some.role.supers:
        if limit.filler is some.filler or limit.filler is graph.table.top:
            graph.fail(join(node.label[some], node.label[limit]))


def _join_awake(graph: Graph, kept: Records, node: Node, record: Record) -> None:
    """Each certain edge between two that are awake is in the graph."""
    degree = record.degree()
    others = [] if degree <= 4 * len(graph.individuals) else list(graph.individuals.values())
    near = [each.records[0] for each in others if each.state != RESTING]
    if not others or sum([each.degree() for each in near if each is not record]) > degree:
        for role, targets in record.links.items():
            for target in targets:
                if graph.awake_node(kept.of(target)) is not None:
                    recall_edge(graph, node, role, target, CERTAIN)
        return
    for loop in record.known.loops:
        graph.connect(node, loop.role, node, CERTAIN, True)
    for other in near:
        for role, targets in other.links.items() if other is not record else []:
            if any(kept.of(target) is record for target in targets):
                recall_edge(graph, node, role.inverse, other.individual, CERTAIN)


def recall_edges(graph: Graph, node: Node, concept: Concept) -> None:
    """Add the certain edges that a universal or an at-most restriction of the node bears on."""
    kept = graph.kept
    if kept is None or node.state != AWAKE:
        return
    record, is_limit = node.records[0], concept.kind == AT_MOST
    if concept.role.is_data:
        if concept not in record.known.label:
            recall_values(graph, node)
        return
    for role, targets in record.links.items():
        if is_limit:
            for target in targets if concept.role in role.supers else []:
                recall_edge(graph, node, role, target, CERTAIN)
        elif len(targets) <= MANY_EDGES:
            demand = graph.table.across(concept, role)
            for target in targets:
                if demand is not None and not kept.satisfies(kept.of(target), demand):
                    recall_edge(graph, node, role, target, CERTAIN)


def recall_edge(graph: Graph, node: Node, role: Role, target: Individual, reason: Reason) -> bool:
    """Add a certain edge. Says whether it was missing."""
    start = graph.node_of(target)
    return graph.connect(node, role, start.current(), join(reason, start.identity_reason()), True)


def recall_values(graph: Graph, node: Node) -> bool:
    """Add the certain values of all its records. Says whether any was missing."""
    was = node.progress
    if was.valued == len(node.records):
        return False
    graph.touch(node)
    node.progress = Progress(was.label, was.edges, was.records, len(node.records), was.restored)
    size = len(graph.nodes)
    for record in node.records[was.valued :]:
        reason = graph.individuals[record.individual].identity_reason()
        for datum in record.values:
            value = graph.new_successor(node, True, reason)
            graph.connect(node, datum.role, value, reason, True)
            graph.add(value, graph.theory.singleton(datum.value), reason)
    return len(graph.nodes) > size
