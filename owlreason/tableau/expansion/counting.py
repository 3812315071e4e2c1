"""At-most restrictions, and data values that must differ."""

from __future__ import annotations

from owlreason.budget import Budget
from owlreason.datatypes import distinct_values_exist
from owlreason.normalise.terms import TOP, Concept, Role
from owlreason.saturation.engine import Saturation
from owlreason.saturation.labels import holds, ruled_out_by
from owlreason.tableau.expansion.disjunctions import assume
from owlreason.tableau.expansion.generation import weight, with_sizes
from owlreason.tableau.expansion.merging import merge, promote
from owlreason.tableau.graph.agenda import COUNTING, MERGE, SEPARATE
from owlreason.tableau.graph.completion import Graph, difference_reason
from owlreason.tableau.graph.dependencies import CERTAIN, Reason, join
from owlreason.tableau.graph.node import AWAKE, DEAD, DORMANT, RESTING, Node


def count(graph: Graph, node: Node, saturation: Saturation | None, budget: Budget) -> None:
    """Take one step towards satisfying the node's at-most restrictions, if one is needed."""
    if node.separates_values:
        _check_values(graph, node, budget)
    for limit in node.limits:
        if graph.clash is not None or _enforce(graph, node, limit, saturation):
            return


def neighbours(node: Node, role: Role) -> dict[Node, Reason]:
    found: dict[Node, Reason] = {}
    for edge in node.edges:
        if role in edge.role.supers and edge.target.state != DEAD and edge.target not in found:
            found[edge.target] = edge.reason
    return found


def _membership(node: Node, concept: Concept) -> Reason | None:
    if concept.kind == TOP:
        return CERTAIN
    if concept in node.label:
        return node.label[concept]
    if node.is_data and ruled_out_by(node.values, concept.negation):
        return node.values_reason
    return None


def is_outside(node: Node, concept: Concept) -> bool:
    """Whether the node is not in `concept` as things stand. If that changes, it is recounted."""
    if concept.negation in node.label:
        return True
    if node.state == DORMANT:
        witness = node.witness
        if witness is None:
            return concept.kind != TOP and concept not in node.label
        return holds(witness.label, concept.negation)
    if node.state == RESTING and node.records:
        return concept not in node.label and holds(node.kept_label(), concept.negation)
    if node.is_data and ruled_out_by(node.values, concept):
        return True
    return holds(node.label, concept.negation)


def _is_stray(node: Node, neighbour: Node) -> bool:
    """A tree node next to a nominal that is not its parent. Blocking may copy it endlessly."""
    return node.parent is None and neighbour.parent is not None and neighbour.parent is not node


def _enforce(graph: Graph, node: Node, limit: Concept, saturation: Saturation | None) -> bool:
    counted: dict[Node, Reason] = {}
    undecided: Node | None = None
    stray: Node | None = None
    possible = 0
    for neighbour, edge_reason in neighbours(node, limit.role).items():
        membership = _membership(neighbour, limit.filler)
        if membership is None and is_outside(neighbour, limit.filler):
            continue
        if _is_stray(node, neighbour):
            if graph.tallying:
                continue  # they are counted once the graph is finished
            stray = neighbour
        possible += weight(node, neighbour)
        if membership is None:
            undecided = neighbour
        else:
            counted[neighbour] = join(edge_reason, membership)
    if possible <= limit.count and stray is None:
        return False
    graph.schedule(node, COUNTING)
    if stray is not None and graph.may_tally and limit.count >= graph.fewest_tallied:
        graph.crowded = True
    elif stray is not None:
        _introduce_nominal(graph, node, limit, stray, counted)
    elif undecided is not None and sum(weight(node, each) for each in counted) <= limit.count:
        assume(graph, undecided, limit.filler.negation)
    else:
        _reduce(graph, node, limit, counted, saturation)
    return True


def _introduce_nominal(
    graph: Graph, node: Node, limit: Concept, stray: Node, counted: dict[Node, Reason]
) -> None:
    """The stray is one of the nominals that are counted already, or else a new one.

    Each new one differs from all before it, so the restriction bounds how many there will be.
    """
    if stray not in counted:
        assume(graph, stray, limit.filler.negation)
        return
    reason = join(node.label[limit], counted[stray])
    if stray.size > 1:
        graph.fail(join(reason, stray.alike))  # a nominal is one element
        return
    nominals = [each for each in counted if each.parent is None]
    unsettled = [each for each in nominals if difference_reason(stray, each) is None]
    if limit.count == 1 and nominals:
        merge(graph, stray, nominals[0], join(reason, counted[nominals[0]]))
    elif unsettled and len(nominals) >= limit.count:
        merge(graph, stray, unsettled[0], graph.choose(MERGE, stray, unsettled[0], limit))
    else:
        for other in unsettled:
            graph.distinguish(stray, other, graph.choose(SEPARATE, stray, other, limit))
        promote(graph, stray, node)


def _reduce(
    graph: Graph,
    node: Node,
    limit: Concept,
    counted: dict[Node, Reason],
    saturation: Saturation | None,
) -> None:
    """x: ≤n r.C with more such neighbours ⟹ two of them are one"""
    reason = node.label[limit]
    if limit.count == 1 and all(weight(node, each) == 1 for each in counted):
        _merge_all(graph, node, counted, reason)
        return
    distinct, reason = _largest_tagged_group(node, counted, reason)
    total = sum(weight(node, each) for each in distinct)
    members = set(distinct)
    pair: tuple[Node, Node] | None = None
    for candidate in counted:
        if total > limit.count:
            break
        if candidate in members:
            continue
        differences = CERTAIN
        for member in distinct:
            difference = _difference(candidate, member, saturation)
            if difference is None:
                pair = pair or (candidate, member)
                break
            differences = join(differences, difference)
        else:
            distinct.append(candidate)
            total += weight(node, candidate)
            reason = join(reason, differences)
    if total > limit.count or pair is None:
        for member in distinct:
            reason = join(reason, counted[member])
        graph.fail(with_sizes(reason, [each for each in distinct if each.parent is node]))
    else:
        _guess_merge(graph, node, pair[0], pair[1])


def _merge_all(graph: Graph, node: Node, counted: dict[Node, Reason], reason: Reason) -> None:
    first = next(iter(counted))
    for other, other_reason in counted.items():
        target = first.current()
        if other is first or other.state == DEAD:
            continue
        if graph.clash is not None or node.state == DEAD or target.state == DEAD:
            return
        both = join(join(counted[first], first.identity_reason()), other_reason)
        merge(graph, target, other, join(reason, both))


def _largest_tagged_group(
    node: Node, counted: dict[Node, Reason], reason: Reason
) -> tuple[list[Node], Reason]:
    sizes: dict[int, int] = {}
    for neighbour in counted:
        for tag in neighbour.tags:
            sizes[tag] = sizes.get(tag, 0) + weight(node, neighbour)
    best, largest = 0, 1
    for tag, size in sizes.items():
        if size > largest:
            best, largest = tag, size
    group = [each for each in counted if best in each.tags] if largest > 1 else []
    for member in group:
        reason = join(reason, member.tags[best])
    return group, reason


def _difference(first: Node, second: Node, saturation: Saturation | None) -> Reason | None:
    reason = difference_reason(first, second)
    if reason is not None or saturation is None or first.size == second.size == 1:
        return reason
    # Learning this from a failed merge would rest on the proxies' choices, and so enumerate them.
    if not saturation.of_label([*first.label, *second.label], first.is_data).unsatisfiable:
        return None
    reason = CERTAIN
    for each in [*first.label.values(), *second.label.values()]:
        reason = join(reason, each)
    return reason


def _guess_merge(graph: Graph, node: Node, first: Node, second: Node) -> None:
    size = min(weight(node, first), weight(node, second))
    reason = graph.choose(MERGE, first, second, graph.table.top)
    for each in (first, second):
        if each.parent is node:
            reason = join(reason, each.alike)
    if weight(node, first) > size:
        first = _split_off(graph, node, first, size, reason)
    if weight(node, second) > size:
        second = _split_off(graph, node, second, size, reason)
    merge(graph, first, second, reason)


def _split_off(graph: Graph, parent: Node, proxy: Node, size: int, reason: Reason) -> Node:
    part = graph.new_successor(parent, proxy.is_data, join(reason, proxy.reason))
    graph.touch(proxy)
    proxy.size -= size
    part.size = size
    proxy.alike = part.alike = reason
    for edge in proxy.edges:
        if edge.target is parent:
            graph.connect(parent, edge.role.inverse, part, join(reason, edge.reason))
    for concept, concept_reason in proxy.label.items():
        graph.add(part, concept, join(reason, concept_reason))
    for tag, tag_reason in proxy.tags.items():
        graph.tag(part, tag, join(reason, tag_reason))
    return part


def value_constraints(node: Node) -> tuple[list[Node], list[tuple[int, int]], Reason]:
    """The node's data values, the pairs of them that must differ, and why."""
    roles: dict[Node, list[Role]] = {}
    reason = CERTAIN
    for edge in node.edges:
        if edge.target.is_data and edge.target.state == AWAKE:
            roles.setdefault(edge.target, []).append(edge.role)
            reason = join(reason, edge.reason)
    children = list(roles)
    pairs: list[tuple[int, int]] = []
    for position, child in enumerate(children):
        reason = join(reason, child.values_reason)
        for tag_reason in child.tags.values():
            reason = join(reason, tag_reason)
        for earlier in range(position):
            other = children[earlier]
            if any(tag in other.tags for tag in child.tags) or _conflict(
                roles[child], roles[other]
            ):
                pairs.append((earlier, position))
    return children, pairs, reason


def _conflict(first: list[Role], second: list[Role]) -> bool:
    return any(one.conflicts_with(other) for one in first for other in second)


def _check_values(graph: Graph, node: Node, budget: Budget) -> None:
    children, pairs, reason = value_constraints(node)
    sets = [child.values for child in children]
    if not distinct_values_exist(sets, [child.size for child in children], pairs, budget):
        graph.fail(with_sizes(reason, children))
