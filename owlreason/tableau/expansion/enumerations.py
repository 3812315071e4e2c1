"""Nodes that differ from each other, and each have to be one of some individuals.

Trying the placements one by one takes factorial time, even where counting shows that none fits.
"""

from __future__ import annotations

from owlreason.normalise.terms import Concept
from owlreason.saturation.labels import is_enumeration
from owlreason.tableau.expansion.generation import with_sizes
from owlreason.tableau.graph.completion import Graph, difference_reason
from owlreason.tableau.graph.dependencies import CERTAIN, join
from owlreason.tableau.graph.node import AWAKE, DEAD, Node


def narrow(graph: Graph, node: Node, disjunction: Concept) -> None:
    """x: {a} ⊔ {b} ⊔ …, x ≠ a ⟹ x: ¬{a}"""
    if not node.tags or not graph.narrows_enumerations or not is_enumeration(disjunction):
        return
    for operand in disjunction.operands:
        start = graph.find(operand.individual)
        if start is None:  # it rests, and nothing has touched it
            for tag in operand.individual.tags:
                if tag in node.tags and operand.negation not in node.label:
                    graph.add(node, operand.negation, node.tags[tag])
                    graph.consult(operand.individual)
        elif start.current() is not node:
            difference = difference_reason(node, start.current())
            if difference is not None:
                graph.add(node, operand.negation, join(difference, start.identity_reason()))
    for tag in node.tags:
        graph.seekers.setdefault(tag, {}).setdefault(disjunction, {})[node] = None
        _check_room(graph, tag, disjunction)


def announce(graph: Graph, node: Node, nominal: Concept) -> None:
    """x: {a}, x ≠ y ⟹ y: ¬{a}, for each y that might choose a"""
    for tag, tag_reason in node.tags.items():
        for disjunction in graph.seekers.get(tag, {}):
            if nominal in disjunction.operand_set():
                reason = join(tag_reason, node.label[nominal])
                for other in _seekers(graph, tag, disjunction):
                    if other is not node and other.state == AWAKE:
                        graph.add(other, nominal.negation, join(reason, other.tags[tag]))


def _seekers(graph: Graph, tag: int, disjunction: Concept) -> list[Node]:
    """Jumps leave the index alone, so what they have undone is dropped here."""
    listed = graph.seekers[tag][disjunction]
    for node in list(listed):
        if not (graph.has_node(node) and tag in node.tags and disjunction in node.label):
            del listed[node]
    return list(listed)


def _check_room(graph: Graph, tag: int, disjunction: Concept) -> None:
    """More different elements than there are names open to them ⟹ ⊥"""
    # A node that was merged still counts, but once only with its survivor.
    rivals = list({node.current(): node for node in _seekers(graph, tag, disjunction)}.values())
    closed = [each for each in disjunction.operands if _is_closed_to(rivals, each)]
    room = len(disjunction.operands) - len(closed)
    if sum([1 if node.state == DEAD else node.size for node in rivals]) > room:
        reason = CERTAIN
        for node in rivals:
            reason = join(reason, join(node.tags[tag], node.label[disjunction]))
            for nominal in closed:
                reason = join(reason, node.label[nominal.negation])
        graph.fail(with_sizes(reason, rivals))


def _is_closed_to(rivals: list[Node], nominal: Concept) -> bool:
    for node in rivals:
        if nominal.negation not in node.label:
            return False
    return True
