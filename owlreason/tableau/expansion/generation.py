"""The rule for existential and at-least restrictions."""

from __future__ import annotations

from typing import Final

from owlreason.budget import Budget
from owlreason.errors import LimitError
from owlreason.normalise.terms import NOMINAL, Concept
from owlreason.saturation.labels import has
from owlreason.tableau.graph.agenda import GROWING, PROXY
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason, join, without_top
from owlreason.tableau.graph.node import DEAD, Edge, Node

MOST_SUCCESSORS: Final = 1_000_000


def needs_no_blocking(some: Concept) -> bool:
    """Whether satisfying it cannot start an endless path."""
    return some.count == 1 and (some.role.is_data or some.filler.kind == NOMINAL)


def _is_safe(node: Node, edge: Edge) -> bool:
    """A nominal cannot count on a tree node that is not its child: that one may be blocked."""
    target = edge.target
    if target.state == DEAD:
        return False
    return node.parent is not None or target.parent is None or target.parent is node


def is_satisfied(node: Node, some: Concept) -> bool:
    if some.count == 1:
        for edge in node.edges:
            if has(edge.target.label, some.filler) and some.role in edge.role.supers:
                if _is_safe(node, edge):
                    return True
        return False
    sizes: dict[int, int] = {}
    seen: set[Node] = set()
    for edge in node.edges:
        target = edge.target
        if some.role not in edge.role.supers or not has(target.label, some.filler):
            continue
        if _is_safe(node, edge) and target not in seen:
            seen.add(target)
            for tag in target.tags:
                sizes[tag] = sizes.get(tag, 0) + weight(node, target)
                if sizes[tag] >= some.count:
                    return True
    return False


def weight(node: Node, neighbour: Node) -> int:
    """How many neighbours of `node` it stands for."""
    return neighbour.size if neighbour.parent is node else 1


def satisfy(graph: Graph, node: Node, some: Concept, reason: Reason) -> Node:
    """x: ∃r.C ⟹ r(x, y), y: C"""
    if some.filler.kind == NOMINAL and some.count == 1:
        start = graph.node_of(some.filler.individual)
        target = start.current()
        graph.connect(node, some.role, target, join(reason, start.identity_reason()))
        return target
    successor = graph.new_successor(node, some.role.is_data, reason)
    graph.connect(node, some.role, successor, reason)
    graph.add(successor, some.filler, reason)
    return successor


def enumerate_successors(graph: Graph, node: Node, some: Concept, budget: Budget) -> None:
    """x: ≥n r.C ⟹ n different successors"""
    if some.count > MOST_SUCCESSORS:
        raise LimitError(
            f"a cardinality of {some.count} would have to be spelled out; "
            f"the limit is {MOST_SUCCESSORS}"
        )
    reason, tag = node.label[some], graph.new_tag()
    for made in range(some.count):
        graph.tag(satisfy(graph, node, some, reason), tag, reason)
        if made & 1023 == 1023:
            budget.check()


def generate(graph: Graph, node: Node, proxies: bool, budget: Budget) -> None:
    while node.generated < len(node.existentials):
        some = node.existentials[node.generated]
        if graph.tallying and not some.role.is_data:
            node.generated += 1  # left to `top_up`
        elif is_satisfied(node, some) or _is_implied(node, some):
            node.generated += 1
        elif some.count == 1:
            node.generated += 1
            satisfy(graph, node, some, node.label[some])
        elif not proxies or _is_few_and_counted(node, some):
            node.generated += 1
            enumerate_successors(graph, node, some, budget)
        elif graph.facts or graph.disturbed or graph.clash is not None:
            graph.schedule(node, GROWING)  # a choice is made only when no fact is waiting
            return
        else:
            node.generated += 1
            graph.schedule(node, GROWING)
            _add_proxy(graph, node, some)
            return


def _is_implied(node: Node, some: Concept) -> bool:
    """Whether a restriction that is still to come asks for more of the same."""
    if not node.limits:
        return False  # spare successors do no harm
    for other in node.existentials[node.generated + 1 :]:
        if other.count > some.count and other.filler is some.filler:
            if some.role in other.role.supers:
                return True
    return False


def _is_few_and_counted(node: Node, some: Concept) -> bool:
    if some.count > 4:
        return False
    return some.role.is_data or any(limit.role in some.role.supers for limit in node.limits)


def _add_proxy(graph: Graph, node: Node, some: Concept) -> None:
    """What refutes the proxy refutes any one successor, so its facts do not rest on the choice.

    Only a clash that counts on its size does, and then the successors are enumerated.
    """
    alike = graph.choose(PROXY, node, node, some)
    reason = node.label[some]
    proxy = satisfy(graph, node, some, reason)
    proxy.size = some.count
    proxy.alike = alike
    graph.tag(proxy, graph.new_tag(), reason)


def with_sizes(reason: Reason, nodes: list[Node]) -> Reason:
    """`reason`, for a clash that counts on the sizes of `nodes`.

    What follows from choices older than a proxy holds for each successor that it stands for.
    """
    top = reason.top
    for node in nodes:
        alike = node.alike
        if alike.top and (top >= alike.top or without_top(alike).top):
            reason = join(reason, alike)
    return reason
