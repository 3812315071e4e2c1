"""Making two nodes one, and making a nominal of a tree node."""

from __future__ import annotations

from typing import Final

from owlreason.records.record import Record
from owlreason.tableau.graph.agenda import FITTING, GROWING
from owlreason.tableau.graph.completion import Graph, difference_reason
from owlreason.tableau.graph.dependencies import Reason, join
from owlreason.tableau.graph.node import AWAKE, DEAD, DORMANT, ROOT_RANK, Node
from owlreason.tableau.graph.waking import wake_individual

FAR_LARGER: Final = 100


def merge(graph: Graph, first: Node, second: Node, reason: Reason) -> None:
    if first is second:
        return
    source, target = (second, first) if _survives(graph, first, second) else (first, second)
    if source.size > 1 and (source.parent is not target.parent or source.size != target.size):
        graph.fail(join(reason, source.alike))  # the successors it stands for cannot all be one
        return
    difference = difference_reason(source, target)
    if difference is not None:
        graph.fail(join(reason, difference))
        return
    if source.individual is not None:
        wake_individual(graph, source)
        wake_individual(graph, target)
        graph.upheavals += 1
    elif target.state == DORMANT and source.state == AWAKE:
        graph.wake_successor(target)
    graph.touch(source)
    graph.touch(target)
    source.state = DEAD
    source.survivor = target
    source.merge_reason = reason
    target.alike = join(target.alike, source.alike)
    if source.records:
        target.records.extend(source.records)
        graph.schedule(target, FITTING)
    for tag, tag_reason in source.tags.items():
        graph.tag(target, tag, join(reason, tag_reason))
    for concept, concept_reason in source.label.items():
        if concept not in target.label:
            graph.add(target, concept, join(reason, concept_reason))
    _prune_below(graph, source)
    for edge in source.edges:
        if edge.target is source:
            graph.connect(target, edge.role, target, join(reason, edge.reason), edge.recalled)
        elif edge.target.state != DEAD:
            graph.connect(target, edge.role, edge.target, join(reason, edge.reason), edge.recalled)
            graph.recount(edge.target)


def _survives(graph: Graph, first: Node, second: Node) -> bool:
    if first.rank != second.rank:
        return first.rank < second.rank
    if first.state != second.state and first.parent is not None:
        return first.state == AWAKE
    if first.records and second.records:
        weights = _weight(first.records[0]), _weight(second.records[0])
        if weights[0] != weights[1]:
            return weights[0] > weights[1]
    # Either individual will do. Keeping the far larger label spares copying it again and again.
    if first.individual is not None and graph.keeps_larger_label:
        if abs(len(first.label) - len(second.label)) > FAR_LARGER:
            return len(first.label) > len(second.label)
    return first.number < second.number


def _weight(record: Record) -> int:
    """How much would have to be looked at, were it merged into another."""
    if record.host is not None or record.individual.number < 0:
        return -1
    return record.degree() + len(record.guests) + len(record.visitors) + 8 * int(record.spoken)


def _prune_below(graph: Graph, root: Node) -> None:
    pending = [root]
    while pending:
        node = pending.pop()
        for edge in node.edges:
            child = edge.target
            if child.parent is node and child.state != DEAD:
                graph.touch(child)
                child.state = DEAD
                pending.append(child)


def refute_merge(graph: Graph, first: Node, second: Node, reason: Reason) -> None:
    """Merging the two has failed, and by symmetry so would merging any of their twins."""
    # For proxies this is a guess that no copies coincide, so it rests on their choices.
    reason = join(reason, join(first.alike, second.alike))
    group = [first, second]
    for node in (first, second):
        twins = _twins(node)
        if twins:
            group += twins
            for tag_reason in node.tags.values():
                reason = join(reason, tag_reason)
    tag = graph.new_tag()
    for node in group:
        graph.tag(node, tag, reason)


def _twins(node: Node) -> list[Node]:
    """The siblings that are known to differ from the leaf, and else have the very same facts."""
    parent = node.parent
    if parent is None or node.size > 1 or not node.tags:
        return []
    if any(edge.target is not parent for edge in node.edges):
        return []
    edges = [(edge.role, edge.target, edge.reason) for edge in node.edges]
    found: dict[Node, None] = {}
    for edge in parent.edges:
        other = edge.target
        if other is node or other.parent is not parent or other.state != node.state:
            continue
        if other.size == 1 and other.alike is node.alike and other.tags == node.tags:
            same_edges = [(each.role, each.target, each.reason) for each in other.edges] == edges
            if same_edges and other.label == node.label:
                found[other] = None
    return list(found)


def promote(graph: Graph, node: Node, cause: Node) -> None:
    """Nominal introduction: `node` is one of the boundedly many neighbours of the nominal `cause`.

    From now on it is a nominal itself, which blocking may not copy.
    """
    graph.touch(node)
    node.parent = None
    node.rank = max(cause.rank, ROOT_RANK) + 1
    node.generated = 0  # its former parent no longer counts as a safe neighbour
    graph.schedule(node, GROWING)
    graph.recount(node)
