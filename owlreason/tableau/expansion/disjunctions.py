"""Unit propagation on disjunctions, and the choice of an operand where that is not enough."""

from __future__ import annotations

from typing import Final

from owlreason.normalise.terms import ALL, AT_MOST, ATOM, NOMINAL, SOME, Concept
from owlreason.records.record import Record
from owlreason.saturation.labels import covers, has, holds_operand, is_long, ruled_out_by
from owlreason.tableau.expansion.enumerations import narrow
from owlreason.tableau.graph.agenda import ASSUME, DECIDING
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason, join
from owlreason.tableau.graph.node import AWAKE, Node

MANY_OPERANDS: Final = 400
MERGING_COST: Final = 1_000_000  # merging individuals may disturb all that are linked to them


def add_disjunction(graph: Graph, node: Node, disjunction: Concept) -> None:
    disjunction.watch()
    node.disjunctions.append(disjunction)
    if node.state == AWAKE and needs_choice(graph, node, disjunction):
        _postpone(graph, node, disjunction)
        narrow(graph, node, disjunction)


def review_watchers(graph: Graph, node: Node, concept: Concept) -> None:
    """`concept` is new in the label, and refutes an operand of some disjunctions."""
    if node.state != AWAKE:
        return
    lost = concept.negation
    if len(concept.watchers) <= len(node.disjunctions):
        affected = [each for each in concept.watchers if each in node.label]
    else:
        affected = [each for each in node.disjunctions if lost in each.operand_set()]
    for disjunction in affected:
        # It waits among the undecided already, unless it held by default until now.
        if needs_choice(graph, node, disjunction) and lost.holds_by_default():
            _postpone(graph, node, disjunction)


def review_all(graph: Graph, node: Node) -> None:
    for disjunction in node.disjunctions:
        needs_choice(graph, node, disjunction)


def _postpone(graph: Graph, node: Node, disjunction: Concept) -> None:
    graph.touch(node)
    node.undecided.append(disjunction)
    graph.schedule(node, DECIDING)


def _refutation(node: Node, operand: Concept) -> Reason | None:
    if operand.negation in node.label:
        return node.label[operand.negation]
    if node.is_data and ruled_out_by(node.values, operand):
        return node.values_reason
    return None


def needs_choice(graph: Graph, node: Node, disjunction: Concept) -> bool:
    """If all operands but one are refuted, this adds the one."""
    label = node.label
    if is_long(disjunction, label) and not node.is_data:
        return not holds_operand(label, disjunction)
    last = graph.table.bottom
    remaining = 0
    by_default = False
    for operand in disjunction.operands:
        if operand in label or (node.is_data and ruled_out_by(node.values, operand.negation)):
            return False
        if _refutation(node, operand) is None:
            last = operand
            remaining += 1
            by_default = by_default or operand.holds_by_default()
    if remaining > 1:
        return not by_default
    reason = label[disjunction]
    for operand in disjunction.operands:
        refutation = _refutation(node, operand)
        if refutation is not None:
            reason = join(reason, refutation)
    graph.add(node, last, reason)
    return False


def decide(graph: Graph, node: Node) -> None:
    """Make at most one choice for the node."""
    while node.decided < len(node.undecided):
        disjunction = node.undecided[node.decided]
        if needs_choice(graph, node, disjunction):
            graph.schedule(node, DECIDING)
            narrow(graph, node, disjunction)
            if not graph.facts and graph.clash is None:
                assume(graph, node, _best_operand(graph, node, disjunction))
            return
        node.decided += 1
        if graph.facts or graph.clash is not None:
            graph.schedule(node, DECIDING)
            return


def assume(graph: Graph, node: Node, concept: Concept) -> None:
    graph.add(node, concept, graph.choose(ASSUME, node, node, concept))


def _best_operand(graph: Graph, node: Node, disjunction: Concept) -> Concept:
    best, lowest, restarts = disjunction, -1, graph.restarts
    for operand in _candidates(node, disjunction):
        if _refutation(node, operand) is not None:
            continue
        if restarts % 2 == 0 and operand in node.kept_label():
            if operand.kind != AT_MOST or not _would_merge(graph, node, operand):
                return operand  # the same choice as before is least likely to disturb others
        if restarts % 2 == 0 and operand.kind == NOMINAL and _parent_has(graph, node, operand):
            return operand
        cost = operand.failures + _cost(operand)
        if operand.kind == AT_MOST and _would_merge(graph, node, operand):
            cost += MERGING_COST
        if restarts % 2:
            # An order that owes nothing to earlier tries, and every other time differs by node.
            cost = operand.digest // (restarts + (restarts & 2) * node.number) % 101
        if lowest < 0 or cost < lowest:
            best, lowest = operand, cost
    return best


def _candidates(node: Node, disjunction: Concept) -> list[Concept]:
    """Of very many operands, the one chosen before and enough to include some that are open."""
    operands = disjunction.operands
    if len(operands) < MANY_OPERANDS or node.is_data:
        return operands
    chosen = [each for each in node.kept_label() if each in disjunction.operand_set()]
    return chosen + operands[: len(node.label) + 8]


def _parent_has(graph: Graph, node: Node, nominal: Concept) -> bool:
    """Whether the edge to that individual is there already, so that choosing it adds none."""
    start = graph.find(nominal.individual)
    if node.parent is None or start is None:
        return False
    return covers(node.parent.roles_to(start.current()), node.edges[0].role.inverse)


def _would_merge(graph: Graph, node: Node, limit: Concept) -> bool:
    """Whether it has more certain neighbours than the restriction allows, as far as is known."""
    kept = graph.kept
    counted: set[Record] = set()
    for record in node.records:
        for role, targets in record.links.items():
            for target in targets if kept is not None and limit.role in role.supers else []:
                if kept is not None and has(kept.of(target).known.label, limit.filler):
                    counted.add(kept.of(target).element())
                if len(counted) > limit.count:
                    return True
    return False


def _cost(operand: Concept) -> int:
    """Low for what adds little, and high for a name, which would need a subsumption test."""
    kind = operand.kind
    if kind == ALL or kind == AT_MOST:
        return 0
    if kind == SOME:
        return 2
    return 4 if kind == ATOM or kind == NOMINAL else 1
