"""Finding a witness for a dormant successor, so that it need not be expanded."""

from __future__ import annotations

from owlreason.normalise.terms import Concept
from owlreason.saturation.engine import Saturation
from owlreason.saturation.witness import Witness
from owlreason.tableau.graph.agenda import REUSE, SETTLING
from owlreason.tableau.graph.completion import Graph
from owlreason.tableau.graph.dependencies import Reason, join
from owlreason.tableau.graph.node import Node
from owlreason.tableau.reuse.cache import Entry
from owlreason.tableau.reuse.fitting import accepts


def settle(
    graph: Graph, node: Node, parent: Node, entry: Entry, saturation: Saturation | None
) -> bool:
    """Whether the entry has led anywhere."""
    if entry.is_refuted():
        graph.fail(_reason_of(node, entry.concepts if entry.core is None else entry.core))
        return True
    if adopt_fitting(graph, node, parent, entry.witnesses):
        return True
    if _pass_up(graph, node, parent, entry, saturation):
        graph.schedule(node, SETTLING)
        return True
    return guess(graph, node, parent, entry.witnesses)


def guess(graph: Graph, node: Node, parent: Node, witnesses: list[Witness]) -> bool:
    """Take the one that needs least, and let the parent have that. False if none can fit."""
    best: Witness | None = None
    fewest: list[Concept] = []
    for witness in witnesses:
        missing = _missing(graph, node, parent, witness)
        if missing is None or any(need.negation in parent.label for need in missing):
            continue
        if best is None or len(missing) < len(fewest):
            best, fewest = witness, missing
    if best is None:
        return False
    if fewest:
        reason = graph.choose(REUSE, node, parent, graph.table.top)
        for need in fewest:
            graph.add(parent, need, reason)
    _adopt(graph, node, parent, best)
    return True


def adopt_fitting(graph: Graph, node: Node, parent: Node, witnesses: list[Witness]) -> bool:
    """Take one of them if it needs nothing that the parent lacks."""
    for witness in witnesses:
        if _missing(graph, node, parent, witness) == []:
            _adopt(graph, node, parent, witness)
            return True
    return False


def is_usable(graph: Graph, witness: Witness) -> bool:
    """Whether the individuals that it has edges to can have those."""
    kept = graph.kept
    for visit in witness.visits:
        if kept is None or not accepts(graph, kept, visit):
            return False
    return True


def _missing(graph: Graph, node: Node, parent: Node, witness: Witness) -> list[Concept] | None:
    """None if the witness cannot be used at all."""
    needs = witness.needs([edge.role for edge in node.edges if edge.target is parent], graph.table)
    if needs is None or not is_usable(graph, witness):
        return None
    for visit in witness.visits:  # it may start at the witness itself, beside the parent's edge
        if parent.individual is not None and graph.find(visit.target) is parent:
            return None
    return [need for need in needs if need not in parent.label]


def _adopt(graph: Graph, node: Node, parent: Node, witness: Witness) -> None:
    graph.touch(node)
    node.witness = witness
    for visit in witness.visits:
        assert graph.kept is not None
        graph.consult(visit.target)
        graph.visiting.setdefault(graph.kept.of(visit.target), []).append(node)
    graph.recount(parent)


def _reason_of(node: Node, concepts: list[Concept]) -> Reason:
    reason = node.reason
    for concept in concepts:
        reason = join(reason, node.label[concept])
    return reason


def _pass_up(
    graph: Graph, node: Node, parent: Node, entry: Entry, saturation: Saturation | None
) -> bool:
    """Give the parent what the successor's label demands of it in every model."""
    size = len(parent.label)
    for edge in node.edges:
        if edge.target is not parent:
            continue
        for universal, premises in entry.derived:
            demand = graph.table.across(universal, edge.role)
            if demand is not None and demand not in parent.label:
                graph.add(parent, demand, join(edge.reason, _reason_of(node, premises)))
        if saturation is not None and entry.context is not None:
            for demand in saturation.demands(entry.context, edge.role):
                if demand not in parent.label:
                    graph.add(parent, demand, join(edge.reason, _reason_of(node, entry.concepts)))
    return len(parent.label) > size or graph.clash is not None
